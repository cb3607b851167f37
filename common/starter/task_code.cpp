#include "common/starter/task_code.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "common/arrays.hpp"
#include "common/formula/evaluate/functions.hpp"
#include "common/formula/evaluate/tidy.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// "L2_p1", for "L2 error (p1 method)".
std::string as_one_word(std::string_view heading) {
    std::string word;
    for (const char c : heading) word += std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '-' ? c : ' ';
    std::vector<std::string> parts = wrap(word, 1);
    for (const char* idle : {"s", "error", "method", "load", "mass", "mesh", "closure"}) std::erase(parts, idle);
    return join(parts, "_");
}

class TaskWriter {
public:
    TaskWriter(const Plan& plan, Frame frame, Filling& program, Calls& calls)
        : plan_(&plan),
          task_(&plan.task),
          problem_(&plan.outline.problem),
          frame_(frame),
          program_(&program),
          calls_(&calls),
          syntax_(&calls.syntax()) {}

    Filling write() {
        filling_.texts["name"] = "task_" + plan_->name;
        filling_.set("table", is_table(task_->kind));
        write_fields();
        for (int k = 0; k < length(plan_->recipes); ++k) {
            say(syntax_->assign("x", mesh(k)));
            is_table(task_->kind) ? write_columns(plan_->recipes[k]) : write_solution(plan_->recipes[k]);
        }
        if (is_table(task_->kind)) write_loop();
        filling_.set("has_locals", !locals_.empty());
        if (!locals_.empty()) program_->set("any_locals", true);
        return filling_;
    }

private:
    void say(const Code& statement) { filling_.add("lines", {{"line", statement}}); }
    bool problems_have(const std::string& feature) const { return !program_->parts[feature].empty(); }
    Code of_problem(std::string_view field) const { return spelt(syntax_->member, "problem", field); }
    Code file() const { return spelt(syntax_->quoted, task_->file); }

    Code whole(const Formula& formula) const {
        const auto value = formula.constant();
        return value ? fmt::format("{}", std::floor(*value)) : spelt(syntax_->to_whole, syntax_->formula(formula));
    }

    Code list(const std::vector<Formula>& formulas) const {
        std::vector<Code> codes(formulas.size());
        std::ranges::transform(formulas, codes.begin(), [&](const Formula& one) { return syntax_->formula(one); });
        return syntax_->list(codes);
    }

    /// In place, or else by the name of a definition.
    Code function(const std::string& name, const Formula& formula) {
        if (!syntax_->function_of_x.empty())
            return spelt(syntax_->function_of_x, syntax_->body(formula), depends_on_x(formula) ? " x" : "");
        Code own = plan_->name + "_" + name;
        filling_.add("definitions", {{"value", own}, {"body", syntax_->body(formula)}});
        return own;
    }

    Code local(const std::string& name, const Formula& formula) {
        if (!locals_.contains(name)) {
            const Code value = function(name, formula);
            filling_.add("locals", {{"local", name}, {"value", value}, {"body", syntax_->body(formula)}});
            locals_[name] = syntax_->function_of_x.empty() ? value : name;
        }
        return locals_[name];
    }

    void field(const std::string& name, const Code& value, std::string_view binds = "=") {
        filling_.add("fields", {{"field", name}, {"value", value}, {"binds", Code(binds)}});
    }

