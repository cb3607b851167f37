// Errors on a sequence of meshes, in any norms: their orders, as a table, a figure, files and JSON.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/analysis/errors.hpp"
#include "common/io/report/report.hpp"

namespace bvp {

struct Convergence {
    struct Measure {
        std::string key;
        std::string label;
        std::optional<double> theory{};
    };
    struct Row {
        int n = 0;
        double h = 0;
        std::vector<double> errors{};
        std::vector<std::optional<double>> orders{};
        std::vector<double> floors{};
        Json::Object more{};  ///< further members of its JSON
    };

    std::vector<Measure> measures{};
    std::string step = "h";  ///< the name of what is refined
    std::vector<Row> rows{};
    std::vector<std::string> remarks{};

    /// Computes the orders against the row before. An error at or below its floor is round-off, and has none.
    void add(int n, double h, std::vector<double> errors, std::vector<double> floors);

    Table table() const;
    /// On logarithmic axes, with guides of the theory's slopes.
    Figure figure(const std::string& name) const;
    /// How the last orders compare with the theory's, if there are both.
    std::optional<std::string> verdict() const;
    Json json() const;
};

/// nodal, max, l2 and h1, with these orders in theory.
std::vector<Convergence::Measure> usual_measures(const ByNorm<std::optional<double>>& theory);
std::vector<double> as_list(const Errors& errors);

/// The table, the verdict and the remarks.
void show_convergence(Report& report, const std::string& name, const std::string& caption,
                      const Convergence& convergence);

/// convergence.md and convergence.tex.
void save_for_papers(Report& report, const std::string& title, const Table& table,
                     const std::vector<std::string>& sentences);

}  // namespace bvp
