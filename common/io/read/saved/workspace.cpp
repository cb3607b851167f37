#include "common/io/read/saved/workspace.hpp"

#include <map>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// As it was written, or else with all its digits: that is how single precision shows.
std::string spelt(double value, std::optional<int> digits) {
    if (value == 0) return "0";
    return digits ? fmt::format("{:.{}g}", value, *digits) : fmt::format("{:.16e}", value);
}

using Entries = std::map<std::pair<std::size_t, std::size_t>, double>;

/// Entries at one place add up, as they do in SciPy.
Entries entries_of(const SavedArray& array, const std::vector<double>& triplets) {
    Entries entries;
    for (std::size_t k = 0; k + 2 < triplets.size(); k += 3) {
        const double i = triplets[k];
        const double j = triplets[k + 1];
        if (!(i >= 0 && i < static_cast<double>(array.rows) && j >= 0 && j < static_cast<double>(array.columns)))
            refuse_as_damaged(array.name);
        entries[{static_cast<std::size_t>(i), static_cast<std::size_t>(j)}] += triplets[k + 2];
    }
    return entries;
}

SavedValues load_dense(const SavedArray& array) {
    require_room(array.name, array.rows, array.columns);
    SavedValues values = array.load();
    if (array.storage == Storage::sparse) {
        const Entries entries = entries_of(array, values.numbers);
        values.numbers.assign(array.rows * array.columns, 0);
        for (const auto& [at, value] : entries) values.numbers[at.first + at.second * array.rows] = value;
    }
    if (values.numbers.size() != array.rows * array.columns) refuse_as_damaged(array.name);
    return values;
}

std::string as_triplets(const SavedArray& array) {
    require_room(array.name, array.longer_side(), 1);
    const SavedValues values = array.load();
    Entries entries = entries_of(array, values.numbers);
    entries.try_emplace({0, 0}, 0);  // the corners show the size, and that the count is from 1
    entries.try_emplace({array.rows - 1, array.columns - 1}, 0);
    std::string text;
    for (const auto& [at, value] : entries)
        text += fmt::format("{} {} {}\n", at.first + 1, at.second + 1, spelt(value, values.digits));
    return text;
}

std::string as_rows(const SavedArray& array) {
    const SavedValues values = load_dense(array);
    const std::size_t rows = array.is_vector() ? array.longer_side() : array.rows;
    std::string text;
    for (std::size_t i = 0; i < rows; ++i) {
        for (std::size_t k = i; k < values.numbers.size(); k += rows)
            text += spelt(values.numbers[k], values.digits) + ' ';
        text.back() = '\n';
    }
    return text;
}

/// The first may have both ends where the second has the interior nodes only.
std::string side_by_side(const SavedArray& first, const SavedArray& second) {
    const SavedValues left = load_dense(first);
    const SavedValues right = load_dense(second);
    const std::size_t skipped = (left.numbers.size() - right.numbers.size()) / 2;
    std::string text;
    for (std::size_t i = 0; i < right.numbers.size(); ++i)
        text += spelt(left.numbers[i + skipped], left.digits) + ' ' + spelt(right.numbers[i], right.digits) + '\n';
    return text;
}

}  // namespace

void add_array(Workspace& workspace, SavedArray array, std::span<const std::size_t> shape) {
    std::vector<std::size_t> sides(shape.begin(), shape.end());
    if (sides.size() > 2) std::erase(sides, 1);
    if (sides.size() > 2 || std::ranges::count(sides, 0) > 0) return;
    if (workspace.size() == most_saved_variables)
        throw InputError(fmt::format("it has more than the limit of {} variables", most_saved_variables));
    sides.resize(2, 1);
    array.rows = sides[0];
    array.columns = sides[1];
    workspace.push_back(std::move(array));
}

void require_room(const std::string& name, std::size_t rows, std::size_t columns) {
    if (columns > 0 && rows > most_saved_numbers / columns)
        throw InputError(fmt::format("{} has more than the limit of {} numbers", in_quotes(name), most_saved_numbers));
}

void refuse_as_complex(const std::string& name) {
    throw InputError(in_quotes(name) + " is complex; look for the root or the logarithm of a negative number");
}

void refuse_as_damaged(const std::string& name) {
    throw InputError(in_quotes(name) + " cannot be read: the file is damaged or was cut short. Save it again");
}

std::vector<double> from_compressed_columns(const std::string& name, std::span<const double> starts,
                                            std::span<const double> rows, std::span<const double> values) {
    const auto count = static_cast<double>(std::min(rows.size(), values.size()));
    std::vector<double> triplets;
    for (std::size_t j = 0; j + 1 < starts.size(); ++j) {
        if (!(starts[j] >= 0 && starts[j] <= starts[j + 1] && starts[j + 1] <= count)) refuse_as_damaged(name);
        for (auto k = static_cast<std::size_t>(starts[j]); k < static_cast<std::size_t>(starts[j + 1]); ++k)
            triplets.insert(triplets.end(), {rows[k], static_cast<double>(j), values[k]});
    }
    return triplets;
}

std::string table_of(const Workspace& workspace, Wanted wanted) {
    const auto [values, x, beside] = choose_variables(workspace, wanted);
    if (const SavedArray* first = x != nullptr ? x : beside) {
        return fmt::format("{}{}{}the variables {}{} and {}\n", x != nullptr ? "x u\n" : "",
                           side_by_side(*first, *values), taken_from, in_quotes(first->name),
                           first->longer_side() > values->longer_side() ? " (without its ends)" : "",
                           in_quotes(values->name));
    }
    const bool stays_sparse = wanted == Wanted::matrix && values->storage == Storage::sparse;
    std::string text = stays_sparse ? as_triplets(*values) : as_rows(*values);
    if (workspace.size() > 1) text += fmt::format("{}the variable {}\n", taken_from, in_quotes(values->name));
    return text;
}

}  // namespace bvp
