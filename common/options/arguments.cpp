#include "common/options/arguments.hpp"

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
    throw PlacedError(source, "write true or false, not " + in_quotes(source.text));
}

}  // namespace

Source source_of(const Setting& setting, const std::filesystem::path& file) {
    return {setting.value,
            fmt::format("{}, line {} ({})", printable(file.string()), setting.line, printable(setting.key))};
}

Arguments::Arguments(const std::vector<std::string>& words, Options known) : known_(std::move(known)) {
    for (const auto& [name, value] : split_command_line(words, known_)) {
        const Option* option = find_option(name);
        if (name.empty()) {
            operands_.push_back(value);
        } else if (option == nullptr) {
            const std::string nearest = nearest_option(name);
            throw InputError(fmt::format("unknown option {}{} See --help", in_quotes("--" + name),
                                         are_alike(name, nearest) ? fmt::format("; did you mean --{}?", nearest)
                                                                  : ": it does not apply to this program."));
        } else if (has(*option) && option->occurs == Occurs::once && text(*option) != value) {
            throw InputError(fmt::format("--{} is given twice; keep one", name));
        } else {
            add(*option, {{value, "--" + name}});
        }
    }
}

const Option* Arguments::find_option(const std::string& name) const {
    const auto found = std::ranges::find(known_, name, &Option::name);
    return found == known_.end() ? nullptr : &*found;
}

std::string Arguments::nearest_option(const std::string& name) const {
    std::vector<std::string> names(known_.size());
    std::ranges::transform(known_, names.begin(), &Option::name);
    return nearest_name(name, names);
}

void Arguments::add(const Option& option, const Given& value) {
    std::vector<Given>& values = given_[std::string(option.name)];
    values.insert(std::ranges::upper_bound(values, value.rank, {}, &Given::rank), value);
}

void Arguments::add_settings(const std::vector<Setting>& settings, const std::filesystem::path& file) {
    std::map<std::string, int> lines;
    for (const Setting& setting : settings) {
        const Source source = source_of(setting, file);
        const Option* option = find_option(setting.key);
        if (option == nullptr) {
            throw PlacedError(
                source,
                fmt::format("unknown key; did you mean '{}'? A constant of your own is written param = NAME=VALUE",
                            nearest_option(setting.key)));
        }
        if (const auto [first, is_new] = lines.emplace(setting.key, setting.line);
            !is_new && option->occurs == Occurs::once)
            throw PlacedError(source,
                              fmt::format("it is given twice, and on line {} already; keep one", first->second));
        if (option->name == option::problem.name) throw PlacedError(source, "a problem file cannot name another");
        if (!option->is_flag() || is_switched_on(source)) add(*option, {source, Rank::file, file.parent_path()});
    }
}

std::vector<std::string> Arguments::names() const {
    std::vector<std::string> result;
    result.reserve(given_.size());
    for (const auto& entry : given_) result.push_back(entry.first);
    return result;
}

std::vector<Given> Arguments::given(const Option& option) const {
    return has(option) ? given_.find(option.name)->second : std::vector<Given>{};
}

std::vector<Source> Arguments::sources(const Option& option, Rank lowest, Rank highest) const {
    std::vector<Source> found;
    for (const Given& value : given(option)) {
        if (value.rank >= lowest && value.rank <= highest) found.push_back(value.source);
    }
    return found;
}

std::optional<Rank> Arguments::rank(const Option& option) const {
    return has(option) ? std::optional(given(option).back().rank) : std::nullopt;
}

std::optional<Source> Arguments::source(const Option& option) const {
    return has(option) ? std::optional(given(option).back().source) : std::nullopt;
}

std::optional<std::string> Arguments::text(const Option& option) const {
    return has(option) ? std::optional(given(option).back().source.text) : std::nullopt;
}

std::optional<std::filesystem::path> Arguments::path(const Option& option) const {
    const auto name = text(option);
    if (name && name->empty()) refuse(option, "the name is empty");
    return name ? std::optional(given(option).back().folder / *name) : std::nullopt;
}

std::optional<double> Arguments::number(const Option& option) const {
    const auto typed = source(option);
    if (!typed) return std::nullopt;
    return from_source(*typed, [&] { return parse_constant(typed->text); });
}

std::optional<double> Arguments::positive(const Option& option) const {
    const auto value = number(option);
    if (value && *value <= 0) refuse(option, fmt::format("it must be positive, not {}", *value));
    return value;
}

std::optional<int> Arguments::count(const Option& option, int least, int most) const {
    const std::string typed = text(option).value_or("");
    if (typed.size() > 4 && (typed.ends_with(".000") || typed.ends_with(",000")))
        refuse(option, in_quotes(typed) + " reads two ways; write the digits alone");
    return whole_number(option, least, most);
}

std::optional<int> Arguments::whole_number(const Option& option, int least, int most) const {
    const auto value = number(option);
    if (!value) return std::nullopt;
    const std::string typed = text(option).value_or("");
    if (*value > most) refuse(option, fmt::format("{} is past the limit of {}", in_quotes(typed), most));
    if (*value != std::floor(*value) || *value < least) {
        refuse(option, fmt::format("it must be a whole number, at least {}, not {}", least, in_quotes(typed)));
    }
    return static_cast<int>(*value);
}

void Arguments::refuse(const Option& option, const std::string& reason) const {
    if (const auto typed = source(option)) throw PlacedError(*typed, reason);
}

}  // namespace bvp
