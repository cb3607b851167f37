#include "common/grading/answer/find_mesh.hpp"

#include <cmath>
#include <tuple>

#include <fmt/format.h>

#include "common/assembly/solve.hpp"
#include "common/error.hpp"
#include "common/io/words.hpp"
#include "common/limits.hpp"

namespace bvp {
namespace {

/// How many nodes a file leaves out at each end.
struct Omitted {
    int left = 0;
    int right = 0;
};

double longest_step(const std::vector<double>& x) {
    double step = 0;
    for (int i = 1; i < length(x); ++i) step = std::max(step, x[i] - x[i - 1]);
    return step;
}

class Placer {
public:
    Placer(const Question& question, const Answer& answer) : question_(&question), answer_(&answer) {}

    /// Adds the placements of one degree that leave these ends out.
    void add(int degree, Omitted omitted) {
        const int steps = answer_->count() + omitted.left + omitted.right - 1;
        if (steps < 1 || steps % degree != 0) return;
        const int n = steps / degree - 1;
        Placement placement{uniform_mesh(problem(), n), MeshKind::uniform, degree, omitted.left};
        const Placement by_count = placement;
        const auto& x = answer_->x;
        bool is_placed = false;
        for (const MeshKind kind : kinds()) {
            if (!choose_mesh(placement, kind, n) || (x && !agrees(*x, placement, 1))) continue;
            keep(placement, fit_of(placement));
            is_placed = x.has_value();
            if (is_placed) break;
        }
        const bool is_plain = is_placed && x && agrees(*x, placement, 0.01);
        if (is_plain) plain_kind_ = placement.kind;
        if (!x || is_plain) return;
        add_as_written(*x, by_count, omitted, is_placed ? Rounding::ignored : Rounding::allowed_for);
        if (!is_placed) keep(by_count, has_wrong_h(*x, by_count) ? Fit::off_by_one : Fit::misplaced);
    }

    /// The same for values at the centres of cells.
    void add_cell_centred(Omitted omitted) {
        const int cells = answer_->count() + omitted.left + omitted.right - 2;
        const auto& x = answer_->x;
        if (cells < 2 || plain_kind_ || (!x && !is_allowed(Method::fv))) return;
        Placement placement{uniform_mesh(problem(), cells - 1), MeshKind::uniform, 1, omitted.left};
        for (const MeshKind kind : kinds()) {
            if (!choose_mesh(placement, kind, cells - 1)) continue;
            placement.mesh = placement.mesh.centres();
            if (!x || agrees(*x, placement, 1)) return keep(placement, fit_of(placement));
        }
        if (!x) return;
        std::vector<double> faces{problem().a};  // each centre lies halfway between two
        for (int k = 0; k < cells; ++k) faces.push_back(2 * x->values[k + 1 - omitted.left] - faces.back());
        faces.back() = problem().b;
        const auto has_no_room = [&](double left, double right) {
            return right - left <= 1e-12 * (std::abs(left) + std::abs(right));
        };
        if (std::ranges::adjacent_find(faces, has_no_room) != faces.end()) return;
        placement = {Mesh(std::move(faces)).centres(), MeshKind::file, 1, omitted.left};
        if (agrees(*x, placement, 1)) keep(placement, demand().kind ? Fit::other_mesh : Fit::right);
    }

    std::vector<Placement> finish() {
        std::vector<int> order(found_.size());
        for (int i = 0; i < length(order); ++i) order[i] = i;
        std::ranges::sort(order, {}, [&](int i) {
            const Placement& placement = found_[i];
            return std::tuple(placement.fit == Fit::misplaced, !is_allowed(placement.family()),
                              placement.mesh.is_cell_centred() == !answer_->x, !is_usual(placement), placement.fit, i);
        });
        std::vector<Placement> sorted;
        sorted.reserve(order.size());
        for (const int i : order) sorted.push_back(found_[i]);
        return sorted;
    }

private:
    enum class Rounding { ignored, allowed_for };

    const Problem& problem() const { return question_->problem; }
    const MeshDemand& demand() const { return question_->mesh; }
    bool is_allowed(Method family) const { return allows_family(question_->allowed, family); }

    std::vector<MeshKind> kinds() const {
        std::vector kinds{demand().kind.value_or(MeshKind::uniform)};
        for (const MeshKind kind : {MeshKind::uniform, MeshKind::shishkin, MeshKind::bakhvalov}) {
            if (answer_->x && kind != kinds.front() && kind == plain_kind_.value_or(kind)) kinds.push_back(kind);
        }
        return kinds;
    }