    void write_fields() {
        const SymbolicProblem& problem = *problem_;
        const auto number = [&](const std::string& name, const Formula& value) {
            field(name, syntax_->formula(value));
        };
        const auto of_x = [&](const std::string& name, const Formula& value) {
            field(name, function(name, value), syntax_->binds);
        };
        number("a", problem.a);
        number("b", problem.b);
        if (problems_have("constant_alpha")) number("alpha", problem.alpha);
        if (frame_.has_functions) of_x("alpha", problem.alpha);
        if (problems_have("convection")) of_x("beta", problem.beta);
        frame_.has_functions ? of_x("c", problem.c) : number("c", problem.c);
        of_x("f", problem.f);
        std::array<std::vector<Formula>, 2> points;
        for (const auto& [position, strength] : problem.points) {
            points[0].push_back(position);
            points[1].push_back(strength);
        }
        if (problems_have("points")) {
            field("positions", list(points[0]));
            field("strengths", list(points[1]));
        }
        if (problems_have("jumps")) field("jumps", list(problem.jumps));
        for (const int k : {0, 1}) {
            const auto& [p, q, g] = problem.ends.at(k);
            const std::string side = k == 0 ? "left" : "right";
            if (frame_.ends == EndsKnown::free)
                field("is_" + side + "_fixed", Code(syntax_->truth.at(q.is_zero() ? 1 : 0)));
            if (frame_.ends == EndsKnown::any) field(side, list({p, q, g}));
        }
    }

    /// The width of a layer of reaction, as a fraction of the interval.
    Code layer_width() const {
        const Formula alpha = substitute(problem_->alpha, Variable::x, problem_->a);
        const Formula c = substitute(problem_->c, Variable::x, problem_->a);
        if (!(c(0) > 0 && alpha(0) > 0)) return syntax_->real(0.1);
        Builder builder;
        return syntax_->formula(builder.finish(call("sqrt", builder.insert(alpha) / builder.insert(c)) /
                                               builder.insert(problem_->b - problem_->a)));
    }

    Code interior_vertices(int degree) const {
        const auto from_nodes = [&](const Formula& nodes) { return whole(tidy((1.0 / degree) * (nodes - 1) - 1)); };
        if (const auto& most = plan_->outline.most_nodes) return from_nodes(*most);
        if (!is_table(task_->kind) || task_->table.by == RowsBy::parameter) return whole(plan_->outline.n.value_or(19));
        return task_->table.by == RowsBy::n ? plan_->row : from_nodes(symbol(plan_->row, 0));
    }

    Code vertices(const MeshDemand& demand, const Code& n) const {
        if (demand.given) return syntax_->reals({demand.given->vertices().begin(), demand.given->vertices().end()});
        const MeshKind kind = demand.kind.value_or(MeshKind::uniform);
        if (kind == MeshKind::uniform && task_->kind != TaskKind::accuracy)
            return calls_->value("uniform_mesh", {of_problem("a"), of_problem("b"), n});
        Code unit =
            calls_->value((task_->kind == TaskKind::accuracy ? "own" : word_for(kind)) + "_mesh", {layer_width(), n});
        if (problem_->a.is_zero() && problem_->b.constant() == 1.0) return unit;
        program_->set("stretching", true);
        return fmt::format("stretched({}, problem)", unit);
    }

    Code mesh(int which) const {
        const int p = degree(plan_->recipes[which].scheme.method);
        const Code own = vertices(plan_->question(which).mesh, interior_vertices(p));
        return p == 2 ? calls_->value("with_midpoints", {own}) : own;
    }

    void assemble(const Recipe& recipe) {
        say(syntax_->assign(syntax_->system, recipe.name() + "_system(problem, x)"));
    }

    void solve(const Recipe& recipe, const Code& name) {
        assemble(recipe);
        const char* sweep = task_->solver == Solver::jacobi ? "jacobi_sweep" : "gauss_seidel_sweep";
        if (task_->solver != Solver::cholesky)
            return say(
                syntax_->assign(name, calls_->value("solve_iteratively", {syntax_->system, calls_->handle(sweep)})));
        calls_->name("cholesky");
        calls_->name("substitute");
        say(syntax_->assign(name, calls_->value("solve_directly", {syntax_->system})));
    }

    void write_solution(const Recipe& recipe) {
        solve(recipe, "u");
        say(calls_->invoke("save_solution", {file(), "x", "u", syntax_->system}));
    }

