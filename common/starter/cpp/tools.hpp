// What every lab's program uses. There is nothing to fill in here.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <functional>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

using Vector = std::vector<double>;
using Matrix = std::vector<Vector>;  // a small one, row by row
using Function = std::function<double(double)>;

inline const double pi = std::acos(-1.0);

template <class List>
int length(const List& list) {
    return static_cast<int>(list.size());
}

// The vertices x[0] = a, ..., x[n + 1] = b.
inline Vector uniform_mesh(double a, double b, int n) {
    Vector x(n + 2, b);
    for (int i = 0; i <= n; ++i) x[i] = a + (b - a) * i / (n + 1);
    return x;
}

// ---- What is written so far. check reads this log.

inline std::string lab_name;
inline std::ofstream step_log;
inline std::string missing;  // the first unwritten function that was called

inline void begin_lab(const std::string& name) {
    lab_name = name;
    step_log.open(name + "_steps.txt");
}

inline void note(const std::string& line) {
    std::cout << line << '\n';
    step_log << line << '\n' << std::flush;
}

[[noreturn]] inline void stop(const std::string& reason) {
    note("stopped " + reason);
    std::exit(1);
}

template <class... Unused>
void todo(const std::string& name, const Unused&... /*unused*/) {
    if (missing.empty()) missing = name;
}

// A number of your sheet, from parameters.txt.
inline double parameter(const std::string& name) {
    std::ifstream file("parameters.txt");
    for (std::string word, value; file >> word >> value;) {
        std::istringstream number(value);
        double result = 0;
        if (word == name && number >> result && number.eof()) return result;
    }
    stop("parameters.txt, in the current folder, needs a line with " + name + " and a number");
}

// ---- Linear systems

// A square matrix whose row i is zero outside the columns first(i) to last(i). Its entries are A(i, j), from 0.
class Band {
public:
    Band(int size, int reach) : size_(size), reach_(reach), entries_(size * (2 * reach + 1)) {}
    int size() const { return size_; }
    int reach() const { return reach_; }
    int first(int i) const { return std::max(i - reach_, 0); }
    int last(int i) const { return std::min(i + reach_, size_ - 1); }
    double& operator()(int i, int j) { return entries_[place(i, j)]; }
    double operator()(int i, int j) const { return entries_[place(i, j)]; }

private:
    int place(int i, int j) const {
        if (i < 0 || i >= size_ || j < first(i) || j > last(i)) {
            using std::to_string;
            stop("the entry (" + to_string(i) + ", " + to_string(j) + ") lies outside the band: rows run from 0 to " +
                 to_string(size_ - 1) + ", and row i has only the columns first(i) to last(i)");
        }
        return i * (2 * reach_ + 1) + reach_ + j - i;
    }

    int size_, reach_;
    Vector entries_;
};

// A u = F, with a row for every node.
struct System {
    Band A{0, 0};
    Vector F{};
};

inline System empty_system(int size, int reach) { return {Band(size, reach), Vector(size)}; }

// ---- Trying one function on small numbers

inline double parabola(double x) { return x * x; }
inline double parabola_slope(double x) { return 2 * x; }

// From the rows of A, each with its F at the end.
inline System system_of(const Matrix& rows) {
    const int size = length(rows);
    System system = empty_system(size, rows[2][0] == 0 ? 1 : 2);
    for (int i = 0; i < size; ++i) {
        for (int j = system.A.first(i); j <= system.A.last(i); ++j) system.A(i, j) = rows[i][j];
        system.F[i] = rows[i][size];
    }
    return system;
}

inline Matrix as_rows(double number) { return {{number}}; }
inline Matrix as_rows(const Vector& row) { return {row}; }
inline Matrix as_rows(const Matrix& rows) { return rows; }
inline Matrix as_rows(const Band& A) {
    Matrix rows(A.size(), Vector(A.size()));
    for (int i = 0; i < A.size(); ++i) {
        for (int j = A.first(i); j <= A.last(i); ++j) rows[i][j] = A(i, j);
    }
    return rows;
}
inline Matrix as_rows(const System& system) {
    Matrix rows = as_rows(system.A);
    for (int i = 0; i < length(rows); ++i) rows[i].push_back(system.F.at(i));
    return rows;
}

