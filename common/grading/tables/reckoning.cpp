#include "common/grading/tables/reckoning.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/analysis/theory.hpp"
#include "common/arrays.hpp"
#include "common/assembly/assemble.hpp"
#include "common/assembly/conditions.hpp"
#include "common/error.hpp"

namespace bvp {
namespace {

/// How far a number may be from the one worked out here.
struct Margin {
    double relative = 0;
    double absolute = 0;
};

Reckoning around(const std::vector<double>& values, Margin margin, std::string_view mistake = {},
                 std::string detail = {}) {
    Reckoning way{.detail = std::move(detail)};
    for (const double value : values) {
        way.low.push_back(value - margin.relative * std::abs(value) - margin.absolute);
        way.high.push_back(value + margin.relative * std::abs(value) + margin.absolute);
    }
    if (!mistake.empty()) way.mistakes = {&find_mistake(mistake)};
    return way;
}

/// The fine rules are so many that anything between them is fair too. A rough one must be met closely.
Reckonings from_measured(const std::vector<Measured>& ways, Margin margin, double noise) {
    Reckonings all;
    for (const Measured& way : ways) {
        const double share = way.accuracy == Accuracy::rough ? 0.25 : 1;
        Reckoning own =
            around(way.errors, {share * margin.relative, share * margin.absolute + (way.mistakes.empty() ? noise : 0)},
                   {}, way.detail);
        own.mistakes = way.mistakes;
        own.is_up_to_a_factor = way.is_up_to_a_factor;
        if (way.accuracy != Accuracy::fine) all.push_back(own);
        if (way.accuracy == Accuracy::exact) all.push_back(own);
        for (int i = 0; way.accuracy == Accuracy::fine && i < length(own.low); ++i) {
            all[1].low[i] = std::min(all[1].low[i], own.low[i]);
            all[1].high[i] = std::max(all[1].high[i], own.high[i]);
        }
    }
    Reckonings ranked;
    for (const bool is_fair : {true, false})
        std::ranges::copy_if(all, std::back_inserter(ranked),
                             [&](const Reckoning& way) { return way.mistakes.empty() == is_fair; });
    return ranked;
}

/// Two meshes, by their interior vertices and their errors.
struct Pair {
    double n1, e1, n2, e2;

