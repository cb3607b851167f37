#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/io/report/json.hpp"

namespace bvp {

/// How a column shows its numbers to a reader. CSV and JSON always carry all the digits.
enum class Digits {
    general,  ///< 0.113182
    error,    ///< 3.268e-04
    order,    ///< 2.00
    ratio,    ///< 0.907
};

struct Column {
    std::string heading;
    Digits digits = Digits::general;
    std::string key{};  ///< its name in CSV and JSON, if that is not the heading

    Column(const char* text, Digits shown = Digits::general) : heading(text), digits(shown) {}
    Column(std::string text, Digits shown = Digits::general, std::string name = {})
        : heading(std::move(text)), digits(shown), key(std::move(name)) {}
    const std::string& name() const { return key.empty() ? heading : key; }
};

struct Cell {
    enum class Holds { nothing, count, number, text };
    Holds holds = Holds::nothing;
    double number = 0;
    std::string text{};

    Cell() = default;
    Cell(int count) : holds(Holds::count), number(count) {}
    Cell(double value) : holds(Holds::number), number(value) {}
    Cell(std::optional<double> value) : holds(value ? Holds::number : Holds::nothing), number(value.value_or(0)) {}
    Cell(const char* words) : holds(Holds::text), text(words) {}
    Cell(std::string words) : holds(Holds::text), text(std::move(words)) {}
};

class Table {
public:
    explicit Table(std::vector<Column> columns) : columns_(std::move(columns)) {}

    void row(std::vector<Cell> cells);
    /// A last row for readers, such as the theory's orders. CSV and JSON leave it out.
    void footer(std::vector<Cell> cells) { footer_ = std::move(cells); }

    /// The headings, the rows and the footer, as a reader sees them.
    std::vector<std::vector<std::string>> shown() const;
    bool is_text(int column) const;

    std::string text() const;
    std::string csv() const;
    std::string markdown() const;
    std::string tex(const std::string& caption) const;
    Json json() const;

private:
    std::vector<Column> columns_;
    std::vector<std::vector<Cell>> rows_;
    std::vector<Cell> footer_;
};

}  // namespace bvp
