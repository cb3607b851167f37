// The options that a user gave, on the command line or in a problem file.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/io/read/settings_file.hpp"
#include "common/io/words.hpp"
#include "common/options/option.hpp"
#include "common/problem/pose.hpp"

namespace bvp {

class Arguments {
public:
    /// Reads the words of a command line. Words that belong to no option become the operands.
    Arguments(const std::vector<std::string>& words, Options known);

    /// Adds the lines of a file, for each option that is not given already. Paths in it are relative to it.
    void add_settings(const std::vector<Setting>& settings, const std::filesystem::path& file);

    void add(const Option& option, Source source) { given_[std::string(option.name)].push_back(std::move(source)); }

    const std::vector<std::string>& operands() const { return operands_; }
    std::vector<std::string> names() const;

    bool has(const Option& option) const { return given_.contains(option.name); }
    bool is_from_file(const Option& option) const { return has(option) && files_.contains(option.name); }
    std::optional<Source> source(const Option& option) const;
    std::vector<Source> sources(const Option& option) const;

    std::optional<std::string> text(const Option& option) const;
    std::optional<std::filesystem::path> path(const Option& option) const;
    /// A whole number, also as 1e6, from `least` to `most`.
    std::optional<int> count(const Option& option, int least, int most) const;
    /// A constant formula.
    std::optional<double> number(const Option& option) const;
    std::optional<double> positive(const Option& option) const;

    /// One of some words, in any letter case.
    template <class Value, std::size_t Count>
    std::optional<Value> choice(const Option& option, const std::array<Word<Value>, Count>& words) const {
        const auto typed = source(option);
        return typed ? std::optional(read_word(*typed, words)) : std::nullopt;
    }

    /// If the option was given, throws an InputError: "ORIGIN: reason".
    void refuse(const Option& option, const std::string& reason) const;

private:
    const Option& find_option(const std::string& name, const std::string& context) const;

    Options known_;
    std::vector<std::string> operands_;
    std::map<std::string, std::vector<Source>, std::less<>> given_;
    std::map<std::string, std::filesystem::path, std::less<>> files_;  ///< for the options that came from one
};

}  // namespace bvp
