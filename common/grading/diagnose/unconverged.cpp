// Is an answer one of the iterates of Jacobi or Gauss-Seidel?
#include <cmath>

#include <fmt/format.h>

#include "common/grading/diagnose/search.hpp"

namespace bvp {
namespace {

struct Guess {
    const char* name;
    std::vector<double> u;
};

std::vector<Guess> first_guesses(const Comparison& comparison, const System& system, const std::vector<double>& limit) {
    const int count = length(limit);
    std::vector<Guess> guesses;
    const auto add = [&](const char* name, std::vector<double> u) {
        if (std::ranges::find(guesses, u, &Guess::u) == guesses.end()) guesses.push_back({name, std::move(u)});
    };
    const auto with_ends = [&](std::vector<double> u) {
        if (system.matrix.off(0, 1) == 0) u.front() = limit.front();
        if (system.matrix.off(count - 1, count - 2) == 0) u.back() = limit.back();
        return u;
    };
    const std::vector<double> zero = with_ends(std::vector(count, 0.0));
    std::vector<double> line(count);
    const Interval whole = comparison.problem().interval();
    for (int i = 0; i < count; ++i)
        line[i] = std::lerp(zero.front(), zero.back(), (comparison.x(i) - whole.a) / whole.width());
    add("zero", zero);
    add("zero", std::vector(count, 0.0));  // the end values arrive with the first sweep
    add("a straight line", line);
    add("ones", with_ends(std::vector(count, 1.0)));
    return guesses;
}

/// Gauss-Seidel is Jacobi with `old` and `u` the same array.
void sweep(const System& system, const std::vector<double>& inverse_diagonal, const std::vector<double>& old,
           std::vector<double>& u) {
    for (int i = 0; i < length(u); ++i)
        u[i] = old[i] + (system.load[i] - system.matrix.row_times(i, old)) * inverse_diagonal[i];
}

/// One solver, from one guess.
std::optional<Unconverged> follow(const Comparison& comparison, const System& system, const std::vector<double>& limit,
                                  Solver solver, const Guess& guess, Budget& budget) {
    std::vector<double> inverse_diagonal(limit.size());
    for (int i = 0; i < length(limit); ++i) inverse_diagonal[i] = 1 / system.matrix.diagonal(i);
    const double gap = comparison.difference(limit);
    const double most_sweeps = 100.0 * length(limit) * length(limit) + 1e4;
    std::vector<double> u = guess.u;
    std::vector<double> old;
    for (int sweeps = 1; sweeps <= most_sweeps && budget.spend(length(u)); ++sweeps) {
        old = u;
        sweep(system, inverse_diagonal, solver == Solver::jacobi ? old : u, u);
        if (comparison.match(u) == Match::tight) {
            return Unconverged{fmt::format("{}, after about {} sweeps from {}",
                                           solver == Solver::jacobi ? "Jacobi" : "Gauss-Seidel", sweeps, guess.name),
                               comparison.difference(u), distance(u, old), sweeps};
        }
        // Once the iterate is nearer to the limit than the answer is, it has gone past. Or it may diverge.
        const double error = sweeps % 8 == 1 ? distance(u, limit) : gap;
        if (std::isnan(error) || error <= 0.8 * gap || error > 1e6 * gap + 1e6) break;
    }
    return std::nullopt;
}

}  // namespace

std::optional<Unconverged> find_iterate(const Comparison& comparison, const System& system,
                                        const std::vector<double>& limit, Budget& budget) {
    // Late iterates lie close together, and one of them comes near to any small, smooth error.
    const bool is_far = comparison.difference(limit) > 10 * max_norm(comparison.answer().u.rounding);
    if (!is_far || comparison.fits(limit)) return std::nullopt;
    for (const Guess& guess : first_guesses(comparison, system, limit)) {
        for (const Solver solver : {Solver::gauss_seidel, Solver::jacobi}) {
            if (auto found = follow(comparison, system, limit, solver, guess, budget)) return found;
        }
    }
    return std::nullopt;
}

}  // namespace bvp
