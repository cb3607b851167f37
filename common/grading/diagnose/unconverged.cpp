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

/// The rows, each solved for its own unknown.
class Sweeper {
public:
    explicit Sweeper(const System& system) : reach_(system.matrix.reach()) {
        const auto& [matrix, load] = system;
        for (int i = 0; i < matrix.size(); ++i) {
            Row& row = rows_.emplace_back(Row{load[i] / matrix.diagonal(i)});
            for (int j = matrix.first(i); j <= matrix.last(i); ++j) {
                if (j != i)
                    (j < i ? row.before : row.after)[std::abs(j - i) - 1] = matrix.off(i, j) / matrix.diagonal(i);
            }
        }
    }

    /// Gauss-Seidel is Jacobi with `old` and `u` the same array.
    void operator()(const std::vector<double>& old, std::vector<double>& u) const {
        with_constant(reach_, [&](auto reach) {
            for (int i = 0, last = length(u) - 1; i <= last; ++i) {
                double sum = rows_[i].load;
                for (int k = 1; k <= reach; ++k) sum -= rows_[i].after[k - 1] * old[std::min(i + k, last)];
                for (int k = reach; k >= 1; --k) sum -= rows_[i].before[k - 1] * old[std::max(i - k, 0)];
                u[i] = sum;
            }
        });
    }

private:
    struct Row {
        double load;
        std::array<double, limits::degree> before{};
        std::array<double, limits::degree> after{};
    };

    int reach_;
    std::vector<Row> rows_;
};

/// One solver, from one guess.
std::optional<Unconverged> follow(const Comparison& comparison, const Sweeper& sweep, const std::vector<double>& limit,
                                  Solver solver, const Guess& guess, Budget& budget) {
    const double gap = comparison.difference(limit);
    const double most_sweeps = 100.0 * length(limit) * length(limit) + 1e4;
    // One more sweep would move the answer by so much.
    std::vector<double> old = limit;
    std::ranges::copy(comparison.answer().u.values, old.begin() + comparison.placement().first);
    std::vector<double> u = old;
    sweep(solver == Solver::jacobi ? old : u, u);
    const double step = distance(u, old) - 10 * comparison.uncertainty();
    u = guess.u;
    for (int sweeps = 1; sweeps <= most_sweeps && budget.spend(length(u)); ++sweeps) {
        old = u;
        sweep(solver == Solver::jacobi ? old : u, u);
        if (comparison.match(u) == Match::tight) {
            return Unconverged{fmt::format("{}, after about {} sweeps from {}",
                                           solver == Solver::jacobi ? "Jacobi" : "Gauss-Seidel", sweeps, guess.name),
                               comparison.difference(u), distance(u, old), sweeps};
        }
        // Once the iterate is nearer to the limit than the answer is, or far calmer, it has gone past. Or it may
        // diverge.
        if (sweeps % 8 != 1) continue;
        const double error = distance(u, limit);
        if (std::isnan(error) || error <= 0.8 * gap || distance(u, old) < step / 4 || error > 1e6 * gap + 1e6) break;
    }
    return std::nullopt;
}

}  // namespace

std::optional<Unconverged> find_iterate(const Comparison& comparison, const System& system,
                                        const std::vector<double>& limit, Budget& budget) {
    // Late iterates lie close together, and one of them comes near to any small, smooth error.
    const bool is_far = comparison.difference(limit) > 10 * max_norm(comparison.answer().u.rounding);
    if (!is_far || comparison.fits(limit)) return std::nullopt;
    const Sweeper sweep(system);
    for (const Guess& guess : first_guesses(comparison, system, limit)) {
        for (const Solver solver : {Solver::gauss_seidel, Solver::jacobi}) {
            if (auto found = follow(comparison, sweep, limit, solver, guess, budget)) return found;
        }
    }
    return std::nullopt;
}

}  // namespace bvp
