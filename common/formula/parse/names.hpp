// The names that every formula knows, in any letter case.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/formula/evaluate/tape.hpp"

namespace bvp {

/// Anything that is written name(arguments).
struct Callable {
    int arguments = 1;
    std::function<Term(std::span<const Term>)> build;
    bool is_delta = false;
};

std::optional<Callable> find_callable(std::string_view name);
bool is_callable(std::string_view name);
std::optional<double> find_constant(std::string_view name);
std::optional<Variable> find_variable(std::string_view name);
std::string_view name_of(Variable variable);

/// Advice on a name that means nothing: the nearest known one, or where a '*' is missing.
std::string advice_on_unknown(const std::string& name, bool is_called, const Parameters& parameters);

}  // namespace bvp
