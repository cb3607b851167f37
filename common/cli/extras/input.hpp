// What the user typed for one of the extras, laid over one of its built-in problems.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/formula/evaluate/several_variables.hpp"
#include "common/options/problem_options.hpp"
#include "common/problem/condition.hpp"

namespace bvp {

/// A built-in problem, as the options that would pose it.
struct Example {
    std::string_view name;
    std::string_view summary;
    std::vector<std::pair<Option, const char*>> options;
};

class Input {
public:
    /// Without an example, what is not typed takes each program's plain default.
    Input(Arguments typed, const Example* example);

    /// With the example's options among them.
    const Arguments& arguments() const { return arguments_; }
    bool has(const Option& option) const { return arguments_.has(option); }
    bool is_typed(const Option& option) const { return arguments_.rank(option) > Rank::built_in; }
    Scope& scope() { return scope_; }

    /// In x, and in any further variables.
    std::optional<Formula> formula(const Option& option, const Variables& more = {}, Role role = Role::function);
    std::optional<double> number(const Option& option);
    /// --a, --b, --alpha, --beta and --c, as the labs read them.
    Problem steady() { return read_operator({}, text_, scope_); }
    Interval interval() { return read_operator({}, {.a = text_.a, .b = text_.b}, scope_).interval(); }
    /// --left or --right, or else what --bc says, or else u = 0.
    MovingCondition condition(Side end, Interval interval, const Variables& more = {}) {
        return read_condition(text_, end, interval, scope_, more).value_or(MovingCondition());
    }
    bool has_condition(Side end) const { return text_.condition(end).has_value(); }

    /// Warns if a typed exact solution fails the problem for some reason, and drops one that came with the example.
    /// Returns whether to keep it.
    bool keeps_exact(const std::optional<std::string>& disagreement) const;

    /// Call it when all formulas are read. It refuses a parameter that none used, and returns "with k = 2" or nothing.
    std::vector<std::string> finish();
    void warn(const std::string& text) const {
        if (on_warning) on_warning(text);
    }

    std::function<void(const std::string&)> on_warning;

private:
    Arguments arguments_;
    ProblemText text_;
    Scope scope_;
};

/// The first place at which the terms of an equation do not add up to zero, in words.
std::optional<std::string> find_imbalance(std::string_view equation, const std::vector<Formula>& terms,
                                          std::span<const Place> places);

/// Points spread over a box, at no round position, where a formula might have a kink.
std::vector<Place> scattered(Interval x, Interval t = {0, 0});

}  // namespace bvp
