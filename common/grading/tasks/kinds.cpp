// The kinds of task that format 2 added: a table of many solves, and a solution of a given accuracy.
#include <algorithm>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/formula/parse/parser.hpp"
#include "common/grading/tasks/task.hpp"
#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

using Settings = std::vector<Setting>;

/// A table is worked out for many schemes and rules, so its size is limited.
constexpr int longest_table = 20;
constexpr int most_cases = 12;
constexpr int finest_table = 20'000;
constexpr int finest_sweeps = 200;

bool has_norms(TaskKind kind) {
    return kind == TaskKind::errors || kind == TaskKind::orders || kind == TaskKind::bounds;
}

bool kind_takes(TaskKind kind, std::string_view name) {
    if (name == key::norms.name) return has_norms(kind);
    if (name == key::nodes.name || name == key::each.name) return is_table(kind) && kind != TaskKind::orders;
    if (name == key::compare.name) return is_table(kind);
    if (name == key::other_f.name) return kind == TaskKind::ordering;
    if (name == key::most_nodes.name) return kind == TaskKind::accuracy;
    if (name == option::tol.name) return kind == TaskKind::accuracy || kind == TaskKind::sweeps;
    if (name == option::solver.name) return kind == TaskKind::solution;
    return kind != TaskKind::accuracy || name != option::n.name;
}

/// The settings with another value for a key. It keeps the line of `origin`, for messages.
Settings with(Settings settings, std::string_view name, const std::string& value, std::string_view origin) {
    const auto old = std::ranges::find(settings, origin, &Setting::key);
    const int line = old == settings.end() ? 0 : old->line;
    if (!is_repeatable(name)) std::erase_if(settings, [&](const Setting& one) { return one.key == name; });
    settings.push_back({"", std::string(name), value, line});
    return settings;
}

struct Compared {
    std::string label;
    Settings settings;
};

/// One for each combination of the words in the lists that `compare` names.
std::vector<Compared> compared_cases(const Settings& settings, const Arguments& lines) {
    std::vector<std::string> names{std::string(option::mesh.name)};
    for (const Option& one : option::of_scheme()) names.emplace_back(one.name);
    std::vector<Compared> all{{"", settings}};
    for (const Source& typed : split_list(lines.source(key::compare).value_or(Source()))) {
        const std::string& name = names[index_of_word(typed, names)];
        const std::vector<Source> words = split_list(lines.source({name, "", ""}).value_or(Source()));
        if (words.size() < 2 ||
            std::ranges::any_of(words, [](const Source& word) { return lower_case(word.text) == "any"; }))
            lines.refuse(key::compare,
                         fmt::format("the line {} = ... must name two choices or more, and not 'any'", name));
        std::vector<Compared> more;
        for (const auto& [label, own] : all) {
            for (const Source& word : words) {
                more.push_back({fmt::format("{}{}{} {}", label, label.empty() ? "" : ", ", word.text, name),
                                with(own, name, word.text, name)});
            }
        }
        all = std::move(more);
        if (length(all) > most_cases)
            lines.refuse(key::compare, fmt::format("at most {} cases can be compared", most_cases));
    }
    return all;
}

/// The lines of one solve of a table.
Settings in_row(const Settings& settings, const TableDemand& table, const Source& value,
                const std::filesystem::path& file) {
    if (table.by == RowsBy::n) return with(settings, option::n.name, value.text, option::n.name);
    if (table.by == RowsBy::parameter)
        return with(settings, option::param.name, table.key + "=" + value.text, key::each.name);
    return from_source(value, [&] {
        const std::vector<Source> methods =
            split_list(read_lines(settings, file).source(option::method).value_or(Source()));
        if (methods.size() != 1) throw InputError("it needs one method, or compare = method");
        const double n = (parse_constant(value.text) - 1) / degree(read_word<Method>(methods[0])) - 1;
        if (n != std::floor(n))
            throw InputError(fmt::format("no mesh of {} has {} nodes", methods[0].text, value.text));
        return with(settings, option::n.name, fmt::format("{}", n), key::nodes.name);
    });
}

