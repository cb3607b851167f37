// Row against row. A row may be scaled by any number, and a fixed end may be kept, replaced, penalised or removed.
#include "common/grading/system/system.hpp"

namespace bvp {
namespace {

/// What a quadrature rule that is as good as exact may leave.
constexpr double as_good_as_equal = 1e-7;

LinearEquation row_of(const System& system, int i) {
    LinearEquation row{.load = system.load[i]};
    for (int j = system.matrix.first(i); j <= system.matrix.last(i); ++j) {
        if (system.matrix(i, j) != 0) row.entries[j] = system.matrix(i, j);
    }
    return row;
}

bool fixes_its_value(const System& system, int end) {
    return row_of(system, end).entries == std::map<int, double>{{end, 1}};
}

RowFault compare_rows(const LinearEquation& own, const LinearEquation& right, double load_size) {
    const double scale = scale_of(own, right);
    const double slack = 2 * own.rounding + as_good_as_equal * own.size();
    if (!(std::abs(scale) > 0)) return RowFault::matrix;
    for (const LinearEquation* row : {&own, &right}) {
        for (const auto& [j, entry] : row->entries) {
            if (!(std::abs(own[j] - scale * right[j]) <= slack)) return RowFault::matrix;
        }
    }
    const double load_slack =
        own.load_rounding + std::abs(own.load) * slack / own.size() + as_good_as_equal * std::abs(scale) * load_size;
    return std::abs(own.load - scale * right.load) <= load_slack ? RowFault::none : RowFault::load;
}

}  // namespace

double LinearEquation::size() const {
    double largest = 0;
    for (const auto& [j, entry] : entries) largest = std::max(largest, std::abs(entry));
    return largest;
}

void LinearEquation::eliminate(int j, const LinearEquation& other) {
    if ((*this)[j] == 0 || other[j] == 0) return;
    const double multiple = (*this)[j] / other[j];
    for (const auto& [k, entry] : other.entries) entries[k] -= multiple * entry;
    entries.erase(j);
    load -= multiple * other.load;
    load_rounding += std::abs(multiple) * other.load_rounding + rounding * std::abs(other.load / other[j]);
    rounding += 3 * std::abs(multiple) * other.rounding;
}

double scale_of(const LinearEquation& own, const LinearEquation& right) {
    double along = 0;
    double square = 0;
    for (const auto& [j, entry] : right.entries) {
        along += own[j] * entry;
        square += entry * entry;
    }
    return along / square;
}

SystemOnMesh::SystemOnMesh(Equations rows, const Draft& draft, std::vector<double> values,
                           std::vector<double> uncertainty)
    : rows_(std::move(rows)),
      last_(draft.nodes() - 1),
      values_(std::move(values)),
      uncertainty_(std::move(uncertainty)) {
    for (const Side side : both_sides) {
        const Condition& condition = draft.problem().condition(side);
        const int end = draft.node(side);
        reach_.at(side == Side::left ? 0 : 1) = condition.is_dirichlet() || !rows_.contains(end) ? draft.degree : 0;
        if (!values_.empty() && std::isnan(values_[end]) && condition.is_dirichlet())
            values_[end] = condition.g / condition.p;
    }
}

std::pair<LinearEquation, LinearEquation> SystemOnMesh::rows(int i, const System& system) const {
    LinearEquation own = rows_.at(i);
    LinearEquation right = row_of(system, i);
    for (const int end : {0, last_}) {
        const int inward = end == 0 ? 1 : -1;
        if (i == end) {  // a difference over three points reaches past the band
            if (system.matrix.reach() == 1 && rows_.contains(end + inward))
                own.eliminate(end + 2 * inward, rows_.at(end + inward));
        } else if (std::abs(i - end) <= system.matrix.reach() &&
                   (fixes_its_value(system, end) || !rows_.contains(end))) {
            own.eliminate(end, row_of(system, end));
            right.eliminate(end, row_of(system, end));
        }
    }
    return {own, right};
}

RowFault SystemOnMesh::fault_of_fixed_end(int i, double value) const {
    const LinearEquation& own = rows_.at(i);
    double others = 0;
    double sum = 0;
    for (const auto& [j, entry] : own.entries) {
        others += j == i ? 0 : std::abs(entry);
        sum += entry;
    }
    if (others < 1e-3 * std::abs(own[i])) {  // replaced, or penalised
        const double slack = own.load_rounding + own.rounding * std::abs(value) + 10 * others * (1 + std::abs(value)) +
                             1e-7 * std::abs(own.load);
        return std::abs(own.load - own[i] * value) <= slack ? RowFault::none : RowFault::load;
    }
    // Kept as it was assembled. That is no fault, unless the solver was given this row too.
    const bool was_used = is_solved(i) && std::abs(values_[i] - value) > uncertainty_[i];
    return std::abs(sum) < 0.9 * std::abs(own[i]) && !was_used ? RowFault::none : RowFault::matrix;
}

RowFault SystemOnMesh::fault(int i, const System& system) const {
    if ((i == 0 || i == last_) && fixes_its_value(system, i)) return fault_of_fixed_end(i, system.load[i]);
    auto [own, right] = rows(i, system);
    const double load_size =
        std::abs(system.load[last_ / 2]) + std::abs(system.load[last_ / 3]) + std::abs(system.load[i]);
    const RowFault found = compare_rows(own, right, load_size);

    // Beside a row that is kept, the known value may be in the load already, and its column still in the matrix.
    const int end = i <= reach_[0] ? 0 : last_;
    if (found != RowFault::load || !rows_.contains(end) || rows_.at(end).entries.size() == 1) return found;
    own.load = rows_.at(i).load;
    return (values_.empty() || !is_solved(i)) ? compare_rows(own, right, load_size) : found;
}

std::map<Stage, std::vector<int>> SystemOnMesh::faults(const System& system) const {
    std::map<Stage, std::vector<int>> found;
    for (const auto& [i, row] : rows_) {
        const RowFault own = fault(i, system);
        const Stage inside = own == RowFault::matrix ? Stage::matrix : Stage::load;
        if (own != RowFault::none) found[i <= reach_[0] || i >= last_ - reach_[1] ? Stage::ends : inside].push_back(i);
    }
    return found;
}

double SystemOnMesh::left_side(int i) const {
    double sum = 0;
    for (const auto& [j, entry] : rows_.at(i).entries) sum += entry * values_[j];
    return sum;
}

bool SystemOnMesh::is_solved(int i) const {
    if (values_.empty()) return false;
    const LinearEquation& row = rows_.at(i);
    double slack = row.load_rounding;
    for (const auto& [j, entry] : row.entries) {
        if (std::isnan(values_[j])) return true;
        slack += std::abs(entry) * uncertainty_[j] + row.rounding * std::abs(values_[j]);
    }
    return std::abs(left_side(i) - row.load) <= slack;
}

std::vector<int> SystemOnMesh::unsolved() const {
    std::vector<int> found;
    for (const auto& [i, row] : rows_) {
        if (!is_solved(i)) found.push_back(i);
    }
    return found;
}

// Two rows are multiples of each other if, with k the place of the largest entry, own_j right_k = own_k right_j.
Evidence SystemOnMesh::evidence(bool with_load) const {
    return [this, with_load](const System& system, std::span<const int> wanted) {
        Residuals residuals;
        for (const int i : wanted) {
            if (!rows_.contains(i)) continue;
            const auto both = rows(i, system);
            const LinearEquation& own = both.first;
            const LinearEquation& right = both.second;
            int k = i;
            for (const auto& [j, entry] : own.entries) k = std::abs(entry) > std::abs(own[k]) ? j : k;
            const auto add = [&](double theirs, double rounding, double ours) {
                const double slack = 2 * own.rounding + as_good_as_equal * own.size();
                residuals.values.push_back(theirs * right[k] - own[k] * ours);
                residuals.noise.push_back((rounding + as_good_as_equal * std::abs(theirs)) * right.size() +
                                          slack * std::abs(ours));
            };
            for (int j = system.matrix.first(i); j <= system.matrix.last(i); ++j)
                add(own[j], 2 * own.rounding, right[j]);
            if (with_load) add(own.load, own.load_rounding, right.load);
        }
        return residuals;
    };
}

}  // namespace bvp