    Code measured(Norm norm, const Recipe& recipe) {
        const Formula exact = problem_->exact.value_or(0);
        if (task_->kind == TaskKind::bounds) {
            Builder builder;
            const Formula c = builder.finish(builder.insert(problem_->c) / builder.insert(problem_->alpha));
            return calls_->value("a_priori_bound", {"x", syntax_->formula(c),
                                                    local("second_derivative", tidy(exact.derivative().derivative())),
                                                    norm == Norm::h1 ? "1" : "2"});
        }
        const bool is_p2 = degree(recipe.scheme.method) == 2 && norm != Norm::nodal;
        return calls_->value(
            fmt::format("{}{}_error", is_p2 ? "p2_" : "", word_for(norm)),
            {"x", "u", norm == Norm::h1 ? local("slope", tidy(exact.derivative())) : local("exact", exact)});
    }

    std::vector<Code> ordering(const Recipe& recipe) {
        const auto load = [&](const Code& f) {
            say(syntax_->statement(fmt::format("{} {} {}", of_problem("f"), syntax_->binds, f)));
        };
        if (plan_->recipes.size() > 1) load(local("first_f", problem_->f));
        solve(recipe, "lower");
        load(local("other_f", plan_->outline.other_f.value_or(0)));
        solve(recipe, "u");
        filling_.texts["more_vectors"] = ", lower";
        return {calls_->value("least_gap", {spelt(syntax_->zeros_like, "lower"), "lower"}),
                calls_->value("least_gap", {"lower", "u"})};
    }

    void write_columns(const Recipe& recipe) {
        std::vector<Code> values;
        if (task_->kind == TaskKind::ordering) {
            values = ordering(recipe);
        } else if (task_->kind == TaskKind::sweeps) {
            assemble(recipe);
            for (const char* sweep : {"jacobi_sweep", "gauss_seidel_sweep"})
                values.push_back(calls_->value(
                    "count_sweeps",
                    {syntax_->system, calls_->handle(sweep), syntax_->formula(plan_->outline.tolerance.value_or(0))}));
        } else if (task_->kind != TaskKind::bounds) {
            solve(recipe, "u");
        }
        if (task_->kind == TaskKind::peak) values = {calls_->value("largest_value", {"u"})};
        for (const Norm norm : task_->table.norms) values.push_back(measured(norm, recipe));
        say(syntax_->statement(spelt(syntax_->append, join(values, ", "))));
    }

    void write_loop() {
        const bool is_count = task_->table.by != RowsBy::parameter;
        std::vector<Code> rows;
        rows.reserve(plan_->outline.rows.size());
        for (const Formula& value : plan_->outline.rows)
            rows.push_back(is_count ? whole(value) : syntax_->formula(value));
        std::vector<std::string> headings = column_names(*task_);
        for (std::string& heading : headings) heading = as_one_word(heading);
        headings.insert(headings.begin(), plan_->row);
        const bool is_orders = task_->kind == TaskKind::orders;
        if (is_orders) {
            program_->set("orders", true);
            calls_->name("observed_order");
        }
        filling_.texts.insert(
            {{"row", plan_->row},
             {"rows", spelt(syntax_->sequence, join(rows, ", "))},
             {"row_type", is_count ? "int" : "double"},
             {"row_declaration", is_count ? ", " + plan_->row : ""},
             {"row_value", is_count ? "nint(results(place, 1))" : "results(place, 1)"},
             {"height", std::to_string(rows.size())},
             {"width", std::to_string(headings.size())},
             {"save", calls_->invoke("save_table", {file(), is_orders ? "orders_of(results)" : "results",
                                                    syntax_->words(headings)})}});
    }

    const Plan* plan_;
    const Task* task_;
    const SymbolicProblem* problem_;
    Frame frame_;
    Filling* program_;
    Calls* calls_;
    const Syntax* syntax_;
    Filling filling_;
    std::map<std::string, Code> locals_;
};

}  // namespace

Filling write_task(const Plan& plan, Frame frame, Filling& program, Calls& calls) {
    return TaskWriter(plan, frame, program, calls).write();
}

}  // namespace bvp
