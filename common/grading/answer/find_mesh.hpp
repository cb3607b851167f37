// On which mesh the values of an answer lie, and on which of its nodes.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/grading/answer/answer.hpp"
#include "common/grading/question.hpp"

namespace bvp {

/// How the nodes of the file relate to those that were asked for.
enum class Fit {
    right,
    off_by_one,  ///< there is one element too many or too few, in the mesh or in the h of the x column
    other_mesh,
    misplaced,  ///< the x column does not hold the nodes of any mesh of the interval
};

struct Placement {
    Mesh mesh;
    MeshKind kind = MeshKind::uniform;  ///< `file` if its vertices are the x column itself
    int degree = 1;
    int first = 0;  ///< the node of the first value: 1 if the left end is left out
    Fit fit = Fit::right;
    /// The meshes that the rounded x column could also stand for. They show how far that moves a solution.
    std::vector<Mesh> neighbours{};

    Method family() const { return mesh.is_cell_centred() ? Method::fv : element_method(degree); }
    int nodes() const { return degree * mesh.elements() + 1; }
};

/// Every way to lay the values on a mesh, the likeliest first.
std::vector<Placement> placements(const Question& question, const Answer& answer);

/// The answer without the values at ghost nodes, if it has any: they mirror an inner node in an end.
std::optional<Answer> without_ghosts(const Problem& problem, const Answer& answer);

/// If the values stop well before the end of the interval or of the mesh asked for, says so, with the line.
std::optional<std::string> signs_of_a_cut(const Question& question, const Answer& answer);

/// "a uniform mesh with n = 19, ends left out"
std::string describe(const Placement& placement, const Answer& answer);

}  // namespace bvp