inline std::string as_text(const Matrix& rows) {
    std::ostringstream text;
    for (int i = 0; i < length(rows); ++i) {
        for (int j = 0; j < length(rows[i]); ++j) text << (j > 0 ? " " : "") << rows[i][j] + 0.0;
        text << (i + 1 < length(rows) ? "; " : "");
    }
    return "[" + text.str() + "]";
}

template <class Result>
void try_step(const std::string& name, const Result& result, const Matrix& expected, double tolerance = 1e-9) {
    const Matrix rows = as_rows(result);
    const auto is_near = [&](double own, double right) {
        return std::abs(own - right) <= tolerance * (1 + std::abs(right));
    };
    const auto are_near = [&](const Vector& own, const Vector& right) {
        return std::equal(own.begin(), own.end(), right.begin(), right.end(), is_near);
    };
    if (!missing.empty()) {
        note("todo    " + missing);
    } else if (std::equal(rows.begin(), rows.end(), expected.begin(), expected.end(), are_near)) {
        note("right   " + name);
    } else {
        note("wrong   " + name + " gives " + as_text(rows) + ", and should give " + as_text(expected));
    }
    missing.clear();
}

// ---- Files and the figure

inline std::vector<std::string> panels;  // a Gnuplot command for each

inline void write_rows(const std::string& name, const Matrix& rows, const std::string& heading = "") {
    std::ofstream file(name);
    file << heading << std::setprecision(17);
    for (const Vector& row : rows) {
        for (const double number : row) file << number << ' ';
        file << '\n';
    }
    if (!file.flush()) stop(name + " could not be written");
}

inline void end_task(const std::string& name) {
    note(missing.empty() ? "wrote   " + name : "waiting " + name + " has zeros until you write " + missing);
    missing.clear();
}

// Writes x and u, and beside them the system, from which check can tell which step is wrong.
inline void save_solution(const std::string& name, const Vector& x, const Vector& u, const System& system) {
    Matrix values;
    Matrix entries;
    Matrix load;
    for (int i = 0; i < system.A.size(); ++i) {
        values.push_back({x.at(i), missing.empty() ? u.at(i) : 0});
        for (int j = system.A.first(i); j <= system.A.last(i); ++j)
            entries.push_back({i + 1.0, j + 1.0, system.A(i, j)});
        load.push_back({system.F.at(i)});
    }
    const auto dot = std::min(name.rfind('.'), name.size());
    write_rows(name, values);
    write_rows(std::string(name).insert(dot, "_matrix"), entries);
    write_rows(std::string(name).insert(dot, "_vector"), load);
    panels.push_back("unset logscale; set xlabel 'x'; set ylabel 'u'; set title '" + name + "'\nplot " +
                     (missing.empty() ? "'" : "[][-1:1] '") + name + "' with linespoints pt 7 ps 0.5 notitle");
    end_task(name);
}

// `headings` has a word for each column.
inline void save_table(const std::string& name, Matrix rows, const std::string& headings) {
    bool is_positive = true;
    for (Vector& row : rows) {
        if (!missing.empty()) std::fill(row.begin() + 1, row.end(), 0);
        is_positive = is_positive && std::all_of(row.begin(), row.end(), [](double number) { return number > 0; });
    }
    write_rows(name, rows, "# " + headings + "\n");
    if (is_positive && rows.size() > 1) {
        panels.push_back("h = '" + headings + "'; set logscale xy; set xlabel word(h, 1); unset ylabel; set title '" +
                         name + "'\nplot for [k = 2:words(h)] '" + name +
                         "' using 1:k with linespoints title word(h, k)");
    }
    end_task(name);
}

// Draws all that was saved.
inline void end_lab() {
    const int rows = (length(panels) + 2) / 3;
    std::ofstream script(lab_name + ".gp");
    script << "set terminal pngcairo size 1500," << 420 * rows << " noenhanced; set output '" << lab_name << ".png'\n"
           << "set grid; set key below; set multiplot layout " << rows << ",3\n";
    for (const std::string& panel : panels) script << panel << '\n';
    script << "unset multiplot\n";
    script.close();
    std::cout << std::flush;
    const bool is_drawn = rows > 0 && std::system(("gnuplot " + lab_name + ".gp").c_str()) == 0;
    note(is_drawn ? "done    the figure is " + lab_name + ".png" : "done    with no figure; that needs Gnuplot");
}
