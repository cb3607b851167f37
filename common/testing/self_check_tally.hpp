#pragma once

#include <cmath>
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
