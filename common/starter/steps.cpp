#include "common/starter/steps.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "common/arrays.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

constexpr std::array<std::string_view, 7> functions_of_labs{
    "element_matrix element_load add_element fix_to_zero cholesky substitute differences add_point_load "
    "gauss_seidel_sweep jacobi_sweep largest_value least_gap solve_directly solve_iteratively count_sweeps",
    "fix_or_free half_cells nodal_error max_error l2_error h1_error observed_order a_priori_bound gauss_rule",
    "impose_value impose_flux one_sided_ends",
    "p2_shapes p2_matrix p2_load add_p2_element add_p2_point_load p2_max_error p2_l2_error p2_h1_error with_midpoints",
    "load_by_rule matrix_by_rule trapezoid_rule simpson_rule",
    "frozen_matrix flux_factors integrated_matrix stair",
    "layer_matrix shishkin_mesh bakhvalov_mesh own_mesh"};

/// Each expected value is worked out by hand. Most trials use the element (1, 1.2) and c = 12, so that 1/h = 5 and
/// c h/6 = 0.4. The function `parabola` is x^2.
class Trials {
public:
    explicit Trials(Calls& calls) : calls_(&calls), syntax_(&calls.syntax()), wanted_(calls.used()) {}

    std::vector<Code> statements() {
        lab_1();
        lab_2();
        lab_3();
        lab_4();
        labs_5_and_6();
        lab_7();
        return lines_;
    }

private:
    Code real(double value) const { return syntax_->real(value); }
    Code reals(const std::vector<double>& values) const { return syntax_->reals(values); }
    Code node(int from_zero) const { return std::to_string(from_zero + syntax_->first_index); }
    Code of_trial(std::string_view member) const { return spelt(syntax_->member, "trial", member); }
    Code parabola() const { return calls_->handle("parabola"); }
    Code slope() const { return calls_->handle("parabola_slope"); }
    bool wants(const std::string& function) const { return wanted_.contains(function); }

    void expect(const std::string& function, const Code& result, const Rows& expected, double tolerance = 0) {
        std::vector<Code> arguments{spelt(syntax_->quoted, function + remark_), spelt(syntax_->as_rows, result),
                                    syntax_->matrix(expected)};
        if (tolerance > 0) arguments.push_back(real(tolerance));
        lines_.push_back(calls_->invoke("try_step", arguments));
    }

    void start_from(const Rows& system) {
        if (std::exchange(trial_, system) != system)
            lines_.push_back(syntax_->assign("trial", calls_->value("system_of", {syntax_->matrix(system)})));
    }

    void gives(const std::string& function, const std::vector<Code>& arguments, const Rows& expected,
               double tolerance = 0) {
        if (wants(function)) expect(function, calls_->value(function, arguments), expected, tolerance);
    }

    /// The arguments may use the system.
    void gives_for(const Rows& system, const std::string& function, const std::vector<Code>& arguments,
                   const Rows& expected) {
        if (wants(function)) start_from(system);
        gives(function, arguments, expected);
    }

    void changes(const Rows& system, const std::string& function, std::vector<Code> arguments, const Rows& expected) {
        if (!wants(function)) return;
        start_from(system);
        arguments.insert(arguments.begin(), "trial");
        lines_.push_back(calls_->change(function, arguments));
        trial_.clear();
        expect(function, "trial", expected);
    }

    void lab_1() {
        const Code a = of_trial("A");
        const Code f = of_trial("F");
        gives("element_matrix", {real(1), real(1.2), real(12)}, {{5.8, -4.6}, {-4.6, 5.8}});
        gives("element_load", {real(1), real(1.2), parabola()}, {{0.1, 0.144}});
        changes(small_, "add_element", {node(1), syntax_->matrix({{1, 2}, {2, 3}}), reals({5, 6})},
                {{4, -2, 0, -2}, {-2, 11, -4, 21}, {0, -4, 23, 28}});
        changes(small_, "fix_to_zero", {node(0)}, {{1, 0, 0, 0}, {0, 10, -6, 16}, {0, -6, 20, 22}});
        changes(small_, "fix_to_zero", {node(2)}, {{4, -2, 0, -2}, {-2, 10, 0, 16}, {0, 0, 1, 0}});
        gives_for(small_, "cholesky", {a}, {{2, 0, 0}, {-1, 3, 0}, {0, -2, 4}});
        gives_for({{2, 0, 0, -2}, {-1, 3, 0, 16}, {0, -2, 4, 22}}, "substitute", {a, f}, {{1, 3, 2}});
        changes(empty_, "differences", {reals({1, 1.2, 1.4}), real(12), parabola()},
                {{0, 0, 0, 0}, {-5, 12.4, -5, 0.288}, {0, 0, 0, 0}});
        changes(small_, "add_point_load", {reals({0, 1, 3}), real(1.5), real(8)},
                {{4, -2, 0, -2}, {-2, 10, -6, 22}, {0, -6, 20, 24}});
        gives_for(small_, "gauss_seidel_sweep", {a, f, reals({1, 1, 1})}, {{0, 2.2, 1.76}});
        gives_for(small_, "jacobi_sweep", {a, f, reals({1, 1, 1})}, {{0, 2.4, 1.4}});
        gives("largest_value", {reals({0, 3, -5, 0})}, {{3}});
        gives("least_gap", {reals({0, 1, 5, 0}), reals({0, 4, 7, 0})}, {{2}});
    }

