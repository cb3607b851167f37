#include "common/cli/extras/extra.hpp"

#include "common/cli/verbs/verbs.hpp"
#include "common/io/report/escape.hpp"
#include "common/io/report/solution_file.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

const Example* choose_example(const Extra& extra, const Arguments& arguments) {
    if (extra.examples.empty()) return nullptr;
    std::vector<std::string> names;
    names.reserve(extra.examples.size());
    for (const Example& example : extra.examples) names.emplace_back(example.name);
    if (const auto name = arguments.source(option::built_in)) return &extra.examples[index_of_word(*name, names)];
    const bool is_own =
        std::ranges::any_of(extra.defining, [&](const Option& option) { return arguments.has(option); });
    return is_own ? nullptr : extra.examples.data();
}

bool list_examples(const Extra& extra, const Arguments& arguments, Report& report) {
    if (extra.examples.empty()) return list_cases(arguments, report);
    std::vector<Listed> cases;
    for (const Example& example : extra.examples) {
        Listed& listed = cases.emplace_back(Listed{example.name, example.summary});
        for (const auto& [option, text] : example.options)
            listed.lines.push_back(fmt::format("--{} {}", option.name, shell_word(text)));
    }
    return list_cases(arguments, report, cases);
}

/// Each action reads the options afresh.
void act(const Extra& extra, Extra::Action action, const Arguments& arguments, Report& report) {
    Input input(arguments, choose_example(extra, arguments));
    input.on_warning = [&](const std::string& text) { report.warn_now(text); };
    action(input, report);
}

void demonstrate(const Extra& extra, const Arguments& arguments, Report& report) {
    if (list_examples(extra, arguments, report)) return;
    report.heading(extra.title);
    report.ask_for_page();
    report.heading("1. " + extra.demonstration[0].heading);
    act(extra, extra.demonstration[0].run, arguments, report);  // bad input fails here
    for (int i = 1; i < length(extra.demonstration); ++i)
        run_experiment(report, i + 1, extra.demonstration[i].heading,
                       [&] { act(extra, extra.demonstration[i].run, arguments, report); });
}

}  // namespace

int run_extra(const Extra& extra, int argc, const char* const* argv) {
    const Options shared =
        Options{option::built_in, option::list, option::problem} + extra.options + Options{option::param};
    const auto verb = [&](const char* name, const Extra::Mode& mode) {
        const auto run = [&extra, &mode](const Arguments& arguments, Report& report) {
            if (!list_examples(extra, arguments, report)) act(extra, mode.run, arguments, report);
        };
        return Verb{name, mode.summary, shared + mode.options + Options{option::title} + option::of_output(),
                    mode.examples, run};
    };
    const Verb demonstration{
        "",
        "Run the demonstration: tables on the screen, and data, figures and a report on disk. Its first part solves "
        "the problem of the options.",
        shared + extra.solve.options + option::of_output(),
        {"", "--format pdf"},
        [&](const Arguments& arguments, Report& report) { demonstrate(extra, arguments, report); }};
    return run_program({extra.name,
                        extra.title,
                        {demonstration, verb("solve", extra.solve), verb("study", extra.study)},
                        extra.memory},
                       argc, argv);
}

Input example_input(const Example& example, const std::vector<std::pair<Option, std::string>>& more) {
    Arguments arguments(Options{});
    for (const auto& [option, text] : more) arguments.add(option, {{text, "the demonstration"}});
    return {arguments, &example};
}

void show_solution(Report& report, Solution solution, const std::vector<std::string>& description) {
    show_values(report, solution);
    report.file("solution.dat", solution_contents(std::move(solution), description));
}

void show_refinement(Report& report, const Input& input, const std::string& how, const Convergence& convergence) {
    report_study(report, how, title_of(input, how), convergence);
    if (!convergence.check_last) return;
    report.say("A study can mislead if none of its meshes sees the data, so the last one is checked as `solve` would.");
    convergence.check_last(report);
}

std::string title_of(const Input& input, const std::string& otherwise) {
    return input.arguments().text(option::title).value_or(otherwise);
}

}  // namespace bvp
