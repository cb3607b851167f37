#include "common/io/plot/gnuplot_script.hpp"

#include <cmath>
#include <span>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/io/report/escape.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

// Okabe and Ito's colours, which readers with any kind of colour blindness can tell apart. Markers differ too.
constexpr std::array colours{"#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"};
constexpr std::array markers{7, 4, 9, 12, 11, 6, 2};
constexpr std::array guide_dashes{"(12,8)", "(30,10)", "(30,8,6,8)", "(6,14)"};

std::string terminal(ImageFormat format, int panels) {
    const double width = panels == 1 ? 6.4 : 5.0 * panels;  // inches
    const double height = 4.5;
    switch (format) {
        case ImageFormat::svg:
            return fmt::format("svg size {:.0f},{:.0f} dynamic font 'sans-serif,15' background 'white'", 110 * width,
                               110 * height);
        case ImageFormat::pdf: return fmt::format("pdfcairo size {}in,{}in font 'sans,13'", width, height);
        case ImageFormat::png: break;
    }
    return fmt::format("pngcairo size {:.0f},{:.0f} font 'sans,10' fontscale 1.4 linewidth 1.3 pointscale 1.3",
                       150 * width, 150 * height);
}

/// The data's own range with a margin, which keeps curves off the frame and never leaves an axis empty.
Interval axis_range(const Panel& panel, const Axis& axis, double Point::*coordinate) {
    if (axis.range) return *axis.range;
    if (!axis.names.empty()) return {0.4, length(axis.names) + 0.6};
    Interval range{infinity, -infinity};
    for (const Series& series : panel.series) {
        for (const Point& point : series.points) {
            if (std::isfinite(point.*coordinate))
                range = {std::min(range.a, point.*coordinate), std::max(range.b, point.*coordinate)};
        }
    }
    if (range.a > range.b) range = {1, 1};
    if (axis.scale == Scale::log) {
        const double decades = std::log10(range.b) - std::log10(range.a);
        const double margin = std::pow(10, std::max(0.04 * decades, (1.1 - decades) / 2));
        return {std::max(range.a / margin, 1e-307), std::max(range.b * margin, 1e-305)};
    }
    const double size = std::max(std::abs(range.a), std::abs(range.b));
    double margin =
        coordinate == &Point::y || axis.has_whole_ticks || panel.aspect != Aspect::free ? 0.05 * range.width() : 0;
    if (axis.has_whole_ticks && range.width() < 1) return {range.a - 1, range.b + 1};
    if (range.width() <= 1e-12 * size || size < 1e-300) margin = size < 1e-300 ? 1 : 0.1 * size;
    return {range.a - margin, range.b + margin};
}

/// Each tick is listed with its place. Given only a step, Gnuplot may count from the end of the range, and still label
/// the ticks as powers of ten.
std::vector<std::string> log_ticks(Interval range) {
    const Interval powers{std::log10(range.a), std::log10(range.b)};
    const auto step = static_cast<int>(std::ceil(powers.width() / 9));
    std::vector<std::string> ticks;
    for (auto power = static_cast<int>(std::floor(powers.a)); power <= powers.b; ++power) {
        for (int digit = 1; digit < 10 && power + std::log10(digit) <= powers.b; ++digit) {
            if (powers.width() < 2) {  // too few powers of ten to read a scale from
                if (10 % digit == 0) ticks.push_back(fmt::format("{}e{}", digit, power));
            } else if (digit == 1 && power % step == 0) {
                ticks.push_back(fmt::format("'10^{{{0}}}' 1e{0}", power));
            } else if (step == 1) {
                ticks.push_back(fmt::format("'' {}e{} 1", digit, power));  // a minor tick
            }
        }
    }
    return ticks;
}

std::string axis_commands(char name, const Axis& axis, Interval range) {
    std::string commands = fmt::format("set {0}label {1} noenhanced\n", name, gnuplot_string(axis.label));
    if (axis.scale == Scale::log) {
        commands += fmt::format("set logscale {0}; set format {0} '%h'; set {0}tics ({1})\n", name,
                                join(log_ticks(range), ", "));
    } else if (axis.names.empty()) {
        // Enough digits to tell the ticks apart, and few enough ticks to have room for them.
        const double size = std::max(std::abs(range.a), std::abs(range.b));
        const double rough = range.width() / (name == 'x' && (size < 1e-2 || size > 1e3 * range.width()) ? 4 : 8);
        const double unit = std::pow(10, std::floor(std::log10(rough)));
        const std::array steps{unit, 2 * unit, 5 * unit, 10 * unit};
        const double step = std::max(*std::lower_bound(steps.begin(), steps.end() - 1, rough * (1 - 1e-9)),
                                     axis.has_whole_ticks ? 1.0 : 0.0);
        const double digits = std::clamp(std::ceil(std::log10(size / step)) + 1, 6.0, 16.0);
        commands +=
            fmt::format("unset logscale {0}; set format {0} '%.{1:.0f}h'; set {0}tics {2:.1e}\n", name, digits, step);
    } else {
        std::vector<std::string> ticks = axis.names;
        for (int i = 0; i < length(ticks); ++i) ticks[i] = fmt::format("{} {}", gnuplot_string(ticks[i]), i + 1);
        commands += fmt::format("unset logscale {0}; set {0}tics ({1})\n", name, join(ticks, ", "));
    }
    if (axis.is_reversed) std::swap(range.a, range.b);
    return commands + fmt::format("set {}range [{:.16e}:{:.16e}]\n", name, range.a, range.b);
}