    bool choose_mesh(Placement& placement, MeshKind kind, int n) const {
        const auto& given = demand().given;
        if (kind == MeshKind::file && (!given || given->n() != n)) return false;
        try {
            placement.mesh =
                kind == MeshKind::file && given ? *given : mesh_by_formula(kind, problem(), n, placement.degree);
        } catch (const InputError&) {
            return false;  // a layer too thin for this many nodes
        }
        placement.kind = kind;
        return true;
    }

    /// True if x holds the nodes: to its digits or to single precision, and to `fraction` of an element.
    static bool agrees(const Written& x, const Placement& placement, double fraction) {
        const Solution nodes{placement.mesh, element_method(placement.degree)};
        const Interval whole = placement.mesh.interval();
        const double single = 4e-6 * std::max(std::abs(whole.a), std::abs(whole.b));
        for (int i = 0; i < length(x.values); ++i) {
            const int node = placement.first + i;
            const double h = placement.mesh.h(std::min(node / placement.degree, placement.mesh.n()));
            const double slack = x.rounding[i] + std::min(single, 1e-3 * h) + 4 * whole.grain(x.values[i]);
            if (std::abs(x.values[i] - nodes.x(node)) > (fraction < 1 ? std::min(slack, fraction * h) : slack))
                return false;
        }
        return true;
    }

    Fit fit_of(const Placement& placement) const {
        const bool is_right_kind = placement.kind == demand().kind.value_or(placement.kind);
        const int n = placement.mesh.cells().n();
        const int excess = n - demand().n.value_or(n);
        if (is_right_kind && excess == 0) return Fit::right;
        return is_right_kind && excess >= -2 && excess <= 1 ? Fit::off_by_one : Fit::other_mesh;
    }

    /// x_i = a + i h with another count in h, or n points from a to b in place of the n interior nodes.
    bool has_wrong_h(const Written& x, const Placement& placement) const {
        const int count = length(x.values);
        const int checked = x.values.back() == problem().b && placement.first == 0 ? count - 1 : count;
        const auto has_step = [&](int first, int elements) {
            const double step = problem().interval().width() / (elements * placement.degree);
            for (int i = 0; i < checked && elements > 0; ++i) {
                if (std::abs(x.values[i] - problem().a - (first + i) * step) > x.rounding[i] + 1e-3 * step)
                    return false;
            }
            return elements > 0;
        };
        const int elements = placement.mesh.elements();
        const bool is_right_count = demand().n.value_or(elements - 1) == elements - 1;
        return is_right_count && (has_step(placement.first, elements - 1) || has_step(placement.first, elements + 1) ||
                                  has_step(0, elements - 2));
    }

    /// The x column itself as the mesh.
    void add_as_written(const Written& x, Placement placement, Omitted omitted, Rounding rounding) {
        const Interval whole = problem().interval();
        const double step = answer_->count() > 1 ? longest_step(x.values) : whole.width();
        const auto suits = [&](double gap, double uncertainty, int left_out) {
            const bool is_end = std::abs(gap) <= uncertainty + 1e-9 * step;
            return left_out == 0 ? is_end
                                 : !is_end && gap > 0 && gap < (omitted.left == omitted.right ? 4 : 1.5) * step;
        };
        if (!suits(x.values.front() - whole.a, x.rounding.front(), omitted.left) ||
            !suits(whole.b - x.values.back(), x.rounding.back(), omitted.right))
            return;
        // Each vertex is moved by a multiple of its rounding: all one way, to and fro, or in runs.
        const auto mesh_moved = [&](int run, double amount) -> std::optional<Mesh> {
            std::vector<double> vertices{whole.a};
            for (int e = 1; e < placement.mesh.elements(); ++e) {
                const int i = placement.degree * e - placement.first;
                vertices.push_back(x.values[i] + (e / run % 2 == 0 ? amount : -amount) * x.rounding[i]);
            }
            vertices.push_back(whole.b);
            if (std::ranges::adjacent_find(vertices, std::greater_equal{}) != vertices.end()) return std::nullopt;
            return Mesh(std::move(vertices));
        };
        const auto mesh = mesh_moved(1, 0);
        if (!mesh) return;
        placement.mesh = *mesh;
        placement.kind = MeshKind::file;
        Written doubled = x;  // a midpoint carries its own rounding and that of two vertices
        for (double& uncertainty : doubled.rounding) uncertainty *= 2;
        if (!agrees(doubled, placement, 1)) return;
        const Fit fit = demand().kind ? Fit::other_mesh : Fit::right;
        keep(placement, fit);
        if (rounding == Rounding::ignored || max_norm(x.rounding) < 1e-13 * step) return;
        for (const int run : {1, 2, answer_->count() / (2 * placement.degree) + 1, answer_->count() + 2}) {
            if (const auto moved = mesh_moved(run, 1)) placement.neighbours.push_back(*moved);
        }
        if (!placement.neighbours.empty()) keep(placement, fit);
    }

