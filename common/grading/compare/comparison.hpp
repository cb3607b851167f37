// An answer laid on one mesh, and how close computed values must come to count as equal to it.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "common/grading/answer/find_mesh.hpp"
#include "common/linalg/band_matrix.hpp"

namespace bvp {

/// Past these numbers of values a search would take too long, or too much memory.
inline constexpr int most_for_singles = 250'000;
inline constexpr int most_for_pairs = 20'000;

/// Both kinds of match allow for the digits of the file and the round-off of a textbook solver.
enum class Match {
    none,
    loose,  ///< it also takes 1e-8 of the largest value: what an iteration or a good quadrature rule may leave
    tight,
};

/// Computed values are given at all nodes of the placement, ends included.
class Comparison {
public:
    Comparison(const Problem& problem, const Answer& answer, Placement placement);

    const Problem& problem() const { return *problem_; }
    const Answer& answer() const { return *answer_; }
    const Placement& placement() const { return placement_; }
    /// Where a node lies: by the file's x column, if that has it.
    double x(int node) const;
    /// The answer at all nodes; NaN at an end that it leaves out.
    const std::vector<double>& values() const { return values_; }

    /// The largest absolute value in the answer.
    double size() const { return size_; }
    /// The largest difference that can pass for none.
    double uncertainty() const { return coarsest_ + loose(); }

    /// How far the answer's value at a node may be from the one computed.
    double uncertainty(int node) const { return std::isnan(values_[node]) ? uncertainty() : rounding_[node] + loose(); }

    double difference(std::span<const double> u) const;
    Match match(std::span<const double> u) const;
    bool fits(std::span<const double> u) const { return match(u) != Match::none; }

    /// By how much `u` fails row i, beyond what the answer's uncertainty explains. 0 if the row touches a NaN in `u`.
    double violation(const System& system, std::span<const double> u, int i) const;

    /// These two remember what they have computed. Values are NaN if there is no such solution.
    std::vector<double> solution(const Scheme& scheme) const;
    /// From the problem's formula, or else from a far finer solution.
    const std::vector<double>& exact() const;
    /// False if a rough reference, which costs far less, already shows that the answer is not the exact solution.
    bool may_be_exact() const;

private:
    double loose() const { return tight_ + 1e-8 * size_; }

    const Problem* problem_;
    const Answer* answer_;
    Placement placement_;
    std::vector<double> values_;
    std::vector<double> rounding_;
    double size_;
    double coarsest_;
    double tight_ = 0;
    mutable std::map<std::string, std::vector<double>> solutions_;
    mutable std::vector<double> exact_;
};

/// The largest difference between two sets of values; NaN if either holds a NaN.
double distance(std::span<const double> first, std::span<const double> second);

/// The allowed schemes that have these nodes. On a very fine mesh only the course's, if any of those is allowed.
std::vector<Scheme> schemes_for(const Allowed& allowed, const Comparison& comparison);

/// True if the scheme is so accurate that it would lend its name to exact values, and was not the one asked for.
bool is_a_guess(const Question& question, const Scheme& scheme);

struct Fitting {
    const Comparison* comparison;
    Scheme scheme;
};

/// One for each way to lay the answer on a mesh, the likeliest first.
std::vector<Comparison> compare(const Question& question, const Answer& answer);

/// The first allowed scheme that matches tightly on the right nodes, or else the first that matches loosely, unless the
/// exact solution matches better.
std::optional<Fitting> find_scheme(const Question& question, const std::vector<Comparison>& comparisons);

bool is_right(const Question& question, const Answer& answer);

}  // namespace bvp
