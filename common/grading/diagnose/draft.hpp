// A solver laid open, as a student might write it, so that mistakes can be planted at each of its steps.
// With none planted it gives the reference solution, and a test holds it to that.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/grading/diagnose/cached_elements.hpp"

namespace bvp {

/// The steps of a solve, in order. Each names what a mistake may change then.
enum class Stage {
    nodes,     ///< `sampling`, and the kind of condition at each end
    elements,  ///< `elements` and `point_loads`
    rows,      ///< `system`, assembled, with a row for every node and no end condition yet
};

/// What each part of an element is multiplied by when it is assembled.
struct Factors {
    double stiffness = 1;
    double mass = 1;
    double load = 1;

    void operator*=(const Factors& more) { *this = {stiffness * more.stiffness, mass * more.mass, load * more.load}; }
};

/// An end that is not fixed has the outward flux given - resistance * u.
struct DraftEnd {
    Condition condition;
    double alpha = 1;
    double beta = 0;
    double spacing = 0;    ///< to the next node
    double half_cell = 0;  ///< its length, in FD
    double given_factor = 1;
    double resistance_factor = 1;
};

struct Draft {
    explicit Draft(Integrator& source);

    Integrator* integrator;
    int degree;
    Sampling sampling{};
    std::vector<Factors> factors;  ///< for each element; they may be changed at the first two stages
    std::vector<ElementView> elements{};
    std::vector<double> point_loads{};
    System system;
    std::array<DraftEnd, 2> ends{};

    const Problem& problem() const { return integrator->problem(); }
    const Mesh& mesh() const { return integrator->mesh(); }
    Method method() const { return integrator->scheme().method; }
    int nodes() const { return degree * mesh().elements() + 1; }

    DraftEnd& end(Side side) { return ends[side == Side::left ? 0 : 1]; }
    /// The node that lies `inward` nodes from an end.
    int node(Side side, int inward = 0) const { return side == Side::left ? inward : nodes() - 1 - inward; }
    /// The element at an end, as it was assembled, and the end's number in it.
    const ElementView& end_element(Side side) const { return side == Side::left ? elements.front() : elements.back(); }
    int local(Side side, int inward = 0) const { return side == Side::left ? inward : degree - inward; }

    void scale(Factors by);
    /// Makes row i all zeros.
    void clear_row(int i);
};

struct Mistake;

/// One way of making a mistake.
struct Slip {
    const Mistake* mistake = nullptr;
    Stage stage = Stage::elements;
    std::string detail{};  ///< "at the left end"
    std::function<void(Draft&)> plant{};
};

/// The system that the draft arrives at with these slips. A fixed end has the row u = value.
System draft_system(Draft draft, std::span<const Slip* const> slips);

/// The values at all nodes; NaN if the system is singular.
std::vector<double> solve_draft(const Draft& draft, const System& system);

}  // namespace bvp
