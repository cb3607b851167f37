#include "common/assembly/detail/element_loop.hpp"

#include "common/assembly/other_books.hpp"

namespace bvp {
namespace {

Sampler sampler_for(int datum, const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
    return {problem, data_of(problem).at(datum), mesh, points_of(scheme).at(datum), degree(scheme.method)};
}

}  // namespace

ElementMaker::ElementMaker(const Problem& problem, const Mesh& mesh, const Scheme& scheme)
    : problem_(&problem),
      mesh_(mesh),
      scheme_(scheme),
      alpha_(sampler_for(0, problem, mesh, scheme)),
      beta_(sampler_for(1, problem, mesh, scheme)),
      c_(sampler_for(2, problem, mesh, scheme)),
      f_(sampler_for(3, problem, mesh, scheme)) {
    const int p = degree(scheme.method);
    element_ = unit_ = {p, stiffness_matrix(p, 1, alpha_.on(0)), convection_matrix(p, beta_.on(0)),
                        mass_matrix(p, 1, c_.on(0))};
    if (scheme.convection != Convection::fitted || scheme.method == Method::fv) return;
    for (const int datum : {2, 3}) at_nodes_.push_back(sampler_for(datum, problem, mesh, {Method::fd}));
}

Element ElementMaker::in_full(int e) {
    const Problem& problem = *problem_;
    const int p = degree(scheme_.method);
    Element element = is_finite_element(scheme_.method) ? finite_element(p, e) : differences(e);
    if (scheme_.method == Method::fv) split_at_face(element, problem, mesh_, e, scheme_.convection);
    if (scheme_.method == Method::numerov) weigh_as_numerov(element, problem, mesh_, e);
    if (is_finite_element(scheme_.method) && scheme_.load == LoadRule::interpolated)
        element.load = interpolated_load(p, mesh_.h(e), f_.on(e));
    if (scheme_.diffusion != Diffusion::standard) change_diffusion(element, problem, mesh_, e, scheme_.diffusion);

    const LocalMatrix centred = element.convection;
    if (scheme_.convection != Convection::centred) {
        const Local xi = add_diffusion(element, scheme_.convection);
        if (scheme_.convection == Convection::streamline) test_along_stream(element, xi);
        if (!at_nodes_.empty()) shift_cells(element, xi, mesh_.h(e), at_nodes_[0].on(e), at_nodes_[1].on(e));
    }
    for (const Side side : both_sides) {
        const int i = side == Side::left ? 0 : 1;
        if (e != i * mesh_.n()) continue;
        const bool has_ghost = scheme_.closure == Closure::ghost && !problem.condition(side).is_dirichlet();
        const double alpha = element.stiffness[i][i] * mesh_.h(e);
        for (int j = 0; j < 2; ++j) {
            if (takes_slope_from_condition(scheme_)) element.convection[i][j] -= centred[i][j];
            if (has_ghost) element.stiffness[i][j] *= (1 + ghost_alpha(problem, mesh_, side) / alpha) / 2;
        }
    }
    return element;
}

}  // namespace bvp
