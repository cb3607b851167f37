// In place of options/pair_words.cpp, since Boost's compiled libraries are not there for WebAssembly.
#include <fmt/format.h>

#include "common/error.hpp"
#include "common/options/command_line.hpp"

namespace bvp {

std::vector<Typed> pair_words(const std::vector<std::string>& words, const Options& known) {
    std::vector<Typed> typed;
    for (auto word = words.begin(); word != words.end(); ++word) {
        if (!word->starts_with("--")) {
            typed.push_back({"", *word});
            continue;
        }
        const std::size_t equals = word->find('=');
        const bool has_value = equals != std::string::npos;
        Typed one{word->substr(2, equals - 2), has_value ? word->substr(equals + 1) : ""};
        const auto refuse = [&](const char* fault) {
            throw InputError(fmt::format("option '--{}' {}; see --help", one.name, fault));
        };
        if (has_value && one.value.empty()) refuse("has nothing after its equal sign");
        if (const auto option = std::ranges::find(known, one.name, &Option::name); option != known.end()) {
            if (option->is_flag() && has_value) refuse("does not take any arguments");
            if (!option->is_flag() && !has_value) {
                if (word + 1 == words.end()) refuse("needs a value");
                one.value = *++word;
            }
        }
        typed.push_back(std::move(one));
    }
    return typed;
}

}  // namespace bvp
