#include "common/io/report/convergence.hpp"

#include <cmath>
#include <set>

#include "common/arrays.hpp"
#include "common/io/report/escape.hpp"
#include "common/io/words.hpp"
#include "common/text/strings.hpp"

namespace bvp {

void Convergence::add(int n, double h, std::vector<double> errors, std::vector<double> floors) {
    Row row{n, h, std::move(errors), std::vector<std::optional<double>>(measures.size()), std::move(floors)};
    for (int k = 0; k < length(measures) && !rows.empty(); ++k) {
        const Row& before = rows.back();
        const double order = std::log(before.errors[k] / row.errors[k]) / std::log(before.h / h);
        if (before.errors[k] > before.floors[k] && row.errors[k] > row.floors[k] && std::isfinite(order))
            row.orders[k] = order;
    }
    rows.push_back(std::move(row));
}

Table Convergence::table() const {
    std::vector<Column> columns{"n", {step, Digits::error}};
    std::vector<Cell> theory{"", "theory"};
    for (const Measure& measure : measures) {
        columns.emplace_back(measure.label, Digits::error, measure.key);
        columns.emplace_back("order", Digits::order, measure.key + "_order");
        theory.insert(theory.end(), {"", measure.theory});
    }
    Table result(columns);
    for (const Row& row : rows) {
        std::vector<Cell> cells{row.n, row.h};
        for (int k = 0; k < length(measures); ++k) cells.insert(cells.end(), {row.errors[k], row.orders[k]});
        result.row(cells);
    }
    result.footer(theory);
    return result;
}

Figure Convergence::figure(const std::string& name) const {
    Figure result = Figure::log_log(name, step, "error").caption("The slope of each line is the order in that norm.");
    std::set<double> slopes;
    for (int k = 0; k < length(measures); ++k) {
        std::vector<Point> points;
        points.reserve(rows.size());
        for (const Row& row : rows) points.push_back({row.h, row.errors[k]});
        result.add(measures[k].label, points, Stroke::marked);
        if (rows.back().orders[k] && measures[k].theory)
            slopes.insert(std::round(100 * measures[k].theory.value_or(0)) / 100);
    }
    return result.slopes({slopes.begin(), slopes.end()});
}

std::optional<std::string> Convergence::verdict() const {
    std::vector<std::string> slower;
    std::vector<std::string> faster;
    bool compared = false;
    for (int k = 0; k < length(measures); ++k) {
        const auto observed = rows.back().orders[k];
        const auto expected = measures[k].theory;
        if (!observed || !expected) continue;
        compared = true;
        if (std::abs(*observed - *expected) <= 0.1) continue;
        (*observed < *expected ? slower : faster)
            .push_back(fmt::format("{} {:.2f} against {:.3g}", measures[k].label, *observed, *expected));
    }
    if (!compared) return std::nullopt;
    if (!slower.empty()) {
        return fmt::format(
            "The last orders fall short of the theory's ({}). The theory speaks of meshes that resolve the "
            "solution, and of an exact solution that solves the problem.",
            join(slower, ", "));
    }
    if (faster.empty()) return "The last orders agree with the theory's, within 0.1.";
    return fmt::format("The last orders are at least the theory's, and some are higher ({}).", join(faster, ", "));
}

Json Convergence::json() const {
    Json::Array result;
    for (const Row& row : rows) {
        Json::Object errors;
        Json::Object orders;
        for (int k = 0; k < length(measures); ++k) {
            errors.emplace_back(measures[k].key, row.errors[k]);
            orders.emplace_back(measures[k].key, row.orders[k]);
        }
        Json::Object object{{"n", row.n}, {"h", row.h}, {"errors", errors}, {"orders", orders}};
        object.insert(object.end(), row.more.begin(), row.more.end());
        result.emplace_back(std::move(object));
    }
    return result;
}

std::vector<Convergence::Measure> usual_measures(const ByNorm<std::optional<double>>& theory) {
    std::vector<Convergence::Measure> measures;
    measures.reserve(all_norms.size());
    for (const Norm norm : all_norms) measures.push_back({word_for(norm), label(norm), theory[norm]});
    return measures;
}

std::vector<double> as_list(const Errors& errors) { return {errors.nodal, errors.max, errors.l2, errors.h1}; }

void show_convergence(Report& report, const std::string& name, const std::string& caption,
                      const Convergence& convergence) {
    report.table(name, caption, convergence.table());
    std::vector<std::string> sentences = convergence.remarks;
    if (const auto verdict = convergence.verdict()) sentences.insert(sentences.begin(), *verdict);
    const Convergence::Row& last = convergence.rows.back();
    if (!std::ranges::equal(last.errors, last.floors, std::greater{}))
        sentences.emplace_back("An error that is only round-off has no order.");
    if (!sentences.empty()) report.say("{}", join(sentences, " "));
}

void save_for_papers(Report& report, const std::string& title, const Table& table,
                     const std::vector<std::string>& sentences) {
    report.file("convergence.md", text_contents(fmt::format("**{}**\n\n{}\n{}\n", markdown_text(trim(title)),
                                                            table.markdown(), markdown_text(join(sentences, " ")))));
    report.file("convergence.tex", text_contents(table.tex(title)));
}

}  // namespace bvp