    // Between exact values, the error of x^2 is t (1 - t) h^2. Its square has the integral h^5/30, and that of its
    // slope h^3/3.
    void lab_2() {
        const Code x = reals({0, 1, 3});
        const Code u = reals({0, 1, 9});
        changes(small_, "fix_or_free", {node(0), Code(syntax_->truth[0])}, small_);
        changes(small_, "fix_or_free", {node(0), Code(syntax_->truth[1])},
                {{1, 0, 0, 0}, {0, 10, -6, 16}, {0, -6, 20, 22}});
        changes(empty_, "half_cells", {reals({1, 1.2, 1.4}), real(12), parabola()},
                {{6.2, -5, 0, 0.1}, {0, 0, 0, 0}, {0, -5, 6.2, 0.196}});
        gives("nodal_error", {x, reals({0, 3, 8}), parabola()}, {{2}});
        gives("max_error", {x, u, parabola()}, {{1}}, 0.01);
        gives("l2_error", {x, u, parabola()}, {{std::sqrt(33.0 / 30)}}, 0.005);
        gives("h1_error", {x, u, slope()}, {{std::numbers::sqrt3}}, 0.005);
        gives("observed_order", {real(0.3), real(0.27), real(0.1), real(0.01)}, {{3}});
        // With h = pi and c = 3, k is 2. The norm of 2x on (0, 2 pi) is the root of 32 pi^3/3.
        const double pi = std::numbers::pi;
        gives("a_priori_bound", {reals({0, pi, 2 * pi}), real(3), slope(), "2"},
              {{4 * std::sqrt(32 * pi * pi * pi / 3)}}, 0.005);
    }

    void lab_3() {
        changes(small_, "impose_value", {node(0), real(2)}, {{1, 0, 0, 2}, {0, 10, -6, 20}, {0, -6, 20, 22}});
        changes(small_, "impose_value", {node(2), real(2)}, {{4, -2, 0, -2}, {-2, 10, 0, 28}, {0, 0, 1, 2}});
        changes(small_, "impose_flux", {node(0), real(-1), real(-4), real(2), real(6)},
                {{6, -2, 0, -5}, {-2, 10, -6, 16}, {0, -6, 20, 22}});
        changes(empty_, "one_sided_ends", {reals({1, 1.2, 1.4})}, {{5, -5, 0, 0}, {0, 0, 0, 0}, {0, -5, 5, 0}});
    }

    void lab_4() {
        if (!wants("p2_matrix")) return;
        wanted_.insert("p2_shapes");
        gives("p2_shapes", {real(0.25)}, {{0.375, 0.75, -0.125}});
        // With h = 1/3 and c = 90, both factors are 1.
        gives("p2_matrix", {real(1), real(4.0 / 3), real(90)}, {{11, -6, 0}, {-6, 32, -6}, {0, -6, 11}});
        gives("p2_load", {real(1), real(2.2), parabola()}, {{0.2, 2.048, 0.968}});
        const Rows wide{
            {1, 1, 1, 0, 0, 1}, {1, 1, 1, 0, 0, 1}, {1, 1, 1, 0, 0, 1}, {0, 0, 0, 0, 0, 0}, {0, 0, 0, 0, 0, 0}};
        changes(wide, "add_p2_element", {node(1), syntax_->matrix({{2, 3, 4}, {3, 5, 6}, {4, 6, 7}}), reals({7, 8, 9})},
                {wide[0], wide[1], {1, 1, 3, 3, 4, 8}, {0, 0, 3, 5, 6, 8}, {0, 0, 4, 6, 7, 9}});
        // The functions of the earlier labs now meet a wider band.
        remark_ = " (on five diagonals)";
        const Rows full{{4, -2, 2, 1}, {-2, 10, -7, 1}, {2, -7, 21, 1}};
        changes(full, "fix_to_zero", {node(0)}, {{1, 0, 0, 0}, {0, 10, -7, 1}, {0, -7, 21, 1}});
        changes(full, "impose_value", {node(2), real(3)}, {{4, -2, 0, -5}, {-2, 10, 0, 22}, {0, 0, 1, 3}});
        gives_for(full, "cholesky", {of_trial("A")}, {{2, 0, 0}, {-1, 3, 0}, {1, -2, 4}});
        gives_for({{2, 0, 0, 2}, {-1, 3, 0, 14}, {1, -2, 4, 23}}, "substitute", {of_trial("A"), of_trial("F")},
                  {{1, 3, 2}});
        remark_.clear();
        const Code x = reals({0, 1, 2, 2.5, 3});
        changes(wide, "add_p2_point_load", {x, real(2.25), real(8)},
                {wide[0], wide[1], {1, 1, 1, 0, 0, 4}, {0, 0, 0, 0, 0, 6}, {0, 0, 0, 0, 0, -1}});
        // The error is 2x(2 - x) on the first element, and 4(x - 2)(3 - x) on the second.
        const Code u = reals({0, 3, 4, 7.25, 9});
        gives("p2_max_error", {x, u, parabola()}, {{2}}, 0.01);
        gives("p2_l2_error", {x, u, parabola()}, {{std::sqrt(4.8)}}, 0.005);
        gives("p2_h1_error", {x, u, slope()}, {{4}}, 0.005);
    }