/// The ranges of a panel's y axis and of its colours.
struct Scales {
    Interval y;
    Interval colours;
};

Scales scales_of(const Figure& figure, const Panel& own) {
    Panel all{.aspect = own.aspect};
    Panel values{.series = {Series()}};
    for (const Panel& panel : figure.has_same_scales() ? std::span(figure.panels()) : std::span(&own, 1)) {
        all.series.insert(all.series.end(), panel.series.begin(), panel.series.end());
        if (!panel.shading) continue;
        for (const double value : panel.shading->values) values.series[0].points.push_back({value, 0});
    }
    return {axis_range(all, own.y, &Point::y), axis_range(values, {}, &Point::x)};
}

/// How many later lines run on top of a series. It is drawn wider for each, so that it shows on both sides of them.
int lines_on_top(const Panel& panel, int index, Interval y) {
    const Series& own = panel.series[index];
    const auto height = [&](double value) { return panel.y.scale == Scale::log ? std::log(value) : value; };
    const auto is_close = [&](Point first, Point second) {
        return first.x == second.x &&
               std::abs(height(first.y) - height(second.y)) <= 0.012 * (height(y.b) - height(y.a));
    };
    return static_cast<int>(std::ranges::count_if(std::span(panel.series).subspan(index + 1), [&](const Series& later) {
        const int count = std::min(length(own.points), length(later.points));
        int close = 0;
        for (int i = 0; i < count; ++i) close += is_close(own.points[i], later.points[i]) ? 1 : 0;
        return later.stroke == Stroke::marked && 2 * close > count;
    }));
}

std::string style(const Series& series, int guide, int on_top) {
    const char* colour = colours.at(series.colour % colours.size());
    const int marker = markers.at(series.colour % markers.size());
    switch (series.stroke) {
        case Stroke::marked:
            return fmt::format("linespoints lw {:.1f} lc rgb '{}' pt {} ps {:.1f}", 1.8 + 3 * on_top, colour, marker,
                               0.8 + 0.35 * on_top);
        case Stroke::points: return fmt::format("points lc rgb '{}' pt {} ps 0.6", colour, marker);
        case Stroke::dashed: return fmt::format("lines lw 1.6 dt 2 lc rgb '{}'", colour);
        case Stroke::exact: return "lines lw 1.3 dt 2 lc rgb 'black'";
        case Stroke::guide:
            return fmt::format("lines lw 1.5 dt {} lc rgb '#444444'", guide_dashes.at(guide % guide_dashes.size()));
        case Stroke::outline: return "lines lw 2 lc rgb '#333333'";
        case Stroke::on_shade: return "lines lw 2.2 lc rgb '#FF5533'";
        case Stroke::thin: return fmt::format("lines lw 0.6 lc rgb '{}'", colour);
        case Stroke::ticks: return fmt::format("vectors nohead lw 0.8 lc rgb '{}'", colour);
        case Stroke::curve: break;
    }
    return fmt::format("lines lw 2 lc rgb '{}'", colour);
}

/// The legend goes under the axes, where it can cover no data.
struct Legend {
    int columns = 1;
    int rows = 0;
};

Legend lay_out_legend(const Panel& panel, int width) {
    int entries = 0;
    int longest = 0;
    for (const Series& series : panel.series) {
        entries += series.label.empty() ? 0 : 1;
        longest = std::max(longest, characters(series.label));
    }
    const int columns = std::clamp(width / (longest + 8), 1, std::max(entries, 1));
    return {columns, (entries + columns - 1) / columns};
}

std::string title_command(const std::string& title, int width) {
    if (title.empty()) return "unset title\n";
    std::vector<std::string> lines = wrap(printable(first_characters(title, 3 * width)), width);
    for (std::string& line : lines) line = gnuplot_string(first_characters(line, width + 10));
    return fmt::format("set title {} noenhanced\n", lines.empty() ? "''" : join(lines, R"(."\n".)"));
}