    double fall() const { return e1 / e2; }
    double refinement() const { return (n2 + 1) / (n1 + 1); }
};

struct OrderFormula {
    double (*order)(Pair);
    std::string_view mistake{};
    std::string_view detail{};
};

// clang-format off
constexpr std::array order_formulas = std::to_array<OrderFormula>({
    {[](Pair p) { return std::log(p.fall()) / std::log(p.refinement()); }},
    {[](Pair p) { return std::log2(p.fall()); }, "order-ratio", "2 stands for h1/h2, but h is not halved each time"},
    {[](Pair p) { return std::log(p.fall()) / std::log(p.n2 / p.n1); }, "order-ratio", "n stands for n + 1"},
    {[](Pair p) { return std::log(p.fall()) / std::log((p.n2 + 2) / (p.n1 + 2)); },
     "order-ratio", "the nodes are counted, and not the elements"},
    {[](Pair p) { return -std::log(p.fall()) / std::log(p.refinement()); }, "order-ratio", "one is upside down"},
    {[](Pair p) { return p.fall(); }, "order-logarithm", "these are the ratios of the errors themselves"},
    {[](Pair p) { return p.fall() / p.refinement(); }, "order-logarithm", "both are missing"},
    {[](Pair p) { return std::log(p.fall()); }, "order-logarithm", "ln(e1/e2) is not divided by ln(h1/h2)"},
    {[](Pair p) { return std::log10(p.fall()); }, "order-logarithm", "log10(e1/e2) is not divided by log10(h1/h2)"},
    {[](Pair p) { return std::log(p.fall()) / p.refinement(); }, "order-logarithm", "that of h1/h2 is missing"},
    {[](Pair p) { return std::log10(p.fall()) / std::log(p.refinement()); }, "order-logarithm", "two bases are mixed"},
    {[](Pair p) { return std::log(p.fall()) / std::log10(p.refinement()); }, "order-logarithm", "two bases are mixed"},
    {[](Pair p) { return std::log2(p.fall()) / std::log(p.refinement()); }, "order-logarithm", "two bases are mixed"},
    {[](Pair p) { return std::log(p.e2) / std::log(p.e1); }, "order-logarithm", "the errors' logarithms are divided"},
});
// clang-format on

/// The right formula on all errors, and each wrong one on the errors that are measured fairly.
std::vector<Measured> as_orders(const std::vector<Measured>& ways, const TableDemand& table) {
    std::vector<Measured> all;
    for (const OrderFormula& formula : order_formulas) {
        for (const Measured& way : ways) {
            if (!formula.mistake.empty() && (ways.size() == 1 || !way.mistakes.empty())) continue;
            Measured orders{{}, way.accuracy, way.mistakes, way.detail};
            if (!formula.mistake.empty())
                orders = {{}, Accuracy::slip, {&find_mistake(formula.mistake)}, std::string(formula.detail)};
            for (int i = 1; i < length(way.errors); ++i)
                orders.errors.push_back(
                    formula.order({table.rows[i - 1].key, way.errors[i - 1], table.rows[i].key, way.errors[i]}));
            all.push_back(std::move(orders));
        }
    }
    // A slip in the formula is likelier than a rule that happens to give the same orders.
    const Mistake* by_chance = &find_mistake("too-few-points");
    std::erase_if(all, [&](const Measured& way) { return way.mistakes.size() > 1 && way.mistakes[0] == by_chance; });
    return all;
}

/// The count of Jacobi's sweeps if `is_at_once` is false, and else that of Gauss-Seidel's.
double count_sweeps(const System& system, bool is_at_once, double tolerance) {
    constexpr int most = 1'000'000;
    std::vector<double> u(system.load.size());
    std::vector<double> next = u;
    for (int sweeps = 1; sweeps <= most; ++sweeps) {
        for (int i = 0; i < length(u); ++i)
            next[i] += (system.load[i] - system.matrix.row_times(i, is_at_once ? next : u)) / system.matrix.diagonal(i);
        for (int i = 0; i < length(u); ++i) u[i] -= next[i];
        const double change = max_norm(u);
        if (change <= tolerance) return sweeps;
        if (!std::isfinite(change)) break;
        u = next;
    }
    throw ComputationError("an iteration diverges, or needs over a million sweeps");
}

double least_inside(const std::vector<double>& u) {
    if (u.size() < 3) throw InputError("its mesh has no node inside the interval");
    return *std::min_element(u.begin() + 1, u.end() - 1);
}

/// One case of a table, solved by one scheme on the mesh of each row.
class Reckoner {
public:
    Reckoner(const Task& task, int which, const Scheme& scheme, int fewer) : task_(&task), scheme_(scheme) {
        for (const TableRow& row : task.table.rows) {
            Question question = row.cases[which];
            question.mesh.n = question.mesh.n.value_or(0) - fewer;
            problems_.push_back(question.problem);
            const Solution& u =
                solutions_.emplace_back(solve(question.problem, mesh_of(question, degree(scheme.method)), scheme));
            noise_ = std::max(noise_, 4 * machine_epsilon * max_norm(u.u) * std::pow(length(u.u), 2));
        }
    }

    std::vector<Reckonings> errors_or_orders(Depth depth) const {
        std::vector<Formula> exact;
        exact.reserve(problems_.size());
        for (const Problem& problem : problems_) exact.push_back(problem.exact.value_or(0));
        const ByNorm<std::vector<Measured>> ways = measure_in_all_ways(solutions_, exact, depth);
        std::vector<Reckonings> columns;
        for (const Norm norm : task_->table.norms) {
            if (task_->kind == TaskKind::errors) {
                columns.push_back(from_measured(ways[norm], {.relative = 0.02}, noise_));
                continue;
            }
            if (std::ranges::min(ways[norm][0].errors) <= noise_)
                throw InputError("an error is only round-off, and so has no order");
            columns.push_back(from_measured(as_orders(ways[norm], task_->table), {.absolute = 0.02}, 0));
        }
        return columns;
    }

    std::vector<Reckonings> bounds() const {
        std::vector<Reckonings> columns;
        for (const Norm norm : task_->table.norms) {
            std::vector<double> right;
            std::vector<double> unrooted;
            for (int i = 0; i < length(problems_); ++i) {
                const BoundConstants constants = bound_constants(problems_[i], {});
                const auto bound = a_priori_bounds(constants, solutions_[i].mesh)[norm];
                if (!bound)
                    throw InputError(
                        "the a-priori estimate is for l2 and h1, with a smooth u, constant alpha and c >= 0, beta = 0 "
                        "and no Robin end");
                right.push_back(*bound);
                unrooted.push_back(*bound * constants.second_derivative.value_or(1));
            }
            columns.push_back(
                {around(right, {0.01}), around(unrooted, {0.02}, "no-square-root", "in the norm of u''")});
        }
        return columns;
    }

