#include "common/options/command_line.hpp"

#include <algorithm>

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <fmt/format.h>

#include "common/error.hpp"

namespace bvp {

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
    std::vector<po::option> parsed;
    try {
        namespace style = po::command_line_style;
        parsed = po::command_line_parser(words)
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
        const auto is_this_option = [&](const Option& other) { return value == fmt::format("--{}", other.name); };
        if (std::ranges::any_of(known, is_this_option)) {
            throw InputError(fmt::format("--{} needs a value, but {} follows it", option.string_key, value));
        }
        typed.push_back(option.string_key.empty() && value == "-h" ? Typed{"help", ""}
                                                                   : Typed{option.string_key, value});
    }
    return typed;
}

}  // namespace bvp
