#include "common/grading/tables/tables.hpp"

#include <numbers>

#include <fmt/ranges.h>

#include "common/grading/tasks/tasks_file.hpp"
#include "common/testing/checks.hpp"
#include "common/text/strings.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

Task task_of(const std::string& lines) { return Assignment("[t]\n" + lines, "tasks.ini").tasks()[0]; }

using RowOf = std::function<std::vector<double>(double h)>;

/// A row for n = 4, 9, 14 and 29 on (0, 1).
std::string table_of(const RowOf& row) {
    std::string text;
    for (const int n : {4, 9, 14, 29}) text += fmt::format("{} {:.6e}\n", n, fmt::join(row(1.0 / (n + 1)), " "));
    return text;
}

std::string outcome_of(const Task& task, const std::string& text) {
    const Assessment result = assess(task, text);
    std::string words = std::array{"correct", "wrong", "unreadable", "unknown"}.at(static_cast<int>(result.verdict));
    for (const Mistake* mistake : result.mistakes) words += fmt::format(" {}", mistake->id);
    return words;
}

// For -u'' = 2, P1 is exact at the nodes, and between them the error is h^2 t (1 - t).
constexpr const char* parabola_lines = "f = 2\nexact = x*(1-x)\nmethod = p1\nn = 4, 9, 14, 29\nnorms = l2, h1, max\n";
std::vector<double> parabola_errors(double h) { return {h * h / std::sqrt(30), h / std::numbers::sqrt3, h * h / 4}; }

/// With the trapezoid load, -u'' = pi^2 sin(pi x) has the nodal values (1 + excess) sin(pi x).
double excess(double h) { return std::pow(std::numbers::pi * h, 2) / (2 - 2 * std::cos(std::numbers::pi * h)) - 1; }

}  // namespace

TEST_CASE("errors are right within what a fair rule gives, and the usual slips are named") {
    const Task task = task_of(std::string("kind = errors\n") + parabola_lines);
    const auto outcome = [&](const std::function<void(std::vector<double>&, double)>& change) {
        return outcome_of(task, table_of([&](double h) {
                              std::vector<double> errors = parabola_errors(h);
                              change(errors, h);
                              return errors;
                          }));
    };
    CHECK(outcome([](auto& /*e*/, double) {}) == "correct");
    CHECK(outcome([](auto& e, double h) { e[0] = h * h / std::sqrt(24); }) == "correct");  // Simpson
    CHECK(outcome([](auto& e, double h) { e[0] = h * h / 6; }) == "correct");              // Gauss, 2 points
    CHECK(outcome([](auto& e, double) { e[1] = std::hypot(e[0], e[1]); }) == "correct");
    CHECK(outcome([](auto& e, double) { e[0] *= 1.08; }) == "wrong");
    CHECK(outcome([](auto& e, double h) { e[2] *= h < 0.05 ? 1.1 : 1; }) == "wrong");
    CHECK(outcome([](auto& e, double) { e[0] *= e[0]; }) == "wrong no-square-root");
    CHECK(outcome([](auto& e, double h) { e[1] /= std::sqrt(h); }) == "wrong no-weight-h");
    CHECK(outcome([](auto& e, double h) { e[0] *= std::sqrt(37 / h); }) == "wrong no-weight-h");
    CHECK(outcome([](auto& e, double h) { e[0] *= e[0] / h; }) == "wrong no-square-root no-weight-h");
    CHECK(outcome([](auto& e, double h) { e[1] = h; }) == "wrong nodes-alone");
    CHECK(outcome([](auto& e, double h) { e[0] = h * h / 4; }) == "wrong too-few-points");  // the midpoint
    CHECK(outcome([](auto& e, double) { std::swap(e[0], e[1]); }) == "wrong columns-swapped");
    CHECK(outcome([](auto& e, double h) { e = parabola_errors(1 / (1 / h - 1)); }) == "wrong h-off-by-one");
    CHECK(outcome([](auto& e, double) { e = {0, 0, 0}; }) == "wrong");
}

