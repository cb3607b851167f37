// A solver laid open, as a student might write it, so that mistakes can be planted at each of its steps.
// The steps themselves are the library's.
#pragma once

#include <compare>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/assembly/assemble.hpp"
#include "common/assembly/conditions.hpp"

namespace bvp {

/// Where the data are evaluated.
struct Sampling {
    enum class Spacing { as_given, even };
    enum class Equation { as_given, alpha_outside };

    int extra_elements = 0;  ///< in the count that h is computed from
    int shift = 0;           ///< in nodes
    Spacing spacing = Spacing::as_given;
    Equation equation = Equation::as_given;

    auto operator<=>(const Sampling&) const = default;
};

struct Integrals {
    std::vector<double> vertices{};

    std::vector<Element> elements{};
    std::vector<double> point_loads{};  ///< for each node
};

/// Remembers what it has computed, since hundreds of mistaken solves share a few samplings.
class Integrator {
public:
    Integrator(Problem problem, Mesh mesh, Scheme scheme);

    const Problem& problem() const { return problem_; }
    const Mesh& mesh() const { return mesh_; }
    const Scheme& scheme() const { return scheme_; }
    /// An element of length 1, with alpha = beta = c = f = 1.
    const Element& unit() const { return unit_; }

    /// Values are NaN where the data are not defined on those nodes.
    const Integrals& operator()(Sampling sampling);

private:
    std::vector<double> vertices_for(Sampling sampling) const;

    Problem problem_;
    Mesh mesh_;
    Scheme scheme_;
    Element unit_;
    std::map<Sampling, Integrals> known_;
};

/// The steps of a solve, in order. Each names what a mistake may change then.
enum class Moment {
    nodes,     ///< `sampling`, and the kind of condition at each end
    elements,  ///< `elements` and `point_loads`
    factors,   ///< the same, once all else is planted
    rows,      ///< `system`, assembled, with a row for every node and no end condition yet
};

/// What each part of an element is multiplied by when it is assembled.
struct Factors {
    double stiffness = 1;
    double mass = 1;
    double load = 1;

    void operator*=(const Factors& more) { *this = {stiffness * more.stiffness, mass * more.mass, load * more.load}; }
};

struct DraftEnd : End {
    double spacing = 0;  ///< to the next node

    /// Multiplies the parts of the flux that go into the load and into the matrix.
    void scale_flux(double in_load, double in_matrix);
};

struct Draft {
    explicit Draft(Integrator& source);

    Integrator* integrator;
    int degree;
    Sampling sampling{};
    std::vector<Factors> factors;  ///< for each element; they may be changed until the rows are assembled
    std::vector<Element> elements{};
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
    const Element& end_element(Side side) const { return side == Side::left ? elements.front() : elements.back(); }
    int local(Side side, int inward = 0) const { return side == Side::left ? inward : degree - inward; }

    /// The length of an element, and of the cell around a node, as a power of h means them.
    double h(int e) const { return mesh().cells().is_uniform() ? mesh().cells().h() : mesh().h(e); }
    double cell(int i) const { return (h(std::max(i - 1, 0) / degree) + h(std::min(i / degree, mesh().n()))) / 2; }

    void scale(Factors by);
    /// Makes row i all zeros.
    void clear_row(int i);
};

struct Mistake;

/// The steps of a student's program.
enum class Stage { mesh, matrix, load, ends, solver };

/// The factor that each term has in somebody's equations, if it can be known.
struct Terms {
    std::optional<double> diffusion = 1, convection = 1, reaction = 1, load = 1;

    Terms operator*(const Terms& other) const {
        const auto both = [](std::optional<double> p, std::optional<double> q) {
            return p && q ? std::optional(*p * *q) : std::nullopt;
        };
        return {both(diffusion, other.diffusion), both(convection, other.convection), both(reaction, other.reaction),
                both(load, other.load)};
    }
};

/// One way of making a mistake.
struct Slip {
    const Mistake* mistake = nullptr;
    Moment moment = Moment::elements;
    std::string detail{};  ///< "at the left end"
    std::function<void(Draft&)> plant{};
    std::optional<Stage> stage{};     ///< if it is not the mistake's usual one
    const Mistake* second = nullptr;  ///< a factor such as -h has two names
    std::optional<Terms> terms{};     ///< if it only scales terms
    double cost = 0;                  ///< in bits: among 2^cost slips as simple, one may fit by chance
};

/// The system that the draft arrives at with these slips. A fixed end has the row u = value.
System draft_system(Draft draft, std::span<const Slip* const> slips);

/// The values at all nodes; NaN if the system is singular.
std::vector<double> solve_draft(const Draft& draft, const System& system);

}  // namespace bvp
