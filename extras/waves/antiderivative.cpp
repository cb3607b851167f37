#include "extras/waves/antiderivative.hpp"

#include <cmath>
#include <utility>

#include "common/arrays.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/formula/inspect/survey.hpp"

namespace bvp::waves {

Antiderivative::Antiderivative(Formula formula, Interval interval)
    : formula_(std::move(formula)), cuts_(formula_.survey(interval).cuts) {
    for (int k = 1; k < length(cuts_); ++k)
        pieces_.push_back(integrate(std::cref(formula_), std::array{cuts_[k - 1], cuts_[k]}));
}

double Antiderivative::between(double from, double to) const {
    const auto [low, high] = std::minmax(from, to);
    double sum = 0;
    const auto first = std::max<std::ptrdiff_t>(std::ranges::upper_bound(cuts_, low) - cuts_.begin() - 1, 0);
    for (int k = static_cast<int>(first); k < length(pieces_) && cuts_[k] < high; ++k) {
        const std::array part{std::max(cuts_[k], low), std::min(cuts_[k + 1], high)};
        const bool is_whole = part[0] == cuts_[k] && part[1] == cuts_[k + 1];
        sum += is_whole ? pieces_[k] : integrate(std::cref(formula_), part);
    }
    return from <= to ? sum : -sum;
}

}  // namespace bvp::waves
