#include "common/mesh/mesh.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/limits.hpp"
#include "common/problem/validate.hpp"

namespace bvp {

void check_mesh_size(double n, int degree) {
    if (n < 0) throw InputError(fmt::format("n counts interior nodes, so it cannot be {}", n));
    const double unknowns = degree * (n + 1) - 1;
    if (unknowns > limits::unknowns) {
        throw InputError(
            fmt::format("a mesh with n = {:.15g} has {:.15g} unknowns, and the limit is {}; use fewer nodes", n,
                        unknowns, limits::unknowns));
    }
}

Mesh::Mesh(std::vector<double> vertices)
    : storage_(std::make_shared<const std::vector<double>>(std::move(vertices))), x_(*storage_) {
    if (elements() < 1) throw InputError("a mesh needs two nodes at least: its ends");
    check_mesh_size(n());
    validate(interval());
    double shortest = infinity;
    double longest = 0;
    for (int e = 0; e < elements(); ++e) {
        if (!(h(e) > 0)) {
            throw InputError(fmt::format("mesh nodes must increase, but x = {} is followed by {}{}", x(e), x(e + 1),
                                         h(e) == 0 ? "; double precision has no room there, so use fewer nodes" : ""));
        }
        shortest = std::min(shortest, h(e));
        longest = std::max(longest, h(e));
    }
    longest_ = longest;
    is_uniform_ = longest - shortest <= 1e-9 * longest + interval().grain(x_.front()) + interval().grain(x_.back());
}

Mesh Mesh::centres() const {
    std::vector<double> x = zeros(elements() + 2);
    for (int e = 0; e < elements(); ++e) x[e + 1] = element(e).at(0.5);
    x.front() = x_.front();
    x.back() = x_.back();
    Mesh result(std::move(x));
    result.cells_ = std::make_shared<const Mesh>(*this);
    return result;
}

int Mesh::element_at(double x) const {
    return static_cast<int>(std::upper_bound(x_.begin() + 1, x_.end() - 1, x) - x_.begin()) - 1;
}

bool Mesh::has_vertex_at(double x) const {
    const Interval around = element(element_at(x));
    return std::min(x - around.a, around.b - x) <= interval().grain(x) + 1e-12 * around.width();
}

Mesh uniform_mesh(const Problem& problem, int n) {
    validate(problem.interval());
    check_mesh_size(n);
    std::vector<double> x = zeros(n + 2);
    // With whole-number ends this rounds only once, so that a node meant to be at 0.3 is the double 0.3.
    for (int i = 1; i <= n; ++i) x[i] = (problem.a * (n + 1 - i) + problem.b * i) / (n + 1);
    x.front() = problem.a;
    x.back() = problem.b;
    return Mesh(std::move(x));
}

Mesh halved(const Mesh& mesh) {
    check_mesh_size(2.0 * mesh.n() + 1);
    std::vector<double> x = zeros(2 * mesh.elements() + 1);
    for (int e = 0; e < mesh.elements(); ++e) {
        x[2 * e] = mesh.x(e);
        x[2 * e + 1] = mesh.element(e).at(0.5);
    }
    x.back() = mesh.interval().b;
    return Mesh(std::move(x));
}

}  // namespace bvp
