#pragma once

#include <cmath>
#include <functional>
#include <random>

#include "common/testing/programs.hpp"

namespace bvp::testing {

/// Draws numbers from a to b. Unlike the standard distributions, it draws the same ones with every library.
inline auto uniform_from(unsigned seed) {
    return
        [chance = std::mt19937(seed)](double a, double b) mutable { return a + (b - a) * std::ldexp(chance(), -32); };
}

/// Holds the self-check's warnings against true errors. Within a factor 2 of its limits, either verdict is fair.
class SelfCheckTally {
public:
    /// The errors are relative to the size of u.
    void add(const JsonValue& result, double at_nodes, double anywhere = 0) {
        bool warns = false;
        for (const JsonValue& text : result["warnings"])
            warns = warns || contains(text.get<std::string>(), "estimated error") ||
                    contains(text.get<std::string>(), "self-check");
        if (at_nodes > 0.06 || anywhere > 0.2) {
            ++wrong_;
            CHECK_MESSAGE(warns, "a miss");
        } else if (at_nodes < 0.015 && anywhere < 0.05) {
            ++right_;
            CHECK_MESSAGE(!warns, "a false alarm");
        }
    }

    /// Runs a `solve` on an interval, and judges it by the true u at the nodes.
    void solve(const std::string& command, const std::function<double(double)>& truth) {
        INFO(command);
        const Scratch here;
        const JsonValue result = here.json(command + " --out . --no-plot");
        const std::vector<double> x = here.column("solution.dat", 0);
        const std::vector<double> u = here.column("solution.dat", 1);
        double size = 0;
        for (int i = 0; i <= 5000; ++i)
            size = std::max(size, std::abs(truth(std::lerp(x.front(), x.back(), i / 5000.0))));
        double at_nodes = 0;
        double between = 0;
        for (int i = 0; i < length(x); ++i) {
            at_nodes = std::max(at_nodes, std::abs(u[i] - truth(x[i])));
            if (i > 0) between = std::max(between, std::abs((u[i - 1] + u[i]) / 2 - truth((x[i - 1] + x[i]) / 2)));
        }
        // Only the nodes are in the file, so a run is not called right if u swings between them.
        if (at_nodes > 0.06 * size || (between < 0.05 * size && max_norm(u) > 0.95 * size))
            add(result, at_nodes / size);
    }

    /// So many of each kind must have been among them.
    void check(int least) const {
        MESSAGE(wrong_, " clearly wrong runs, and ", right_, " clearly right ones");
        CHECK(std::min(wrong_, right_) >= least);
    }

private:
    int wrong_ = 0;
    int right_ = 0;
};

}  // namespace bvp::testing
