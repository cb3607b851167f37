#include "common/options/arguments.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/options/command_line.hpp"
#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

bool is_switched_on(const Source& source) {
    const std::string word = lower_case(source.text);
    if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
    if (word == "false" || word == "no" || word == "off" || word == "0") return false;
    throw InputError(fmt::format("{}: write true or false, not {}", source.origin, in_quotes(source.text)));
}

}  // namespace

Arguments::Arguments(const std::vector<std::string>& words, Options known) : known_(std::move(known)) {
    for (const auto& [name, value] : split_command_line(words, known_)) {
        if (name.empty()) {
            operands_.push_back(value);
            continue;
        }
        const Option& option = find_option(name, "");
        if (has(option) && option.occurs == Occurs::once && text(option) != value) {
            throw InputError(fmt::format("--{} is given twice; keep one", name));
        }
        given_[name].push_back({value, "--" + name});
    }
}

const Option& Arguments::find_option(const std::string& name, const std::string& context) const {
    const auto found = std::ranges::find(known_, name, &Option::name);
    if (found != known_.end()) return *found;
    std::vector<std::string> names;
    for (const Option& option : known_) names.emplace_back(option.name);
    if (context.empty()) {
        if (!are_alike(name, nearest_name(name, names)))
            throw InputError(fmt::format("unknown option {}: it does not apply to this program. See --help",
                                         in_quotes("--" + name)));
        throw InputError(fmt::format("unknown option {}; did you mean --{}? See --help", in_quotes("--" + name),
                                     nearest_name(name, names)));
    }
    throw InputError(
        fmt::format("{}: unknown key {}; did you mean '{}'? A constant of your own is written param = NAME=VALUE",
                    context, in_quotes(name), nearest_name(name, names)));
}

void Arguments::add_settings(const std::vector<Setting>& settings, const std::filesystem::path& file) {
    std::map<std::string, int> lines;
    std::map<std::string, std::vector<Source>> added;
    for (const Setting& setting : settings) {
        const std::string place = fmt::format("{}, line {}", printable(file.string()), setting.line);
        const Option& option = find_option(setting.key, place);
        const auto [first, is_new] = lines.emplace(setting.key, setting.line);
        if (!is_new && option.occurs == Occurs::once) {
            throw InputError(
                fmt::format("{}: {} is given on line {} already; keep one", place, setting.key, first->second));
        }
        const Source source{setting.value, fmt::format("{} ({})", place, setting.key)};
        if (option.name == option::problem.name)
            throw InputError(source.origin + ": a problem file cannot name another");
        if (!option.is_flag() || is_switched_on(source)) added[setting.key].push_back(source);
    }
    for (const auto& [name, sources] : added) {
        if (!given_.contains(name)) files_[name] = file;
        given_[name].insert(given_[name].begin(), sources.begin(), sources.end());  // the last one counts
    }
}

std::vector<std::string> Arguments::names() const {
    std::vector<std::string> result;
    result.reserve(given_.size());
    for (const auto& entry : given_) result.push_back(entry.first);
    return result;
}

std::vector<Source> Arguments::sources(const Option& option) const {
    return has(option) ? given_.find(option.name)->second : std::vector<Source>{};
}

std::optional<Source> Arguments::source(const Option& option) const {
    return has(option) ? std::optional(sources(option).back()) : std::nullopt;
}

std::optional<std::string> Arguments::text(const Option& option) const {
    return has(option) ? std::optional(sources(option).back().text) : std::nullopt;
}

std::optional<std::filesystem::path> Arguments::path(const Option& option) const {
    const auto name = text(option);
    if (!name) return std::nullopt;
    if (name->empty()) refuse(option, "the name is empty");
    return is_from_file(option) ? files_.find(option.name)->second.parent_path() / *name : std::filesystem::path(*name);
}

std::optional<double> Arguments::number(const Option& option) const {
    const auto given = source(option);
    if (!given) return std::nullopt;
    return from_source(*given, [&] { return parse_constant(given->text); });
}

std::optional<double> Arguments::positive(const Option& option) const {
    const auto value = number(option);
    if (value && *value <= 0) refuse(option, fmt::format("it must be positive, not {}", *value));
    return value;
}

std::optional<int> Arguments::count(const Option& option, int least, int most) const {
    const auto value = number(option);
    if (!value) return std::nullopt;
    const std::string typed = text(option).value_or("");
    if (typed.size() > 4 && (typed.ends_with(".000") || typed.ends_with(",000"))) {
        refuse(option, in_quotes(typed) + " reads two ways; write the digits alone");
    }
    if (*value > most) refuse(option, fmt::format("{} is past the limit of {}", in_quotes(typed), most));
    if (*value != std::floor(*value) || *value < least) {
        refuse(option, fmt::format("it must be a whole number, at least {}, not {}", least, in_quotes(typed)));
    }
    return static_cast<int>(*value);
}

void Arguments::refuse(const Option& option, const std::string& reason) const {
    if (const auto given = source(option)) throw InputError(fmt::format("{}: {}", given->origin, reason));
}

}  // namespace bvp
