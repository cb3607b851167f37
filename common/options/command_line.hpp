#pragma once

#include <string>
#include <vector>

#include "common/options/option.hpp"

namespace bvp {

/// An option with its value, or (with no name) a word that belongs to no option.
struct Typed {
    std::string name;
    std::string value;
};

/// The word `--`, after which nothing is an option, or else the end. As an option's value, `--` is only that.
std::vector<std::string>::const_iterator end_of_options(const std::vector<std::string>& words, const Options& known);

/// Only --long options exist, so a value may start with a minus sign. An unknown option comes back without a value.
std::vector<Typed> split_command_line(const std::vector<std::string>& words, const Options& known);

/// Its first step, for the words before any `--`: each option with its value.
std::vector<Typed> pair_words(const std::vector<std::string>& words, const Options& known);

}  // namespace bvp
