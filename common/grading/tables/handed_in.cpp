// Finding a task's rows and columns in a student's file.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/grading/tables/tables.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// The columns of a file, or its rows if it is turned.
std::vector<Written> lines_as(const Numbers& numbers, bool is_turned) {
    std::vector<Written> columns(is_turned ? numbers.rows() : numbers.width(0));
    for (int j = 0; j < length(columns); ++j)
        columns[j] = written(numbers, is_turned ? numbers.row(j) : numbers.column(j));
    return columns;
}

/// Where each of some numbers stands in a column, as far as they do.
std::vector<int> places_of(const std::vector<double>& wanted, const Written& column) {
    std::vector<int> places;
    for (const double number : wanted) {
        const auto is_it = [&](double own) {
            return std::abs(own - number) <= 1e-3 * std::abs(number) / (1 + 1e-2 * std::abs(number));
        };
        const auto count = std::ranges::count_if(column.values, is_it);
        if (count > 1)
            throw InputError(fmt::format(
                "it has {} rows for {:g}; write each row once, and do not append to an old file", count, number));
        if (count == 0) break;
        places.push_back(static_cast<int>(std::ranges::find_if(column.values, is_it) - column.values.begin()));
    }
    return places;
}

/// The first mesh has no order, so its row may be short.
void drop_short_first_row(Numbers& numbers) {
    if (numbers.rows() < 2 || numbers.width(0) >= numbers.width(1)) return;
    const int count = numbers.width(0);
    numbers.values.erase(numbers.values.begin(), numbers.values.begin() + count);
    numbers.precisions.erase(numbers.precisions.begin(), numbers.precisions.begin() + count);
    numbers.lines.erase(numbers.lines.begin());
    numbers.row_starts.erase(numbers.row_starts.begin());
    for (int& start : numbers.row_starts) start -= count;
}

/// The numbers that may stand for each row: its own, or its h.
struct Keys {
    std::vector<double> own;
    std::vector<double> h;
};

Keys keys_of(const Task& task) {
    Keys keys;
    for (const TableRow& row : std::span(task.table.rows).subspan(task.kind == TaskKind::orders ? 1 : 0)) {
        keys.own.push_back(row.key);
        if (task.table.by == RowsBy::n) keys.h.push_back(row.cases[0].problem.interval().width() / (row.key + 1));
    }
    return keys;
}

/// The last `count` columns, if each before them is the key, h or an index.
std::optional<HandedIn> find_rows(const Task& task, const Keys& keys, const std::vector<Written>& columns, int count) {
    std::optional<HandedIn> found;
    for (int j = 0; j < length(columns) - count; ++j) {
        const std::vector<double>& values = columns[j].values;
        std::vector<int> places = places_of(keys.own, columns[j]);
        const bool is_own = places.size() == keys.own.size();
        if (!is_own) places = places_of(keys.h, columns[j]);
        const bool is_index =
            std::ranges::adjacent_find(values, [](double a, double b) { return b != a + 1; }) == values.end();
        if (places.size() != keys.own.size() && !is_index) return std::nullopt;
        if (places.size() != keys.own.size() || found) continue;
        found = {keys.own, {}, fmt::format("{} in column {}", is_own ? task.table.key : "h", j + 1)};
        for (const Written& column : std::span(columns).last(count)) found->columns.push_back(column.picked(places));
    }
    return found;
}

}  // namespace

HandedIn read_handed_in(const Task& task, std::string_view text) {
    Numbers numbers = parse_numbers(text, NotFinite::kept);
    if (task.kind == TaskKind::orders) drop_short_first_row(numbers);
    const std::vector<std::string> names = column_names(task);
    const std::string form = fmt::format("each row must hold {}; {}", task.table.key, join(names, "; "));
    if (!numbers.is_rectangular()) throw InputError("its rows are not equally long; " + form);
    if (length(numbers.values) > 10'000) throw InputError("it is far longer than the table; " + form);
    const Keys keys = keys_of(task);
    const int count = length(names);

    std::optional<HandedIn> table = find_rows(task, keys, lines_as(numbers, false), count);
    if (!table && numbers.rows() > count && numbers.width(0) != count + 1) {
        table = find_rows(task, keys, lines_as(numbers, true), count);
        if (table) table->reading = fmt::format("turned, with {} along a row", task.table.key);
    }
    if (!table && numbers.width(0) == count + 1) {
        const int found = length(places_of(keys.own, written(numbers, numbers.column(0))));
        return {.missing_row = keys.own.at(found)};
    }
    if (!table)
        throw InputError(
            fmt::format("its rows have {} number{}, and {}", numbers.width(0), numbers.width(0) == 1 ? "" : "s", form));
    for (const Written& column : table->columns) {
        for (int i = 0; i < length(column.values); ++i) {
            if (!std::isfinite(column.values[i]))
                throw InputError(fmt::format("line {}: it holds a number that is not finite", column.lines[i]));
        }
    }
    table->reading = fmt::format("Read {} row{}: {}, then {}.", keys.own.size(), keys.own.size() == 1 ? "" : "s",
                                 table->reading, join(names, "; "));
    return *table;
}

}  // namespace bvp
