#include "common/formula/inspect/survey.hpp"

#include <algorithm>
#include <cmath>

#include "common/arrays.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"

namespace bvp {
namespace {

void widen_range(Survey& survey, double x, Rounded found) {
    const double value = std::isfinite(found.value) && std::abs(found.value) <= 4 * found.noise ? 0 : found.value;
    if (value < survey.lowest.value) survey.lowest = {value, x};
    if (value > survey.highest.value) survey.highest = {value, x};
}

void inspect_piece(Survey& survey, const Formula& formula, const Formula& slope, Interval piece, Interval whole) {
    // The last few doubles before a singular point say nothing that its limit does not.
    if (piece.width() < 1024 * whole.grain(piece.at(0.5)) && piece.width() < whole.width() / 16) return;
    std::vector<double> x = samples_between(std::array{piece.a, piece.b});
    std::vector<double> values(x.size());
    formula.evaluate(x, values);
    const auto undefined = std::ranges::find_if(values, [](double value) { return !std::isfinite(value); });
    if (undefined != values.end()) {
        const double middle = piece.at(0.5);
        if (!survey.undefined_at)
            survey.undefined_at = std::isfinite(formula(middle)) ? x[undefined - values.begin()] : middle;
        return;
    }
    if (max_norm(values) == 0) {
        if (!survey.vanishes_on) survey.vanishes_on = piece;
        if (survey.vanishes_on->b == piece.a) survey.vanishes_on->b = piece.b;
    }
    std::vector<double> candidates = sign_changes(slope, x);
    const auto [low, high] = std::ranges::minmax_element(values);
    candidates.insert(candidates.end(), {x[low - values.begin()], x[high - values.begin()]});
    for (const double point : candidates) widen_range(survey, point, rounded_value(formula, point));
}

}  // namespace

Survey make_survey(const Formula& formula, Interval interval) {
    if (const auto value = formula.constant()) {
        Survey survey{
            .cuts = {interval.a, interval.b}, .lowest = {*value, interval.a}, .highest = {*value, interval.a}};
        if (!std::isfinite(*value)) survey.undefined_at = interval.a;
        if (*value == 0) survey.vanishes_on = interval;
        return survey;
    }
    const Landmarks landmarks = find_landmarks(formula, interval);
    Survey survey{.breakpoints = landmarks.breakpoints,
                  .cuts = resolve(formula, landmarks.cuts),
                  .lowest = {infinity, interval.a},
                  .highest = {-infinity, interval.a}};
    const Formula slope = formula.derivative();
    for (int i = 0; i + 1 < length(survey.cuts); ++i) {
        const Interval piece{survey.cuts[i], survey.cuts[i + 1]};
        for (const Side end : both_sides) {
            const double x = piece.end(end);
            if (x == interval.end(end) || std::ranges::binary_search(survey.breakpoints, x)) {
                widen_range(survey, x, limit(formula, x, opposite(end), interval));
            } else if (end == Side::left) {
                widen_range(survey, x, rounded_value(formula, x));
            }
        }
        inspect_piece(survey, formula, slope, piece, interval);
    }
    return survey;
}

}  // namespace bvp