TEST_CASE("errors at the nodes alone are named, and those of a scheme that is not allowed") {
    const std::string lines = "kind = errors\nexact = sin(pi*x)\nmethod = p1\nn = 4, 9, 14, 29\n";
    const std::string at_nodes = table_of([](double h) { return std::vector{excess(h) / std::numbers::sqrt2}; });
    CHECK(outcome_of(task_of(lines + "norms = l2\nload = trapezoid"), at_nodes) == "wrong nodes-alone");
    const std::string nodal = table_of(
        [](double h) { return std::vector{excess(h) * std::sin(std::numbers::pi * h * std::floor(0.5 / h + 1e-9))}; });
    CHECK(outcome_of(task_of(lines + "norms = nodal"), nodal) == "correct");
    check_mentions(join(assess(task_of(lines + "norms = nodal\nload = simpson"), nodal).paragraphs, " "),
                   "what is asked for is");
}

TEST_CASE("orders, and wrong ratios and logarithms") {
    const Task task = task_of(std::string("kind = orders\n") + parabola_lines);
    const auto outcome = [&](double (*order)(double fall, double n1, double n2), const std::string& head = "") {
        std::string text = head;
        for (const auto& [n1, n2] : {std::pair(4.0, 9.0), {9, 14}, {14, 29}}) {
            const double ratio = (n2 + 1) / (n1 + 1);
            text +=
                fmt::format("{0} {1:.4f} {2:.4f} {1:.4f}\n", n2, order(ratio * ratio, n1, n2), order(ratio, n1, n2));
        }
        return outcome_of(task, text);
    };
    const auto right = [](double fall, double n1, double n2) { return std::log(fall) / std::log((n2 + 1) / (n1 + 1)); };
    for (const char* head : {"", "4\n", "4 nan nan nan\n", "4 0 0 0\n", "n L2 H1 max\n4 - - -\n"})
        CHECK(outcome(right, head) == "correct");
    CHECK(outcome([](double fall, double, double) { return std::log2(fall); }) == "wrong order-ratio");
    CHECK(outcome([](double fall, double n1, double n2) { return std::log(fall) / std::log(n2 / n1); }) ==
          "wrong order-ratio");
    CHECK(outcome([](double fall, double, double) { return std::log(fall); }) == "wrong order-logarithm");
    CHECK(outcome([](double fall, double, double) { return fall; }) == "wrong order-logarithm");
    CHECK(outcome_of(task, "9 4 2 2\n14 4 2 2\n29 4 2 2\n").starts_with("wrong no-square-root"));
    CHECK(outcome_of(task, "9 1.5 0.5 2\n14 1.5 0.5 2\n29 1.5 0.5 2\n") == "wrong no-weight-h");
}

TEST_CASE("a table may be laid out in several ways, and a broken one is not misread") {
    const Task task = task_of("kind = errors\nf = 2\nexact = x*(1-x)\nmethod = p1\nn = 4, 9, 19\nnorms = max");
    for (const char* text : {"n,max\n19,6.25e-4\n9,2.5e-3\n4,1e-2\n", "0.2 0.01\n0.1 0.0025\n0.05 0.000625\n",
                             "4 9 19\n0.01 0.0025 0.000625\n", "0 4 0.2 0.01\n1 9 0.1 0.0025\n2 19 0.05 0.000625\n",
                             "4;0,01\n9;0,0025\n14;1\n19;0,000625\n"})
        CHECK_MESSAGE(outcome_of(task, text) == "correct", text);
    for (const auto& [text, part] : std::vector<std::pair<const char*, const char*>>{
             {"4 0.01\n9 0.0025\n", "no row for n = 19"},
             {"5 0.01\n10 0.0025\n20 0.000625\n", "no row for n = 4"},
             {"4 0.01\n9 0.0025\n19\n", "not equally long"},
             {"0.01\n0.0025\n0.000625\n", "each row must hold n; max error"},
             {"4 0.01\n9 nan\n19 0.000625\n", "line 2"},
             {"4 0.010\n9 0.003\n19 0.001\n", "too few digits"},
             {"4 1\n9 1\n19 1\n4 0.01\n9 0.0025\n19 0.000625\n", "do not append"}}) {
        CHECK(outcome_of(task, text) != "correct");
        check_mentions(assess(task, text).paragraphs[0], part);
    }
}