std::string plane_commands(const Panel& panel, Interval range) {
    std::string commands = panel.aspect == Aspect::free ? "set size noratio\n" : "set size ratio -1\n";
    if (!panel.shading) return commands;
    return commands + fmt::format(
                          "set palette defined (0 '#440154', 1 '#3B528B', 2 '#21918C', 3 '#5EC962', 4 '#FDE725')\n"
                          "set format cb '%.6h'\n"
                          "set cbrange [{:.16e}:{:.16e}]; set cblabel {} offset 1.5, 0 noenhanced; set rmargin 9\n",
                          range.a, range.b, gnuplot_string(panel.shading->label));
}

/// The next blocks of the data file.
struct Blocks {
    int shading = 0;
    int series = 0;
};

std::string plot_command(const Panel& panel, Interval y, const std::string& data, Blocks& next) {
    std::vector<std::string> items;
    if (const auto& shading = panel.shading) {
        const Point first = shading->centre(0, 0);
        const Point second = shading->centre(1, 1);
        items.push_back(fmt::format(
            "{} index {} matrix using ({:.16e} + {:.16e}*$1):({:.16e} + {:.16e}*$2):3 with image notitle",
            gnuplot_string(data), next.shading++, first.x, second.x - first.x, first.y, second.y - first.y));
    }
    int guides = 0;
    for (int k = 0; const Series& series : panel.series) {
        items.push_back(fmt::format("{} index {} using {} with {} title {}", gnuplot_string(data), next.series++,
                                    series.stroke == Stroke::ticks ? "1:($2-0.25):(0):(0.5)" : "1:2",
                                    style(series, guides, lines_on_top(panel, k++, y)), gnuplot_string(series.label)));
        guides += series.stroke == Stroke::guide ? 1 : 0;
    }
    if (items.empty())
        return "set label 1 'nothing to draw: all values are zero' at graph 0.5, 0.5 center\nplot NaN notitle\nunset "
               "label 1\n";
    return fmt::format("plot {}\n", join(items, ", \\\n     "));
}

}  // namespace

// The shadings come first: among matrices, Gnuplot miscounts the blocks that have blank lines in them.
std::string gnuplot_data(const Figure& figure) {
    std::string text;
    const auto open_block = [&](const std::string& label) {
        text += fmt::format("{}# {}\n", text.empty() ? "" : "\n\n", printable(label));
    };
    for (const Panel& panel : figure.panels()) {
        if (!panel.shading) continue;
        open_block(panel.shading->label + ", at each pixel from the bottom left");
        for (int i = 0; const double value : panel.shading->values) {
            text += std::isnan(value) ? "NaN" : fmt::format("{:.6g}", value);
            text += ++i % panel.shading->columns == 0 ? '\n' : ' ';
        }
    }
    for (const Panel& panel : figure.panels()) {
        for (const Series& series : panel.series) {
            open_block(series.label.empty() ? "nodes" : series.label);
            for (const auto [x, y] : series.points) text += std::isnan(y) ? "\n" : fmt::format("{} {}\n", x, y);
        }
    }
    return text;
}

std::string gnuplot_script(const Figure& figure, ImageFormat format) {
    const int panels = length(figure.panels());
    const int width = panels == 1 ? 76 : 58;  // in characters
    std::string script = fmt::format(
        "# To draw it again: gnuplot {}\nset encoding utf8\nset terminal {}\nset output {}\n"
        "set border 3 back lc rgb '#333333'; set tics nomirror out scale 0.6, 0.3; set grid back lt 1 lw 0.6 lc rgb "
        "'#E2E2E2'\n",
        script_name(figure), terminal(format, panels), gnuplot_string(image_name(figure, format)));
    int legend_rows = 0;
    for (const Panel& panel : figure.panels()) legend_rows = std::max(legend_rows, lay_out_legend(panel, width).rows);
    script += fmt::format("set bmargin {:.1f}; set rmargin 3.5\n", 4.4 + 1.15 * legend_rows);
    if (panels > 1) script += fmt::format("set multiplot layout 1,{}\n", panels);

    Blocks next{0, static_cast<int>(std::ranges::count_if(
                       figure.panels(), [](const Panel& panel) { return panel.shading.has_value(); }))};
    for (int i = 0; i < panels; ++i) {
        const Panel& panel = figure.panels()[i];
        script += '\n' + title_command(panel.title, width - 6);
        script += axis_commands('x', panel.x, axis_range(panel, panel.x, &Point::x));
        const Scales scales = scales_of(figure, panel);
        script += axis_commands('y', panel.y, scales.y);
        script += fmt::format(
            "set key at screen {:.3f}, character {:.1f} center top vertical maxrows {} Left reverse "
            "samplen 2.5 spacing 1.1 width 1 noenhanced\n",
            (i + 0.52) / panels, 0.7 + 1.15 * legend_rows, std::max(lay_out_legend(panel, width).rows, 1));
        script += plane_commands(panel, scales.colours) + plot_command(panel, scales.y, data_name(figure), next);
    }
    return script + (panels > 1 ? "\nunset multiplot\n" : "\n") + "unset output\n";
}

}  // namespace bvp
