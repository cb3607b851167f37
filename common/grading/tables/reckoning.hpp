// What a column of a student's table may hold: the right numbers, and those that the usual slips give.
#pragma once

#include <string>
#include <vector>

#include "common/grading/diagnose/mistakes.hpp"
#include "common/grading/tasks/task.hpp"

namespace bvp {

/// One way to work a column out. Each of its numbers lies between `low` and `high`.
struct Reckoning {
    std::vector<double> low{};
    std::vector<double> high{};
    std::vector<const Mistake*> mistakes{};  ///< none, if the way is fair
    std::string detail{};
    bool is_up_to_a_factor = false;

    double middle(int row) const { return (low[row] + high[row]) / 2; }
};

/// The first is exact, and the other fair ones come before the slips.
using Reckonings = std::vector<Reckoning>;

enum class Depth { exact, all };

/// For each column of one case of a table, if this scheme solves it. `fewer` takes vertices out of each mesh.
/// Throws an Error if the table has no such numbers.
std::vector<Reckonings> reckon(const Task& task, int which, const Scheme& scheme, Depth depth, int fewer = 0);

/// How a column of errors was measured.
enum class Accuracy { exact, fine, rough, slip };

struct Measured {
    std::vector<double> errors{};
    Accuracy accuracy = Accuracy::exact;
    std::vector<const Mistake*> mistakes{};
    std::string detail{};
    bool is_up_to_a_factor = false;
};

/// The errors of some solutions, in every way that a student may measure them. The first is exact.
ByNorm<std::vector<Measured>> measure_in_all_ways(const std::vector<Solution>& solutions,
                                                  const std::vector<Formula>& exact, Depth depth);

}  // namespace bvp
