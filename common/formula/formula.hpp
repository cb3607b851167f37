// A function of x, typed as text: its values and its derivatives.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/formula/interval.hpp"

namespace bvp {

/// What a formula can depend on. All but x occur only in end conditions and in the extras (see several_variables.hpp).
enum class Variable { x, u, du, t, y };

/// Named constants, such as eps.
using Parameters = std::map<std::string, double>;

struct Step;
struct Survey;

/// Immutable, and cheap to copy.
class Formula {
public:
    /// A constant. A number converts to a formula, so that one can write `problem.c = 100`.
    Formula(double value = 0);
    /// From a tape (see tape.hpp) and the text that it was read from, if any.
    explicit Formula(std::vector<Step> tape, std::string text);

    double operator()(double x) const;
    /// values[i] = formula(x[i]). Much faster than one point at a time.
    void evaluate(std::span<const double> x, std::span<double> values) const;

    /// The derivative between breakpoints. Jumps contribute nothing.
    Formula derivative(Variable variable = Variable::x) const;

    /// The value, if the formula has no variable in it.
    std::optional<double> constant() const;
    bool is_zero() const { return constant() == 0.0; }

    /// The text as it was typed, or for a computed formula a text that reads back to it.
    std::string text() const;

    const std::vector<Step>& tape() const;
    /// Its breakpoints, smooth pieces and range on an interval (see survey.hpp). Found once, then remembered.
    const Survey& survey(Interval interval) const;

private:
    struct Data;
    std::shared_ptr<Data> data_;
};

/// Reads a formula in x. Throws an InputError whose message has a caret under the fault.
Formula parse_formula(std::string_view text, const Parameters& parameters = {});

Formula operator+(const Formula& left, const Formula& right);
Formula operator-(const Formula& left, const Formula& right);
Formula operator*(const Formula& left, const Formula& right);

}  // namespace bvp
