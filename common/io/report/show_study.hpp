// A convergence study as a table, as sentences and as a figure.
#pragma once

#include <string>
#include <vector>

#include "common/analysis/study.hpp"
#include "common/io/report/report.hpp"

namespace bvp {

/// Errors and observed orders, with the theory's orders underneath.
Table study_table(const Study& study);

/// The errors against h, with their bounds and with guides of the theory's slopes.
Figure study_figure(const std::string& name, const Study& study);

/// What the study shows: how its orders compare with the theory, why, and what it was measured against.
std::vector<std::string> study_sentences(const Study& study);

/// The table, the table of a-priori bounds where any apply, and the sentences.
void show_study(Report& report, const std::string& name, const std::string& caption, const Study& study);

/// The order between the last two meshes, for a sentence: "2.00", or "undefined".
std::string last_order(const Study& study, Norm norm);

Json to_json(const Errors& errors);
Json to_json(const Orders& orders);

}  // namespace bvp
