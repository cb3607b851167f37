#include "common/grading/compare/failing_rows.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/grading/diagnose/draft.hpp"

namespace bvp {
namespace {

/// For each row that fails, the load that would have to be added to make it hold.
std::vector<double> violations(const Comparison& comparison, const Scheme& scheme) {
    Integrator integrator(comparison.problem(), comparison.placement().mesh, scheme);
    const System system = draft_system(Draft(integrator), {});
    std::vector<double> u = comparison.values();
    std::vector<double> result(u.size());
    for (const int end : {0, length(u) - 1}) {  // an end that is left out gets the value that its own row asks for
        if (!std::isnan(u[end])) continue;
        u[end] = 0;
        u[end] = (system.load[end] - system.matrix.row_times(end, u)) / system.matrix.diagonal(end);
    }
    for (int i = 0; i < length(u); ++i) result[i] = comparison.violation(system, u, i);
    for (const Side side : both_sides) {  // a wrong end value weighs as the flux that it drives
        const int end = side == Side::left ? 0 : length(u) - 1;
        const int next = side == Side::left ? 1 : end - 1;
        if (comparison.problem().condition(side).is_dirichlet())
            result[end] *= std::max(std::abs(system.matrix(next, end)), 1e-300);
    }
    return result;
}

/// The rows whose violation is more than this fraction of the largest.
std::vector<int> failing_rows(const std::vector<double>& violation, double fraction) {
    const double least = fraction * std::min(max_norm(violation), 1e300);
    std::vector<int> rows;
    for (int i = 0; i < length(violation); ++i) {
        if (violation[i] > least) rows.push_back(i);
    }
    return rows;
}

struct Place {
    Location location;
    std::string sentence;
};

std::optional<Place> place(const Comparison& comparison, const std::vector<double>& violation,
                           const std::vector<int>& rows, std::string_view holds) {
    const int count = length(violation);
    const int near = std::min(comparison.placement().degree, (count - 2) / 2);
    const auto is_at_end = [&](int row) { return row <= near || row >= count - 1 - near; };
    if (rows.empty()) return std::nullopt;
    if (std::ranges::all_of(rows, is_at_end) && length(rows) < count - 1) {
        const bool is_left = std::ranges::max(rows, {}, [&](int row) { return violation[row]; }) <= near;
        const Location location = is_left ? Location::left : Location::right;
        if (rows.front() <= near && rows.back() > near) {
            return Place{
                location,
                fmt::format("Every row {} but those at the two ends: look at both your conditions, first at {}.", holds,
                            is_left ? 'a' : 'b')};
        }
        const std::string which = is_left ? "first" : "last";
        return Place{location,
                     fmt::format("Every row {} but {}: look at your condition at {}.", holds,
                                 length(rows) == 1 ? "the " + which : fmt::format("the {} {}", which, rows.size()),
                                 is_left ? 'a' : 'b')};
    }
    const bool spares_the_ends = !is_at_end(rows.front()) && !is_at_end(rows.back());
    if (2 * length(rows) > count && (!spares_the_ends || 4 * length(rows) >= 3 * count)) return std::nullopt;
    const std::string where = length(rows) == 1 ? fmt::format("the one at x = {:.6g}", comparison.x(rows.front()))
                                                : fmt::format("{} between x = {:.6g} and x = {:.6g}", rows.size(),
                                                              comparison.x(rows.front()), comparison.x(rows.back()));
    return Place{
        Location::interior,
        fmt::format("Every row {} but {}: look at your load, your coefficients and your indices there.", holds, where)};
}

}  // namespace

Residual locate_residual(const std::vector<Candidate>& candidates) {
    Candidate nearest = candidates.front();
    std::vector<double> violation;
    std::pair<int, double> best;
    for (const Candidate& candidate : candidates) {
        const Comparison& comparison = *candidate.comparison;
        const Scheme& scheme = candidate.scheme;
        std::vector<double> own = violations(comparison, scheme);
        const double difference = comparison.difference(comparison.solution(scheme));
        const std::pair score{length(failing_rows(own, 0)), std::isnan(difference) ? infinity : difference};
        // Rows that fail nearly everywhere say nothing of the scheme, and then the values decide.
        const bool are_telling = 3 * std::min(score.first, best.first) <= length(own) + 1 && score.first != best.first;
        const bool is_nearer = candidate.comparison == nearest.comparison && score.second < 0.99 * best.second;
        if (violation.empty() || (are_telling ? score.first < best.first : is_nearer)) {
            nearest = candidate;
            violation = std::move(own);
            best = score;
        }
        if (comparison.answer().count() > 100'000) break;  // on so fine a mesh the schemes are alike
    }
    const Comparison& comparison = *nearest.comparison;
    auto found = place(comparison, violation, failing_rows(violation, 0), "holds");
    if (!found) found = place(comparison, violation, failing_rows(violation, 0.01), "nearly holds");
    const auto [location, sentence] = found.value_or(Place{
        Location::everywhere, best.first == 0 ? "No one row stands out, so the error is spread thinly over all of "
                                                "them: look at your constants and your solver."
                                              : "The rows fail all along the interval: look at your element "
                                                "formulas, your load and your solver, not at the ends."});
    return {nearest, location, sentence};
}

}  // namespace bvp
