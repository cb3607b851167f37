#include "common/cli/choices.hpp"

#include <cmath>
#include <limits>

#include "common/analysis/study.hpp"
#include "common/assembly/detail/rare_cases.hpp"
#include "common/error.hpp"
#include "common/io/os/progress.hpp"
#include "common/io/read/mesh_file.hpp"
#include "common/limits.hpp"
#include "common/mesh/mesh.hpp"
#include "common/problem/pose.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

Iteration choose_iteration(const Arguments& arguments, Solver solver, Tolerance tolerance) {
    if (solver != Solver::sor) arguments.refuse(option::omega, "it applies only to --solver sor");
    if (!is_iterative(solver)) {
        arguments.refuse(option::iterations, "it applies only to --solver jacobi, gauss-seidel, sor or cg");
        if (tolerance == Tolerance::of_solver)
            arguments.refuse(option::tol, "it applies only to --mesh adaptive, or to an iterative --solver");
        return {};
    }
    Iteration iteration{.limit = arguments.count(option::iterations, 1, 2'000'000'000),
                        .omega = arguments.number(option::omega)};
    if (tolerance == Tolerance::of_solver)
        iteration.tolerance = arguments.positive(option::tol).value_or(iteration.tolerance);
    iteration.observer = [line = std::make_shared<ProgressLine>(), solver,
                          goal = iteration.tolerance](const Progress& progress) {
        line->show(fmt::format("{}: iteration {}, error {:.1e}, aiming at {:g}", word_for(solver), progress.iteration,
                               progress.error, goal));
    };
    return iteration;
}

}  // namespace

PosedProblem choose_problem(const Arguments& arguments, std::string_view default_case, Report& report) {
    refuse_idle_bc(arguments);
    ProblemText base = read_case(arguments).value_or(find_case(default_case).text);
    const ProblemText changes = read_problem_text(arguments);
    // A problem with its own interval and load is the user's own. It has an exact solution only if they give one.
    if (!arguments.has(option::built_in) && changes.a && changes.b && changes.f) base.exact.reset();
    PosedProblem posed = pose(base, changes);
    for (const std::string& warning : posed.warnings) report.warn(warning);
    return posed;
}

void show_problem(Report& report, const PosedProblem& posed) {
    report.equations(describe(posed));
    if (!posed.notes.empty()) report.say("{}", join(posed.notes, " "));
}

Scheme choose_scheme(const Arguments& arguments, Tolerance tolerance) {
    Scheme scheme;
    scheme.method = arguments.choice<Method>(option::method).value_or(scheme.method);
    for_each_choice([&]<class Value>(SchemeChoice<Value> choice) {
        const Option option{choice.name, "", ""};
        scheme.*choice.member = arguments.choice<Value>(option).value_or(Value());
        if (!choice.applies_to(scheme.method))
            arguments.refuse(
                option, fmt::format("it does not apply to --method {}, which has no integrals; leave it out, or use p1",
                                    word_for(scheme.method)));
    });
    scheme.solver = arguments.choice<Solver>(option::solver).value_or(scheme.solver);
    scheme.iteration = choose_iteration(arguments, scheme.solver, tolerance);

    if (degree(scheme.method) > 1 &&
        lower_case(trim(arguments.text(option::mass).value_or(""))) != word_for(scheme.mass)) {
        arguments.refuse(option::mass,
                         "simpson and trapezoid name the mass of P1; for a higher degree say consistent or lumped");
    }
    if (const char* reason = why_not(scheme)) throw InputError(reason);
    return scheme;
}

MeshChoice choose_mesh(const Arguments& arguments, int default_n) {
    MeshChoice choice{read_mesh_kind(arguments)};
    if (choice.kind == MeshKind::file) choice.file = arguments.path(option::mesh).value_or("");
    const bool adapts = choice.kind == MeshKind::adaptive;
    if (adapts) choice.tolerance = arguments.positive(option::tol).value_or(choice.tolerance);
    choice.n = arguments.count(option::n, 0, adapts ? limits::adaptive_elements : limits::unknowns)
                   .value_or(adapts ? 7 : default_n);
    return choice;
}

std::string describe(const MeshChoice& choice) {
    if (choice.kind == MeshKind::file) return "mesh from " + in_quotes(choice.file.filename().string());
    return label(choice.kind) + " mesh";
}

Mesh make_mesh(const MeshChoice& choice, const Problem& problem, const Scheme& scheme) {
    check_mesh_size(choice.n, degree(scheme.method));
    if (choice.kind == MeshKind::adaptive) return adapt(problem, choice.tolerance, scheme, choice.n).solution.mesh;
    if (choice.kind == MeshKind::file) return read_mesh_file(choice.file, problem.interval());
    return mesh_by_formula(choice.kind, problem, choice.n, degree(scheme.method));
}

std::vector<Mesh> make_meshes(const MeshChoice& choice, const Problem& problem, const Scheme& scheme, int levels) {
    std::vector<Mesh> meshes{make_mesh(choice, problem, scheme)};
    const std::vector<int> sizes = halvings(meshes.front().n(), levels);
    check_mesh_size(sizes.back(), degree(scheme.method));
    for (int level = 1; level < levels; ++level) {
        meshes.push_back(has_formula(choice.kind) ? make_mesh({choice.kind, sizes[level]}, problem, scheme)
                                                  : halved(meshes.back()));
    }
    return meshes;
}

}  // namespace bvp
