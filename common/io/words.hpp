// One table for each choice: the word that is typed and written, its label in running text, and its help.
#pragma once

#include <algorithm>
#include <string>

#include "common/analysis/errors.hpp"
#include "common/problem/pose.hpp"

namespace bvp {

/// A later word for the same value is a synonym.
template <class Value>
struct Word {
    std::string_view text;
    Value value;
    std::string_view help{};
    std::string_view label{};
};

// clang-format off
constexpr auto words_for(Method /*choice*/) { return std::to_array<Word<Method>>({
    {"fd", Method::fd, "finite differences", "FD"},
    {"p1", Method::p1, "linear elements", "P1"},
    {"p2", Method::p2, "quadratic elements", "P2"},
    {"p3", Method::p3, "cubic elements", "P3"},
    {"fv", Method::fv, "cell-centred finite volumes on the n + 1 cells", "FV"},
    {"numerov", Method::numerov, "the compact scheme of order 4", "Numerov"}}); }

constexpr auto words_for(LoadRule /*choice*/) { return std::to_array<Word<LoadRule>>({
    {"exact", LoadRule::exact, "to round-off, also where f jumps"},
    {"trapezoid", LoadRule::trapezoid}, {"simpson", LoadRule::simpson}, {"midpoint", LoadRule::midpoint},
    {"gauss2", LoadRule::gauss2}, {"gauss3", LoadRule::gauss3}, {"gauss4", LoadRule::gauss4},
    {"gauss5", LoadRule::gauss5}, {"interpolated", LoadRule::interpolated, "the mass matrix times the values of f"}}); }

constexpr auto words_for(Mass /*choice*/) { return std::to_array<Word<Mass>>({
    {"consistent", Mass::consistent, "integrated exactly; for p1 also called simpson"},
    {"lumped", Mass::lumped, "diagonal; for p1 also called trapezoid"},
    {"simpson", Mass::consistent}, {"trapezoid", Mass::lumped}}); }

constexpr auto words_for(Coefficients /*choice*/) { return std::to_array<Word<Coefficients>>({
    {"exact", Coefficients::exact}, {"midpoint", Coefficients::midpoint, "frozen on each element"}}); }

constexpr auto words_for(Convection /*choice*/) { return std::to_array<Word<Convection>>({
    {"centred", Convection::centred, "of second order, but zigzags where |beta| h > 2 alpha"},
    {"upwind", Convection::upwind, "adds the diffusion |beta| h/2"},
    {"fitted", Convection::fitted, "exponential fitting: exact at the nodes for constant data and c = 0"},
    {"exponential", Convection::exponential}, {"power-law", Convection::power_law}, {"hybrid", Convection::hybrid},
    {"supg", Convection::streamline, "for p1", "SUPG"},
    {"centered", Convection::centred}, {"central", Convection::centred}}); }

constexpr auto words_for(Diffusion /*choice*/) { return std::to_array<Word<Diffusion>>({
    {"standard", Diffusion::standard}, {"mean", Diffusion::mean, "of alpha at two nodes", "nodal-mean"},
    {"harmonic", Diffusion::harmonic, "their harmonic mean", "harmonic-mean"},
    {"series", Diffusion::series, "the harmonic mean over the element"},
    {"expanded", Diffusion::expanded, "alpha u'' + alpha' u'", "non-divergence"},
    {"differenced", Diffusion::differenced, "the same, with a difference for alpha'", "differenced non-divergence"}}); }

constexpr auto words_for(Closure /*choice*/) { return std::to_array<Word<Closure>>({
    {"half-cell", Closure::half_cell}, {"ghost", Closure::ghost, "with alpha from beyond the end"},
    {"three-point", Closure::three_point}, {"one-sided", Closure::one_sided, "of first order"}}); }

constexpr auto words_for(Solver /*choice*/) { return std::to_array<Word<Solver>>({
    {"direct", Solver::direct, "elimination on the row sums"}, {"thomas", Solver::thomas},
    {"cholesky", Solver::cholesky}, {"jacobi", Solver::jacobi}, {"gauss-seidel", Solver::gauss_seidel},
    {"sor", Solver::sor}, {"cg", Solver::cg}}); }

constexpr auto words_for(Ends /*choice*/) { return std::to_array<Word<Ends>>({
    {"dirichlet", Ends::dirichlet, "or D: u = 0 at both ends"}, {"neumann", Ends::neumann, "or N: u' = 0"},
    {"mixed", Ends::mixed, "or M: u(a) = u'(b) = 0"},
    {"d", Ends::dirichlet}, {"n", Ends::neumann}, {"m", Ends::mixed}}); }

constexpr auto words_for(MeshKind /*choice*/) { return std::to_array<Word<MeshKind>>({
    {"uniform", MeshKind::uniform}, {"shishkin", MeshKind::shishkin, "two step sizes, for layers", "Shishkin"},
    {"bakhvalov", MeshKind::bakhvalov, "graded, for layers", "Bakhvalov"}, {"adaptive", MeshKind::adaptive}}); }

constexpr auto words_for(Norm /*choice*/) { return std::to_array<Word<Norm>>({
    {"nodal", Norm::nodal}, {"max", Norm::max}, {"l2", Norm::l2, "", "L2"}, {"h1", Norm::h1, "", "H1"}}); }
// clang-format on

template <class Value>
concept HasWords = requires(Value value) {
    words_for(value);
};

template <HasWords Value>
Word<Value> entry_for(Value value) {
    for (const Word<Value>& word : words_for(value)) {
        if (word.value == value) return word;
    }
    return {"given", value};
}

std::string word_for(HasWords auto value) { return std::string(entry_for(value).text); }
std::string label(HasWords auto value) {
    return entry_for(value).label.empty() ? word_for(value) : std::string(entry_for(value).label);
}

/// Each value once, in the order of its table.
template <HasWords Value>
std::vector<Value> all_choices() {
    std::vector<Value> values;
    for (const Word<Value>& word : words_for(Value())) {
        if (entry_for(word.value).text == word.text) values.push_back(word.value);
    }
    return values;
}

struct Choice {
    std::string word;
    std::string help;
};

/// The same as words, for the help.
template <HasWords Value>
std::vector<Choice> list_choices() {
    std::vector<Choice> choices;
    for (const Value value : all_choices<Value>())
        choices.push_back({word_for(value), std::string(entry_for(value).help)});
    return choices;
}

/// The place of a typed word in a list, in any letter case. Throws an InputError with the nearest word.
std::size_t index_of_word(const Source& typed, const std::vector<std::string>& texts);

template <HasWords Value>
Value read_word(const Source& typed) {
    constexpr auto words = words_for(Value());
    std::vector<std::string> texts(words.size());
    std::ranges::transform(words, texts.begin(), &Word<Value>::text);
    return words.at(index_of_word(typed, texts)).value;
}

/// One of the choices in a scheme, besides its method.
template <class Value>
struct SchemeChoice {
    std::string_view name;
    Value Scheme::*member;
    bool is_rule;  ///< only finite elements have it

    bool applies_to(Method method) const { return !is_rule || is_finite_element(method); }
};

/// Calls `visit` with each. Options, tasks files, JSON and the search for a student's scheme all go by this list.
void for_each_choice(const auto& visit) {
    visit(SchemeChoice<LoadRule>{"load", &Scheme::load, true});
    visit(SchemeChoice<Mass>{"mass", &Scheme::mass, true});
    visit(SchemeChoice<Coefficients>{"coefficients", &Scheme::coefficients, true});
    visit(SchemeChoice<Convection>{"convection", &Scheme::convection, false});
    visit(SchemeChoice<Diffusion>{"diffusion", &Scheme::diffusion, false});
    visit(SchemeChoice<Closure>{"closure", &Scheme::closure, false});
}

/// "P1, exact load, consistent mass, exact coefficients", or "FD, upwind convection".
std::string describe(const Scheme& scheme);

}  // namespace bvp
