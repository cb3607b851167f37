// Reading a user's formulas with their parameters, so that every error says where the text came from.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "common/error.hpp"
#include "common/formula/parse/parser.hpp"
#include "common/problem/pose.hpp"

namespace bvp {

/// An input error whose message starts with the place where the faulty text was typed.
class PlacedError : public InputError {
public:
    PlacedError(const Source& source, const std::string& reason, Remedy remedy = Remedy::none)
        : InputError(source.origin.empty() ? reason : source.origin + ": " + reason, remedy) {}
};

/// Runs `read`, and puts the origin of the source in front of any input error.
template <class Read>
auto from_source(const Source& source, const Read& read) {
    try {
        return read();
    } catch (const InputError& error) {
        throw PlacedError(source, error.what(), error.remedy());
    }
}

class Scope {
public:
    /// Both lists hold NAME=VALUE. A value may use the parameters before it.
    Scope(const std::vector<Source>& defaults, const std::vector<Source>& given);

    const Parameters& parameters() const { return parameters_; }
    Parsed parse(const Source& source, Role role, const Variables& more = {});
    Formula function(const Source& source) { return parse(source, Role::function).formula; }
    double constant(const Source& source);

    /// A given parameter that no formula has used is most likely misspelt.
    void refuse_unused() const;

private:
    Parameters parameters_;
    std::map<std::string, Source> given_;
    std::set<std::string> used_;
};

}  // namespace bvp
