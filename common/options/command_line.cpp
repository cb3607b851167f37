#include "common/options/command_line.hpp"

#include <algorithm>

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
    const auto end = end_of_options(words, known);
    std::vector<Typed> typed = pair_words({words.begin(), end}, known);
    for (Typed& one : typed) {
        if (option_spelt(one.value, known) != nullptr)
            throw InputError(fmt::format("--{} needs a value, but {} follows it", one.name, one.value));
        if (one.name.empty() && one.value == "-h") one = {"help", ""};
    }
    for (auto word = end == words.end() ? end : end + 1; word != words.end(); ++word) typed.push_back({"", *word});
    return typed;
}

}  // namespace bvp
