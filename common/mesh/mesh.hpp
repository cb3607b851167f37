// The vertices a = x_0 < x_1 < ... < x_{n+1} = b. Element e runs from x_e to x_{e+1}.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "common/problem/problem.hpp"

namespace bvp {

/// Immutable, and cheap to copy.
class Mesh {
public:
    /// Throws an InputError unless there are two vertices or more, finite and increasing.
    explicit Mesh(std::vector<double> vertices);

    std::span<const double> vertices() const { return x_; }
    int elements() const { return static_cast<int>(x_.size()) - 1; }
    /// The number of interior vertices.
    int n() const { return elements() - 1; }
    Interval interval() const { return {x_.front(), x_.back()}; }

    double x(int vertex) const { return x_[vertex]; }
    Interval element(int e) const { return {x_[e], x_[e + 1]}; }
    double h(int e) const { return x_[e + 1] - x_[e]; }
    /// The length of the longest element.
    double h() const { return longest_; }
    bool is_uniform() const { return is_uniform_; }

    /// The element that holds x; at a vertex, the one to its right.
    int element_at(double x) const;
    /// True if x is a vertex, to round-off.
    bool has_vertex_at(double x) const;

    /// The mesh of the centres of these elements, between the same two ends.
    Mesh centres() const;
    bool is_cell_centred() const { return cells_ != nullptr; }
    /// The mesh whose centres these are, or else this one.
    const Mesh& cells() const { return cells_ ? *cells_ : *this; }

private:
    std::shared_ptr<const Mesh> cells_;
    std::shared_ptr<const std::vector<double>> storage_;
    std::span<const double> x_;
    double longest_ = 0;
    bool is_uniform_ = false;
};

/// n interior vertices, h = (b - a)/(n + 1).
Mesh uniform_mesh(const Problem& problem, int n);

/// Uniform inside each boundary layer, where half of the elements go, and uniform between. For elements of this
/// degree, a layer of width s is taken to end at (degree + 1) s ln(n + 1).
Mesh shishkin_mesh(const Problem& problem, int n, int degree = 1);

/// Graded: at a distance d from an end with a layer of width s, the density of vertices is
/// max(1/(b - a), exp(-d/((degree + 1) s))/s).
Mesh bakhvalov_mesh(const Problem& problem, int n, int degree = 1);

/// Every element cut in two.
Mesh halved(const Mesh& mesh);

/// Throws an InputError, before any memory is taken, if n interior vertices with elements of this degree are fewer
/// than none or more than the limit allows. Takes a double, so that no count can overflow on its way here.
void check_mesh_size(double n, int degree = 1);

enum class MeshKind { uniform, shishkin, bakhvalov, adaptive, file };

/// True if the problem and n alone decide the mesh.
constexpr bool has_formula(MeshKind kind) { return kind != MeshKind::adaptive && kind != MeshKind::file; }

/// The mesh of a kind that has a formula, for elements of this degree.
inline Mesh mesh_by_formula(MeshKind kind, const Problem& problem, int n, int degree) {
    if (kind == MeshKind::shishkin) return shishkin_mesh(problem, n, degree);
    return kind == MeshKind::bakhvalov ? bakhvalov_mesh(problem, n, degree) : uniform_mesh(problem, n);
}

}  // namespace bvp
