// The students' languages, and how each writes the few things that a generated program is made of.
#pragma once

#include <string>
#include <vector>

#include <fmt/format.h>

#include "common/formula/evaluate/print.hpp"
#include "common/io/words.hpp"

namespace bvp {

enum class Language { cpp, matlab, python, fortran };

constexpr auto words_for(Language /*choice*/) {
    return std::to_array<Word<Language>>({{"cpp", Language::cpp, "", "C++"},
                                          {"matlab", Language::matlab, "runs in Octave too", "Matlab"},
                                          {"python", Language::python, "with NumPy", "Python"},
                                          {"fortran", Language::fortran, "", "Fortran"},
                                          {"octave", Language::matlab},
                                          {"c++", Language::cpp}});
}

using Code = std::string;
using Rows = std::vector<std::vector<double>>;

/// Each pattern has a {} for each of its parts.
struct Syntax {
    Language language;
    std::string_view program_ending;
    std::string_view part_ending;
    std::string_view comment;
    std::string_view continuation;  ///< ends a line that goes on
    std::string_view end_of_statement;
    int first_index;
    Dialect dialect;
    std::string_view quoted;
    std::array<std::string_view, 2> truth;  ///< false and true
    std::string_view vector;
    std::string_view between;  ///< the entries of a vector
    std::string_view empty_vector;
    std::string_view sequence;  ///< what a loop runs through
    std::string_view member = "{}.{}";
    std::string_view name_in_part = "{1}";  ///< from the file that it is in, and its name
    std::string_view handle = "{}";         ///< a function as an argument
    std::string_view given = "{}()";        ///< the use of a constant such as gauss_rule
    std::string_view invocation = "{}";
    std::string_view change = "{1}";   ///< from the variable that a call changes, and the call
    std::string_view binds = "=";      ///< assigns a function
    std::string_view function_of_x{};  ///< empty if functions must be defined apart
    std::string_view to_whole;
    std::string_view zeros_like = "0*{}";
    std::string_view append;  ///< some numbers to `row`
    std::string_view as_rows = "{}";
    Code system = "system";  ///< the variable; Matlab has a function of that name

    Code real(double value) const { return print(Formula(value).tape(), dialect); }
    Code formula(const Formula& formula) const;
    /// It takes x, even if it is constant, and gives an array for an array.
    Code body(const Formula& formula) const;
    Code list(const std::vector<Code>& entries) const;
    Code reals(const std::vector<double>& entries) const;
    Code matrix(const Rows& rows) const;
    /// One string of plain words.
    Code words(const std::vector<std::string>& words) const;
    Code statement(const Code& code) const { return code + std::string(end_of_statement); }
    Code assign(const Code& name, const Code& value) const { return statement(name + " = " + value); }
};

const Syntax& syntax_of(Language language);

/// The pattern, with its parts put in.
template <class... Parts>
Code spelt(std::string_view pattern, const Parts&... parts) {
    return fmt::format(fmt::runtime(pattern), parts...);
}

}  // namespace bvp
