#include "common/grading/verdict/several_meshes.hpp"

#include <fmt/format.h>

#include "common/analysis/reference.hpp"
#include "common/problem/scope.hpp"

namespace bvp {
namespace {

/// How one result differs from the true solution, at its own nodes.
struct Errant {
    const Source* source;
    std::vector<double> x{};
    std::vector<double> errors{};
    double elements = 0;
    double noise = 0;

    /// Between the nodes, by the cubic through the nearest four.
    double operator()(double at) const {
        const int count = std::min(length(x), 4);
        const int first =
            std::clamp(static_cast<int>(std::ranges::lower_bound(x, at) - x.begin()) - 2, 0, length(x) - count);
        double sum = 0;
        for (int i = first; i < first + count; ++i) {
            double term = errors[i];
            for (int k = first; k < first + count; ++k)
                term *= k == i || x[k] == x[i] ? 1 : (at - x[k]) / (x[i] - x[k]);
            sum += term;
        }
        return sum;
    }
};

Errant measure(const Question& question, const Source& source, const std::function<double(double)>& truth) {
    const Interval whole = question.problem.interval();
    const Answer read = read_answers(source.text, question.problem).front();
    const Answer answer = without_ghosts(question.problem, read).value_or(read);
    const std::vector<Comparison> comparisons = compare(question, answer);
    if (comparisons.empty() || answer.count() < 3) throw InputError("it has too few values");
    const auto fitting = find_scheme(question, comparisons);
    const Comparison& comparison = fitting ? *fitting->comparison : comparisons[0];
    const Placement& placement = comparison.placement();
    const Solution nodes{placement.mesh, placement.family()};

    Errant result{.source = &source, .noise = comparison.uncertainty()};
    for (int i = 0; i < answer.count(); ++i) {
        // A known mesh gives x to more digits than the file has.
        const int node = placement.first + i;
        result.x.push_back(placement.fit == Fit::right ? nodes.x(node) : comparison.x(node));
        result.errors.push_back(answer.u.values[i] - truth(std::clamp(result.x.back(), whole.a, whole.b)));
    }
    const Placement& likeliest = comparisons[0].placement();
    result.elements = likeliest.mesh.is_cell_centred() ? likeliest.mesh.cells().elements() : likeliest.nodes() - 1;
    return result;
}

/// Errors L + C N^-p on the last three meshes give p and the largest L, whatever L is.
struct Limit {
    std::optional<double> order{};
    double error = infinity;
};

Limit extrapolate(const Errant& coarse, const Errant& middle, const Errant& fine) {
    double first = 0;
    double second = 0;
    for (const double x : coarse.x) {
        first = std::max(first, std::abs(coarse(x) - middle(x)));
        second = std::max(second, std::abs(middle(x) - fine(x)));
    }
    if (second <= 4 * (middle.noise + fine.noise)) return {std::nullopt, max_norm(fine.errors)};
    const auto step = [](const Errant& from, const Errant& to, double p) {
        return std::pow(from.elements, -p) - std::pow(to.elements, -p);
    };
    Interval range{0.2, 16};
    if (first / second <= step(coarse, middle, range.a) / step(middle, fine, range.a)) return {};
    for (int round = 0; round < 40; ++round) {
        const double p = range.at(0.5);
        (step(coarse, middle, p) / step(middle, fine, p) < first / second ? range.a : range.b) = p;
    }
    Limit limit{range.a, 0};
    const double share = std::pow(fine.elements, -range.a) / step(middle, fine, range.a);
    for (const double x : coarse.x)
        limit.error = std::max(limit.error, std::abs(fine(x) - share * (middle(x) - fine(x))));
    return limit;
}

}  // namespace

Refined assess_meshes(const Question& question, const std::vector<Source>& results) {
    const Problem& problem = question.problem;
    std::function<double(double)> truth = problem.exact.value_or(0);
    if (!problem.exact) truth = reference_solution(problem, uniform_mesh(problem, 255), 2, Method::p3);
    std::vector<Errant> all;
    all.reserve(results.size());
    for (const Source& source : results)
        all.push_back(from_source(source, [&] { return measure(question, source, truth); }));
    std::ranges::sort(all, {}, &Errant::elements);
    for (int k = 1; k < length(all); ++k) {
        if (all[k].elements >= 1.2 * all[k - 1].elements) continue;
        throw InputError(
            fmt::format("{} and {} have nearly the same mesh; make each about twice as fine as the one before",
                        all[k - 1].source->origin, all[k].source->origin));
    }

    Refined result{assess(question, all.back().source->text), refine(length(all), [&](int k) {
                       return Level{static_cast<int>(all[k].elements) - 1,
                                    problem.interval().width() / all[k].elements,
                                    all[k].elements,
                                    {max_norm(all[k].errors)},
                                    {2 * all[k].noise}};
                   })};
    const Level& last = result.levels.back();
    const auto before = result.levels[length(all) - 2].orders[0];
    const Limit limit = extrapolate(all[length(all) - 3], all[length(all) - 2], all.back());
    const double order = last.orders[0].value_or(0);
    // Errors that tend to a limit other than 0 lose their order on the way.
    const bool keeps_its_order = order > 0.4 && before > 0.4 && order >= 0.9 * before.value_or(0);
    const auto is_right_alone = [&](const Errant& one) { return is_correct(question, one.source->text); };
    const bool converges = last.is_round_off(0) || keeps_its_order ||
                           (order > 0.4 && limit.error <= 0.4 * last.errors[0]) ||
                           (result.assessment.verdict == Verdict::correct && std::ranges::all_of(all, is_right_alone));

    std::string sentence = fmt::format(
        "Wrong: your results do not settle as the mesh is refined. The last is {:.2e} from the true solution.",
        last.errors[0]);
    if (converges) {
        result.order = last.orders[0];
        sentence =
            result.order
                ? fmt::format("Correct: your results converge to the true solution. The observed order is {:.2f}.",
                              order)
                : "Correct: your results equal the true solution to the digits written, so they show no order.";
    } else if (std::isfinite(limit.error)) {
        result.order = limit.order;
        sentence = fmt::format(
            "Wrong: your results converge{}, but not to the true solution. Their limit is about {:.2e} from it.",
            limit.order ? fmt::format(" with the order {:.2f}", *limit.order) : "", limit.error);
    }

    // What the finest file shows alone still helps, unless it only says that the scheme is not known.
    Assessment& assessment = result.assessment;
    std::vector<std::string>& paragraphs = assessment.paragraphs;
    const bool has_news = assessment.verdict == Verdict::correct || !assessment.mistakes.empty() ||
                          (!converges && assessment.verdict == Verdict::wrong);
    paragraphs.resize(has_news ? paragraphs.size() : 0);
    if (converges && !assessment.mistakes.empty())
        paragraphs[0] = "The finest mesh alone also fits a known mistake, which may cost accuracy.";
    paragraphs.insert(paragraphs.begin(), sentence);
    assessment.verdict = converges ? Verdict::correct : Verdict::wrong;
    if (converges)
        assessment = {Verdict::correct, paragraphs, assessment.reading, assessment.scheme, assessment.max_difference};
    return result;
}

}  // namespace bvp
