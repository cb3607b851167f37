// The functions of a student's solver, and the small numbers on which each is tried.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "common/starter/language.hpp"

namespace bvp {

/// The lab whose part has this function, or 0 if it is one of the tools.
int lab_of(std::string_view function);

/// Writes calls of those functions, and remembers which were called.
class Calls {
public:
    explicit Calls(const Syntax& syntax) : syntax_(&syntax) {}

    const Syntax& syntax() const { return *syntax_; }
    const std::set<std::string>& used() const { return used_; }

    Code name(const std::string& function);
    Code handle(const std::string& function) { return spelt(syntax_->handle, name(function)); }
    Code rule(const std::string& function) { return spelt(syntax_->given, name(function)); }
    Code value(const std::string& function, const std::vector<Code>& arguments);
    /// Statements: for a function that gives nothing, and for one that changes its first argument.
    Code invoke(const std::string& function, const std::vector<Code>& arguments);
    Code change(const std::string& function, const std::vector<Code>& arguments);

private:
    const Syntax* syntax_;
    std::set<std::string> used_;
};

/// The statements that try each function called so far, in the order in which a student writes them.
std::vector<Code> trial_statements(Calls& calls);

}  // namespace bvp
