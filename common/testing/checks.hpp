// Small tools for all tests.
#pragma once

#include <cmath>
#include <numbers>
#include <random>
#include <string>
#include <string_view>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/bvplab.hpp"

namespace bvp::testing {

/// CHECK(value == within(expected, 0.01)): to a relative tolerance, however small the expected value is.
inline doctest::Approx within(double expected, double tolerance) {
    return doctest::Approx(expected).epsilon(tolerance).scale(0);
}

inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

/// The message of the error that an action throws, or "no error".
template <class Kind = InputError, class Action>
std::string error_of(const Action& action) {
    try {
        action();
    } catch (const Kind& error) {
        return error.what();
    }
    return "no error";
}

/// Checks that a text holds a part, and shows the text if it does not.
inline void check_mentions(const std::string& text, std::string_view part) {
    INFO(text);
    INFO("should mention: ", std::string(part));
    CHECK(contains(text, part));
}

inline double largest_gap(const std::vector<double>& first, const std::vector<double>& second) {
    REQUIRE(first.size() == second.size());
    std::vector<double> gaps(first.size());
    for (int i = 0; i < length(first); ++i) gaps[i] = first[i] - second[i];
    return max_norm(gaps);
}

/// Seeded, and the same with every standard library.
class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}
    double between(double low, double high) {
        return low + (high - low) * (static_cast<double>(engine_()) / 4294967296.0);
    }
    int below(int count) { return static_cast<int>(between(0, count)); }

    /// A mesh whose element lengths vary by a factor of up to 20.
    Mesh mesh(Interval interval, int elements) {
        std::vector<double> x{0};
        for (int e = 0; e < elements; ++e) x.push_back(x.back() + between(0.05, 1));
        const double total = x.back();
        for (double& node : x) node = interval.at(node / total);
        x.back() = interval.b;
        return Mesh(x);
    }

private:
    std::mt19937 engine_;
};

/// For a sweep that repeats the same code on very many inputs. The builds that run many times slower leave it out.
#ifdef BVPLAB_BRIEF_TESTS
inline const doctest::skip long_sweep(true);
#else
inline const doctest::skip long_sweep(false);
#endif

}  // namespace bvp::testing
