// The matrix and the vector that went into a student's solver, held against those of a scheme.
#pragma once

#include <map>

#include "common/grading/diagnose/search.hpp"

namespace bvp {

/// One equation. Its entries go by the number of their unknown, and zeros are left out.
struct LinearEquation {
    std::map<int, double> entries{};
    double load = 0;
    double rounding = 0;  ///< of the entries, by their written digits
    double load_rounding = 0;

    double operator[](int j) const { return entries.contains(j) ? entries.at(j) : 0; }
    double size() const;

    /// Subtracts the multiple of another equation that takes unknown j out.
    void eliminate(int j, const LinearEquation& other);
};

/// Equations by their number.
using Equations = std::map<int, LinearEquation>;

struct WrittenSystem {
    Equations rows;
    std::string layout;  ///< "dense rows"
    int dropped = 0;     ///< numbers, other than 0, that this layout has no place for
};

/// Every way to read the two texts as one system. Throws an InputError if there is none.
std::vector<WrittenSystem> read_systems(std::string_view matrix, std::string_view vector);

/// Where a row first differs from the scheme's, whatever it is scaled by.
enum class RowFault { none, load, matrix };

/// A student's system, with its rows and unknowns numbered by node.
class SystemOnMesh {
public:
    /// `values` has the student's u at each node, or is empty.
    SystemOnMesh(Equations rows, const Draft& draft, std::vector<double> values, std::vector<double> uncertainty);

    /// Their row and a system's, both rid of the unknowns that only one of the two may have.
    std::pair<LinearEquation, LinearEquation> rows(int i, const System& system) const;
    RowFault fault(int i, const System& system) const;

    /// The rows that differ, by the step that is to blame.
    std::map<Stage, std::vector<int>> faults(const System& system) const;

    /// The rows that the student's own values do not satisfy. All of them, if there are no values.
    std::vector<int> unsolved() const;
    double left_side(int i) const;

    /// For fitting factors to the entries, and to the load if `with_load`.
    Evidence evidence(bool with_load) const;

    int inner_rows() const { return last_ - 1 - reach_[0] - reach_[1]; }
    const Equations& own() const { return rows_; }

private:
    bool is_solved(int i) const;
    RowFault fault_of_fixed_end(int i, double value) const;

    Equations rows_;
    int last_;
    std::array<int, 2> reach_;  ///< how many rows next to each end its condition changes
    std::vector<double> values_;
    std::vector<double> uncertainty_;
};

/// What the student's row is the scheme's multiplied by, as nearly as any number makes it so.
double scale_of(const LinearEquation& own, const LinearEquation& right);

struct SystemTexts {
    std::string matrix;
    std::string vector;
};

struct SystemFindings {
    std::optional<Stage> stage{};
    std::vector<Finding> findings{};
    std::vector<std::string> paragraphs{};
    bool is_surely_wrong = false;  ///< no scheme that is merely unlisted would look so
};

/// Says which step is the first to be wrong. `result` is the text of the student's values, which may be unreadable.
SystemFindings examine_system(const Question& question, std::string_view result, const SystemTexts& texts);

}  // namespace bvp
