#include "common/testing/pupil/sheet.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/problem/pose.hpp"

namespace bvp::pupil {

namespace {

constexpr std::array method_words{"fd", "p1", "p2"};
constexpr std::array rule_words{"exact", "trapezoid", "midpoint", "simpson", "gauss2", "gauss3", "gauss4", "gauss5"};
constexpr std::array mass_words{"consistent", "lumped"};
constexpr std::array coefficient_words{"exact", "midpoint"};

// The meshes of lab 7, on (0, 1) with layers of width s. Each maps the share t <= 1/2 of the elements to a distance.

double shishkin(double t, double s, int elements) {
    const double transition = std::min(0.25, 2 * s * std::log(elements));
    return t <= 0.25 ? 4 * t * transition : transition + (4 * t - 1) * (0.5 - transition);
}

double bakhvalov(double t, double s) {
    const double edge = -2 * s * std::log(s);  // where the density has fallen to 1
    const double in_layer = 2 * (1 - s);
    const double integral = 2 * t * (in_layer + 0.5 - edge);
    return integral < in_layer ? -2 * s * std::log(1 - integral / 2) : edge + integral - in_layer;
}

std::vector<double> mesh_of(const Problem& problem, const std::string& kind, int elements) {
    const double h = (problem.b - problem.a) / elements;
    const double s = std::sqrt(problem.alpha(problem.a) / problem.c(problem.a));
    std::vector<double> x(elements + 1);
    for (int i = 0; i <= elements; ++i) {
        if (kind == "uniform") {
            x[i] = problem.a + i * h;
            continue;
        }
        const double t = std::min(i, elements - i) * h;
        const double distance = kind == "shishkin" ? shishkin(t, s, elements) : bakhvalov(t, s);
        x[i] = 2 * i <= elements ? distance : 1 - distance;
    }
    return x;
}

/// Whether the clause that ends in a noun lists a word. With no such clause, the choice is free.
bool lists(const std::string& sentence, const std::string& noun, const std::string& word) {
    const std::size_t end = sentence.find(" " + noun);
    if (end == std::string::npos) return true;
    const std::string before = sentence.substr(0, end);
    return before.find(word, before.rfind(',') + 1) != std::string::npos;
}

}  // namespace

Exercise exercise_of(const std::vector<std::string>& options) {
    std::map<std::string, std::string> given{{"--mesh", "uniform"}, {"--n", "9"}};
    for (int k = 0; k + 1 < length(options); k += 2) given[options[k]] = options[k + 1];
    const auto field = [&](const std::string& name) {
        return given.contains(name) ? ProblemText::Field({given[name], name}) : std::nullopt;
    };
    ProblemText text{field("--a"), field("--b"),    field("--alpha"), field("--beta"), field("--c"),
                     field("--f"), field("--left"), field("--right"), field("--mean"), field("--exact")};
    const std::map<std::string, Ends> ends{
        {"dirichlet", Ends::dirichlet}, {"neumann", Ends::neumann}, {"mixed", Ends::mixed}};
    if (given.contains("--bc")) text.ends = ends.at(given["--bc"]);
    const Problem problem = pose(text).problem;
    return {problem, mesh_of(problem, given["--mesh"], std::stoi(given["--n"]) + 1)};
}

std::vector<Scheme> all_schemes() {
    std::vector<Scheme> schemes{{Method::fd}};
    for (const Method method : {Method::p1, Method::p2})
        for (int rule = 0; rule < length(rule_words); ++rule)
            for (const Mass mass : {Mass::consistent, Mass::lumped})
                for (const Coefficients coefficients : {Coefficients::exact, Coefficients::midpoint})
                    schemes.push_back({method, static_cast<Rule>(rule), mass, coefficients});
    return schemes;
}

std::vector<Scheme> schemes_in(std::string_view sentence) {
    std::string text;
    for (const unsigned char letter : sentence) text += static_cast<char>(std::tolower(letter));
    const bool speaks_of_coefficients = text.find("coefficients") != std::string::npos;
    std::vector<Scheme> schemes = all_schemes();
    std::erase_if(schemes, [&](const Scheme& scheme) {
        const SchemeWords words = words_of(scheme);
        if (text.find(words.method) == std::string::npos) return true;
        if (scheme.method == Method::fd) return false;
        if (!speaks_of_coefficients && scheme.coefficients == Coefficients::midpoint) return true;  // they are constant
        return !lists(text, "load", words.load) || !lists(text, "mass", words.mass) ||
               !lists(text, "coefficients", words.coefficients);
    });
    return schemes;
}

SchemeWords words_of(const Scheme& scheme) {
    return {method_words.at(static_cast<int>(scheme.method)), rule_words.at(static_cast<int>(scheme.load)),
            mass_words.at(static_cast<int>(scheme.mass)), coefficient_words.at(static_cast<int>(scheme.coefficients))};
}

std::string name_of(const Scheme& scheme) {
    const SchemeWords words = words_of(scheme);
    if (scheme.method == Method::fd) return words.method;
    return fmt::format("{}-{}-{}-{}", words.method, words.load, words.mass, words.coefficients);
}

}  // namespace bvp::pupil
