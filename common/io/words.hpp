// The words for each choice, as they are typed in options and written in files.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "common/analysis/errors.hpp"
#include "common/assembly/scheme.hpp"
#include "common/mesh/kind.hpp"
#include "common/problem/pose.hpp"

namespace bvp {

template <class Value>
struct Word {
    std::string_view text;
    Value value;
};

/// The first word for a value. Later ones are synonyms.
template <class Value, std::size_t Count>
std::string word_for(Value value, const std::array<Word<Value>, Count>& words) {
    for (const Word<Value>& word : words) {
        if (word.value == value) return std::string(word.text);
    }
    return {};
}

/// The place of a typed word in a list, in any letter case. Throws an InputError with the nearest word.
std::size_t index_of_word(const Source& typed, const std::vector<std::string>& texts);

template <class Value, std::size_t Count>
Value read_word(const Source& typed, const std::array<Word<Value>, Count>& words) {
    std::vector<std::string> texts(Count);
    for (std::size_t i = 0; i < Count; ++i) texts[i] = words[i].text;
    return words[index_of_word(typed, texts)].value;
}

inline constexpr std::array method_words =
    std::to_array<Word<Method>>({{"fd", Method::fd}, {"p1", Method::p1}, {"p2", Method::p2}});

inline constexpr std::array load_words = std::to_array<Word<LoadRule>>({
    {"exact", LoadRule::exact},
    {"trapezoid", LoadRule::trapezoid},
    {"midpoint", LoadRule::midpoint},
    {"simpson", LoadRule::simpson},
    {"gauss2", LoadRule::gauss2},
    {"gauss3", LoadRule::gauss3},
    {"gauss4", LoadRule::gauss4},
    {"gauss5", LoadRule::gauss5},
});

/// The last two are the worksheet's names, and hold for P1 only.
inline constexpr std::array mass_words = std::to_array<Word<Mass>>({{"consistent", Mass::consistent},
                                                                    {"lumped", Mass::lumped},
                                                                    {"simpson", Mass::consistent},
                                                                    {"trapezoid", Mass::lumped}});

inline constexpr std::array coefficient_words =
    std::to_array<Word<Coefficients>>({{"exact", Coefficients::exact}, {"midpoint", Coefficients::midpoint}});

inline constexpr std::array solver_words = std::to_array<Word<Solver>>({
    {"direct", Solver::direct},
    {"cholesky", Solver::cholesky},
    {"jacobi", Solver::jacobi},
    {"gauss-seidel", Solver::gauss_seidel},
    {"sor", Solver::sor},
    {"cg", Solver::cg},
});

inline constexpr std::array ends_words = std::to_array<Word<Ends>>({{"dirichlet", Ends::dirichlet},
                                                                    {"neumann", Ends::neumann},
                                                                    {"mixed", Ends::mixed},
                                                                    {"d", Ends::dirichlet},
                                                                    {"n", Ends::neumann},
                                                                    {"m", Ends::mixed}});

inline constexpr std::array mesh_words = std::to_array<Word<MeshKind>>({{"uniform", MeshKind::uniform},
                                                                        {"shishkin", MeshKind::shishkin},
                                                                        {"bakhvalov", MeshKind::bakhvalov},
                                                                        {"adaptive", MeshKind::adaptive}});

inline constexpr std::array norm_words =
    std::to_array<Word<Norm>>({{"nodal", Norm::nodal}, {"max", Norm::max}, {"l2", Norm::l2}, {"h1", Norm::h1}});

inline std::string word_for(Method method) { return word_for(method, method_words); }
inline std::string word_for(LoadRule rule) { return word_for(rule, load_words); }
inline std::string word_for(Mass mass) { return word_for(mass, mass_words); }
inline std::string word_for(Coefficients coefficients) { return word_for(coefficients, coefficient_words); }
inline std::string word_for(Solver solver) { return word_for(solver, solver_words); }
inline std::string word_for(Norm norm) { return word_for(norm, norm_words); }

inline std::string word_for(MeshKind kind) { return word_for(kind, mesh_words); }

/// As in running text: P1, L2, Shishkin.
std::string label(MeshKind kind);
std::string label(Method method);
std::string label(Norm norm);

/// "P1, exact load, consistent mass, exact coefficients", or "FD".
std::string describe(const Scheme& scheme);

}  // namespace bvp
