#include "common/io/plot/figure.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/formula/inspect/one_sided_limits.hpp"
#include "common/formula/inspect/smooth_pieces.hpp"
#include "common/formula/inspect/survey.hpp"
#include "common/io/plot/thinning.hpp"

namespace bvp {
namespace {

constexpr int most_marked_nodes = 45;
constexpr int smooth_points = 400;  // across the panel

std::vector<Point> zipped(const std::vector<double>& x, const std::vector<double>& y) {
    std::vector<Point> points(x.size());
    for (int i = 0; i < length(x); ++i) points[i] = {x[i], y.at(i)};
    return points;
}

/// Points of the stretch that show all of a formula's shape, layers and kinks included.
std::vector<double> telling_points(const Formula& formula, Interval whole, Interval stretch) {
    const std::vector<double>& cuts = formula.survey(whole).cuts;
    std::vector<double> x = samples_between(cuts);
    x.insert(x.end(), cuts.begin(), cuts.end());
    for (int i = 1; i < smooth_points; ++i) x.push_back(stretch.at(1.0 * i / smooth_points));
    return partition(std::move(x), stretch);
}

/// Calls `visit(e, t, x)` along a stretch: at both ends of each element, and `between` times in its visible part.
template <class Visit>
void walk(const Mesh& mesh, Interval stretch, int between, const Visit& visit) {
    const int last = mesh.element_at(stretch.b);
    for (int e = mesh.element_at(stretch.a); e <= last; ++e) {
        const Interval part{std::max(mesh.x(e), stretch.a), std::min(mesh.x(e + 1), stretch.b)};
        const int steps =
            between == 0 ? 1 : std::max(between + 1, static_cast<int>(smooth_points * part.width() / stretch.width()));
        for (int k = 0; k <= steps; ++k) {
            const double x = k == steps ? part.b : part.at(1.0 * k / steps);
            visit(e, (x - mesh.x(e)) / mesh.h(e), x);
        }
    }
}

/// A guide of some slope, just below a run of points.
struct Guide {
    Point from;
    Point to;
    double misfit = infinity;  ///< of the run's own slope, in quarters
};

Guide guide_below(std::span<const Point> run, double slope) {
    double factor = infinity;
    for (const Point point : run) factor = std::min(factor, 0.4 * point.y / std::pow(point.x / run[0].x, slope));
    const double observed = std::log(run.back().y / run[0].y) / std::log(run.back().x / run[0].x);
    return {{run[0].x, factor},
            {run.back().x, factor * std::pow(run.back().x / run[0].x, slope)},
            std::round(4 * std::abs(observed - slope))};
}

}  // namespace

Figure Figure::plot(std::string name, std::string x_label, std::string y_label) {
    return {std::move(name), {std::move(x_label)}, {std::move(y_label)}};
}

Figure Figure::log_log(std::string name, std::string x_label, std::string y_label) {
    return {std::move(name), {std::move(x_label), Scale::log}, {std::move(y_label), Scale::log}};
}

Figure Figure::log_y(std::string name, std::string x_label, std::string y_label) {
    return {std::move(name), {std::move(x_label)}, {std::move(y_label), Scale::log}};
}

Figure& Figure::caption(std::string text) {
    caption_ = std::move(text);
    return *this;
}

Figure& Figure::title(std::string text) {
    panel().title = std::move(text);
    return *this;
}

Figure& Figure::zoom(Interval stretch) {
    panel().x.range = stretch;
    return *this;
}

Figure& Figure::counting() {
    panel().x.has_whole_ticks = true;
    return *this;
}

Figure& Figure::downward() {
    panel().y.is_reversed = true;
    return *this;
}

Figure& Figure::same_scales() {
    has_same_scales_ = true;
    return *this;
}

Interval Figure::shown(Interval whole) {
    const Interval range = panel().x.range.value_or(whole);
    return {std::max(range.a, whole.a), std::min(range.b, whole.b)};
}

void Figure::add_in_colour(Series series) {
    const auto is_hidden = [&](Point point) {
        return (panel().x.scale == Scale::log && !(point.x > 0)) || (panel().y.scale == Scale::log && !(point.y > 0)) ||
               std::isinf(point.y);
    };
    std::erase_if(series.points, is_hidden);
    if (!series.points.empty()) panel().series.push_back(std::move(series));
}

Figure& Figure::add(std::string label, std::vector<Point> points, Stroke stroke) {
    const bool takes_colour = stroke != Stroke::exact && stroke != Stroke::guide;
    add_in_colour({std::move(label), std::move(points), stroke, takes_colour ? panel().colours_used++ : 0});
    return *this;
}

Figure& Figure::line(std::string label, const std::vector<double>& x, const std::vector<double>& y, Stroke stroke) {
    if (length(x) <= 4 * Thinner::columns || !std::ranges::is_sorted(x))
        return add(std::move(label), zipped(x, y), stroke);
    Thinner thinner({x.front(), x.back()});
    for (int i = 0; i < length(x); ++i) thinner.add({x[i], y[i]});
    return add(std::move(label), thinner.finish(), stroke);
}

Figure& Figure::companion(std::string label, const std::vector<double>& x, const std::vector<double>& y) {
    add_in_colour({std::move(label), zipped(x, y), Stroke::dashed, std::max(panel().colours_used - 1, 0)});
    return *this;
}

Figure& Figure::curve(std::string label, const Solution& solution) {
    const Interval stretch = shown(solution.mesh.interval());
    const int p = degree(solution.method);
    Thinner thinner(stretch);
    walk(solution.mesh, stretch, p == 1 ? 0 : 3, [&](int e, double t, double x) {
        thinner.add({x, solution.value(e, t)});
    });
    add(std::move(label), thinner.finish(), Stroke::curve);

    const int first = p * solution.mesh.element_at(stretch.a);
    const int last = p * (solution.mesh.element_at(stretch.b) + 1);
    std::vector<Point> nodes;
    for (int i = first; i <= last && last - first < most_marked_nodes; ++i) {
        if (solution.x(i) >= stretch.a && solution.x(i) <= stretch.b) nodes.push_back({solution.x(i), solution.u[i]});
    }
    add_in_colour({"", std::move(nodes), Stroke::points, panel().colours_used - 1});
    return *this;
}

Figure& Figure::curve(std::string label, const Formula& formula, Interval interval, Stroke stroke) {
    Thinner thinner(shown(interval));
    for (const double x : telling_points(formula, interval, shown(interval)))
        thinner.add({x, value_or_limit(formula, x, interval)});
    return add(std::move(label), thinner.finish(), stroke);
}

Figure& Figure::exact(const Problem& problem) {
    return problem.exact ? curve("exact", *problem.exact, problem.interval(), Stroke::exact) : *this;
}

Figure& Figure::load(std::string label, const Problem& problem) {
    if (!problem.f.is_zero() || problem.point_loads.empty()) {
        curve(std::exchange(label, ""), problem.f, problem.interval());
    } else {
        ++panel().colours_used;
    }
    for (const auto [x, strength] : problem.point_loads) {
        add_in_colour({std::exchange(label, ""), {{x, 0}, {x, strength}}, Stroke::curve, panel().colours_used - 1});
        add_in_colour({"", {{x, strength}}, Stroke::points, panel().colours_used - 1});
    }
    return *this;
}

Figure& Figure::error(std::string label, const Solution& solution, const Formula& exact) {
    const Interval whole = solution.mesh.interval();
    const Interval stretch = shown(whole);
    std::vector<double> x = telling_points(exact, whole, stretch);
    // On a very fine mesh, a few whole elements in each column show the band that the error fills.
    const int skip = 1 + solution.mesh.elements() / (8 * Thinner::columns);
    for (int e = 0; e < solution.mesh.elements(); e += skip) {
        for (int k = 0; k < 10; ++k) x.push_back(solution.mesh.element(e).at(k / 10.0));
    }
    Thinner thinner(stretch);
    for (const double point : partition(std::move(x), stretch))
        thinner.add({point, value_or_limit(exact, point, whole) - solution(point)});
    return add(std::move(label), thinner.finish(), Stroke::curve);
}

Figure& Figure::error(std::string label, const Solution& solution, const Solution& better) {
    const Interval stretch = shown(solution.mesh.interval());
    Thinner thinner(stretch);
    walk(better.mesh, stretch, 1, [&](int e, double t, double x) {
        thinner.add({x, better.value(e, t) - solution(x)});
    });
    return add(std::move(label), thinner.finish(), Stroke::curve);
}

Figure& Figure::flux(std::string label, const Solution& solution, const Formula& alpha) {
    const Mesh& mesh = solution.mesh;
    Thinner thinner(shown(mesh.interval()));
    walk(mesh, shown(mesh.interval()), 1, [&](int e, double t, double x) {
        thinner.add({x, alpha(mesh.element(e).inside(t)) * solution.slope(e, t)});
    });
    return add(std::move(label), thinner.finish(), Stroke::curve);
}

Figure& Figure::mesh(std::string label, const Mesh& mesh) {
    panel().y.names.push_back(std::move(label));
    const double row = length(panel().y.names);
    const Interval stretch = shown(mesh.interval());
    Thinner thinner(stretch);
    for (const double x : mesh.vertices()) {
        if (x >= stretch.a && x <= stretch.b) thinner.add({x, row});
    }
    return add("", thinner.finish(), Stroke::ticks);
}

Figure& Figure::lengths(const Mesh& mesh) {
    double floor = mesh.h();
    for (int e = 0; e < mesh.elements(); ++e) floor = std::min(floor, mesh.h(e) / 6);
    panel().y.range = {floor, 2 * mesh.h()};
    Thinner thinner(mesh.interval());
    for (int e = 0; e < mesh.elements(); ++e) {
        for (const Point corner :
             {Point{mesh.x(e), floor}, {mesh.x(e), mesh.h(e)}, {mesh.x(e + 1), mesh.h(e)}, {mesh.x(e + 1), floor}})
            thinner.add(corner);
    }
    return add("", thinner.finish(), Stroke::thin);
}

Figure& Figure::slopes(const std::vector<double>& orders) {
    for (const double order : orders) {
        // Try each series, half of it at a time. Among equal fits take the finest meshes of the lowest series.
        Guide best;
        for (const Series& series : panel().series) {
            const int run = length(series.points) / 2 + 1;
            if (series.stroke != Stroke::marked || run < 2) continue;
            Guide own;
            for (int first = 0; first + run <= length(series.points); ++first) {
                const Guide guide = guide_below(std::span(series.points).subspan(first, run), order);
                if (guide.misfit <= own.misfit) own = guide;
            }
            if (std::pair(own.misfit, own.to.y) < std::pair(best.misfit, best.to.y)) best = own;
        }
        if (std::isfinite(best.misfit)) add(fmt::format("slope {:g}", order), {best.from, best.to}, Stroke::guide);
    }
    return *this;
}

Figure& Figure::shade(Shading shading) {
    panel().x.range = shading.x;
    panel().y.range = shading.y;
    panel().shading = std::move(shading);
    return *this;
}

Figure& Figure::aspect(Aspect aspect) {
    panel().aspect = aspect;
    if (aspect == Aspect::matrix) panel().x.has_whole_ticks = panel().y.has_whole_ticks = panel().y.is_reversed = true;
    return *this;
}

Figure& Figure::beside(const Figure& other) {
    panels_.insert(panels_.end(), other.panels_.begin(), other.panels_.end());
    return *this;
}

}  // namespace bvp
