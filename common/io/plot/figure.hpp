// What a figure shows. How it looks is decided in gnuplot_script.cpp.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/assembly/solve.hpp"

namespace bvp {

enum class Scale { linear, log };

enum class Stroke {
    curve,
    marked,  ///< points joined by lines
    points,
    dashed,
    exact,  ///< black and dashed, on top
    guide,  ///< thin and grey
    thin,
    outline,   ///< dark, around a region
    on_shade,  ///< red, which shows on every shade
    ticks,     ///< a short upright stroke at each point
};

struct Point {
    double x = 0;
    double y = 0;
};

struct Series {
    std::string label{};          ///< empty: not in the legend
    std::vector<Point> points{};  ///< a y that is NaN breaks the line
    Stroke stroke = Stroke::curve;
    int colour = 0;
};

struct Axis {
    std::string label{};
    Scale scale = Scale::linear;
    std::optional<Interval> range{};
    std::vector<std::string> names{};  ///< if given, the ticks 1, 2, 3, ... bear these
    bool has_whole_ticks = false;
    bool is_reversed = false;
};

/// Values on a grid of pixels, shown in colours. NaN is left blank.
struct Shading {
    Interval x{};
    Interval y{};
    int columns = 0;
    std::vector<double> values{};  ///< row after row, from the bottom
    std::string label{};

    int rows() const { return static_cast<int>(values.size()) / columns; }
    Point centre(int column, int row) const { return {x.at((column + 0.5) / columns), y.at((row + 0.5) / rows())}; }
};

enum class Aspect { free, to_scale, matrix };

struct Panel {
    std::string title{};
    Axis x{};
    Axis y{};
    std::vector<Series> series{};
    std::optional<Shading> shading{};
    Aspect aspect = Aspect::free;  ///< `matrix` is to scale too, with whole ticks and y running down
    int colours_used = 0;
};

/// Built by chaining: Figure::plot("u", "x", "u(x)").title("...").curve("P1", solution).exact(problem)
class Figure {
public:
    /// The name is that of its files.
    static Figure plot(std::string name, std::string x_label, std::string y_label);
    static Figure log_log(std::string name, std::string x_label, std::string y_label);
    static Figure log_y(std::string name, std::string x_label, std::string y_label);

    Figure& title(std::string text);
    /// How to read the figure, for report.html. It must hold whatever the data are.
    Figure& caption(std::string text);
    /// Shows only this stretch of x. Call it before adding curves: they are sampled for the stretch shown.
    Figure& zoom(Interval stretch);

    /// The x axis counts things, so its ticks are whole numbers.
    Figure& counting();
    /// The y axis runs down, as a sag does.
    Figure& downward();
    /// All panels so far get one scale for y, and one for their colours.
    Figure& same_scales();

    /// Points joined by lines, as for errors against h.
    Figure& line(std::string label, const std::vector<double>& x, const std::vector<double>& y,
                 Stroke stroke = Stroke::marked);
    /// Dashed, in the colour of the series before it.
    Figure& companion(std::string label, const std::vector<double>& x, const std::vector<double>& y);
    /// With its nodes marked if they are few. P2 is drawn as parabolas.
    Figure& curve(std::string label, const Solution& solution);
    Figure& curve(std::string label, const Formula& formula, Interval interval, Stroke stroke = Stroke::curve);
    /// The exact solution, if the problem has one.
    Figure& exact(const Problem& problem);
    /// The load of a problem. A point load is an upright stroke, as long as its strength.
    Figure& load(std::string label, const Problem& problem);
    /// exact - solution, between the nodes too.
    Figure& error(std::string label, const Solution& solution, const Formula& exact);
    /// The same against a better solution, on another mesh.
    Figure& error(std::string label, const Solution& solution, const Solution& better);
    /// alpha u', element by element.
    Figure& flux(std::string label, const Solution& solution, const Formula& alpha);
    /// A row of ticks at the vertices, named on the y axis.
    Figure& mesh(std::string label, const Mesh& mesh);
    /// Each element as a box, as high as it is long.
    Figure& lengths(const Mesh& mesh);
    /// On a log-log plot, a guide of each slope, just below the series that it fits best.
    Figure& slopes(const std::vector<double>& orders);
    Figure& add(std::string label, std::vector<Point> points, Stroke stroke);
    Figure& shade(Shading shading);
    Figure& aspect(Aspect aspect);
    /// Puts the panels of another figure to the right of this one's.
    Figure& beside(const Figure& other);

    const std::string& name() const { return name_; }
    const std::string& caption() const { return caption_; }
    bool has_same_scales() const { return has_same_scales_; }
    const std::vector<Panel>& panels() const { return panels_; }

private:
    Figure(std::string name, Axis x, Axis y)
        : name_(std::move(name)), panels_{{.x = std::move(x), .y = std::move(y)}} {}
    Panel& panel() { return panels_.back(); }
    Interval shown(Interval whole);
    void add_in_colour(Series series);

    std::string name_;
    std::string caption_;
    std::vector<Panel> panels_;
    bool has_same_scales_ = false;
};

}  // namespace bvp
