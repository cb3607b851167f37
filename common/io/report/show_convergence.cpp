#include "common/io/report/show_convergence.hpp"

#include <cmath>
#include <set>

#include "common/arrays.hpp"
#include "common/io/report/escape.hpp"
#include "common/io/words.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

bool is_bounded(const Convergence& study, int k) {
    return std::ranges::all_of(study.rows, [&](const Level& row) {
        return k < length(row.bounds) && std::isnormal(row.bounds[k].value_or(0));
    });
}

Table errors_table(const Convergence& study) {
    std::vector<Column> columns{"n", {study.step, Digits::error}};
    std::vector<Cell> theory{"", "theory"};
    for (const auto& [key, label, order] : study.measures) {
        columns.insert(columns.end(), {{label, Digits::error, key}, {"order", Digits::order, key + "_order"}});
        theory.insert(theory.end(), {"", order});
    }
    Table table(columns);
    for (const Level& row : study.rows) {
        std::vector<Cell> cells{row.n, row.h};
        for (int k = 0; k < length(row.errors); ++k) cells.insert(cells.end(), {row.errors[k], row.orders[k]});
        table.row(cells);
    }
    table.footer(theory);
    return table;
}

void show_bounds(Report& report, const std::string& name, const Convergence& study) {
    std::vector<Column> columns{"n"};
    std::vector<int> bounded;
    for (int k = 0; k < length(study.measures); ++k) {
        if (!is_bounded(study, k)) continue;
        bounded.push_back(k);
        columns.emplace_back(study.measures[k].label + " bound", Digits::error, study.measures[k].key + "_bound");
        columns.emplace_back("error/bound", Digits::ratio, study.measures[k].key + "_ratio");
    }
    Table table(columns);
    for (const Level& row : study.rows) {
        std::vector<Cell> cells{row.n};
        for (const int k : bounded) {
            const double ratio = row.errors[k] / row.bounds[k].value_or(0);
            cells.insert(cells.end(),
                         {row.bounds[k], row.is_round_off(k) && ratio > 1 ? std::nullopt : std::optional(ratio)});
        }
        table.row(cells);
    }
    if (!bounded.empty()) report.table(name + "_bounds", "The a-priori bounds, constants included:", table);
}

