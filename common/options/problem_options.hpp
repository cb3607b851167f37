// The one reader of the options that pose a problem and choose its mesh: for labs, extras and tasks files.
#pragma once

#include "common/options/arguments.hpp"

namespace bvp {

struct ProblemPart {
    Option option;
    ProblemText::Field ProblemText::*field;
};

inline constexpr std::array problem_parts = std::to_array<ProblemPart>({{option::a, &ProblemText::a},
                                                                        {option::b, &ProblemText::b},
                                                                        {option::ode, &ProblemText::ode},
                                                                        {option::alpha, &ProblemText::alpha},
                                                                        {option::beta, &ProblemText::beta},
                                                                        {option::c, &ProblemText::c},
                                                                        {option::f, &ProblemText::f},
                                                                        {option::left, &ProblemText::left},
                                                                        {option::right, &ProblemText::right},
                                                                        {option::mean, &ProblemText::mean},
                                                                        {option::exact, &ProblemText::exact}});

/// The parts of a problem that the options give. --bc overrules a condition of a lower rank, and --ode
/// a coefficient or a load of a lower rank. Beside one of its own rank, --ode is refused.
ProblemText read_problem_text(const Arguments& arguments);

/// Refuses a --bc that stands beside a condition for each end.
void refuse_idle_bc(const Arguments& arguments);

/// The built-in problem that --case names, if it is given.
std::optional<ProblemText> read_case(const Arguments& arguments);

/// What --mesh says: by default `uniform`, and `file` for any word that is no kind of mesh.
MeshKind read_mesh_kind(const Arguments& arguments);

}  // namespace bvp