    void labs_5_and_6() {
        const Code left = real(1);
        const Code right = real(1.2);
        if (wants("load_by_rule"))
            gives("load_by_rule", {left, right, parabola(), calls_->rule("simpson_rule")}, {{0.114, 3.86 / 30}});
        if (wants("matrix_by_rule")) {
            gives("matrix_by_rule", {left, right, real(12), calls_->rule("trapezoid_rule")}, {{6.2, -5}, {-5, 6.2}});
            gives("matrix_by_rule", {left, right, real(12), calls_->rule("simpson_rule")}, {{5.8, -4.6}, {-4.6, 5.8}});
        }
        const auto element = [](double stiffness, double first, double between, double second) {
            return Rows{{stiffness + first, between - stiffness}, {between - stiffness, stiffness + second}};
        };
        gives("frozen_matrix", {left, right, parabola(), slope()}, element(6.05, 0.44 / 3, 0.44 / 6, 0.44 / 3));
        gives("flux_factors", {parabola(), real(2), real(3)}, {{-4, 9}});
        if (!wants("integrated_matrix")) return;
        // A c that is linear has the mass h/12 (3 c_l + c_r, c_l + c_r, c_l + 3 c_r). The mean of the stair is 4.
        gives("integrated_matrix", {left, right, parabola(), slope(), reals({})},
              element(0.728 / 0.12, 0.14, 4.4 / 60, 9.2 / 60));
        gives("integrated_matrix", {left, right, calls_->handle("stair"), slope(), reals({0.5, 1.05})},
              element(20, 0.14, 4.4 / 60, 9.2 / 60));
    }

    void lab_7() {
        gives("layer_matrix", {real(1), real(1.2), real(0.01), real(12)}, {{0.85, 0.35}, {0.35, 0.85}});
        const double t = 0.02 * std::log(8);
        gives("shishkin_mesh", {real(0.01), "7"},
              {{0, t / 2, t, 0.25 + t / 2, 0.5, 0.75 - t / 2, 1 - t, 1 - t / 2, 1}});
        const double half = 1.98 + 0.5 - 0.02 * std::log(100);  // the integral of the density up to the middle
        const double x = -0.02 * std::log(1 - half / 4);
        gives("bakhvalov_mesh", {real(0.01), "3"}, {{0, x, 0.5, 1 - x, 1}});
    }

    Calls* calls_;
    const Syntax* syntax_;
    std::set<std::string> wanted_;
    std::vector<Code> lines_;
    std::string remark_;                                             ///< follows the name of a function in the log
    Rows trial_;                                                     ///< what the variable `trial` holds
    Rows small_{{4, -2, 0, -2}, {-2, 10, -6, 16}, {0, -6, 20, 22}};  ///< solved by (1, 3, 2)
    Rows empty_ = Rows(3, std::vector<double>(4));
};

}  // namespace

int lab_of(std::string_view function) {
    for (int k = 0; k < length(functions_of_labs); ++k) {
        if (std::ranges::count(wrap(functions_of_labs.at(k), 1), function) > 0) return k + 1;
    }
    return 0;
}

Code Calls::name(const std::string& function) {
    used_.insert(function);
    const int lab = lab_of(function);
    return spelt(syntax_->name_in_part, lab == 0 ? "tools" : fmt::format("part{}", lab), function);
}

Code Calls::value(const std::string& function, const std::vector<Code>& arguments) {
    return fmt::format("{}({})", name(function), join(arguments, ", "));
}

Code Calls::invoke(const std::string& function, const std::vector<Code>& arguments) {
    return syntax_->statement(spelt(syntax_->invocation, value(function, arguments)));
}

Code Calls::change(const std::string& function, const std::vector<Code>& arguments) {
    return spelt(syntax_->change, arguments.at(0), invoke(function, arguments));
}

std::vector<Code> trial_statements(Calls& calls) { return Trials(calls).statements(); }

}  // namespace bvp
