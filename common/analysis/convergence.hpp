// The one refinement loop, for the labs and the extras: errors on finer and finer meshes, and their orders.
#pragma once

#include <functional>

#include "common/analysis/errors.hpp"
#include "common/analysis/time_stepping.hpp"

namespace bvp {

/// One solve of a study. Its lists have an entry for each way of measuring the error.
struct Level {
    int n = 0;
    double h = 0;
    double divisions = 0;  ///< the elements along the interval, or the steps if only time is refined
    std::vector<double> errors{};
    std::vector<double> floors{};  ///< what round-off alone can cause
    std::vector<std::optional<double>> orders{};
    std::vector<std::optional<double>> bounds{};
    std::optional<int> unknowns{};
    std::optional<Clock> clock{};

    bool is_round_off(int k) const { return k < std::ssize(floors) && errors[k] <= floors[k]; }
};

template <class Value>
std::vector<Value> as_list(const ByNorm<Value>& values) {
    return {values.nodal, values.max, values.l2, values.h1};
}

/// The usual four errors on a mesh, of values that are each uncertain by `noise`.
Level level_of(const Mesh& mesh, const Errors& errors, double noise, std::optional<Clock> clock = {});

/// Calls `measure` for k = 0, 1, ..., and gives each level its orders against the one before.
std::vector<Level> refine(int levels, const std::function<Level(int k)>& measure);

}  // namespace bvp
