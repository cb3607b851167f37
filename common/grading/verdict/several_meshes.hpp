// A scheme that nobody listed, judged as a numerical analyst would: by refining the mesh.
#pragma once

#include "common/analysis/convergence.hpp"
#include "common/grading/verdict/assess.hpp"

namespace bvp {

struct Refined {
    Assessment assessment;
    std::vector<Level> levels;  ///< with the nodal error against the true solution, from the coarsest on
    std::optional<double> order{};
};

/// Takes three results or more for one problem, each with the name of its file. They are `correct` if they converge to
/// its true solution. Throws an InputError if one cannot be read, or if their meshes are too much alike.
Refined assess_meshes(const Question& question, const std::vector<Source>& results);

}  // namespace bvp
