// The options that were given: on the command line, in a problem or tasks file, or by a built-in problem.
#pragma once

#include <filesystem>
#include <map>

#include "common/io/read/settings_file.hpp"
#include "common/options/option.hpp"

namespace bvp {

/// Where a value came from. A later rank wins.
enum class Rank { built_in, file, command_line };

struct Given {
    Source source;
    Rank rank = Rank::command_line;
    std::filesystem::path folder{};  ///< what a path in it is relative to
};

/// The value of a line, with "FILE, line 3 (key)" as its origin.
Source source_of(const Setting& setting, const std::filesystem::path& file);

class Arguments {
public:
    /// Reads the words of a command line. Words that belong to no option become the operands.
    Arguments(const std::vector<std::string>& words, Options known);
    /// With no command line.
    explicit Arguments(Options known) : known_(std::move(known)) {}

    /// Adds the lines of a file, under what is given already.
    void add_settings(const std::vector<Setting>& settings, const std::filesystem::path& file);
    void add(const Option& option, const Given& value);

    const std::vector<std::string>& operands() const { return operands_; }
    std::vector<std::string> names() const;
    bool has(const Option& option) const { return given_.contains(option.name); }

    /// All its values, the one that counts last.
    std::vector<Given> given(const Option& option) const;
    std::vector<Source> sources(const Option& option, Rank lowest = Rank::built_in,
                                Rank highest = Rank::command_line) const;
    std::optional<Rank> rank(const Option& option) const;

    std::optional<Source> source(const Option& option) const;
    std::optional<std::string> text(const Option& option) const;
    std::optional<std::filesystem::path> path(const Option& option) const;

    /// A constant formula.
    std::optional<double> number(const Option& option) const;
    std::optional<double> positive(const Option& option) const;

    /// A whole number, also as 1e6, from `least` to `most`. A count also refuses 1.000, which reads two ways.
    std::optional<int> whole_number(const Option& option, int least, int most) const;
    std::optional<int> count(const Option& option, int least, int most) const;

    /// One of the words of a table, in any letter case.
    template <HasWords Value>
    std::optional<Value> choice(const Option& option) const {
        const auto typed = source(option);
        return typed ? std::optional(read_word<Value>(*typed)) : std::nullopt;
    }

    /// If the option was given, throws an InputError: "ORIGIN: reason".
    void refuse(const Option& option, const std::string& reason) const;

private:
    const Option* find_option(const std::string& name) const;
    std::string nearest_option(const std::string& name) const;

    Options known_;
    std::vector<std::string> operands_;
    std::map<std::string, std::vector<Given>, std::less<>> given_;
};

}  // namespace bvp
