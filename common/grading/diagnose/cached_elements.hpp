// The element integrals of one scheme, on the right nodes and on wrong ones.
#pragma once

#include <compare>
#include <map>
#include <vector>

#include "common/assembly/assemble.hpp"

namespace bvp {

/// Where the data are evaluated.
struct Sampling {
    enum class Spacing { as_given, even };
    enum class Equation { as_given, alpha_outside };

    int extra_elements = 0;  ///< in the count that h is computed from
    int shift = 0;           ///< in nodes
    Spacing spacing = Spacing::as_given;
    Equation equation = Equation::as_given;

    auto operator<=>(const Sampling&) const = default;
};

struct Integrals {
    std::vector<double> vertices{};
    /// FD too is a sum over elements: each holds the halves of its two nodes' cells.
    std::vector<ElementView> elements{};
    std::vector<double> point_loads{};  ///< for each node
};

/// Remembers what it has computed, since hundreds of mistaken solves share a few samplings.
class Integrator {
public:
    Integrator(Problem problem, Mesh mesh, Scheme scheme);

    const Problem& problem() const { return problem_; }
    const Mesh& mesh() const { return mesh_; }
    const Scheme& scheme() const { return scheme_; }
    /// An element of length 1, with alpha = beta = c = f = 1.
    const ElementView& unit() const { return unit_; }

    /// Values are NaN where the data are not defined on those nodes.
    const Integrals& operator()(Sampling sampling);

private:
    std::vector<double> vertices_for(Sampling sampling) const;

    Problem problem_;
    Mesh mesh_;
    Scheme scheme_;
    ElementView unit_;
    std::map<Sampling, Integrals> known_;
};

}  // namespace bvp
