#include "common/problem/scope.hpp"

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

struct Definition {
    std::string name;
    Source value;
};

Definition split_definition(const Source& source) {
    return from_source(source, [&] {
        const auto equals = source.text.find('=');
        if (equals == std::string::npos)
            throw InputError(in_quotes(source.text) + " is not NAME=VALUE, as in eps=1e-4");
        return Definition{parse_parameter_name(source.text.substr(0, equals)),
                          {source.text.substr(equals + 1), source.origin}};
    });
}

}  // namespace

Scope::Scope(const std::vector<Source>& defaults, const std::vector<Source>& given) {
    // A new value takes the place of the old, so that the parameters defined from it follow.
    std::vector<Definition> definitions;
    for (const std::vector<Source>* list : {&defaults, &given}) {
        for (const Source& source : *list) {
            const Definition definition = split_definition(source);
            if (list == &given) given_[definition.name] = source;
            const auto old = std::ranges::find(definitions, definition.name, &Definition::name);
            (old == definitions.end() ? definitions.emplace_back() : *old) = definition;
        }
    }
    // One that needs a later one waits for the next round.
    while (!definitions.empty()) {
        const auto is_settled = [&](const Definition& definition) {
            try {
                const double value = constant(definition.value);
                return parameters_.emplace(definition.name, value).second;
            } catch (const InputError&) {
                return false;
            }
        };
        if (std::erase_if(definitions, is_settled) == 0) constant(definitions.front().value);  // throws its error
    }
}

Parsed Scope::parse(const Source& source, Role role, const Variables& more) {
    Parsed parsed = from_source(source, [&] { return bvp::parse(source.text, role, parameters_, more); });
    used_.insert(parsed.parameters_used.begin(), parsed.parameters_used.end());
    return parsed;
}

double Scope::constant(const Source& source) {
    const double value = parse(source, Role::constant).formula(0);
    if (std::isfinite(value)) return value;
    throw PlacedError(source, in_quotes(source.text) + " is not finite");
}

void Scope::refuse_unused() const {
    for (const auto& [name, source] : given_) {
        if (used_.contains(name)) continue;
        const std::string nearest = nearest_name(name, {used_.begin(), used_.end()});
        throw PlacedError(source,
                          fmt::format("no formula uses the parameter {}; {}", in_quotes(name),
                                      nearest.empty() ? "leave it out" : "did you mean " + in_quotes(nearest) + "?"));
    }
}

}  // namespace bvp
