// The fast way to a scheme's elements: data sampled in blocks, and constant coefficients integrated once.
#pragma once

#include "common/assembly/conditions.hpp"
#include "common/assembly/detail/sampler.hpp"
#include "common/assembly/finite_differences.hpp"
#include "common/assembly/upwinding.hpp"

namespace bvp {

/// Makes the elements of a mesh, from left to right.
class ElementMaker {
public:
    ElementMaker(const Problem& problem, const Mesh& mesh, const Scheme& scheme);

    Element finite_element(int p, int e) {
        const double h = mesh_.h(e);
        return {p, alpha_.is_constant() ? times(unit_.stiffness, 1 / h) : stiffness_matrix(p, h, alpha_.on(e)),
                beta_.is_constant() ? unit_.convection : convection_matrix(p, beta_.on(e)),
                c_.is_constant() ? times(unit_.mass, h) : mass_matrix(p, h, c_.on(e)), load_vector(p, h, f_.on(e))};
    }

    Element differences(int e) {
        return difference_element(mesh_.h(e), alpha_.on(e)[0].value, beta_.on(e), c_.on(e), f_.on(e));
    }

    /// Any element of degree 1, with what only some of them need: upwinding, and FD's rows at the ends.
    Element in_full(int e);

private:
    Mesh mesh_;
    Scheme scheme_;
    Sampler alpha_, beta_, c_, f_;
    std::vector<Sampler> at_nodes_;  ///< c and f, for fitting
    Element unit_;                   ///< the first one's matrices, as if its length were 1
};

/// Calls `visit(e, element)` for each element.
template <class Visit>
[[gnu::flatten]] void for_each_element(const Problem& problem, const Mesh& mesh, const Scheme& scheme,
                                       const Visit& visit) {
    ElementMaker make(problem, mesh, scheme);
    if (scheme.convection != Convection::centred) {
        for (int e = 0; e < mesh.elements(); ++e) visit(e, make.in_full(e));
    } else if (scheme.method == Method::fd) {
        visit(0, make.in_full(0));
        for (int e = 1; e < mesh.n(); ++e) visit(e, make.differences(e));
        if (mesh.n() > 0) visit(mesh.n(), make.in_full(mesh.n()));
    } else {
        with_constant(degree(scheme.method), [&](auto p) {
            for (int e = 0; e < mesh.elements(); ++e) visit(e, make.finite_element(p, e));
        });
    }
}

}  // namespace bvp
