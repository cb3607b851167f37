#include "common/formula/inspect/smooth_pieces.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/formula/evaluate/functions.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/limits.hpp"

namespace bvp {
namespace {

constexpr int sample_count = 16;
constexpr int kept_degree = 12;

/// Entry [k][j] is the Chebyshev polynomial T_k at the j-th Chebyshev point; row 1 is the points themselves.
const auto chebyshev = [] {
    std::array<std::array<double, sample_count>, sample_count> table{};
    for (int k = 0; k < sample_count; ++k) {
        for (int j = 0; j < sample_count; ++j) table[k][j] = std::cos(k * std::numbers::pi * (j + 0.5) / sample_count);
    }
    return table;
}();

std::array<double, sample_count> samples_in(Interval piece) {
    std::array<double, sample_count> x{};
    for (int j = 0; j < sample_count; ++j) x[j] = piece.at((1 - chebyshev[1][j]) / 2);
    return x;
}

/// A piece is resolved when the highest coefficients of its Chebyshev series have died out.
bool is_resolved(const Formula& formula, Interval piece, double negligible) {
    const auto x = samples_in(piece);
    std::array<double, sample_count> values{};
    formula.evaluate(x, values);
    const double size = max_norm(values);
    if (!std::isfinite(size)) return true;  // halving cannot help; the survey reports it

    double tail = 0;
    for (int k = kept_degree + 1; k < sample_count; ++k) {
        double coefficient = 0;
        for (int j = 0; j < sample_count; ++j) coefficient += chebyshev[k][j] * values[j] * 2 / sample_count;
        tail = std::max(tail, std::abs(coefficient));
    }
    if (tail <= 1e-12 * size + negligible) return true;
    return std::ranges::any_of(x, [&](double point) { return tail <= 4 * rounded_value(formula, point).noise; });
}

/// The mean of |formula|, roughly.
double typical_size(const Formula& formula, std::span<const double> cuts) {
    double integral = 0;
    for (int i = 0; i + 1 < length(cuts); ++i) {
        const Interval piece{cuts[i], cuts[i + 1]};
        const double size = std::abs(formula(piece.at(0.4)));
        if (std::isfinite(size) && piece.width() > 1e-14 * (cuts.back() - cuts.front()))
            integral += size * piece.width();
    }
    return integral / (cuts.back() - cuts.front());
}

void check_count(const std::vector<double>& points, double x) {
    if (length(points) > limits::formula_pieces) {
        throw InputError(
            fmt::format("it swings or jumps too often to follow (the limit of {} pieces is reached near "
                        "x = {:.6g}); shorten the interval or smooth the formula",
                        limits::formula_pieces, x));
    }
}

}  // namespace

std::vector<double> partition(std::vector<double> points, Interval interval) {
    std::erase_if(points, [&](double x) { return !interval.surrounds(x); });
    std::ranges::sort(points);
    std::vector<double> cuts{interval.a};
    for (const double x : points) {
        if (std::min(x - cuts.back(), interval.b - x) > interval.grain(x)) cuts.push_back(x);
    }
    cuts.push_back(interval.b);
    return cuts;
}

std::vector<double> resolve(const Formula& formula, std::span<const double> cuts) {
    const Interval whole{cuts.front(), cuts.back()};
    const double negligible = 1e-24 * typical_size(formula, cuts) + 1e-305;  // below that, doubles lose their digits
    std::vector<double> done{whole.a};
    std::vector<double> ahead(cuts.rbegin(), cuts.rend() - 1);  // right ends still to reach, the nearest last
    while (!ahead.empty()) {
        const Interval piece{done.back(), ahead.back()};
        const double middle = piece.at(0.5);
        if (piece.width() < 16 * whole.grain(middle) || is_resolved(formula, piece, negligible)) {
            done.push_back(piece.b);
            ahead.pop_back();
            check_count(done, middle);
        } else {
            ahead.push_back(middle);
        }
    }
    return done;
}

std::vector<double> samples_between(std::span<const double> cuts) {
    std::vector<double> samples;
    for (int i = 0; i + 1 < length(cuts); ++i) {
        const Interval piece{cuts[i], cuts[i + 1]};
        for (const double x : samples_in(piece)) {
            if (piece.surrounds(x)) samples.push_back(x);
        }
    }
    return samples;
}

std::vector<double> changes(const Formula& level, std::span<const double> samples) {
    const auto same = [](double p, double q) { return p == q || (std::isnan(p) && std::isnan(q)); };
    std::vector<double> levels(samples.size());
    level.evaluate(samples, levels);
    std::vector<double> found;
    for (int i = 0; i + 1 < length(samples); ++i) {
        double low = samples[i];
        double from = levels[i];
        while (!same(from, levels[i + 1])) {
            // Bisect down to neighbouring doubles, trying 0 first: it has far too many neighbours.
            Interval gap{low, samples[i + 1]};
            const double tiny = 1e-60 * gap.width();
            while (gap.width() > tiny && gap.surrounds(gap.at(0.5))) {
                const double middle = gap.surrounds(0) ? 0 : gap.at(0.5);
                (same(level(middle), from) ? gap.a : gap.b) = middle;
            }
            found.push_back(from == 0 || gap.a == 0 ? gap.a : gap.b);
            check_count(found, gap.b);
            low = gap.b;
            from = level(low);
        }
    }
    // NOLINTNEXTLINE(modernize-use-ranges): clang 14, which runs the fuzzers, cannot compile ranges::unique
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

std::vector<double> sign_changes(const Formula& formula, std::span<const double> samples) {
    Builder builder;
    return changes(builder.finish(call("sign", builder.insert(formula))), samples);
}

}  // namespace bvp
