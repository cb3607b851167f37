#include "common/grading/tasks/task.hpp"

#include <fmt/format.h>

#include "common/assembly/solve.hpp"
#include "common/grading/tables/reckoning.hpp"
#include "common/io/read/mesh_file.hpp"
#include "common/limits.hpp"
#include "common/options/problem_options.hpp"
#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

Options task_keys() {
    Options keys{option::title,    key::text,  key::file,     key::points, key::vary,
                 option::built_in, option::bc, option::param, option::n,   option::mesh};
    for (const ProblemPart& part : problem_parts) keys.push_back(part.option);
    return keys + option::of_scheme() + key::of_analysis();
}

void add_option(Task& task, const Option& option, const std::string& value) {
    task.options.insert(task.options.end(), {fmt::format("--{}", option.name), value});
}

void read_problem(Task& task, const Arguments& lines, const std::string& origin) {
    const std::optional<ProblemText> base = read_case(lines);
    const ProblemText text = read_problem_text(lines);
    if (!base && !text.f && !text.exact && !text.ode)
        throw InputError(origin + ": it needs a load f, an equation (ode), an exact solution, or a case");
    try {
        task.posed = pose(base.value_or(ProblemText()), text);
    } catch (const PlacedError&) {
        throw;
    } catch (const InputError& error) {
        throw PlacedError({"", origin}, error.what());
    }
    task.question.problem = task.posed.problem;

    // The defaults are written out too, so that no lab's own take their place.
    ProblemText plain{.a = Source{"0"}, .b = Source{"1"}, .alpha = Source{"1"}, .c = Source{"0"}};
    if (text.ode) plain.alpha = plain.c = std::nullopt;
    if (const auto name = lines.text(option::built_in)) add_option(task, option::built_in, *name);
    for (const auto& [option, field] : problem_parts) {
        if (const auto& part = base || text.*field ? text.*field : plain.*field) add_option(task, option, part->text);
    }
    if (!(text.left && text.right) && (text.ends || !base))
        add_option(task, option::bc, word_for(text.ends.value_or(Ends::dirichlet)));
    for (const Source& parameter : text.parameters) add_option(task, option::param, parameter.text);
}

void read_mesh(Task& task, const Arguments& lines) {
    MeshDemand& demand = task.question.mesh;
    demand.n = lines.whole_number(option::n, 0, limits::unknowns);
    if (demand.n) add_option(task, option::n, std::to_string(*demand.n));
    if (lower_case(lines.text(option::mesh).value_or("")) == "any") return;

    const MeshKind kind = read_mesh_kind(lines);
    demand.kind = kind;
    if (kind == MeshKind::adaptive) lines.refuse(option::mesh, "every program adapts in its own way; write mesh = any");
    if (kind == MeshKind::file) {
        const std::filesystem::path file = lines.path(option::mesh).value_or("");
        const Mesh given = from_source(lines.sources(option::mesh).back(),
                                       [&] { return read_mesh_file(file, task.posed.problem.interval()); });
        demand = {kind, given.n(), given};
        add_option(task, option::mesh, file.string());
    } else if (kind != MeshKind::uniform) {
        add_option(task, option::mesh, word_for(kind));
    }
}

/// A list of choices, parted by commas or blanks. The first goes into the options, if the first method takes it.
template <class Choice>
void read_list(Task& task, const Arguments& lines, const Option& option, std::vector<Choice>& allowed,
               bool applies = true) {
    std::optional<Source> list = lines.source(option);
    if (!list) return;
    std::ranges::replace(list->text, ',', ' ');
    allowed.clear();
    bool takes_any = false;
    for (const std::string& word : wrap(printable(list->text), 1)) {
        takes_any = takes_any || lower_case(word) == "any";
        if (lower_case(word) != "any") allowed.push_back(read_word<Choice>({word, list->origin}));
    }
    std::vector<Choice>& named = list_of<Choice>(task.question.named) = allowed;
    // The default stands in for the choices that cannot differ from it on a problem.
    if (takes_any && !named.empty()) named.push_back(all_choices<Choice>().front());
    for (const Choice choice : all_choices<Choice>()) {
        if (takes_any && is_sound(choice) && std::ranges::count(allowed, choice) == 0) allowed.push_back(choice);
    }
    if (allowed.empty()) lines.refuse(option, "name at least one choice, or leave the line out");
    if (applies) add_option(task, option, word_for(allowed[0]));
}

void read_schemes(Task& task, const Arguments& lines) {
    Allowed& allowed = task.question.allowed = course_schemes();
    read_list(task, lines, option::method, allowed.methods);
    const Method first = lines.has(option::method) ? allowed.methods[0] : Method::p1;
    for_each_choice([&]<class Value>(SchemeChoice<Value> choice) {
        read_list(task, lines, {choice.name, "", ""}, list_of<Value>(allowed), choice.applies_to(first));
    });
}

}  // namespace

bool is_repeatable(std::string_view key) {
    return std::ranges::any_of(task_keys(),
                               [&](const Option& one) { return one.name == key && one.occurs == Occurs::repeatedly; });
}

double total_points(const std::vector<Task>& tasks) {
    double points = 0;
    for (const Task& task : tasks) points += task.points;
    return points;
}

Arguments read_lines(const std::vector<Setting>& settings, const std::filesystem::path& file) {
    Arguments lines(task_keys());
    lines.add_settings(settings, file);
    return lines;
}

Task read_one_solve(const std::string& id, const std::vector<Setting>& settings, const std::filesystem::path& file) {
    const Arguments lines = read_lines(settings, file);
    Task task{.id = id,
              .title = lines.text(option::title).value_or(id),
              .file = lines.text(key::file).value_or(id + ".dat"),
              .points = lines.number(key::points).value_or(1)};
    for (const Source& paragraph : lines.sources(key::text)) task.text.push_back(paragraph.text);
    if (task.file.empty() || task.file[0] == '.' || task.file.find_first_of("/\\") != std::string::npos)
        lines.refuse(key::file, "write the name of a file, without a folder and without a dot in front");
    if (task.points < 0) lines.refuse(key::points, "it must not be negative");

    read_problem(task, lines, fmt::format("{}, task {}", printable(file.string()), id));
    read_mesh(task, lines);
    read_schemes(task, lines);
    return task;
}

Mesh mesh_of(const Question& question, int degree) {
    const MeshDemand& demand = question.mesh;
    if (demand.given) return *demand.given;
    return mesh_by_formula(demand.kind.value_or(MeshKind::uniform), question.problem, demand.n.value_or(9), degree);
}

void require_an_answer(const Task& task) {
    const auto first_scheme = [](const Question& question) {
        const std::vector<Scheme> schemes =
            schemes_of(question.problem, question.allowed, first_family(question.allowed));
        if (schemes.empty()) throw InputError("its method does not go with its other choices, or with its problem");
        return schemes[0];
    };
    try {
        const Scheme scheme = first_scheme(task.question);
        solve(task.question.problem, mesh_of(task.question, degree(scheme.method)), scheme);
        for (int k = 0; k < length(task.table.cases); ++k)
            reckon(task, k, first_scheme(task.table.rows[0].cases[k]), Depth::exact);
    } catch (const Error& error) {
        throw InputError(fmt::format("the task {} has no answer: {}", task.id, error.what()));
    }
}

}  // namespace bvp
