#include "common/assembly/detail/element_loop.hpp"

namespace bvp {
namespace {

Sampler sampler_for(int datum, const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
    return {problem, data_of(problem).at(datum), mesh, points_of(scheme).at(datum), degree(scheme.method)};
}

}  // namespace

ElementMaker::ElementMaker(const Problem& problem, const Mesh& mesh, const Scheme& scheme)
    : mesh_(mesh),
      scheme_(scheme),
      alpha_(sampler_for(0, problem, mesh, scheme)),
      beta_(sampler_for(1, problem, mesh, scheme)),
      c_(sampler_for(2, problem, mesh, scheme)),
      f_(sampler_for(3, problem, mesh, scheme)) {
    const int p = degree(scheme.method);
    element_ = unit_ = {p, stiffness_matrix(p, 1, alpha_.on(0)), convection_matrix(p, beta_.on(0)),
                        mass_matrix(p, 1, c_.on(0))};
    if (scheme.convection != Convection::fitted) return;
    for (const int datum : {2, 3}) at_nodes_.push_back(sampler_for(datum, problem, mesh, {Method::fd}));
}

Element ElementMaker::in_full(int e) {
    Element element = scheme_.method == Method::fd ? differences(e) : finite_element(1, e);
    const LocalMatrix centred = element.convection;
    if (scheme_.convection != Convection::centred) {
        const Local xi = add_diffusion(element, scheme_.convection);
        if (!at_nodes_.empty()) shift_cells(element, xi, mesh_.h(e), at_nodes_[0].on(e), at_nodes_[1].on(e));
    }
    for (int j = 0; j < 2 && takes_slope_from_condition(scheme_); ++j) {
        if (e == 0) element.convection[0][j] -= centred[0][j];
        if (e == mesh_.n()) element.convection[1][j] -= centred[1][j];
    }
    return element;
}

}  // namespace bvp
