// Errors and observed orders under refinement.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/analysis/errors.hpp"

namespace bvp {

/// An order, or a bound, is absent where it is not defined.
using Orders = ByNorm<std::optional<double>>;
using Bounds = ByNorm<std::optional<double>>;

struct StudyRow {
    int n = 0;
    int unknowns = 0;
    double h = 0;
    Errors errors{};
    Orders orders{};  ///< against the row before; absent in the first row, and where an error is only round-off
    Bounds bounds{};  ///< the a-priori bounds on the errors, where they apply
    ByNorm<bool> is_round_off{};
};

struct Study {
    std::vector<StudyRow> rows{};
    Orders theory{};
    /// Why the theory differs from the usual orders, and why an error is only round-off.
    std::vector<std::string> remarks{};
    /// With no exact solution, the interior vertices of the much finer solution that stands in for it.
    std::optional<int> reference_n{};
    Method reference_method = Method::p2;

    // Columns, for figures.
    std::vector<double> h() const;
    std::vector<double> unknowns() const;
    std::vector<double> errors(Norm norm) const;
};

/// n, 2n + 1, 4n + 3, ...: each of these `levels` numbers of interior vertices halves h.
std::vector<int> halvings(int n, int levels);

Study study(const Problem& problem, const Scheme& scheme, const std::vector<Mesh>& meshes);

/// On uniform meshes with these numbers of interior vertices.
Study study(const Problem& problem, const Scheme& scheme, const std::vector<int>& sizes);

}  // namespace bvp
