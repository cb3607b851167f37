#include "common/io/report/table.hpp"

#include <stdexcept>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/io/report/escape.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

using Words = std::vector<std::string>;

using Holds = Cell::Holds;

std::string show(const Cell& cell, Digits digits) {
    if (cell.holds == Holds::nothing) return "-";
    if (cell.holds == Holds::text) return printable(cell.text);
    if (cell.holds == Holds::count) return fmt::format("{}", cell.number);
    if (digits != Digits::error && std::abs(cell.number) >= 1e6) digits = Digits::general;
    switch (digits) {
        case Digits::error: return fmt::format("{:.3e}", cell.number);
        case Digits::order: return fmt::format("{:.2f}", cell.number);
        case Digits::ratio: return fmt::format("{:.3f}", cell.number);
        case Digits::general: break;
    }
    return fmt::format("{:.6g}", cell.number + 0.0);  // never -0
}

std::string in_csv(const Cell& cell) {
    return cell.holds == Holds::text || cell.holds == Holds::nothing ? csv_field(cell.text)
                                                                     : fmt::format("{}", cell.number);
}

Json in_json(const Cell& cell) {
    switch (cell.holds) {
        case Holds::count: return static_cast<int>(cell.number);
        case Holds::number: return cell.number;
        case Holds::text: return cell.text;
        case Holds::nothing: break;
    }
    return {};
}

std::string joined(Words cells, std::string (*escape)(std::string_view), std::string_view separator) {
    for (std::string& cell : cells) cell = escape(cell);
    return join(cells, separator);
}

}  // namespace

void Table::row(std::vector<Cell> cells) {
    if (cells.size() != columns_.size()) throw std::logic_error("a row does not fit its table");
    rows_.push_back(std::move(cells));
}

std::vector<Words> Table::shown() const {
    std::vector<Words> lines(1);
    for (const Column& column : columns_) lines[0].push_back(column.heading);
    const auto add = [&](const std::vector<Cell>& cells) {
        Words& line = lines.emplace_back();
        for (int j = 0; j < length(cells); ++j) line.push_back(show(cells[j], columns_[j].digits));
    };
    for (const auto& cells : rows_) add(cells);
    if (!footer_.empty()) add(footer_);
    return lines;
}

bool Table::is_text(int column) const { return !rows_.empty() && rows_[0][column].holds == Holds::text; }

std::string Table::text() const {
    const std::vector<Words> lines = shown();
    std::vector<int> widths(columns_.size());
    for (const Words& line : lines) {
        for (int j = 0; j < length(line); ++j) widths[j] = std::max(widths[j], characters(line[j]));
    }
    std::string text;
    for (const Words& line : lines) {
        for (int j = 0; j < length(line); ++j) {
            const std::string padding(widths[j] - characters(line[j]), ' ');
            text.append("  ").append(is_text(j) ? line[j] + padding : padding + line[j]);
        }
        text.erase(text.find_last_not_of(' ') + 1);
        text += '\n';
    }
    return text;
}

std::string Table::csv() const {
    Words fields;
    for (const Column& column : columns_) fields.push_back(csv_field(column.name()));
    std::string text = join(fields, ",") + '\n';
    for (const auto& cells : rows_) {
        std::ranges::transform(cells, fields.begin(), in_csv);
        text += join(fields, ",") + '\n';
    }
    return text;
}

std::string Table::markdown() const {
    std::string text;
    for (const Words& line : shown()) {
        const bool is_heading = text.empty();
        text += fmt::format("| {} |\n", joined(line, markdown_text, " | "));
        if (!is_heading) continue;
        for (int j = 0; j < length(line); ++j) text += is_text(j) ? "|:--" : "|--:";
        text += "|\n";
    }
    return text;
}

std::string Table::tex(const std::string& caption) const {
    std::string alignment;
    for (int j = 0; j < length(columns_); ++j) alignment += is_text(j) ? 'l' : 'r';
    std::string body;
    const std::vector<Words> lines = shown();
    for (int i = 0; i < length(lines); ++i) {
        if (i <= 1 || i == length(rows_) + 1) body += "    \\hline\n";
        body += fmt::format("    {} \\\\\n", joined(lines[i], tex_text, " & "));
    }
    return fmt::format(
        "\\begin{{table}}[ht]\n  \\centering\\footnotesize\\setlength{{\\tabcolsep}}{{3pt}}\n  \\caption{{{}}}\n"
        "  \\begin{{tabular}}{{{}}}\n{}    \\hline\n  \\end{{tabular}}\n\\end{{table}}\n",
        tex_text(caption), alignment, body);
}

Json Table::json() const {
    Json::Array rows;
    for (const auto& cells : rows_) {
        Json::Object row;
        for (int j = 0; j < length(cells); ++j) row.emplace_back(columns_[j].name(), in_json(cells[j]));
        rows.emplace_back(std::move(row));
    }
    return rows;
}

}  // namespace bvp
