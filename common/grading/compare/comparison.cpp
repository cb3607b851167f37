#include "common/grading/compare/comparison.hpp"

#include <cmath>

#include "common/analysis/reference.hpp"
#include "common/assembly/assemble.hpp"
#include "common/assembly/conditions.hpp"
#include "common/error.hpp"
#include "common/linalg/direct.hpp"
#include "common/problem/properties.hpp"

namespace bvp {
namespace {

/// A textbook solver rounds each diagonal entry. That acts as a load of eps * diagonal * u, so the relative error in
/// u is at most about eps times what this returns.
double amplification(Problem problem, const Mesh& mesh, const Scheme& scheme) {
    if (floats(problem)) problem.left = dirichlet(0);
    System system = assemble(problem, mesh, scheme);
    impose_conditions(system, problem, mesh, scheme);
    if (system.matrix.size() == 0) return 1;
    for (int i = 0; i < system.matrix.size(); ++i) system.load[i] = std::abs(system.matrix.diagonal(i));
    return 2 * max_norm(PivotedLU(system.matrix).solve(std::move(system.load)));
}

}  // namespace

Comparison::Comparison(const Problem& problem, const Answer& answer, Placement placement)
    : problem_(&problem),
      answer_(&answer),
      placement_(std::move(placement)),
      values_(placement_.nodes(), not_a_number),
      rounding_(placement_.nodes()),
      size_(max_norm(answer.u.values)),
      coarsest_(max_norm(answer.u.rounding)) {
    std::ranges::copy(answer.u.values, values_.begin() + placement_.first);
    std::ranges::copy(answer.u.rounding, rounding_.begin() + placement_.first);

    const bool is_single = answer.u.arithmetic == Arithmetic::single_precision;
    const double epsilon = is_single ? static_cast<double>(std::numeric_limits<float>::epsilon()) : machine_epsilon;
    const Scheme scheme{placement_.family()};
    tight_ = 2e-11 * size_;
    try {
        tight_ += epsilon * amplification(problem, placement_.mesh, scheme) * size_;
        double spread = 0;
        for (const Mesh& mesh : placement_.neighbours)
            spread = std::max(spread, distance(solve(problem, mesh, scheme).u, solution(scheme)));
        tight_ += 3 * spread;
    } catch (const InputError&) {
        return;  // no scheme has a solution on this mesh, so nothing will match
    }
}

double Comparison::x(int node) const {
    const int i = node - placement_.first;
    if (answer_->x && i >= 0 && i < answer_->count()) return answer_->x->values[i];
    return Solution{placement_.mesh, placement_.family()}.x(node);
}

double Comparison::difference(std::span<const double> u) const {
    return distance(answer_->u.values, u.subspan(placement_.first, answer_->count()));
}

Match Comparison::match(std::span<const double> u) const {
    Match match = Match::tight;
    for (int i = placement_.first; i < placement_.first + answer_->count(); ++i) {
        const double excess = std::abs(u[i] - values_[i]) - rounding_[i];
        if (!(excess <= loose())) return Match::none;
        if (excess > tight_) match = Match::loose;
    }
    return match;
}

double Comparison::violation(const System& system, std::span<const double> u, int i) const {
    double explained = 0;
    for (int j = system.matrix.first(i); j <= system.matrix.last(i); ++j) {
        if (std::isnan(u[j])) return 0;
        explained += std::abs(system.matrix(i, j)) * uncertainty(j);
    }
    const double residual = std::abs(system.load[i] - system.matrix.row_times(i, u));
    if (std::isnan(residual)) return infinity;
    return residual <= explained ? 0 : residual;
}

std::vector<double> Comparison::solution(const Scheme& scheme) const {
    if (placement_.nodes() * length(solutions_) > 4'000'000) solutions_.clear();  // too much to remember
    std::string key(1, static_cast<char>(scheme.method));
    for_each_choice([&](auto choice) { key += static_cast<char>(scheme.*choice.member); });
    auto& u = solutions_[key];
    try {
        if (u.empty()) u = solve(*problem_, placement_.mesh, scheme).u;
    } catch (const InputError&) {
        u.assign(placement_.nodes(), not_a_number);
    }
    return u;
}

const std::vector<double>& Comparison::exact() const {
    if (!exact_.empty()) return exact_;
    exact_.assign(placement_.nodes(), not_a_number);
    try {
        std::optional<Solution> fine;
        const int halvings = std::clamp(static_cast<int>(std::log2(1000.0 / placement_.mesh.elements())), 1, 6);
        if (!problem_->exact)
            fine = reference_solution(*problem_, placement_.mesh, halvings, element_method(placement_.degree));
        const Solution nodes{placement_.mesh, placement_.family()};
        for (int i = 0; i < length(exact_); ++i) {
            if (problem_->exact) exact_[i] = (*problem_->exact)(nodes.x(i));
            if (fine) exact_[i] = (*fine)(nodes.x(i));
        }
    } catch (const InputError&) {
        return exact_;
    }
    return exact_;
}

bool Comparison::may_be_exact() const {
    if (problem_->exact || !exact_.empty()) return true;
    try {
        const Solution rough = reference_solution(*problem_, placement_.mesh, 1, Method::p3);
        const Solution plain{placement_.mesh, placement_.family(), solution({placement_.family()})};
        std::vector<double> u(plain.u.size());
        for (int i = 0; i < length(u); ++i) u[i] = rough(plain.x(i));
        return !(difference(u) > uncertainty() + distance(u, plain.u) / 2 + 1e-3 * size_);
    } catch (const InputError&) {
        return true;
    }
}

double distance(std::span<const double> first, std::span<const double> second) {
    double largest = 0;
    for (int i = 0; i < length(first); ++i) {
        const double gap = std::abs(first[i] - second[i]);
        if (std::isnan(gap)) return gap;
        largest = std::max(largest, gap);
    }
    return largest;
}

}  // namespace bvp
