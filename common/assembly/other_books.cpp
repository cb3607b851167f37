#include "common/assembly/other_books.hpp"

#include "common/assembly/upwinding.hpp"
#include "common/error.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/survey.hpp"

namespace bvp {
namespace {

void set_alpha(Element& element, int row, double alpha, double h) {
    element.stiffness[row][row] = alpha / h;
    element.stiffness[row][1 - row] = -alpha / h;
}

/// How far along an element the cells of its two nodes meet.
double face_of(const Mesh& mesh, int e) {
    return mesh.is_cell_centred() ? (mesh.cells().x(e) - mesh.x(e)) / mesh.h(e) : 0.5;
}

/// Two materials in series, the first over the fraction t.
double in_series(double first, double second, double t) { return 1 / (t / first + (1 - t) / second); }

/// The alpha' of an expanded diffusion term, and otherwise 0.
double alpha_slope(const Problem& problem, double x, double h, Diffusion how) {
    if (how == Diffusion::differenced) return (problem.alpha(x + h) - problem.alpha(x - h)) / (2 * h);
    return how == Diffusion::expanded ? value_or_limit(problem.alpha.derivative(), x, problem.interval()) : 0;
}

}  // namespace

// The ends are nodes too, with cells of no length: their rows tie the end values to the conditions.
void split_at_face(Element& element, const Problem& problem, const Mesh& centres, int e, Convection convection) {
    const Interval whole = problem.interval();
    const double x = centres.cells().x(e);
    const double t = face_of(centres, e);
    double alpha = value_or_limit(problem.alpha, x, whole);
    for (const double point : problem.alpha.survey(whole).breakpoints) {
        if (std::abs(point - x) > 1e-9 * centres.h(e)) continue;
        alpha = in_series(limit(problem.alpha, point, Side::left, whole).value,
                          limit(problem.alpha, point, Side::right, whole).value, t);
    }
    for (int i = 0; i < 2; ++i) {
        const double share = 2 * (i == 0 ? t : 1 - t);  // against FD's half
        set_alpha(element, i, alpha, centres.h(e));
        element.mass[i][i] *= share;
        element.load[i] *= share;
        for (double& entry : element.convection[i])
            entry *= convection == Convection::centred || (convection == Convection::upwind && share == 0) ? share : 1;
    }
}

// An end row has no neighbour whose error cancels its own, so it takes the term h^2/12 (f - c u)' of Taylor's series.
// The part with u' comes with the condition (see end_of).
void weigh_as_numerov(Element& element, const Problem& problem, const Mesh& mesh, int e) {
    const Local c{element.mass[0][0] / 6, element.mass[1][1] / 6};
    const Local f{element.load[0] / 6, element.load[1] / 6};
    element.mass = {{{5 * c[0], c[1]}, {c[0], 5 * c[1]}}};
    element.load = {5 * f[0] + f[1], f[0] + 5 * f[1]};
    for (const Side side : both_sides) {
        const int i = side == Side::left ? 0 : 1;
        if (e != i * mesh.n() || problem.condition(side).is_dirichlet()) continue;
        const double weight = -direction(side) * mesh.h(e) * mesh.h(e) / 12;
        element.mass[i][i] += weight * end_value(problem.c.derivative(), problem.interval(), side);
        element.load[i] += weight * end_value(problem.f.derivative(), problem.interval(), side);
    }
}

Local interpolated_load(int p, double h, Samples f) {
    Local load{};
    for (const auto [t, weight] : gauss_rule(p + 1)) {
        const Local phi = shape(p, t);
        for (int i = 0; i <= p; ++i) {
            for (int j = 0; j <= p; ++j) load[i] += weight * h * f[j].value * phi[j] * phi[i];
        }
    }
    return load;
}

void change_diffusion(Element& element, const Problem& problem, const Mesh& mesh, int e, Diffusion how) {
    const Interval own = mesh.element(e);
    const double t = face_of(mesh, e);
    // A cell at an end has only its own alpha.
    const std::array x{t == 0 ? own.b : own.a, t == 1 ? own.a : own.b};
    const std::array at{value_or_limit(problem.alpha, x[0], problem.interval()),
                        value_or_limit(problem.alpha, x[1], problem.interval())};
    double alpha = how == Diffusion::mean ? std::lerp(at[0], at[1], t) : in_series(at[0], at[1], t);
    if (how == Diffusion::series) {
        const std::vector<double>& all = problem.alpha.survey(problem.interval()).cuts;
        std::vector<double> cuts{own.a};
        cuts.insert(cuts.end(), std::ranges::upper_bound(all, own.a), std::ranges::lower_bound(all, own.b));
        cuts.push_back(own.b);
        alpha = own.width() / integrate([&](double s) { return 1 / problem.alpha(s); }, cuts);
    }
    for (int i = 0; i < 2; ++i) {
        set_alpha(element, i, how >= Diffusion::expanded ? at[i] : alpha, own.width());
        const double slope = alpha_slope(problem, x[i], own.width(), how);  // it acts as a convection of -alpha'
        element.convection[i][0] += slope / 2;
        element.convection[i][1] -= slope / 2;
    }
}

End as_in_other_books(End end, const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
    const int e = end.side == Side::left ? 0 : mesh.n();
    const double h = mesh.h(e);
    end.beta -= alpha_slope(problem, problem.interval().end(end.side), h, scheme.diffusion);
    if (scheme.method == Method::numerov) {
        end.beta = -direction(end.side) * h / 6 * end_value(problem.c, problem.interval(), end.side);
        end.half_cell = h / 2;
    } else if (scheme.closure == Closure::three_point) {
        end.three_points = {h, mesh.h(end.side == Side::left ? 1 : e - 1)};
        end.half_cell = 0;
    } else if (scheme.closure == Closure::one_sided) {
        end.two_points = h;
        end.half_cell = 0;
    } else if (scheme.closure == Closure::ghost) {
        end.alpha = ghost_alpha(problem, mesh, end.side);
    } else if (scheme.convection != Convection::centred && scheme.convection != Convection::fitted &&
               scheme.convection != Convection::streamline && scheme.method != Method::fv && end.beta != 0) {
        end.alpha += upwind_weight(scheme.convection, end.beta * h / (2 * end.alpha)) * end.beta * h / 2;
    }
    return end;
}

double ghost_alpha(const Problem& problem, const Mesh& mesh, Side side) {
    const double x = problem.interval().end(side) + direction(side) * mesh.h(side == Side::left ? 0 : mesh.n()) / 2;
    if (!(problem.alpha(x) > 0))
        throw InputError("the ghost closure needs a positive alpha half a step beyond the end");
    return problem.alpha(x);
}

void difference_two_points(System& system, Side side, double alpha, double h) {
    const int row = side == Side::left ? 0 : system.matrix.size() - 1;
    system.matrix.off(row, side == Side::left ? 1 : row - 1) = -alpha / h;
    system.matrix.row_sum(row) = 0;
    system.load[row] = 0;
}

// The third node is eliminated by the next row, so that the matrix stays tridiagonal.
void difference_three_points(System& system, Side side, double alpha, std::array<double, 2> h) {
    auto& [matrix, load] = system;
    const int inward = side == Side::left ? 1 : -1;
    const int row = side == Side::left ? 0 : matrix.size() - 1;
    const int next = row + inward;
    const double multiple = alpha * h[0] / (h[1] * (h[0] + h[1])) / matrix.off(next, next + inward);
    matrix.off(row, next) = -alpha * (h[0] + h[1]) / (h[0] * h[1]) - multiple * matrix.diagonal(next);
    matrix.row_sum(row) = -multiple * matrix.row_sum(next);
    load[row] = -multiple * load[next];
}

}  // namespace bvp
