#include "common/io/report/show_study.hpp"

#include <cmath>
#include <set>

#include "common/arrays.hpp"
#include "common/io/report/convergence.hpp"
#include "common/io/words.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

template <class Value>
Json by_norm(const ByNorm<Value>& values) {
    Json::Object object;
    for (const Norm norm : all_norms) object.emplace_back(word_for(norm), values[norm]);
    return object;
}

std::vector<Norm> bounded_norms(const Study& study) {
    std::vector<Norm> norms;
    for (const Norm norm : all_norms) {
        const auto has_bound = [&](const StudyRow& row) { return row.bounds[norm].value_or(0) > 0; };
        if (std::ranges::all_of(study.rows, has_bound)) norms.push_back(norm);
    }
    return norms;
}

Table bounds_table(const Study& study) {
    const std::vector<Norm> norms = bounded_norms(study);
    std::vector<Column> columns{"n"};
    for (const Norm norm : norms) {
        columns.emplace_back(label(norm) + " bound", Digits::error, word_for(norm) + "_bound");
        columns.emplace_back("error/bound", Digits::ratio, word_for(norm) + "_ratio");
    }
    Table table(columns);
    for (const StudyRow& row : study.rows) {
        std::vector<Cell> cells{row.n};
        for (const Norm norm : norms)
            cells.insert(cells.end(), {row.bounds[norm], row.errors[norm] / row.bounds[norm].value_or(0)});
        table.row(cells);
    }
    return table;
}

Convergence convergence_of(const Study& study) {
    Convergence convergence{usual_measures(study.theory)};
    for (const StudyRow& row : study.rows) {
        const auto [nodal, max, l2, h1] = row.orders;
        convergence.rows.push_back({row.n, row.h, as_list(row.errors), {nodal, max, l2, h1}});
    }
    return convergence;
}

}  // namespace

Table study_table(const Study& study) { return convergence_of(study).table(); }

Figure study_figure(const std::string& name, const Study& study) {
    Figure figure = Figure::log_log(name, "h", study.reference_n ? "error, against a finer solution" : "error");
    const std::vector<Norm> bounded = bounded_norms(study);
    std::set<double> slopes;
    for (const Norm norm : all_norms) {
        figure.line(label(norm), study.h(), study.errors(norm));
        if (study.rows.back().orders[norm]) {
            slopes.insert(study.theory[norm].value_or(std::round(2 * study.rows.back().orders[norm].value_or(0)) / 2));
        }
        if (std::ranges::find(bounded, norm) == bounded.end()) continue;
        std::vector<double> bounds;
        bounds.reserve(study.rows.size());
        for (const StudyRow& row : study.rows) bounds.push_back(row.bounds[norm].value_or(0));
        figure.companion(label(norm) + " bound", study.h(), bounds);
    }
    return figure.slopes({slopes.begin(), slopes.end()});
}

std::vector<std::string> study_sentences(const Study& study) {
    std::vector<std::string> sentences;
    if (study.reference_n) {
        sentences.push_back(
            fmt::format("There is no exact solution, so the errors are measured against a much finer "
                        "reference solution (P2, n = {}).",
                        *study.reference_n));
    }
    if (const auto comparison = convergence_of(study).verdict()) sentences.push_back(*comparison);
    sentences.insert(sentences.end(), study.remarks.begin(), study.remarks.end());
    return sentences;
}

void show_study(Report& report, const std::string& name, const std::string& caption, const Study& study) {
    report.table(name, caption, study_table(study));
    if (const auto sentences = study_sentences(study); !sentences.empty()) report.say("{}", join(sentences, " "));
    if (!bounded_norms(study).empty())
        report.table(name + "_bounds", "The a-priori bounds, constants included:", bounds_table(study));
}

std::string last_order(const Study& study, Norm norm) {
    const auto order = study.rows.back().orders[norm];
    return order ? fmt::format("{:.2f}", *order) : "undefined";
}

Json to_json(const Errors& errors) { return by_norm(errors); }
Json to_json(const Orders& orders) { return by_norm(orders); }

}  // namespace bvp
