// The page in a browser has its own version of this file.
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <fmt/format.h>

#include "common/error.hpp"
#include "common/options/command_line.hpp"

namespace bvp {

std::vector<Typed> pair_words(const std::vector<std::string>& words, const Options& known) {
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
    std::vector<Typed> typed;
    try {
        namespace style = po::command_line_style;
        const po::parsed_options parsed =
            po::command_line_parser(words)
                .options(description)
                .style(style::allow_long | style::long_allow_adjacent | style::long_allow_next)
                .allow_unregistered()
                .run();
        for (const po::option& option : parsed.options)
            typed.push_back({option.string_key, option.value.empty() ? "" : option.value.front()});
    } catch (const po::error& error) {
        throw InputError(fmt::format("{}; see --help", error.what()));
    }
    return typed;
}

}  // namespace bvp
