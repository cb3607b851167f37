#include "extras/waves/antiderivative.hpp"

#include <cmath>
#include <utility>

#include "common/arrays.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/formula/inspect/survey.hpp"

namespace bvp::waves {

Antiderivative::Antiderivative(Formula formula, Interval interval)
    : formula_(std::move(formula)), cuts_(formula_.survey(interval).cuts) {
    for (int k = 1; k < length(cuts_); ++k) pieces_.push_back(over({cuts_[k - 1], cuts_[k]}));
}

// In a sliver, the Gauss points would fall on its ends, where the formula may have a pole or be 0/0.
double Antiderivative::over(Interval part) const {
    if (part.width() <= part.grain(part.a)) return 0;
    return integrate(std::cref(formula_), std::array{part.a, part.b});
}

double Antiderivative::between(double from, double to) const {
    const auto [low, high] = std::minmax(from, to);
    double sum = 0;
    const auto first = std::max<std::ptrdiff_t>(std::ranges::upper_bound(cuts_, low) - cuts_.begin() - 1, 0);
    for (int k = static_cast<int>(first); k < length(pieces_) && cuts_[k] < high; ++k) {
        const Interval part{std::max(cuts_[k], low), std::min(cuts_[k + 1], high)};
        const bool is_whole = part.a == cuts_[k] && part.b == cuts_[k + 1];
        sum += is_whole ? pieces_[k] : over(part);
    }
    return from <= to ? sum : -sum;
}

}  // namespace bvp::waves
