// All that a lab's main.cpp needs: the numerics, the report, and the frame that turns experiments into a program.
#pragma once

#include <string>
#include <vector>

#include "common/arrays.hpp"
#include "common/bvplab.hpp"
#include "common/io/report/report.hpp"
#include "common/io/report/show_convergence.hpp"
#include "common/io/words.hpp"
#include "common/options/option.hpp"

namespace bvp {

/// What an experiment works on: the lab's defaults, as changed by the options.
struct Setup {
    Problem problem;
    Parameters parameters;
    Scheme scheme;
    int n = 0;
    int levels = 0;
    double tolerance = 0;  ///< for adaptive meshes

    /// The same problem with another value of one of its parameters.
    std::function<Problem(const std::string& name, double value)> with_parameter;

    /// The sizes of a study: n, 2n + 1, ...
    std::vector<int> sizes() const { return halvings(n, levels); }
};

struct Experiment {
    std::string heading;
    void (*run)(const Setup&, Report&);
};

struct Lab {
    int number = 0;
    std::string name;
    std::string title;
    std::string problem;        ///< the built-in problem that it starts from
    std::string_view tasks;     ///< the text of its tasks.ini, which the build puts into tasks_ini.hpp
    std::string_view analysis;  ///< the same for analysis.ini
    int n = 9;
    int levels = 6;
    /// The options that the exercise honours, besides those of the problem, --n and the output.
    Options options{};
    std::vector<Experiment> experiments{};
};

/// The body of a lab's main().
int run_lab(const Lab& lab, int argc, const char* const* argv);

}  // namespace bvp
