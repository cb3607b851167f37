#include "common/cli/program.hpp"

#include <iostream>
#include <new>

#include "common/arrays.hpp"
#include "common/io/os/process.hpp"
#include "common/io/read/text_file.hpp"
#include "common/io/report/escape.hpp"
#include "common/io/report/publish.hpp"
#include "common/options/command_line.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

bool takes(const Verb& verb, std::string_view name) {
    return std::ranges::find(verb.options, name, &Option::name) != verb.options.end();
}

const Verb& choose_verb(const Program& program, const std::vector<std::string>& operands) {
    if (operands.empty()) return program.verbs.front();
    const std::string& word = operands.front();
    std::vector<std::string> names;
    for (const Verb& verb : program.verbs) {
        if (verb.name.empty()) continue;
        if (verb.name == word) return verb;
        names.push_back(verb.name);
    }
    if (word.starts_with('-'))
        throw InputError(fmt::format("unknown option {}; options have two dashes, as in --n 40", in_quotes(word)));
    throw InputError(
        fmt::format("unknown verb {}; did you mean '{}'? The verbs are {}, and a formula with blanks needs quotes",
                    in_quotes(word), nearest_name(word, names), join(names, ", ")));
}

void refuse_misfits(const Program& program, const Verb& verb, const Arguments& arguments) {
    const int expected = (verb.name.empty() ? 0 : 1) + (verb.operand.empty() ? 0 : 1);
    if (length(arguments.operands()) < expected)
        throw InputError(fmt::format("{0} needs a {1}; see {0} --help", verb.name, verb.operand));
    // Only the names of files may follow the first operand: other words have strayed from a formula.
    const auto is_file = [](const std::string& name) {
        std::error_code ignored;
        return std::filesystem::exists(name, ignored) || name.ends_with(".dat");
    };
    const bool has_more_files = verb.operands == Occurs::repeatedly &&
                                std::ranges::all_of(std::span(arguments.operands()).subspan(expected), is_file);
    if (length(arguments.operands()) > expected && !has_more_files) {
        throw InputError(
            fmt::format("{} belongs to no option; options have two dashes, and a formula with blanks or * needs quotes",
                        in_quotes(arguments.operands()[expected])));
    }
    for (const std::string& name : arguments.names()) {
        if (takes(verb, name)) continue;
        std::vector<std::string> others;
        for (const Verb& other : program.verbs) {
            if (takes(other, name)) others.push_back(other.name.empty() ? "the exercise" : other.name);
        }
        arguments.refuse({name, "", ""},
                         fmt::format("it does not apply to {}{}", verb.name.empty() ? "this exercise" : verb.name,
                                     others.empty() ? "" : "; use it with " + join(others, " or ")));
    }
}

void read_problem_file(Arguments& arguments) {
    const auto file = arguments.path(option::problem);
    if (!file) return;
    const std::string text = read_text_file(*file);
    std::vector<Setting> settings;
    try {
        settings = parse_settings(text);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}, {}", printable(file->string()), error.what()));
    }
    if (settings.empty())
        throw InputError(fmt::format("{} is empty: it has no key = value line", in_quotes(file->string())));
    arguments.add_settings(settings, *file);
}

std::optional<Destination> choose_destination(const Program& program, const Verb& verb, const Arguments& arguments) {
    if (arguments.has(option::no_files)) {
        for (const Option& other : {option::out, option::format, option::report})
            arguments.refuse(other, "it does not apply with --no-files");
    }
    if (arguments.has(option::no_plot)) arguments.refuse(option::format, "it does not apply with --no-plot");
    if (arguments.has(option::no_files) || arguments.has(option::list) || !takes(verb, option::out.name))
        return std::nullopt;

    Destination destination{output_folder(arguments, program.name), arguments.choice<ImageFormat>(option::format),
                            !arguments.has(option::no_plot)};
    if (takes(verb, option::format.name) || arguments.has(option::out)) require_writable(destination.folder);
    return destination;
}

/// The images, or else all the files, unless they are too many to read.
std::string list_files(const Destination& destination, std::vector<std::string> names) {
    const std::string folder = printable((destination.folder / "").string());
    const int count = length(names);
    const auto serves_a_figure = [](const std::string& name) {
        return name.ends_with(".gp") || name.ends_with("_plot.dat");
    };
    if (std::ranges::all_of(names, [](const std::string& name) { return name.find('/') != std::string::npos; }))
        return fmt::format("Written to {}: {} file{}.", folder, count, count == 1 ? "" : "s");
    if (!std::ranges::all_of(names, serves_a_figure)) std::erase_if(names, serves_a_figure);
    if (std::erase_if(names, [](const std::string& name) { return name.find('/') != std::string::npos; }) == 0 &&
        length(names) > 6)
        std::erase_if(names, [](const std::string& name) { return name.ends_with(".csv"); });
    return fmt::format("Written to {}: {}{}.", folder, join(names, ", "),
                       count > length(names) ? fmt::format(" and {} more", count - length(names)) : "");
}