TableDemand read_shape(TaskKind kind, const Arguments& lines) {
    TableDemand table;
    if (const auto each = lines.source(key::each)) {
        lines.refuse(key::nodes, "the rows are given by 'each' already");
        if (each->text.find(':') == std::string::npos) lines.refuse(key::each, "write NAME: VALUE, VALUE, ...");
        table = {RowsBy::parameter,
                 from_source(*each, [&] { return parse_parameter_name(each->text.substr(0, each->text.find(':'))); })};
    } else if (lines.has(key::nodes)) {
        table = {RowsBy::nodes, std::string(key::nodes.name)};
    }
    for (const Source& word : split_list(lines.source(key::norms).value_or(Source{has_norms(kind) ? "l2, h1" : ""})))
        table.norms.push_back(read_word<Norm>(word));
    if (table.norms.empty()) lines.refuse(key::norms, "name at least one of nodal, max, l2 and h1");
    return table;
}

void require_fixed_mesh(const Question& question, TaskKind kind, const Arguments& lines) {
    const int finest = kind == TaskKind::sweeps ? finest_sweeps : finest_table;
    if (!question.mesh.kind) lines.refuse(option::mesh, "a table needs a mesh that is fixed");
    if (!question.mesh.n) lines.refuse(key::kind, "this kind needs a line n = ...");
    if (question.mesh.n > finest) lines.refuse(key::kind, fmt::format("this kind takes n up to {}", finest));
    if (has_norms(kind) && !question.problem.exact) lines.refuse(key::kind, "this kind needs a line exact = ...");
}

Problem with_second_load(const PosedProblem& posed, const Source& load) {
    Problem problem = posed.problem;
    problem.f = from_source(load, [&] { return parse_formula(load.text, posed.parameters); });
    problem.exact.reset();
    return problem;
}

Task read_table(const std::string& id, TaskKind kind, const Settings& settings, const std::filesystem::path& file) {
    const Arguments lines = read_lines(settings, file);
    TableDemand table = read_shape(kind, lines);
    const std::vector<Source> values = row_values(lines, table.by);
    const int fewest = kind == TaskKind::orders ? 2 : 1;
    if (length(values) < fewest || length(values) > longest_table)
        lines.refuse(key::kind, fmt::format("it needs {} to {} rows, as in n = 9, 19, 39", fewest, longest_table));
    if (kind == TaskKind::ordering && !lines.has(key::other_f))
        lines.refuse(key::kind, "it needs a line other-f = ...");

    const std::vector<Compared> compared = compared_cases(settings, lines);
    for (const Compared& one : compared) table.cases.push_back(one.label);
    Task task;
    for (const Source& value : values) {
        TableRow row{from_source(value, [&] { return parse_constant(value.text); })};
        if (std::ranges::count(table.rows, row.key, &TableRow::key) > 0)
            throw PlacedError(value, "a row is there twice");
        for (const Compared& one : compared) {
            const Settings own = in_row(one.settings, table, value, file);
            const Task solve = read_one_solve(id, own, file);
            require_fixed_mesh(solve.question, kind, lines);
            row.cases.push_back(solve.question);
            if (task.id.empty()) task = solve;
            if (const auto other = lines.source(key::other_f)) row.other = with_second_load(solve.posed, *other);
        }
        table.rows.push_back(std::move(row));
    }
    task.table = std::move(table);
    return task;
}

}  // namespace

