// The ways in which programs write a matrix: dense rows, triplets, or diagonals.
#include <fmt/format.h>

#include "common/error.hpp"
#include "common/grading/system/system.hpp"

namespace bvp {
namespace {

constexpr int most_rows = 5000;

/// Numbers as short as 2 or -0.25 are meant exactly.
Written with_rounding(const Numbers& numbers, Slice slice) {
    Written result = written(numbers, slice);
    const bool is_short = std::ranges::all_of(
        numbers.precisions, [](Precision one) { return one.last_place > -3 && one.significant <= 3; });
    const double least = result.arithmetic == Arithmetic::single_precision ? 1e-6 : 0;
    for (int i = 0; i < slice.count; ++i)
        result.rounding[i] = (is_short ? 0 : result.rounding[i]) + least * std::abs(result.values[i]);
    return result;
}

class MatrixReader {
public:
    MatrixReader(Numbers numbers, const Written& load) : numbers_(std::move(numbers)), size_(length(load.values)) {
        for (int i = 0; i < size_; ++i) empty_[i] = {.load = load.values[i], .load_rounding = load.rounding[i]};
    }

    std::vector<WrittenSystem> read() {
        const int width = numbers_.width(0);
        if (numbers_.is_rectangular() && numbers_.rows() == size_ && width == size_) {
            const Written all = with_rounding(numbers_, numbers_.all());
            begin("dense rows");
            for (int k = 0; k < size_ * size_; ++k) add(k / size_, k % size_, all, k);
        }
        if (numbers_.is_rectangular() && width == 3) read_triplets();

        std::vector<Slice> lines;
        if (numbers_.is_rectangular() && numbers_.rows() == size_ && width <= 7) {
            for (int j = 0; j < width; ++j) lines.push_back(numbers_.column(j));
        } else if (numbers_.rows() <= 7 && numbers_.width(numbers_.rows() / 2) >= size_ - 1) {
            for (int i = 0; i < numbers_.rows(); ++i) lines.push_back(numbers_.row(i));
        }
        if (length(lines) == 2 || (length(lines) > 2 && length(lines) % 2 == 1)) read_diagonals(lines);
        return std::move(found_);
    }

private:
    void begin(std::string layout) { found_.push_back({empty_, std::move(layout)}); }

    void add(int i, int j, const Written& numbers, int k) {
        if (numbers.values[k] == 0) return;
        if (std::min(i, j) < 0 || std::max(i, j) >= size_) return void(++found_.back().dropped);
        LinearEquation& row = found_.back().rows[i];
        row.entries[j] += numbers.values[k];
        row.rounding = std::max(row.rounding, numbers.rounding[k]);
    }

    /// Entries that come twice add up, as in a sparse matrix.
    void read_triplets() {
        const std::vector<double> i = numbers_[numbers_.column(0)];
        const std::vector<double> j = numbers_[numbers_.column(1)];
        const Written entries = with_rounding(numbers_, numbers_.column(2));
        const int first =
            i[0] == size_ && j[0] == size_ && entries.values[0] == length(i) - 1 ? 1 : 0;  // Matrix Market's sizes
        const int base = std::ranges::count(i, 0) + std::ranges::count(j, 0) > 0 ? 0 : 1;
        const auto is_index = [&](double k) { return k == std::round(k) && k >= base && k < size_ + base; };
        if (!std::all_of(i.begin() + first, i.end(), is_index) || !std::all_of(j.begin() + first, j.end(), is_index))
            return;
        begin(fmt::format("triplets counted from {}", base));
        for (int k = first; k < length(i); ++k)
            add(static_cast<int>(i[k]) - base, static_cast<int>(j[k]) - base, entries, k);
    }

    /// A diagonal is shorter than the main one. Its entries may stand by their row, by their column, or flush at an
    /// end.
    void read_diagonals(const std::vector<Slice>& lines) {
        const Written all = with_rounding(numbers_, numbers_.all());
        const int count = length(lines);
        for (const int order : {1, -1}) {
            for (const auto& [below, above] : {std::pair(0, 0), {1, 1}, {1, 0}, {0, 1}}) {  // 1: by its column
                begin(count == 2 ? "two diagonals" : "diagonals");
                for (int d = 0; d < count; ++d) {
                    const int offset = (order == 1 ? d : count - 1 - d) - (count - 1) / 2;
                    const int shift = (offset < 0 ? below : above) * offset;
                    for (int k = 0; k < lines[d].count; ++k) {
                        add(k - shift, k - shift + offset, all, lines[d][k]);
                        if (count == 2 && offset != 0)
                            add(k - shift + offset, k - shift, all, lines[d][k]);  // it is symmetric
                    }
                }
            }
        }
    }

    Numbers numbers_;
    int size_;
    Equations empty_;
    std::vector<WrittenSystem> found_;
};

Numbers numbers_of(const char* name, std::string_view text) {
    try {
        return parse_numbers(text, NotFinite::kept);
    } catch (const InputError& error) {
        throw InputError(fmt::format("in the {}, {}", name, error.what()));
    }
}

}  // namespace

std::vector<WrittenSystem> read_systems(std::string_view matrix, std::string_view vector) {
    const Numbers loads = numbers_of("vector", vector);
    const bool has_index = loads.is_rectangular() && loads.rows() > 2 && loads.width(0) == 2;
    const Written load = with_rounding(loads, has_index ? loads.column(1) : loads.all());
    if (length(load.values) > most_rows)
        throw InputError(fmt::format("it has more than {} rows; try a coarser mesh", most_rows));

    Numbers entries = numbers_of("matrix", matrix);
    const std::string shape = fmt::format("{} lines of {}", entries.rows(), entries.width(0));
    std::vector<WrittenSystem> found = MatrixReader(std::move(entries), load).read();
    if (!found.empty()) return found;
    throw InputError(
        fmt::format("the vector has {} numbers and the matrix {}, which makes neither dense rows, nor triplets i j "
                    "value, nor diagonals",
                    load.values.size(), shape));
}

}  // namespace bvp