    /// Programs write all nodes, or the interior ones, or the unknowns.
    bool is_usual(const Placement& placement) const {
        const Omitted omitted{placement.first, placement.nodes() - placement.first - answer_->count()};
        const bool are_unknowns = (omitted.left == 1) == problem().left.is_dirichlet() &&
                                  (omitted.right == 1) == problem().right.is_dirichlet();
        return are_unknowns || omitted.left == omitted.right;
    }

    void keep(Placement placement, Fit fit) {
        placement.fit = fit;
        found_.push_back(std::move(placement));
    }

    const Question* question_;
    const Answer* answer_;
    std::vector<Placement> found_;
    std::optional<MeshKind> plain_kind_;  ///< once x is seen to be the very nodes of a mesh, no other kind is tried
};

}  // namespace

std::vector<Placement> placements(const Question& question, const Answer& answer) {
    Placer placer(question, answer);
    for (int degree = 1; degree <= limits::degree; ++degree) {
        // One end alone may be left out only if its value is given; otherwise a row was lost.
        placer.add(degree, {0, 0});
        if (question.problem.left.is_dirichlet()) placer.add(degree, {1, 0});
        if (question.problem.right.is_dirichlet()) placer.add(degree, {0, 1});
        placer.add(degree, {1, 1});
    }
    for (const Omitted omitted : {Omitted{1, 1}, {0, 0}, {1, 0}, {0, 1}}) {
        if (answer.x || omitted.left == omitted.right) placer.add_cell_centred(omitted);
    }
    return placer.finish();
}

std::optional<Answer> without_ghosts(const Problem& problem, const Answer& answer) {
    if (!answer.x || answer.count() < 5) return std::nullopt;
    const std::vector<double>& x = answer.x->values;
    const auto is_ghost = [&](Side side) {
        const auto depth = [&](int k) {
            return side == Side::left ? x[k] - problem.a : problem.b - x[length(x) - 1 - k];
        };
        const double slack = 1e-3 * (depth(1) - depth(0));
        const bool mirrors_a_vertex = std::abs(depth(1)) < slack && std::abs(depth(0) + depth(2)) < slack;
        return depth(0) < -slack &&
               (std::abs(depth(0) + depth(1)) < slack || (mirrors_a_vertex && !problem.condition(side).is_dirichlet()));
    };
    std::vector<int> kept;
    for (int i = is_ghost(Side::left) ? 1 : 0; i < length(x) - (is_ghost(Side::right) ? 1 : 0); ++i) kept.push_back(i);
    if (kept.size() == x.size()) return std::nullopt;
    return Answer{answer.x->picked(kept), answer.u.picked(kept),
                  answer.reading + ", with ghost nodes that are left aside"};
}

std::optional<std::string> signs_of_a_cut(const Question& question, const Answer& answer) {
    const Problem& problem = question.problem;
    const int last_line = std::ranges::max(answer.u.lines);
    if (!answer.x) {
        const int p = degree(first_family(question.allowed));
        const int nodes = p * (question.mesh.n.value_or(0) + 1) + 1;
        if (answer.count() >= nodes - 2) return std::nullopt;
        return fmt::format("line {}: it ends after {} values, and the mesh has {} nodes; was the file cut short?",
                           last_line, answer.count(), nodes);
    }
    const std::vector<double>& x = answer.x->values;
    const double step = longest_step(x);
    const Side end = answer.u.lines.front() > answer.u.lines.back() ? Side::left : Side::right;
    const auto gap = [&](Side side) { return side == Side::left ? x.front() - problem.a : problem.b - x.back(); };
    const bool lost_one_row =
        gap(end) > 0.6 * step && gap(opposite(end)) < 0.4 * step && !problem.condition(end).is_dirichlet();
    if (std::abs(gap(opposite(end))) > 1.5 * step || (gap(end) <= 1.5 * step && !lost_one_row)) return std::nullopt;
    return fmt::format("line {}: it ends at x = {:.6g}, but the interval goes on to {:.6g}; was the file cut short?",
                       last_line, end == Side::left ? x.front() : x.back(), problem.interval().end(end));
}

std::string describe(const Placement& placement, const Answer& answer) {
    const int omitted = placement.nodes() - answer.count();
    const std::array ends{"", placement.first == 1 ? ", its left end left out" : ", its right end left out",
                          ", its ends left out"};
    const std::string mesh =
        placement.kind == MeshKind::file ? "the mesh" : fmt::format("a {} mesh", label(placement.kind));
    return fmt::format("{}{} with n = {}{}{}", placement.mesh.is_cell_centred() ? "the cell centres of " : "", mesh,
                       placement.mesh.cells().n(),
                       std::array{"", " and its midpoints", " and its thirds"}.at(placement.degree - 1),
                       ends.at(omitted));
}

}  // namespace bvp
