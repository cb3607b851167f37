// The library interface. What this header declares keeps working in later releases; docs/library.md describes it.
// The other headers under common/ serve the labs, and may change.
#pragma once

#include "common/analysis/adapt.hpp"   // adapt
#include "common/analysis/errors.hpp"  // measure_errors, nodal_error
#include "common/analysis/study.hpp"   // study, halvings
#include "common/assembly/solve.hpp"   // solve, Scheme, Solution
#include "common/error.hpp"            // InputError, ComputationError
#include "common/formula/formula.hpp"  // Formula, parse_formula
#include "common/mesh/mesh.hpp"        // Mesh, uniform_mesh, shishkin_mesh, bakhvalov_mesh, halved
#include "common/problem/problem.hpp"  // Problem, with_load, with_solution, built_in_problem
