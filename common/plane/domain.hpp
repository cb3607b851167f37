// The mesh that the options ask for, and what every program says and saves about it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/cli/extras/extra.hpp"
#include "common/plane/triangles.hpp"

namespace bvp::plane {

inline constexpr Option mesh_option{option::mesh.name, "KIND", "square (default), lshape, or an ASCII file from Gmsh"};
inline constexpr Option n_option{option::n.name, "COUNT",
                                 "interior nodes on a side of the square; in a study, of the first mesh"};

struct Domain {
    Triangulation mesh;
    std::optional<int> n;  ///< of a built-in mesh
    std::string name;

    /// After `level` refinements, which give `finer`: the interior nodes of a mesh from a file, or on a side of a
    /// built-in one; and its step.
    int size(const Triangulation& finer, int level) const;
    double step(const Triangulation& finer, int level) const;
    /// "a larger --n", or what serves for a file.
    std::string finer_mesh() const { return n ? "a larger --n" : "a finer --mesh"; }
};

/// It warns of what a file probably does not mean.
Domain read_domain(const Input& input, int default_n);

/// The mesh itself, and one more for each further level. Throws an InputError at once if the last would be too large.
std::vector<Refinement> refinements(const Triangulation& mesh, int count);

/// Adds what limits the orders on this mesh, besides its corners, and what the errors are measured against.
void describe_study(Convergence& study, const Domain& domain, bool has_exact);

/// Spread over the mesh, and over the times up to `end`.
std::vector<Place> some_places(const Triangulation& mesh, double end = 0);

/// The sizes of the mesh and the range of the values, as a sentence and in the JSON.
void show_values(Report& report, const Domain& domain, int unknowns, const std::vector<double>& u);
Contents solution_file(std::vector<std::string> description, std::vector<Node> nodes, std::vector<double> u);

}  // namespace bvp::plane
