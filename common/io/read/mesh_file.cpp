#include "common/io/read/mesh_file.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/io/read/numbers.hpp"
#include "common/io/read/text_file.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

Mesh mesh_from(const Numbers& numbers, Slice slice, Interval interval) {
    if (slice.count < 2) throw InputError("a mesh needs two nodes at least: its ends");
    std::vector<double> x = numbers[slice];
    const bool descends = x.back() < x.front();
    for (int i = 1; i < slice.count; ++i) {
        if (descends ? x[i] < x[i - 1] : x[i] > x[i - 1]) continue;
        throw InputError(
            fmt::format("line {}: the node {} comes after {}; list the nodes in increasing order, each once",
                        numbers.line_of(slice[i]), x[i], x[i - 1]));
    }
    if (descends) std::ranges::reverse(x);

    const auto meets = [&](double node, double neighbour, double end) {
        const double rounding = 1e-4 * std::abs(end) + 1e-14 * interval.width();
        return std::abs(node - end) <= std::min(rounding, std::abs(neighbour - node) / 10);
    };
    if (!meets(x.front(), x[1], interval.a) || !meets(x.back(), x[slice.count - 2], interval.b)) {
        throw InputError(
            fmt::format("its nodes run from {} to {}, but the interval is ({:.10g}, {:.10g}); include both "
                        "ends in the file, or change a and b",
                        x.front(), x.back(), interval.a, interval.b));
    }
    x.front() = interval.a;
    x.back() = interval.b;
    return Mesh(std::move(x));
}

/// The places where the nodes may stand, the likeliest first.
std::vector<Slice> candidates(const Numbers& numbers) {
    const int width = numbers.width(0);
    if (!numbers.is_rectangular() || width == 1 || numbers.rows() == 1) return {numbers.all()};

    const auto named = std::ranges::find(numbers.header, "x") - numbers.header.begin();
    if (length(numbers.header) == width && named < width) return {numbers.column(static_cast<int>(named))};
    if (numbers.rows() == 2 && width > 2) return {numbers.row(0), numbers.all()};
    return {numbers.column(0), numbers.column(1), numbers.all()};  // the second column follows an index
}

}  // namespace

Mesh parse_mesh(std::string_view text, Interval interval) {
    const Numbers numbers = parse_numbers(text);
    const std::vector<Slice> slices = candidates(numbers);
    for (const Slice slice : slices) {
        try {
            return mesh_from(numbers, slice, interval);
        } catch (const InputError&) {
            continue;
        }
    }
    return mesh_from(numbers, slices.front(), interval);  // throws the likeliest complaint
}

Mesh read_mesh_file(const std::filesystem::path& path, Interval interval) {
    const std::string text = read_text_file(path);
    try {
        return parse_mesh(text, interval);
    } catch (const InputError& error) {
        throw InputError(fmt::format("mesh file {}: {}", in_quotes(path.string()), error.what()));
    }
}

}  // namespace bvp
