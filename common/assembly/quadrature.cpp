#include "common/assembly/quadrature.hpp"

#include <cmath>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"

namespace bvp {
namespace {

constexpr int block_elements = 256;
constexpr int short_gauss_points = 4;
constexpr double short_fraction = 1.0 / 128;  // of a smooth piece: there the formula is a cubic to 11 digits

}  // namespace

const Rule& rule_of(LoadRule rule) {
    static const Rule trapezoid{{0, 1.0 / 2}, {1, 1.0 / 2}};
    static const Rule simpson{{0, 1.0 / 6}, {0.5, 4.0 / 6}, {1, 1.0 / 6}};
    switch (rule) {
        case LoadRule::trapezoid: return trapezoid;
        case LoadRule::simpson: return simpson;
        case LoadRule::midpoint: return gauss_rule(1);
        case LoadRule::gauss2: return gauss_rule(2);
        case LoadRule::gauss3: return gauss_rule(3);
        case LoadRule::gauss4: return gauss_rule(4);
        case LoadRule::gauss5: return gauss_rule(5);
        case LoadRule::exact: break;
    }
    throw std::logic_error("the exact rule depends on the element");
}

void ExactRule::append_points(int e, std::vector<Point>& points) {
    static const Rule& short_rule = gauss_rule(short_gauss_points);
    const Interval element = mesh_.element(e);
    const double h = element.width();
    // A cut within round-off of a vertex is on it. The sliver between would give an element its neighbour's alpha.
    const double slack = std::min(mesh_.interval().grain(element.b), h / 4);

    for (double from = element.a; from < element.b;) {
        while (piece_ + 2 < length(cuts_) && cuts_[piece_ + 1] <= from + slack) ++piece_;
        const double cut = cuts_[piece_ + 1];
        const Interval part{from, cut < element.b - slack ? cut : element.b};
        const bool is_short = part.width() <= short_fraction * (cut - cuts_[piece_]);
        const double start = (part.a - element.a) / h;
        const double share = part.width() / h;
        const Rule& rule = is_short ? short_rule : gauss_rule(full_gauss_points);
        for (const auto [t, weight] : rule)
            points.push_back({part.inside(t), start + share * t, share * weight, t == rule[0].t});
        from = part.b;
    }
}

void evaluate_datum(const Problem& problem, const Datum& datum, std::span<const double> x, std::span<double> values) {
    datum.formula.evaluate(x, values);
    for (int i = 0; i < length(x); ++i) {
        if (std::isfinite(values[i])) continue;
        values[i] = value_or_limit(datum.formula, x[i], problem.interval());
        if (std::isfinite(values[i])) continue;
        const bool is_fixed =
            (x[i] == problem.a && problem.left.is_dirichlet()) || (x[i] == problem.b && problem.right.is_dirichlet());
        if (!is_fixed) {
            throw InputError(
                fmt::format("{} is not finite at x = {:.6g}, where this scheme needs its value", datum.name, x[i]),
                Remedy::exact_integration);
        }
        values[i] = 0;
    }
}

Sampler::Sampler(const Problem& problem, Datum datum, Mesh mesh, LoadRule rule, Values values)
    : problem_(&problem),
      datum_(std::move(datum)),
      mesh_(std::move(mesh)),
      mode_(values),
      is_uniform_(datum_.formula.constant().has_value()),
      exact_(datum_.formula.survey(problem.interval()).cuts, mesh_) {
    if (rule != LoadRule::exact) {
        rule_ = &rule_of(rule);
    } else if (is_uniform_ || mode_ == Values::frozen) {
        rule_ = &gauss_rule(3);  // exact for a product of two shape functions
    }
}

void Sampler::fill_block(int first_element) {
    block_begin_ = first_element;
    block_end_ = std::min(first_element + block_elements, mesh_.elements());
    starts_.resize(block_end_ - block_begin_ + 1);
    if (rule_ == nullptr) {
        sample_exactly();
    } else {
        sample_by_rule();
    }
}

void Sampler::sample_exactly() {
    points_.clear();
    for (int e = block_begin_; e < block_end_; ++e) {
        exact_.append_points(e, points_);
        starts_[e - block_begin_ + 1] = length(points_);
    }
    x_.resize(points_.size());
    values_.resize(points_.size());
    samples_.resize(points_.size());
    for (int i = 0; i < length(points_); ++i) x_[i] = points_[i].x;
    evaluate_datum(*problem_, datum_, x_, values_);
    for (int i = 0; i < length(points_); ++i) samples_[i] = {points_[i].t, points_[i].weight * values_[i]};
}

void Sampler::sample_by_rule() {
    const Rule& rule = *rule_;
    const bool is_frozen = mode_ == Values::frozen;
    const Rule& where = is_frozen ? gauss_rule(1) : rule;
    const int elements = block_end_ - block_begin_;

    // A rule that ends at t = 1 shares that point with the next element.
    const int shared = where.back().t == 1 ? 1 : 0;
    const int stride = length(where) - shared;
    x_.resize(elements * stride + shared);
    for (int k = 0; k < elements; ++k) {
        for (int q = 0; q < stride; ++q) x_[k * stride + q] = mesh_.element(block_begin_ + k).at(where[q].t);
    }
    if (shared == 1) x_.back() = mesh_.x(block_end_);
    values_.resize(x_.size());
    evaluate_datum(*problem_, datum_, x_, values_);

    const int count = length(rule);
    samples_.resize(elements * count);
    for (int k = 0; k < elements; ++k) {
        for (int q = 0; q < count; ++q) {
            samples_[k * count + q] = {rule[q].t, rule[q].weight * values_[k * stride + (is_frozen ? 0 : q)]};
        }
        starts_[k + 1] = (k + 1) * count;
    }
}

}  // namespace bvp