TEST_CASE("bounds, peaks and the ordering of two solutions") {
    const Task bounds = task_of("kind = bounds\nf = 2\nexact = x*(1-x)\nn = 4, 9, 14, 29");
    const double pi = std::numbers::pi;
    CHECK(outcome_of(bounds, table_of([&](double h) {
                         return std::vector{2 * h * h / (pi * pi), 2 * h / pi};
                     })) == "correct");
    CHECK(outcome_of(bounds, table_of([&](double h) {
                         return std::vector{4 * h * h / (pi * pi), 4 * h / pi};
                     })) == "wrong no-square-root");
    // With n = 1, FD has the one value f/(8 + c).
    const Task peak = task_of("kind = peak\neach = k: 2, 92\nc = k\nf = 1\nn = 1\nmethod = fd");
    CHECK(outcome_of(peak, "2 0.100000\n92 0.0100000\n") == "correct");
    CHECK(outcome_of(peak, "2 0.100000\n92 0.0100100\n") == "wrong");
    const Task ordering = task_of("kind = ordering\nc = 2\nf = 1\nother-f = 4\nn = 1\nmethod = fd");
    CHECK(outcome_of(ordering, "1 0.100000 0.300000\n") == "correct");
    CHECK(outcome_of(ordering, "1 0.100000 0.400000\n") == "wrong");
}

TEST_CASE("a direct solve does not pass for the sweeps") {
    // The load is the slowest mode. Jacobi's first change is h^2/2, and each later one is cos(pi h) times the last.
    const Task task = task_of("kind = sweeps\nf = sin(pi*x)\nn = 19\nmethod = fd\ntol = 1e-9");
    const double jacobi = std::ceil(1 + std::log(1e-9 / 0.00125) / std::log(std::cos(std::numbers::pi / 20)));
    const double seidel = std::ceil(1 + std::log(1e-9 / 0.0025) / (2 * std::log(std::cos(std::numbers::pi / 20))));
    CHECK(outcome_of(task, fmt::format("19 {} {}", jacobi, seidel)) == "correct");
    CHECK(outcome_of(task, "19 1 1") == "wrong direct-solve");
    CHECK(outcome_of(task, fmt::format("19 {0} {0}", seidel)) == "wrong sweeps-mixed-up");
}

TEST_CASE("an accuracy needs a scheme's values, few enough nodes, and a small error between them") {
    const auto on_mesh = [](const std::vector<double>& mesh) {
        std::string text;
        for (const double x : mesh) text += fmt::format("{:.15e} {:.15e}\n", x, x * (1 - x));
        return text;
    };
    for (const std::string exact : {"exact = x*(1-x)", ""}) {
        const std::string lines = "kind = accuracy\ntol = 0.02\nmost-nodes = 5\nmethod = p1\n" + exact;
        const Task task = task_of(lines + "\nf = 2");
        CHECK(outcome_of(task, on_mesh({0, 0.27, 0.5, 0.73, 1})) == "correct");
        check_mentions(join(assess(task, on_mesh({0, 0.2, 0.4, 0.6, 1})).paragraphs, " "),
                       "the max error is 4.000e-02");
        check_mentions(join(assess(task, on_mesh({0, 0.2, 0.4, 0.6, 1})).paragraphs, " "), "between x = 0.6 and 1");
        CHECK(outcome_of(task, on_mesh({0, 0.2, 0.4, 0.6, 0.8, 1})) == "wrong");
        CHECK(outcome_of(task_of(lines + "\nc = 9\nf = 2 + 9*x*(1-x)\nload = exact"),
                         on_mesh({0, 0.27, 0.5, 0.73, 1})) == "wrong exact-solution-sampled");
    }
}
