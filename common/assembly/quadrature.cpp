#include "common/assembly/quadrature.hpp"

#include "common/arrays.hpp"
#include "common/limits.hpp"

namespace bvp {
const Rule& nodal_rule(int degree) {
    static const std::array<Rule, limits::degree> rules{{
        {{0, 1.0 / 2}, {1, 1.0 / 2}},
        {{0, 1.0 / 6}, {1.0 / 2, 4.0 / 6}, {1, 1.0 / 6}},
        {{0, 1.0 / 8}, {1.0 / 3, 3.0 / 8}, {2.0 / 3, 3.0 / 8}, {1, 1.0 / 8}},
    }};
    return rules.at(degree - 1);
}

const Rule* rule_of(LoadRule rule) {
    switch (rule) {
        case LoadRule::trapezoid: return &nodal_rule(1);
        case LoadRule::simpson: return &nodal_rule(2);
        case LoadRule::midpoint: return &gauss_rule(1);
        case LoadRule::gauss2: return &gauss_rule(2);
        case LoadRule::gauss3: return &gauss_rule(3);
        case LoadRule::gauss4: return &gauss_rule(4);
        case LoadRule::gauss5: return &gauss_rule(5);
        default: return nullptr;
    }
}

void ExactRule::append_points(int e, std::vector<Point>& points) {
    constexpr double short_fraction = 1.0 / 128;  // of a smooth piece: there the formula is a cubic to 11 digits
    const Interval element = mesh_.element(e);
    const double h = element.width();
    // A cut within round-off of a vertex is on it. The sliver between would give an element its neighbour's alpha.
    const double slack = std::min(mesh_.interval().grain(element.b), h / 4);

    for (double from = element.a; from < element.b;) {
        while (piece_ + 2 < length(cuts_) && cuts_[piece_ + 1] <= from + slack) ++piece_;
        const double cut = cuts_[piece_ + 1];
        const Interval part{from, cut < element.b - slack ? cut : element.b};
        const bool is_short = part.width() <= short_fraction * (cut - cuts_[piece_]);
        const double start = (part.a - element.a) / h;
        const double share = part.width() / h;
        const Rule& rule = is_short ? *short_rule_ : gauss_rule(full_gauss_points);
        for (const auto [t, weight] : rule)
            points.push_back({part.inside(t), start + share * t, share * weight, t == rule[0].t});
        from = part.b;
    }
}

}  // namespace bvp
