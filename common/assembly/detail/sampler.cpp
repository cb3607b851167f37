#include "common/assembly/detail/sampler.hpp"

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"

namespace bvp {

std::array<Points, 4> points_of(const Scheme& scheme) {
    const Rule* nodes = &nodal_rule(degree(scheme.method));
    if (!is_finite_element(scheme.method)) return {{{rule_of(LoadRule::midpoint)}, {nodes}, {nodes}, {nodes}}};
    const bool is_frozen = scheme.coefficients == Coefficients::midpoint;
    const Rule* load = scheme.load == LoadRule::interpolated ? nodes : rule_of(scheme.load);
    return {{{nullptr, is_frozen},
             {nullptr, is_frozen},
             {scheme.mass == Mass::lumped ? nodes : nullptr, is_frozen},
             {load}}};
}

Sampler::Sampler(const Problem& problem, Datum datum, Mesh mesh, Points points, int degree)
    : problem_(&problem),
      datum_(std::move(datum)),
      mesh_(std::move(mesh)),
      where_(points),
      is_constant_(datum_.formula.constant().has_value()),
      exact_(datum_.formula.survey(problem.interval()).cuts, mesh_, degree) {
    // Only a product of two shape functions is then left to integrate.
    if (where_.rule == nullptr && (is_constant_ || where_.is_frozen))
        where_.rule = &gauss_rule(std::max(degree, 2) + 1);
}

void Sampler::fill_block(int first_element) {
    block_begin_ = first_element;
    block_end_ = std::min(first_element + (is_constant_ ? 1 : 256), mesh_.elements());
    starts_.resize(block_end_ - block_begin_ + 1);
    where_.rule == nullptr ? sample_exactly() : sample_by_rule(*where_.rule);
}

void Sampler::sample_exactly() {
    points_.clear();
    for (int e = block_begin_; e < block_end_; ++e) {
        exact_.append_points(e, points_);
        starts_[e - block_begin_ + 1] = length(points_);
    }
    x_.resize(points_.size());
    for (int i = 0; i < length(points_); ++i) x_[i] = points_[i].x;
    evaluate();
    samples_.resize(points_.size());
    for (int i = 0; i < length(points_); ++i) samples_[i] = {points_[i].t, points_[i].weight, values_[i]};
}

void Sampler::sample_by_rule(const Rule& rule) {
    const Rule& looked_at = where_.is_frozen ? gauss_rule(1) : rule;
    const int elements = block_end_ - block_begin_;
    const int shared = looked_at.back().t == 1 ? 1 : 0;  // that point is the next element's first
    const int stride = length(looked_at) - shared;
    x_.resize(elements * stride + shared);
    // A rule has few points, so the long loop over the elements goes inside.
    for (int q = 0; q < stride; ++q) {
        const double t = looked_at[q].t;
        for (int k = 0; k < elements; ++k) x_[k * stride + q] = mesh_.element(block_begin_ + k).at(t);
    }
    if (shared == 1) x_.back() = mesh_.x(block_end_);
    evaluate();

    const int count = length(rule);
    samples_.resize(elements * count);
    for (int q = 0; q < count; ++q) {
        const auto [t, weight] = rule[q];
        const int first = where_.is_frozen ? 0 : q;
        for (int k = 0; k < elements; ++k) samples_[k * count + q] = {t, weight, values_[k * stride + first]};
    }
    for (int k = 1; k <= elements; ++k) starts_[k] = k * count;
}

void Sampler::evaluate() {
    values_.resize(x_.size());
    datum_.formula.evaluate(x_, values_);
    if (all_finite(values_)) return;
    for (int i = 0; i < length(x_); ++i) {
        if (!std::isfinite(values_[i])) values_[i] = value_or_limit(datum_.formula, x_[i], problem_->interval());
        if (std::isfinite(values_[i])) continue;
        const bool is_fixed = (x_[i] == problem_->a && problem_->left.is_dirichlet()) ||
                              (x_[i] == problem_->b && problem_->right.is_dirichlet());
        if (!is_fixed) {
            throw InputError(
                fmt::format("{} is not finite at x = {:.6g}, where this scheme needs its value", datum_.name, x_[i]),
                Remedy::exact_integration);
        }
        values_[i] = 0;
    }
}

}  // namespace bvp
