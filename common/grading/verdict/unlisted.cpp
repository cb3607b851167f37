// A scheme that nobody listed, judged from one mesh: by its error beside that of a sound scheme.
#include <fmt/format.h>

#include "common/formula/inspect/survey.hpp"
#include "common/grading/verdict/assess.hpp"

namespace bvp {

std::optional<Assessment> assess_as_unlisted(std::span<const Comparison> comparisons) {
    const auto likeliest =
        std::ranges::find(comparisons, Fit::right, [](const Comparison& one) { return one.placement().fit; });
    if (likeliest == comparisons.end() || likeliest->answer().count() < 4) return std::nullopt;
    const Comparison& comparison = *likeliest;
    const Problem& problem = comparison.problem();
    const Placement& placement = comparison.placement();
    const std::vector<double>& exact = comparison.exact();

    // The yardstick is the least accurate of the usual schemes. Under a strong flow, it is upwinding.
    const Method plain = placement.degree == 1 && !placement.mesh.is_cell_centred() ? Method::fd : placement.family();
    std::vector<Scheme> usual{{plain}, {placement.family()}};
    if (plain == Method::fd) usual.push_back({Method::p1, LoadRule::trapezoid});
    const double peclet = problem.beta.survey(problem.interval()).largest_size() * placement.mesh.h() /
                          (2 * problem.alpha.survey(problem.interval()).lowest.value);
    if (peclet > 0.5 && placement.degree == 1) usual = {{.method = plain, .convection = Convection::upwind}};
    const auto error_of = [&](const Scheme& scheme) { return distance(comparison.solution(scheme), exact); };
    const Scheme yardstick = std::ranges::max(usual, {}, error_of);

    // A scheme that is exact at its nodes still errs between them, by h^2 u''/8.
    double between = 0;
    for (int i = 1; i + 1 < length(exact) && placement.mesh.is_uniform(); ++i)
        between = std::max(between, std::abs(exact[i - 1] - 2 * exact[i] + exact[i + 1]) / 8);
    const double error = comparison.difference(exact);
    const double size = max_norm(exact);
    if (!(error <= std::max(3 * error_of(yardstick), std::min(between, 0.01 * size))) || error > 0.3 * size)
        return std::nullopt;

    Assessment result = compared_with(comparison, yardstick, Verdict::unknown);
    result.paragraphs = {
        fmt::format("Unknown: no scheme or mistake that check knows gives your values. They differ from the true "
                    "solution by up to {:.2e}, where {} on the same mesh differs by {:.2e}.",
                    error, label(yardstick), error_of(yardstick)),
        "So your scheme may be sound, or hold a small slip. To find out, run it on three meshes, each twice as fine as "
        "the one before, and give check all three files."};
    return result;
}

}  // namespace bvp
