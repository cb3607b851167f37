// One task of an assignment, with one student's numbers in it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "common/grading/question.hpp"
#include "common/io/words.hpp"
#include "common/options/arguments.hpp"
#include "common/problem/pose.hpp"

namespace bvp {

/// What the task's file holds. All but the first two are tables.
enum class TaskKind { solution, accuracy, errors, orders, bounds, peak, ordering, sweeps };

constexpr auto words_for(TaskKind /*choice*/) {
    using enum TaskKind;
    return std::to_array<Word<TaskKind>>({{"solution", solution},
                                          {"accuracy", accuracy},
                                          {"errors", errors},
                                          {"orders", orders},
                                          {"bounds", bounds},
                                          {"peak", peak},
                                          {"ordering", ordering},
                                          {"sweeps", sweeps}});
}

constexpr bool is_table(TaskKind kind) { return kind > TaskKind::accuracy; }

/// What changes from row to row of a table.
enum class RowsBy { n, nodes, parameter };

struct TableRow {
    double key = 0;                  ///< the number in its first column
    std::vector<Question> cases{};   ///< one for each scheme or mesh that is compared
    std::optional<Problem> other{};  ///< for `ordering`, the problem with the second load
};

struct TableDemand {
    RowsBy by = RowsBy::n;
    std::string key = "n";             ///< the name of the first column
    std::vector<std::string> cases{};  ///< their labels; a single case has an empty one
    std::vector<Norm> norms{};
    std::vector<TableRow> rows{};
};

struct Task {
    std::string id;
    std::string title{};
    std::vector<std::string> text{};  ///< paragraphs
    std::string file{};
    double points = 1;
    PosedProblem posed{};
    Question question{};                 ///< of a table, that of its first row and case
    std::vector<std::string> options{};  ///< the words that make any lab's `solve` answer that question
    TaskKind kind = TaskKind::solution;
    TableDemand table{};
    double tolerance = 0;  ///< of the max error for `accuracy`, and of a sweep's change for `sweeps`
    int most_nodes = 0;
    Solver solver = Solver::cholesky;  ///< the one that the starter calls; values cannot show it
    Arguments lines{Options()};
};

/// The keys of a tasks file that are no option of a program.
namespace key {
inline constexpr Option text{"text", "PARAGRAPH", "", nullptr, Occurs::repeatedly};
inline constexpr Option file{"file", "NAME", ""};
inline constexpr Option points{"points", "NUMBER", ""};
inline constexpr Option vary{"vary", "RANGE", "", nullptr, Occurs::repeatedly};
inline constexpr Option kind{"kind", "KIND", ""};
inline constexpr Option norms{"norms", "LIST", ""};
inline constexpr Option nodes{"nodes", "LIST", ""};
inline constexpr Option each{"each", "NAME: LIST", ""};
inline constexpr Option compare{"compare", "LIST", ""};
inline constexpr Option other_f{"other-f", "FORMULA", ""};
inline constexpr Option most_nodes{"most-nodes", "COUNT", ""};

/// Those that format 2 added.
inline Options of_analysis() {
    return {kind, norms, nodes, each, compare, other_f, most_nodes, option::tol, option::solver};
}
}  // namespace key

double total_points(const std::vector<Task>& tasks);

bool is_repeatable(std::string_view key);

/// Throws an InputError, with the line, for an unknown key.
Arguments read_lines(const std::vector<Setting>& settings, const std::filesystem::path& file);

/// Throws an InputError, with the line, for an unknown key or a bad value.
Task read_task(const std::string& id, std::vector<Setting> settings, const std::filesystem::path& file);

/// The same for lines that ask for one solve, whatever their kind.
Task read_one_solve(const std::string& id, const std::vector<Setting>& settings, const std::filesystem::path& file);

/// The items of "9, 19, 39" or "9 19 39".
std::vector<Source> split_list(const Source& list);

/// The items of the line that gives a table's rows.
std::vector<Source> row_values(const Arguments& lines, RowsBy by);

/// The headings of a table's columns, after the first.
std::vector<std::string> column_names(const Task& task);

/// The mesh of a question that fixes it, for elements of this degree.
Mesh mesh_of(const Question& question, int degree);

/// Throws an InputError if the task has no answer.
void require_an_answer(const Task& task);

}  // namespace bvp
