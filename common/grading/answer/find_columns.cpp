// Where x and u stand among the numbers of a student's file.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/grading/answer/answer.hpp"

namespace bvp {
namespace {

using Values = std::vector<double>;

bool runs_one_way(const Values& v) {
    return v.front() != v.back() && (std::ranges::is_sorted(v) || std::ranges::is_sorted(v, std::greater{}));
}

Interval steps_of(const Values& v) {
    Interval steps{infinity, 0};
    for (int i = 1; i < length(v); ++i)
        steps = {std::min(steps.a, std::abs(v[i] - v[i - 1])), std::max(steps.b, std::abs(v[i] - v[i - 1]))};
    return steps;
}

bool is_evenly_spaced(const Values& v) { return runs_one_way(v) && steps_of(v).width() < 0.02 * steps_of(v).b; }

bool is_index(const Values& v) {
    const double lowest = std::min(v.front(), v.back());
    return runs_one_way(v) && steps_of(v).a == 1 && steps_of(v).b == 1 && (lowest == 0 || lowest == 1 || lowest == 2);
}

/// How far the values stop short of each end, or run past it, in their own longest steps.
std::array<double, 2> misses(Values v, Interval interval) {
    std::ranges::sort(v);
    const double step = steps_of(v).b;
    return {std::abs(v.front() - interval.a) / step, std::abs(v.back() - interval.b) / step};
}

bool spans(const Values& v, Interval interval, double steps) { return std::ranges::max(misses(v, interval)) <= steps; }

/// Nodes run from end to end, or nearly so if h is wrong. In any order, they must be evenly spaced.
bool are_nodes(Values v, Interval interval) {
    if (length(v) < 2) return false;
    if (runs_one_way(v)) return spans(v, interval, is_index(v) ? 1 : 2.5);
    std::ranges::sort(v);
    return length(v) > 4 && is_evenly_spaced(v) && spans(v, interval, 1.01);
}

/// In one long list, a solution can pass for nodes, so more is asked of them.
bool are_surely_nodes(const Values& v, Interval interval) {
    return length(v) > 2 && runs_one_way(v) && steps_of(v).a > 0 &&
           spans(v, interval, is_evenly_spaced(v) ? 2.1 : 1e-6);
}

/// A smooth list that was wrapped turns less than it moves. Columns side by side zigzag.
bool is_smooth(const Values& v) {
    double moves = 0;
    double turns = 0;
    for (int i = 2; i < length(v); ++i) {
        moves += std::abs(v[i] - v[i - 1]);
        turns += std::abs(v[i] - 2 * v[i - 1] + v[i - 2]);
    }
    return turns < 0.7 * moves;
}

Layout list_layout(const Numbers& numbers, Slice all, Interval interval) {
    const int half = all.count / 2;
    const auto pair = [](Slice x, Slice u, const char* words) { return Layout{x, {{u, words}}}; };
    if (all.count % 2 == 0 && all.count > 0 && !runs_one_way(numbers[all])) {
        const std::array halves{Slice{all.first, 1, half}, Slice{all.first + half, 1, half}};
        const std::array turns{Slice{all.first, 2, half}, Slice{all.first + 1, 2, half}};
        const bool in_turn = are_surely_nodes(numbers[turns[0]], interval) && !is_smooth(numbers[all]);
        if (are_surely_nodes(numbers[halves[0]], interval)) return pair(halves[0], halves[1], "all x, then all u");
        if (in_turn) return pair(turns[0], turns[1], "x and u in turn");
        if (are_surely_nodes(numbers[halves[1]], interval)) return pair(halves[1], halves[0], "all u, then all x");
    }
    return {{}, {{all, "values of u alone"}}};
}

/// The columns of a table, or its rows.
struct Lines {
    std::vector<Slice> slices;
    const char* noun;
};

std::optional<int> find_nodes(const Numbers& numbers, const Lines& lines, Interval interval) {
    const int count = std::min(length(lines.slices), 4);
    const auto holds_nodes = [&](int j) { return are_nodes(numbers[lines.slices[j]], interval); };
    const Values first = numbers[lines.slices[0]];
    if (is_index(first) && length(lines.slices) > 2 && holds_nodes(1) &&
        (!holds_nodes(0) || is_evenly_spaced(numbers[lines.slices[1]])))
        return 1;
    if (holds_nodes(0)) return 0;
    // Nodes that were cut short, or lie on another interval.
    const int start = is_index(first) ? 1 : 0;
    if (start + 1 == length(lines.slices)) return std::nullopt;
    const Values next = numbers[lines.slices[start]];
    if (length(next) > 2 && is_evenly_spaced(next) && !are_surely_nodes(numbers[lines.slices[start + 1]], interval))
        return start;
    for (int j = start + 1; j < count; ++j) {
        if (are_surely_nodes(numbers[lines.slices[j]], interval)) return j;
    }
    const bool starts_at_an_end =
        length(next) > 1 && runs_one_way(next) && std::ranges::min(misses(next, interval)) <= 1.01;
    return starts_at_an_end ? std::optional(start) : std::nullopt;
}

Layout table_layout(const Numbers& numbers, const Lines& lines, std::optional<int> x,
                    const std::vector<Heading>& headings) {
    Layout layout;
    if (x) layout.x = lines.slices[*x];
    const int count = std::min(length(lines.slices), 8);
    const bool has_index = x != 0 && count > (x ? 2 : 1) && is_index(numbers[lines.slices[0]]);
    for (const Heading wanted : {Heading::computed, Heading::u, Heading::unknown}) {
        for (int j = has_index ? 1 : 0; j < count; ++j) {
            if (j == x || (headings.empty() ? Heading::unknown : headings[j]) != wanted) continue;
            const std::string of_x = x ? fmt::format("x in {} {} and ", lines.noun, *x + 1) : "no x, and ";
            layout.u.push_back({lines.slices[j], fmt::format("{}u in {} {}", of_x, lines.noun, j + 1)});
        }
        if (!layout.u.empty()) return layout;
    }
    return table_layout(numbers, lines, x, {});
}

[[noreturn]] void refuse_as_two_runs(int line) {
    throw InputError(fmt::format("line {}: x starts again, so the file holds more than one run; keep one", line));
}

/// The last resort: the nodes of any mesh, in any order. Elements may repeat a vertex, but only runs repeat both ends.
std::optional<int> find_shuffled_nodes(const Numbers& numbers, const Lines& lines, Interval interval) {
    const int j = is_index(numbers[lines.slices[0]]) ? 1 : 0;
    if (j + 1 >= length(lines.slices)) return std::nullopt;
    const Values x = numbers[lines.slices[j]];
    const auto [lowest, highest] = std::ranges::minmax(x);
    const Interval widened{interval.at(-1e-4), interval.at(1 + 1e-4)};
    if (length(x) < 3 || !widened.surrounds(lowest) || !widened.surrounds(highest)) return std::nullopt;
    if (!spans(x, interval, length(x) > 4 ? 1.01 : 1e-3)) return std::nullopt;
    // A solution such as sin(pi x) fills (0, 1) too, but it comes back, and in small steps.
    const double half = interval.width() / 2;
    if (is_smooth(x) && steps_of(x).b < half && std::abs(x.back() - x.front()) < half) return std::nullopt;
    if (std::ranges::count(x, lowest) == 1) return j;
    if (std::ranges::count(x, highest) == 1) return std::nullopt;
    const auto again = std::find(std::ranges::find(x, lowest) + 1, x.end(), lowest);
    refuse_as_two_runs(numbers.line_of(lines.slices[j][static_cast<int>(again - x.begin())]));
}

/// A file that was opened for appending holds one run after another.
void refuse_second_run(const Numbers& numbers, Slice column, Interval interval) {
    const Values x = numbers[column];
    int count = 1;
    while (count < length(x) && x[count] > x[count - 1]) ++count;
    if (count < 4 || count + 3 > length(x) || !are_surely_nodes({x.begin(), x.begin() + count}, interval)) return;
    if (x[count] < interval.at(0.3) && x[count + 1] > x[count] && x[count + 2] > x[count + 1]) {
        Values sorted = x;
        std::ranges::sort(sorted);
        // The vertices may come first, and then the other nodes. A second run would have the ends again.
        const bool has_ends = spans({x.begin(), x.begin() + count}, interval, 1e-3);
        const bool goes_on_with_midpoint = std::abs(2 * x[count] - interval.a - x[0]) < 1e-3 * (x[0] - interval.a);
        const bool are_distinct = steps_of(sorted).a > 0;
        if (is_evenly_spaced(sorted) || (are_distinct && (has_ends || goes_on_with_midpoint))) return;
        refuse_as_two_runs(numbers.line_of(column[count]));
    }
}

/// pandas labels the columns 0, 1, ... But "0,1" may also say that u(0) = 1, so the other rows must speak against that.
bool starts_with_labels(const Numbers& numbers, const Problem& problem) {
    const int width = numbers.width(0);
    if (numbers.rows() < 3 || std::ranges::count(read_headings(numbers.header, width), Heading::x) > 0) return false;
    for (int j = 0; j < width; ++j) {
        if (numbers.values[j] != j || numbers.precisions[j].has_decimals) return false;
    }
    if (width > 1 && numbers.width(1) == width + 1) return true;  // printed, with the index before each row
    if (!numbers.is_rectangular() || width > numbers.rows()) return false;
    const Values first = numbers[Slice{width, width, numbers.rows() - 1}];
    const bool zero_comes_again = std::ranges::count(first, 0) > 0;
    if (width > 1 && zero_comes_again) return true;
    // pandas writes 1.0 for 1, unlike a program that wrote the first row as numbers.
    const auto is_whole = [](Precision written) { return !written.has_decimals && written.last_place >= 0; };
    if (std::any_of(numbers.precisions.begin() + width, numbers.precisions.end(), is_whole)) return false;
    const Condition& left = problem.left;
    if (width == 1 && left.is_dirichlet()) return std::abs(first[0] - left.g / left.p) <= 1e-9 * max_norm(first);
    if (width == 1) return std::abs(first[0]) > 10 * steps_of(first).b;
    const bool has_far_end = std::abs(first.back() - problem.b) < 1e-3 * steps_of(first).b;
    return problem.a != 0 || (left.is_dirichlet() && left.g != left.p && !has_far_end);
}

/// A first line such as "21" or "19 0.05", before rows of another width, gives the size.
int rows_to_skip(const Numbers& numbers, const Problem& problem) {
    const double size = numbers.values.front();
    const int rest = numbers.rows() - 1;
    if (rest == 0 || size < 1 || numbers.precisions.front().last_place < 0) return 0;
    if (numbers.width(0) != numbers.width(1))
        return numbers.width(0) <= 3 && (rest > 1 || numbers.width(0) == 1) ? 1 : 0;
    const bool is_end_value = problem.left.is_dirichlet() && size == problem.left.g / problem.left.p;
    const bool is_first_of_column = numbers.width(0) > 1 && (std::abs(numbers.values[numbers.width(0)] - size) <= 1 ||
                                                             (size >= problem.a && size <= problem.b));
    return numbers.width(0) <= 3 && !is_end_value && !is_first_of_column && size > 2 && rest >= size && rest <= size + 2
               ? 1
               : 0;
}

/// Rows that stop being of one width at `odd_row` are one long list, or else were cut short.
Layout wrapped_list(const Numbers& numbers, Slice all, int odd_row, Interval interval) {
    const int width = numbers.width(odd_row - 1);
    Layout as_list = list_layout(numbers, all, interval);
    const bool is_wrapped = width > 2 && (as_list.x ? numbers.width(odd_row) % 2 == width % 2 || as_list.x->stride == 1
                                                    : is_smooth(numbers[all]));
    if (is_wrapped) return as_list;
    throw InputError(
        fmt::format("line {}: the count of numbers is {}, where the line before has {}; was the file cut short?",
                    numbers.lines[odd_row], numbers.width(odd_row), width));
}

}  // namespace

Layout find_layout(const Numbers& numbers, const Problem& problem) {
    const Interval interval = problem.interval();
    const int top = starts_with_labels(numbers, problem) ? 1 : rows_to_skip(numbers, problem);
    const int start = numbers.row_starts[top];
    const int width = numbers.width(top);
    int rows = 1;
    while (top + rows < numbers.rows() && numbers.width(top + rows) == width) ++rows;
    const bool is_ragged = top + rows < numbers.rows();
    const Slice all{start, 1, length(numbers.values) - start};
    if (!is_ragged && (width == 1 || rows == 1)) return list_layout(numbers, all, interval);

    Lines columns{{}, "column"};
    Lines long_rows{{}, "row"};
    for (int j = 0; j < std::min(width, 100); ++j) columns.slices.push_back({start + j, width, rows});
    for (int i = 0; i < std::min(rows, 100); ++i) long_rows.slices.push_back(numbers.row(top + i));
    if (is_ragged) return wrapped_list(numbers, all, top + rows, interval);

    refuse_second_run(numbers, columns.slices[0], interval);
    const std::vector<Heading> headings = read_headings(numbers.header, width);
    if (const auto named = std::ranges::find(headings, Heading::x); named != headings.end() && width < 8)
        return table_layout(numbers, columns, static_cast<int>(named - headings.begin()), headings);
    Layout as_list = list_layout(numbers, all, interval);
    if (width > 2 && rows > 2 && (as_list.x || is_smooth(numbers[all]))) return as_list;

    const auto in_column = find_nodes(numbers, columns, interval);
    const auto in_row = width > 2 || rows == 2 ? find_nodes(numbers, long_rows, interval) : std::nullopt;
    if (rows == width && in_column && in_row) {
        throw InputError(
            fmt::format("line {}: it can be read two ways, with x along a row or down a column; put a line "
                        "that names the columns, such as 'x u', above them",
                        numbers.lines[top]));
    }
    if (in_row && (!in_column || width > rows)) return table_layout(numbers, long_rows, in_row, {});
    const auto shuffled = rows == 2 && width > 4 ? find_shuffled_nodes(numbers, long_rows, interval) : std::nullopt;
    if (shuffled) return table_layout(numbers, long_rows, shuffled, {});
    if (in_column) return table_layout(numbers, columns, in_column, headings);
    if (width <= rows) return table_layout(numbers, columns, find_shuffled_nodes(numbers, columns, interval), headings);
    return is_smooth(numbers[all]) ? as_list : table_layout(numbers, long_rows, {}, {});
}

}  // namespace bvp
