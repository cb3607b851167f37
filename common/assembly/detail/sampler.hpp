#pragma once

#include "common/assembly/quadrature.hpp"
#include "common/problem/properties.hpp"

namespace bvp {

/// Where a scheme looks at a coefficient or the load.
struct Points {
    const Rule* rule = nullptr;  ///< null for the exact rule
    bool is_frozen = false;      ///< the value in the middle of the element serves at all of them
};

/// For alpha, beta, c and f.
std::array<Points, 4> points_of(const Scheme& scheme);

/// Samples a formula, element by element. It evaluates a block of elements ahead, and a vertex that two elements
/// share only once. It throws an InputError at a pole, unless that sits on a Dirichlet end, whose row is not used.
class Sampler {
public:
    Sampler(const Problem& problem, Datum datum, Mesh mesh, Points points, int degree);

    /// True if every element has the same samples.
    bool is_constant() const { return is_constant_; }

    /// The samples of element e, valid until the next call. Elements must come in increasing order.
    Samples on(int e) {
        if (is_constant_) e = 0;
        if (e >= block_end_) fill_block(e);
        const int k = e - block_begin_;
        return std::span(samples_).subspan(starts_[k], starts_[k + 1] - starts_[k]);
    }

private:
    [[gnu::noinline]] void fill_block(int first_element);
    void sample_exactly();
    void sample_by_rule(const Rule& rule);
    void evaluate();

    const Problem* problem_;
    Datum datum_;
    Mesh mesh_;
    Points where_;
    bool is_constant_;
    ExactRule exact_;

    int block_begin_ = 0;
    int block_end_ = 0;
    std::vector<ExactRule::Point> points_;
    std::vector<double> x_;
    std::vector<double> values_;
    std::vector<Sample> samples_;
    std::vector<int> starts_;
};

}  // namespace bvp
