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

/// Only --long options exist, so a value may start with a minus sign. An unknown option comes back without a value.
std::vector<Typed> split_command_line(const std::vector<std::string>& words, const Options& known);

}  // namespace bvp
