// From options to a problem, a scheme and a mesh.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "common/analysis/adapt.hpp"
#include "common/io/report/report.hpp"
#include "common/options/problem_options.hpp"

namespace bvp {

/// The built-in problem (--case, or else the default) with the user's changes. Its warnings go into the report.
PosedProblem choose_problem(const Arguments& arguments, std::string_view default_case, Report& report);

/// Describes the problem in the report.
void show_problem(Report& report, const PosedProblem& posed);

/// Whether --tol is meant for an adaptive mesh, and so not for an iterative solver.
enum class Tolerance { of_solver, of_mesh };

/// Refuses the options that the method or the solver has no use for. A long iteration shows its progress.
Scheme choose_scheme(const Arguments& arguments, Tolerance tolerance = Tolerance::of_solver);

inline constexpr double default_tolerance = 1e-4;

struct MeshChoice {
    MeshKind kind = MeshKind::uniform;
    int n = 0;
    double tolerance = default_tolerance;
    std::filesystem::path file{};

    Tolerance use_of_tolerance() const {
        return kind == MeshKind::adaptive ? Tolerance::of_mesh : Tolerance::of_solver;
    }
};

MeshChoice choose_mesh(const Arguments& arguments, int default_n);

/// "uniform mesh", "Shishkin mesh", ...
std::string describe(const MeshChoice& choice);

Mesh make_mesh(const MeshChoice& choice, const Problem& problem, const Scheme& scheme);

/// `levels` meshes, each with twice the elements of the one before.
std::vector<Mesh> make_meshes(const MeshChoice& choice, const Problem& problem, const Scheme& scheme, int levels);

}  // namespace bvp