/// How the last orders compare with the theory's, if there are both.
std::optional<std::string> verdict(const Convergence& study) {
    const auto& measures = study.measures;
    std::vector<std::string> slower;
    std::vector<std::string> faster;
    bool compared = false;
    for (int k = 0; k < length(measures); ++k) {
        const auto observed = study.rows.back().orders[k];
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

std::string what_it_shows(const Convergence& study) {
    std::vector<std::string> sentences{study.reference, verdict(study).value_or("")};
    sentences.insert(sentences.end(), study.remarks.begin(), study.remarks.end());
    bool has_round_off = false;
    for (int k = 0; k < length(study.measures); ++k) has_round_off = has_round_off || study.rows.back().is_round_off(k);
    if (has_round_off) sentences.push_back(study.on_round_off);
    std::erase(sentences, "");
    return join(sentences, " ");
}

Json to_json(const Level& row, const std::vector<Convergence::Measure>& measures) {
    Json::Object object{{"n", row.n}};
    if (row.unknowns) object.emplace_back("unknowns", *row.unknowns);
    object.insert(
        object.end(),
        {{"h", row.h}, {"errors", by_measure(measures, row.errors)}, {"orders", by_measure(measures, row.orders)}});
    if (!row.bounds.empty()) object.emplace_back("bounds", by_measure(measures, row.bounds));
    if (row.clock) object.insert(object.end(), {{"steps", row.clock->steps}, {"dt", row.clock->step()}});
    return object;
}

}  // namespace

Figure Convergence::figure(const std::string& name) const {
    Figure result = Figure::log_log(name, step, reference.empty() ? "error" : "error, against a finer solution");
    std::set<double> slopes;
    for (int k = 0; k < length(measures); ++k) {
        std::vector<double> h;
        std::vector<double> errors;
        std::vector<double> bounds;
        for (const Level& row : rows) {
            h.push_back(row.h);
            errors.push_back(row.errors[k]);
            if (is_bounded(*this, k)) bounds.push_back(row.bounds[k].value_or(0));
        }
        result.line(measures[k].label, h, errors);
        if (!bounds.empty()) result.companion(measures[k].label + " bound", h, bounds);
        if (const auto order = measures[k].theory; order && rows.back().orders[k])
            slopes.insert(std::round(100 * *order) / 100);
    }
    return result.caption("The slope of each line is the order in that norm.").slopes({slopes.begin(), slopes.end()});
}

std::vector<Convergence::Measure> usual_measures(const Orders& theory) {
    std::vector<Convergence::Measure> measures;
    measures.reserve(all_norms.size());
    for (const Norm norm : all_norms) measures.push_back({word_for(norm), label(norm), theory[norm]});
    return measures;
}

Convergence convergence_of(const Study& study) {
    Convergence result{.measures = usual_measures(study.theory), .remarks = study.remarks};
    result.on_round_off.clear();  // its remarks give the reason
    for (const auto& [n, unknowns, h, errors, orders, bounds, is_round_off] : study.rows) {
        Errors floors;
        for (const Norm norm : all_norms) floors[norm] = is_round_off[norm] ? errors[norm] : 0;
        result.rows.push_back(
            {n, h, n + 1.0, as_list(errors), as_list(floors), as_list(orders), as_list(bounds), unknowns});
    }
    if (study.reference_n) {
        result.reference = fmt::format(
            "There is no exact solution, so the errors are measured against a much finer reference solution ({}, n = "
            "{}).",
            label(study.reference_method), *study.reference_n);
    }
    return result;
}

std::vector<Level> side_by_side(const std::vector<Convergence>& studies) {
    return refine(length(studies[0].rows), [&](int k) {
        Level level{studies[0].rows[k].n, studies[0].rows[k].h, studies[0].rows[k].divisions};
        for (const Convergence& study : studies) level.errors.push_back(study.rows[k].errors[0]);
        return level;
    });
}

void show_convergence(Report& report, const std::string& name, const std::string& caption, const Convergence& study) {
    report.table(name, caption, errors_table(study));
    if (const std::string text = what_it_shows(study); !text.empty()) report.say("{}", text);
    show_bounds(report, name, study);
}

void report_study(Report& report, const std::string& how, const std::string& title, const Convergence& study) {
    show_convergence(report, "convergence", how, study);
    Json::Array rows;
    for (const Level& row : study.rows) rows.push_back(to_json(row, study.measures));
    report.fact("rows", rows);

    const Table table = errors_table(study);
    const std::string caption = title + (study.reference.empty() ? "" : " (errors against a much finer solution)");
    report.file("convergence.md", text_contents(fmt::format("**{}**\n\n{}\n{}\n", markdown_text(trim(caption)),
                                                            table.markdown(), markdown_text(what_it_shows(study)))));
    report.file("convergence.tex", text_contents(table.tex(caption)));
    report.figure(study.figure("convergence").title(title));
}

std::string last_order(const Study& study, Norm norm) {
    const auto order = study.rows.back().orders[norm];
    return order ? fmt::format("{:.2f}", *order) : "undefined";
}

void show_errors(Report& report, const std::vector<Convergence::Measure>& measures, const std::vector<double>& errors,
                 const std::vector<std::optional<double>>& bounds) {
    std::vector<Column> columns{"norm", {"error", Digits::error}};
    if (!bounds.empty()) columns.emplace_back("a-priori bound", Digits::error);
    Table table(columns);
    for (int k = 0; k < length(measures); ++k) {
        std::vector<Cell> cells{measures[k].label, errors[k]};
        if (!bounds.empty()) cells.emplace_back(bounds[k]);
        table.row(cells);
    }
    report.table("", "", table);
    report.fact("errors", by_measure(measures, errors));
    if (!bounds.empty()) report.fact("bounds", by_measure(measures, bounds));
}

}  // namespace bvp
