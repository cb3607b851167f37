// The fast way to a scheme's elements: data sampled in blocks, and constant coefficients integrated once.
#pragma once

#include "common/assembly/conditions.hpp"
#include "common/assembly/detail/sampler.hpp"
#include "common/assembly/finite_differences.hpp"
#include "common/assembly/upwinding.hpp"
#include "common/parallel.hpp"

namespace bvp {

/// Makes the elements of a mesh, from left to right.
class ElementMaker {
public:
    [[gnu::noinline]] ElementMaker(const Problem& problem, const Mesh& mesh, const Scheme& scheme);

    /// Valid until the next call. Only the entries that this degree has are written.
    const Element& finite_element(int p, int e) {
        const auto set = [p](LocalMatrix& matrix, const LocalMatrix& from, double factor) {
            for (int i = 0; i <= p; ++i) {
                for (int j = 0; j <= p; ++j) matrix[i][j] = from[i][j] * factor;
            }
        };
        const double h = mesh_.h(e);
        alpha_.is_constant() ? set(element_.stiffness, unit_.stiffness, 1 / h)
                             : set(element_.stiffness, stiffness_matrix(p, 1, alpha_.on(e)), 1 / h);
        if (!beta_.is_constant()) set(element_.convection, convection_matrix(p, beta_.on(e)), 1);
        c_.is_constant() ? set(element_.mass, unit_.mass, h) : set(element_.mass, mass_matrix(p, 1, c_.on(e)), h);
        const Local load = load_vector(p, h, f_.on(e));
        for (int i = 0; i <= p; ++i) element_.load[i] = load[i];
        element_.degree = p;  // set last, so that the compiler still knows it in the caller's loops
        return element_;
    }

    Element differences(int e) {
        return difference_element(mesh_.h(e), alpha_.on(e)[0].value, beta_.on(e), c_.on(e), f_.on(e));
    }

    /// Any element, with what only some need: FD's rows at the ends, upwinding, and the changes of other books.
    [[gnu::noinline]] Element in_full(int e);

private:
    const Problem* problem_;
    Mesh mesh_;
    Scheme scheme_;
    Sampler alpha_, beta_, c_, f_;
    std::vector<Sampler> at_nodes_;  ///< c and f, for fitting
    Element unit_;                   ///< the first one's matrices, as if its length were 1
    Element element_;
};

/// Calls `visit(e, element)` for each element from `first` up to, but without, `end`.
template <class Visit>
void for_elements(const Problem& problem, const Mesh& mesh, const Scheme& scheme, int first, int end,
                  const Visit& visit) {
    ElementMaker make(problem, mesh, scheme);
    if (!is_plain(scheme)) {
        for (int e = first; e < end; ++e) visit(e, make.in_full(e));
    } else if (scheme.method == Method::fd) {
        for (int e = first; e < end; ++e)
            e == 0 || e == mesh.n() ? visit(e, make.in_full(e)) : visit(e, make.differences(e));
    } else {
        with_constant(degree(scheme.method), [&](auto p) {
            for (int e = first; e < end; ++e) visit(e, make.finite_element(p, e));
        });
    }
}

/// The same for all, in no set order. On a long mesh two threads take a half each, and the element between them comes
/// last, so that they share no row. A row has two elements at most, so its sum does not depend on their order.
template <class Visit>
void for_each_element(const Problem& problem, const Mesh& mesh, const Scheme& scheme, const Visit& visit) {
    const auto part = [&](int first, int end) { for_elements(problem, mesh, scheme, first, end, visit); };
    if (mesh.elements() < 50'000) return part(0, mesh.elements());
    const int middle = mesh.elements() / 2;
    do_both([&] { part(0, middle); }, [&] { part(middle + 1, mesh.elements()); });
    part(middle, middle + 1);
}

}  // namespace bvp
