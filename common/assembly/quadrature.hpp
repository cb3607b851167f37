// Quadrature: the integral of g(x) p(t) over an element is h times the sum of weight * g * p(t) over its samples.
#pragma once

#include <span>
#include <vector>

#include "common/assembly/scheme.hpp"
#include "common/formula/inspect/integral.hpp"
#include "common/mesh/mesh.hpp"
#include "common/problem/properties.hpp"

namespace bvp {

/// The points and weights of a named rule. `exact` has none of its own: see ExactRule.
const Rule& rule_of(LoadRule rule);

/// A Gauss rule that is exact to round-off for a formula times a low polynomial. It splits each element at the
/// formula's cuts, and takes few points where the element is far shorter than the smooth piece around it.
class ExactRule {
public:
    ExactRule(std::span<const double> cuts, Mesh mesh) : cuts_(cuts), mesh_(std::move(mesh)) {}

    struct Point {
        double x = 0;
        double t = 0;
        double weight = 0;
        bool starts_piece = false;  ///< a vertex or a cut lies between this point and the one before
    };

    /// Appends the points of element e, from left to right. Elements must come in increasing order.
    void append_points(int e, std::vector<Point>& points);

private:
    std::span<const double> cuts_;
    Mesh mesh_;
    int piece_ = 0;
};

struct Sample {
    double t = 0;
    double weighted = 0;  ///< the rule's weight times the formula's value
};

/// Samples a coefficient or the load, element by element. It evaluates a block of elements ahead, and a vertex that
/// two elements share only once.
class Sampler {
public:
    /// Where the formula is evaluated: at the points of the rule, or once, in the middle of the element.
    enum class Values { at_points, frozen };

    Sampler(const Problem& problem, Datum datum, Mesh mesh, LoadRule rule, Values values = Values::at_points);

    /// True if every element has the same samples.
    bool is_uniform() const { return is_uniform_; }

    /// The samples of element e, valid until the next call. Elements must come in increasing order.
    std::span<const Sample> on(int e) {
        if (e >= block_end_) fill_block(e);
        const int k = e - block_begin_;
        return std::span(samples_).subspan(starts_[k], starts_[k + 1] - starts_[k]);
    }

private:
    void fill_block(int first_element);
    void sample_exactly();
    void sample_by_rule();

    const Problem* problem_;
    Datum datum_;
    Mesh mesh_;
    Values mode_;
    bool is_uniform_;
    const Rule* rule_ = nullptr;  ///< null when exact_ gives the points
    ExactRule exact_;
    int block_begin_ = 0;
    int block_end_ = 0;
    std::vector<ExactRule::Point> points_;
    std::vector<double> x_;
    std::vector<double> values_;
    std::vector<Sample> samples_;
    std::vector<int> starts_;
};

/// values[i] = datum(x[i]), with limits for 0/0. Throws an InputError at a pole, unless it sits on a Dirichlet end,
/// whose row no scheme uses.
void evaluate_datum(const Problem& problem, const Datum& datum, std::span<const double> x, std::span<double> values);

}  // namespace bvp
