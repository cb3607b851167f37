// Every `solve` says how far to trust it. A program supplies a better solve, one that sees all of the data, and the
// likely cause of a difference. What is said, and when it is a warning, is decided here alone.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "common/io/report/report.hpp"

namespace bvp {

/// Between a solution and the better one.
struct Discrepancy {
    double at_nodes = 0;
    double anywhere = 0;
    double size = 0;  ///< of u
};

struct Blame {
    std::string cause;
    std::string cure;  ///< with options that the program has: "a larger --n"
};

struct SelfCheck {
    std::string better;  ///< "P2 on a far finer mesh"
    std::function<Discrepancy()> compare;
    std::function<Blame()> blame;
    double work = 0;  ///< the check is skipped if this is above `most_work`
    double most_work = 1;
    std::string unit{};  ///< of both: "elements"
};

/// Adds the estimate, or why there is none, and warns if it is large or the better solve fails.
void run_self_check(Report& report, const SelfCheck& check);

/// For a problem of the labs. `meshes` names the values of --mesh that this program has for a layer.
Blame blame_mesh(const Problem& problem, const Scheme& scheme, const Mesh& mesh, const std::string& meshes);

/// The whole check of a lab's solution. Returns the better one, if it was computed.
std::optional<Solution> check_solution(Report& report, const Problem& problem, const Scheme& scheme,
                                       const Solution& solution);

/// From the mesh alone, for where no better solve is made.
void warn_if_unresolved(Report& report, const Problem& problem, const Scheme& scheme, const Mesh& mesh);

}  // namespace bvp
