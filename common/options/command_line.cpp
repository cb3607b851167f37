#include "common/options/command_line.hpp"

#include <algorithm>

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <fmt/format.h>

#include "common/error.hpp"

namespace bvp {
namespace {

const Option* option_spelt(const std::string& word, const Options& known) {
    const auto found = word.starts_with("--") ? std::ranges::find(known, word.substr(2), &Option::name) : known.end();
    return found == known.end() ? nullptr : &*found;
}

}  // namespace

std::vector<std::string>::const_iterator end_of_options(const std::vector<std::string>& words, const Options& known) {
    auto word = words.begin();
    while (word != words.end() && *word != "--") {
        const Option* option = option_spelt(*word++, known);
        if (option != nullptr && !option->is_flag() && word != words.end()) ++word;
    }
    return word;
}

std::vector<Typed> split_command_line(const std::vector<std::string>& words, const Options& known) {
    namespace po = boost::program_options;
    po::options_description description;
    for (const Option& option : known) {
        const std::string name(option.name);
        if (description.find_nothrow(name, false) != nullptr) continue;
        if (option.is_flag()) {
            description.add_options()(name.c_str(), "");
        } else {
            description.add_options()(name.c_str(), po::value<std::string>(), "");
        }
    }
    const auto end = end_of_options(words, known);
    std::vector<po::option> parsed;
    try {
        namespace style = po::command_line_style;
        parsed = po::command_line_parser(std::vector(words.begin(), end))
                     .options(description)
                     .style(style::allow_long | style::long_allow_adjacent | style::long_allow_next)
                     .allow_unregistered()
                     .run()
                     .options;
    } catch (const po::error& error) {
        throw InputError(fmt::format("{}; see --help", error.what()));
    }

    std::vector<Typed> typed;
    for (const po::option& option : parsed) {
        const std::string value = option.value.empty() ? "" : option.value.front();
        if (option_spelt(value, known) != nullptr)
            throw InputError(fmt::format("--{} needs a value, but {} follows it", option.string_key, value));
        typed.push_back(option.string_key.empty() && value == "-h" ? Typed{"help", ""}
                                                                   : Typed{option.string_key, value});
    }
    for (auto word = end == words.end() ? end : end + 1; word != words.end(); ++word) typed.push_back({"", *word});
    return typed;
}

}  // namespace bvp