    std::vector<Reckonings> extremes() const {
        std::vector<double> first;
        std::vector<double> second;
        for (int i = 0; i < length(solutions_); ++i) {
            const Solution& u = solutions_[i];
            const std::optional<Problem>& other = task_->table.rows[i].other;
            first.push_back(other ? least_inside(u.u) : u.max());
            if (!other) continue;
            std::vector<double> gap = solve(*other, u.mesh.cells(), scheme_).u;
            for (int k = 0; k < length(gap); ++k) gap[k] -= u.u[k];
            second.push_back(least_inside(gap));
        }
        std::vector<Reckonings> columns{{around(first, {1e-4, noise_})}};
        if (!second.empty()) columns.push_back({around(second, {1e-4, noise_})});
        return columns;
    }

    std::vector<Reckonings> sweeps() const {
        std::array<std::vector<double>, 2> counts;
        for (int i = 0; i < length(problems_); ++i) {
            System system = assemble(problems_[i], solutions_[i].mesh, scheme_);
            impose_conditions(system, problems_[i], solutions_[i].mesh, scheme_);
            for (const int k : {0, 1}) counts.at(k).push_back(count_sweeps(system, k == 1, task_->tolerance));
        }
        const Margin margin{0.01, 1};
        const Reckoning direct = around(std::vector(counts[0].size(), 1.5), {0, 0.5}, "direct-solve");
        return {{around(counts[0], margin), direct,
                 around(counts[1], margin, "sweeps-mixed-up", "Jacobi uses the new values")},
                {around(counts[1], margin), direct,
                 around(counts[0], margin, "sweeps-mixed-up", "Gauss-Seidel uses the old values")}};
    }

private:
    const Task* task_;
    Scheme scheme_;
    std::vector<Problem> problems_;
    std::vector<Solution> solutions_;
    double noise_ = 0;  ///< the round-off of a textbook solver
};

}  // namespace

std::vector<Reckonings> reckon(const Task& task, int which, const Scheme& scheme, Depth depth, int fewer) {
    const Reckoner reckoner(task, which, scheme, fewer);
    switch (task.kind) {
        case TaskKind::bounds: return reckoner.bounds();
        case TaskKind::peak:
        case TaskKind::ordering: return reckoner.extremes();
        case TaskKind::sweeps: return reckoner.sweeps();
        default: return reckoner.errors_or_orders(depth);
    }
}

std::vector<Mistake> mistakes_in_tables() {
    return {
        {"no-square-root", std::nullopt, "The square root is missing",
         "A norm is the root of the integral of a square. Take it once, after the sum over all elements."},
        {"no-weight-h", std::nullopt, "The sum lacks the weight h",
         "An integral over an element is its length times a weighted mean. A plain sum grows with the number of "
         "points."},
        {"nodes-alone", std::nullopt, "The error is measured at the nodes alone",
         "Much of the error lies between the nodes, where the computed function cannot bend as u does. Look inside "
         "each element too."},
        {"too-few-points", std::nullopt, "The rule has too few points to see the error",
         "The error swings inside each element. Use Gauss's rule with five points, or twenty equal steps."},
        {"order-ratio", std::nullopt, "The order comes from a wrong ratio",
         "It is log(e1/e2)/log(h1/h2), with h = (b - a)/(n + 1)."},
        {"order-logarithm", std::nullopt, "The order has a wrong logarithm",
         "If e = C h^p, then log(e1/e2) = p log(h1/h2). Take the same logarithm of both ratios."},
        {"columns-swapped", std::nullopt, "The columns are in another order", "Write them in the order of the sheet."},
        {"direct-solve", std::nullopt, "These counts are those of a direct solve",
         "A sweep solves each row once for its own unknown. It takes hundreds of them to settle."},
        {"sweeps-mixed-up", std::nullopt, "One iteration is written as the other",
         "Jacobi needs a second array, so that every row sees the old values. Gauss-Seidel overwrites u as it goes."}};
}

}  // namespace bvp