void print(const std::string& text) {
    if (!(std::cout << text << std::flush)) throw ComputationError("standard output cannot be written");
}

Options options_of(const Program& program) {
    Options known{option::help, option::version};
    for (const Verb& verb : program.verbs) known = known + verb.options;
    return known;
}

Status run(const Program& program, const std::vector<std::string>& words, Report& report, std::optional<Watch>& watch) {
    Arguments arguments(words, options_of(program));
    const Verb& verb = choose_verb(program, arguments.operands());
    if (arguments.has(option::help) || arguments.has(option::version)) {
        const std::string help = arguments.has(option::json) ? help_json(verb).text() : help_text(program, verb);
        print(arguments.has(option::help) ? help : fmt::format("{} (bvplab) {}\n", program.name, BVPLAB_VERSION));
        return Status::success;
    }
    std::optional<Destination> destination;
    try {
        if (takes(verb, option::problem.name)) read_problem_file(arguments);
        refuse_misfits(program, verb, arguments);
        destination = choose_destination(program, verb, arguments);
        if (arguments.has(option::watch)) watch = verb.watch(arguments);
        if (arguments.has(option::report)) report.ask_for_page();
        verb.run(arguments, report);
    } catch (const std::exception& error) {
        if (verb.on_error) verb.on_error(arguments, error.what());
        throw;
    }

    const std::vector<std::string> files = destination ? publish(report, *destination) : std::vector<std::string>{};
    if (arguments.has(option::json)) {
        Json::Object object = report.json();
        if (std::ranges::find(object, "files", &Json::Member::first) == object.end())
            object.emplace_back("files", files);
        if (!report.failures().empty()) object.emplace_back("error", join(report.failures(), "\n"));
        print(Json(object).text());
    } else {
        if (destination && !files.empty()) report.say("{}", list_files(*destination, files));
        print(report.text() + (report.last_word().empty() ? "" : "\n" + report.last_word() + "\n"));
    }
    return report.is_success() ? Status::success : Status::failure;
}

Status run_and_explain(const Program& program, const std::vector<std::string>& words, std::optional<Watch>& watch) {
    Report report;
    std::vector<std::string> command{program.name};
    for (const std::string& word : words) command.push_back(shell_word(word));
    report.set_command(join(command, " "));
    int warnings_shown = 0;
    const auto show_warnings = [&] {
        while (warnings_shown < length(report.warnings()))
            std::cerr << "warning: " << report.warnings()[warnings_shown++] << '\n';
    };
    report.on_urgent_warning(show_warnings);
    Status status = Status::failure;
    std::optional<std::string> fatal;
    try {
        status = run(program, words, report, watch);
    } catch (const InputError& error) {
        fatal = explain(error);
        status = Status::bad_input;
    } catch (const Error& error) {
        fatal = explain(error);
    } catch (const std::bad_alloc&) {
        fatal = fmt::format("out of memory; use a smaller --n ({})", program.memory);
    } catch (const std::exception& error) {
        fatal = error.what();
    }
    show_warnings();
    for (const std::string& failure : fatal ? std::vector{*fatal} : report.failures())
        std::cerr << "error: " << failure << '\n';
    const auto end = end_of_options(words, options_of(program));
    if (fatal && std::find(words.begin(), end, "--json") != end) {
        Json::Object object = report.facts();
        object.emplace_back("error", *fatal);
        std::cout << Json(object).text() << std::flush;
    }
    return status;
}

}  // namespace

std::filesystem::path output_folder(const Arguments& arguments, const std::string& program) {
    return arguments.path(option::out).value_or(std::filesystem::path("out") / program);
}

std::string explain(const Error& error) {
    const auto with = [&](const char* advice) { return fmt::format("{}; {}", error.what(), advice); };
    switch (error.remedy()) {
        case Remedy::choose_mean: return with("pick one with --mean VALUE, make c positive, or fix u at one end");
        case Remedy::direct_solver: return with("use --solver direct");
        case Remedy::more_iterations: return with("raise --iterations, or use --solver direct");
        case Remedy::exact_integration:
            return with("use --method p1 with --load exact and --mass consistent, or another --n");
        case Remedy::larger_tolerance:
            return with("ask for a larger --tol, or try --method p2 with the default rules and solver");
        default: break;
    }
    return error.what();
}

int run_program(const Program& program, int argc, const char* const* argv) {
    start_process(argv[0]);
    const std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
    while (true) {
        std::optional<Watch> watch;
        const Status status = run_and_explain(program, words, watch);
        if (!watch || !std::cout) return static_cast<int>(status);
        std::cerr << "\nWatching for a change. Ctrl-C ends this.\n" << std::flush;
        watch->wait();
        if (errors_go_to_terminal()) std::cerr << "\033[H\033[2J" << std::flush;
    }
}

}  // namespace bvp
