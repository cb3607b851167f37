#include "common/cli/program.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

std::string entry(const std::string& term, std::string_view meaning) {
    return fmt::format("  {:<22} {}\n", term, join(wrap(meaning, 75), "\n" + std::string(25, ' ')));
}

std::string with_blank_before(const std::string& word) { return word.empty() ? word : fmt::format(" {}", word); }

/// "fd (finite differences), p1 (linear elements), ..."
std::string choices_text(const std::vector<Choice>& choices) {
    std::vector<std::string> texts;
    texts.reserve(choices.size());
    for (const auto& [word, help] : choices) texts.push_back(help.empty() ? word : fmt::format("{} ({})", word, help));
    return join(texts, ", ");
}

}  // namespace

Json help_json(const Verb& verb) {
    Json::Array options;
    for (const Option& option : verb.options) {
        Json::Array choices;
        for (const auto& [word, help] : option.choices == nullptr ? std::vector<Choice>() : option.choices())
            choices.emplace_back(Json::Object{{"word", word}, {"help", help}});
        options.emplace_back(Json::Object{{"name", std::string(option.name)},
                                          {"value", std::string(option.value)},
                                          {"help", std::string(option.help)},
                                          {"choices", choices}});
    }
    return Json::Object{{"summary", verb.summary}, {"options", options}};
}

std::string help_text(const Program& program, const Verb& verb) {
    std::string text =
        fmt::format("{}\n\nUsage: {}{}{} [options]\n{}\n", program.title, program.name, with_blank_before(verb.name),
                    with_blank_before(verb.operand), join(wrap(verb.summary, 100), "\n"));
    std::vector<std::string> examples = verb.examples;
    if (verb.name.empty()) {
        text += fmt::format("\nVerbs ({} VERB --help shows their options):\n", program.name);
        for (const Verb& other : program.verbs) {
            if (other.name.empty()) continue;
            text +=
                entry(other.name + with_blank_before(other.operand), other.summary.substr(0, other.summary.find(". ")));
            examples.push_back(other.examples.front());
        }
    }
    text += "\nOptions:\n";
    for (const Option& option : verb.options + Options{option::help, option::version}) {
        text += entry(fmt::format("--{}{}", option.name, with_blank_before(std::string(option.value))),
                      option.choices == nullptr ? std::string(option.help)
                                                : fmt::format("{}: {}", option.help, choices_text(option.choices())));
    }
    text += "\nExamples:\n";
    for (const std::string& example : examples)
        text += fmt::format("  {}{}\n", program.name, with_blank_before(example));
    return text + "\nExit status: 0 success, 1 a wrong answer or a computation that failed, 2 bad usage or input.\n";
}

}  // namespace bvp
