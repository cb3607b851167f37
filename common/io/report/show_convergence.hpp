// The levels of a study as a table, as sentences, as a figure and as JSON.
#pragma once

#include "common/analysis/convergence.hpp"
#include "common/analysis/study.hpp"
#include "common/io/report/report.hpp"

namespace bvp {

struct Convergence {
    /// A way to measure the error, and its order in theory.
    struct Measure {
        std::string key;
        std::string label;
        std::optional<double> theory{};
    };

    std::vector<Measure> measures{};
    std::string step = "h";  ///< the name of what is refined
    std::vector<Level> rows{};
    std::vector<std::string> remarks{};
    std::string reference{};                    ///< a sentence on what stands in for the exact solution
    std::function<void(Report&)> check_last{};  ///< the self-check of the last level, as `solve` would make it
    std::string on_round_off = "An error that is only round-off has no order.";

    /// On logarithmic axes, with the bounds, and with guides of the theory's slopes.
    Figure figure(const std::string& name) const;
};

inline constexpr const char* against_finer =
    "There is no exact solution, so the errors are measured against a much finer one.";

/// nodal, max, l2 and h1, with these orders in theory.
std::vector<Convergence::Measure> usual_measures(const Orders& theory);

Convergence convergence_of(const Study& study);

/// The nodal errors of several studies on the same meshes, as one.
std::vector<Level> side_by_side(const std::vector<Convergence>& studies);

/// The table, what it shows, and the table of a-priori bounds where any apply.
void show_convergence(Report& report, const std::string& name, const std::string& caption, const Convergence& study);

/// All that the verb `study` shows and saves.
void report_study(Report& report, const std::string& how, const std::string& title, const Convergence& study);

inline void show_study(Report& report, const std::string& name, const std::string& caption, const Study& study) {
    show_convergence(report, name, caption, convergence_of(study));
}
inline Figure study_figure(const std::string& name, const Study& study) { return convergence_of(study).figure(name); }

/// The order between the last two meshes, for a sentence: "2.00", or "undefined".
std::string last_order(const Study& study, Norm norm);

template <class Value>
Json by_measure(const std::vector<Convergence::Measure>& measures, const std::vector<Value>& values) {
    Json::Object object;
    for (std::size_t k = 0; k < values.size(); ++k) object.emplace_back(measures[k].key, values[k]);
    return object;
}

/// The errors of one solve, beside their bounds if there is a list of those.
void show_errors(Report& report, const std::vector<Convergence::Measure>& measures, const std::vector<double>& errors,
                 const std::vector<std::optional<double>>& bounds = {});

}  // namespace bvp
