// The frame of a program in extras/: a demonstration, solve and study.
#pragma once

#include <string>
#include <vector>

#include "common/arrays.hpp"
#include "common/cli/extras/input.hpp"
#include "common/cli/self_check.hpp"
#include "common/io/report/show_convergence.hpp"

namespace bvp {

struct Extra {
    using Action = void (*)(Input&, Report&);
    struct Step {
        std::string heading;
        Action run;
    };
    struct Mode {
        std::string summary;
        Action run;
        Options options{};  ///< besides the shared ones
        std::vector<std::string> examples{};
    };

    std::string name;
    std::string title;
    /// The first is the default. With none, --case and --list are those of the labs.
    std::vector<Example> examples{};
    /// Who types one of these poses a problem of their own, and inherits nothing unless they name a --case.
    Options defining{};
    Options options;  ///< those that all three verbs share, besides the ones for output
    Mode solve;
    Mode study;
    std::vector<Step> demonstration;
    std::string memory = "the memory grows in proportion to it";  ///< said of --n, when it runs out
};

/// The body of an extra's main().
int run_extra(const Extra& extra, int argc, const char* const* argv);

/// The input of a built-in problem with some more options, as if a user had typed them.
Input example_input(const Example& example, const std::vector<std::pair<Option, std::string>>& more = {});

/// Shows the values of a solution, adds them to the JSON, and saves solution.dat under the lines of its description.
void show_solution(Report& report, Solution solution, const std::vector<std::string>& description);

/// All that `study` shows and saves.
void show_refinement(Report& report, const Input& input, const std::string& how, const Convergence& convergence);

/// --title, or else this.
std::string title_of(const Input& input, const std::string& otherwise);

}  // namespace bvp
