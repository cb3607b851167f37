#include "common/io/report/show_system.hpp"

#include <cmath>

#include "common/assembly/conditions.hpp"
#include "common/assembly/solve.hpp"
#include "common/io/read/text_file.hpp"
#include "common/io/words.hpp"

namespace bvp {
namespace {

constexpr int widest_full_matrix = 9;

/// All of 0 .. count - 1 if they are at most `most`, or else the first and the last few.
std::vector<int> shown_indices(int count, int most) {
    std::vector<int> indices;
    for (int i = 0; i < count; ++i) {
        if (count > most && i == most / 4) i = count - most / 4;
        indices.push_back(i);
    }
    return indices;
}

std::vector<std::string> lines_of(const Table& table) {
    std::vector<std::string> lines;
    for_each_line(table.text(), [&](std::string_view line, int /*number*/) { lines.emplace_back(line.substr(2)); });
    return lines;
}

/// A small matrix in full; a larger one by its diagonals.
Table system_table(const System& system, int first_node) {
    const BandMatrix& matrix = system.matrix;
    const bool in_full = matrix.size() <= widest_full_matrix;
    const int width = in_full ? matrix.size() : 2 * matrix.reach() + 1;
    std::vector<Column> columns{"row i"};
    for (int k = 0; k < width; ++k) {
        const int offset = k - matrix.reach();
        const std::string relative = offset == 0 ? "u[i]" : fmt::format("u[i{:+}]", offset);
        columns.emplace_back(in_full ? fmt::format("u[{}]", first_node + k) : relative);
    }
    columns.insert(columns.end(), {"|", "load"});

    Table table(columns);
    int expected = 0;
    for (const int i : shown_indices(matrix.size(), 48)) {
        if (std::exchange(expected, i + 1) != i) table.row(std::vector<Cell>(columns.size(), "..."));
        std::vector<Cell> cells{first_node + i};
        for (int k = 0; k < width; ++k) {
            const int j = in_full ? k : i + k - matrix.reach();
            cells.push_back(j < 0 || j >= matrix.size() ? Cell("") : Cell(matrix(i, j)));
        }
        cells.insert(cells.end(), {"|", system.load[i]});
        table.row(cells);
    }
    return table;
}

Json system_json(const System& system, int first_node) {
    const BandMatrix& matrix = system.matrix;
    Json::Array rows;
    for (const int i : shown_indices(matrix.size(), 1000)) {
        std::vector<double> entries;
        for (int j = matrix.first(i); j <= matrix.last(i); ++j) entries.push_back(matrix(i, j));
        rows.emplace_back(Json::Object{{"row", first_node + i},
                                       {"first_column", first_node + matrix.first(i)},
                                       {"entries", entries},
                                       {"load", system.load[i]}});
    }
    return rows;
}

Json element_json(const Element& element, int e) {
    const auto row = [&](const Local& entries) {
        return std::vector(entries.begin(), entries.begin() + (element.degree + 1));
    };
    const auto rows = [&](const LocalMatrix& matrix) {
        Json::Array result(element.degree + 1);
        std::transform(matrix.begin(), matrix.begin() + (element.degree + 1), result.begin(), row);
        return result;
    };
    return Json::Object{{"element", e},
                        {"stiffness", rows(element.stiffness)},
                        {"convection", rows(element.convection)},
                        {"mass", rows(element.mass)},
                        {"load", row(element.load)}};
}

}  // namespace

std::vector<std::string> element_lines(const Element& element) {
    std::vector<std::pair<const char*, const LocalMatrix*>> blocks{{"stiffness", &element.stiffness}};
    const auto is_nonzero = [](const Local& row) { return max_norm(row) > 0; };
    if (std::ranges::any_of(element.convection, is_nonzero)) blocks.emplace_back("convection", &element.convection);
    blocks.emplace_back("mass", &element.mass);

    const int size = element.degree + 1;
    std::vector<Column> columns;
    for (const auto& block : blocks) {
        for (int j = 0; j < size; ++j) columns.emplace_back(j == 0 ? block.first : "");
        columns.emplace_back("|");
    }
    columns.emplace_back("load");
    Table table(columns);
    for (int i = 0; i < size; ++i) {
        std::vector<Cell> cells;
        for (const auto& block : blocks) {
            const auto row = std::span((*block.second)[i]).first(size);
            for (const double entry : row) cells.emplace_back(std::abs(entry) < 1e-14 * max_norm(row) ? 0.0 : entry);
            cells.emplace_back("|");
        }
        cells.emplace_back(element.load[i]);
        table.row(cells);
    }
    return lines_of(table);
}

void show_system(Report& report, const Problem& problem, const Mesh& given, const Scheme& scheme) {
    const Mesh mesh = nodes_for(given, scheme.method);
    Json::Array elements;
    if (!is_finite_element(scheme.method)) {
        report.say(
            "{} has no element matrices. Each row is the difference equation times the length of its node's cell "
            "(h inside, {} at an end), which makes it comparable with P1.",
            label(scheme.method), scheme.method == Method::fv ? "0" : "h/2");
    } else {
        report.heading(mesh.elements() > 12 ? "Element matrices (the first and the last three)" : "Element matrices");
        const std::vector<int> shown = shown_indices(mesh.elements(), 12);
        for (const Element& element : elements_of(problem, mesh, scheme, shown)) {
            const int e = shown[elements.size()];
            std::vector<std::string> lines = element_lines(element);
            lines.insert(lines.begin(),
                         fmt::format("element {}, from x = {:.6g} to {:.6g}", e, mesh.x(e), mesh.x(e + 1)));
            report.listing(lines);
            elements.push_back(element_json(element, e));
        }
    }
    System system = assemble(problem, mesh, scheme);
    report.heading(problem.point_loads.empty() ? "The assembled system" : "The assembled system, point loads included");
    report.table("", "", system_table(system, 0));
    const Json assembled = system_json(system, 0);

    impose_conditions(system, problem, mesh, scheme);
    const int first_unknown = problem.left.is_dirichlet() ? 1 : 0;
    report.heading("The system after the boundary conditions");
    report.table("", "", system_table(system, first_unknown));
    report.fact(
        "system",
        Json::Object{{"elements", elements}, {"assembled", assembled}, {"final", system_json(system, first_unknown)}});
}

}  // namespace bvp