std::vector<Source> split_list(const Source& list) {
    // Where commas have blanks after them, one without is a decimal comma.
    const bool has_commas = list.text.find(',') != std::string::npos;
    const bool has_blanks_too = list.text.find(", ") != std::string::npos;
    const bool is_formula = list.text.find_first_of("*/^(") != std::string::npos;
    std::vector<Source> items{{"", list.origin}};
    int depth = 0;
    for (int i = 0; i < length(list.text); ++i) {
        const char c = list.text[i];
        depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
        const bool is_decimal = has_blanks_too && i > 0 &&
                                std::isdigit(static_cast<unsigned char>(list.text[i - 1])) != 0 &&
                                std::isdigit(static_cast<unsigned char>(list.text[i + 1])) != 0;
        const bool parts = has_commas ? c == ',' && !is_decimal : !is_formula && (c == ' ' || c == '\t');
        parts&& depth == 0 ? items.push_back({"", list.origin}) : items.back().text.push_back(c);
    }
    for (Source& item : items) item.text = std::string(trim(item.text));
    std::erase_if(items, [](const Source& item) { return item.text.empty(); });
    return items;
}

std::vector<Source> row_values(const Arguments& lines, RowsBy by) {
    Source list =
        lines.source(std::array{option::n, key::nodes, key::each}.at(static_cast<int>(by))).value_or(Source());
    if (by == RowsBy::parameter) list.text.erase(0, list.text.find(':') + 1);
    return split_list(list);
}

std::vector<std::string> column_names(const Task& task) {
    std::vector<std::string> own;
    own.reserve(task.table.norms.size());
    const char* quantity = task.kind == TaskKind::errors ? "error" : "bound";
    for (const Norm norm : task.table.norms)
        own.push_back(fmt::format("{} {}", label(norm), task.kind == TaskKind::orders ? "order" : quantity));
    if (task.kind == TaskKind::peak) own = {"max u"};
    if (task.kind == TaskKind::ordering) own = {"min u1", "min (u2 - u1)"};
    if (task.kind == TaskKind::sweeps) own = {"Jacobi's count", "Gauss-Seidel's count"};
    std::vector<std::string> names;
    for (const std::string& label : task.table.cases) {
        for (const std::string& name : own) names.push_back(label.empty() ? name : fmt::format("{} ({})", name, label));
    }
    return names;
}

Task read_task(const std::string& id, std::vector<Setting> settings, const std::filesystem::path& file) {
    const TaskKind kind = read_lines(settings, file).choice<TaskKind>(key::kind).value_or(TaskKind::solution);
    // A line above the first heading holds only for the tasks that have a use for it.
    std::erase_if(settings, [&](const Setting& line) {
        const bool is_idle =
            !kind_takes(kind, line.key) ||
            (kind == TaskKind::accuracy && line.key == option::mesh.name && lower_case(line.value) != "any");
        if (!is_idle || line.section.empty()) return is_idle;
        throw PlacedError(source_of(line, file), fmt::format("it does not apply to kind = {}", word_for(kind)));
    });
    if (kind == TaskKind::accuracy) settings = with(settings, option::mesh.name, "any", key::kind.name);

    Task task = is_table(kind) ? read_table(id, kind, settings, file) : read_one_solve(id, settings, file);
    task.kind = kind;
    const Arguments& lines = task.lines = read_lines(settings, file);
    task.tolerance = lines.positive(option::tol).value_or(0);
    task.most_nodes = lines.whole_number(key::most_nodes, 3, finest_table).value_or(0);
    task.solver = lines.choice<Solver>(option::solver).value_or(task.solver);
    if (task.solver != Solver::cholesky && task.solver != Solver::jacobi && task.solver != Solver::gauss_seidel)
        lines.refuse(option::solver, "students write cholesky, jacobi and gauss-seidel; name one of those");
    for (const Option& needed : {option::tol, key::most_nodes}) {
        if (kind_takes(kind, needed.name) && !lines.has(needed))
            lines.refuse(key::kind, fmt::format("it needs a line {} = ...", needed.name));
    }
    if (kind == TaskKind::accuracy)
        task.options.insert(task.options.end(), {"--mesh", "adaptive", "--tol", fmt::format("{}", task.tolerance)});
    return task;
}

}  // namespace bvp
