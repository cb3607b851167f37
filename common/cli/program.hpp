// What all programs share: verbs, help, where results go, and exit statuses.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "common/error.hpp"
#include "common/io/os/watch.hpp"
#include "common/io/report/report.hpp"
#include "common/options/arguments.hpp"

namespace bvp {

enum class Status { success = 0, failure = 1, bad_input = 2 };

struct Verb {
    std::string name;  ///< empty for what the program does when it is given no verb
    std::string summary;
    Options options;
    std::vector<std::string> examples;  ///< the words after the program's name
    std::function<void(const Arguments&, Report&)> run;
    std::string operand{};  ///< what follows the verb, such as DIR
    /// Called with the message, if an error stops the verb before it has its results.
    std::function<void(const Arguments&, const std::string&)> on_error{};
    Occurs operands = Occurs::once;
    /// What --watch waits for.
    std::function<Watch(const Arguments&)> watch{};
};

struct Program {
    std::string name;
    std::string title;
    std::vector<Verb> verbs;  ///< the first has no name
    std::string memory = "a solve takes about 40 bytes a node";
};

/// The body of main().
int run_program(const Program& program, int argc, const char* const* argv);

/// --out, or else out/PROGRAM.
std::filesystem::path output_folder(const Arguments& arguments, const std::string& program);

/// An error's message, and the options that would help.
std::string explain(const Error& error);

/// The usage, the options and the examples of one verb. The help of the nameless verb lists the others too.
std::string help_text(const Program& program, const Verb& verb);

/// The summary and the options, for a program that builds its controls from them.
Json help_json(const Verb& verb);

}  // namespace bvp
