// Reads the ticks of a figure back from SVG. The script gives each axis its range, and so places the data.
#include <map>
#include <regex>

#include "common/testing/programs.hpp"
#include "common/text/number.hpp"

namespace bvp::testing {
namespace {

double number(const std::string& text) { return to_double(text).value_or(not_a_number); }

std::vector<std::smatch> matches(const std::string& text, const std::string& pattern) {
    const std::regex expression(pattern);
    return {std::sregex_iterator(text.begin(), text.end(), expression), {}};
}

/// A label such as 0.5, 2x10^-6 or 10^3, or a name that the script numbers.
double value_of(const std::string& markup, const std::string& script) {
    static const std::regex raised("<tspan[^>]*dy=\"-[^>]*>");
    static const std::regex tag("<[^>]*>");
    static const std::regex power(R"((?:(.+?)(?:x|×))?10\^(.+))");
    const std::string label = std::regex_replace(std::regex_replace(markup, raised, "^"), tag, "");
    if (std::smatch parts; std::regex_match(label, parts, power))
        return number((parts[1].matched ? parts.str(1) : "1") + "e" + parts.str(2));
    if (const auto plain = to_double(label)) return *plain;
    return std::stod(script.substr(script.rfind("'" + label + "' ") + label.size() + 3));
}

/// The ticks of one axis, whose range runs between two pixels.
void check_axis(const std::string& script, const std::string& name, Interval pixels,
                const std::vector<std::smatch>& ticks) {
    const auto range = matches(script, "set " + name + R"(range \[(.*?):(.*?)\])").back();
    const bool is_log = contains(script, "\nset logscale " + name);
    const auto scaled = [&](double value) { return is_log ? std::log(value) : value; };
    const Interval shown{scaled(number(range[1])), scaled(number(range[2]))};
    INFO(name, " axis of ", script);
    CHECK(length(ticks) >= (contains(script, name + "tics ('") ? 1 : 2));
    for (const std::smatch& tick : ticks) {
        INFO(tick.str());
        const double place = pixels.at((scaled(value_of(tick[5], script)) - shown.a) / shown.width());
        CHECK(std::abs(number(tick[name == "x" ? 1 : 2]) - place) < 0.25);
    }
}

}  // namespace

void check_ticks(const Scratch& here, const std::filesystem::path& script_file) {
    INFO(script_file.string());
    const Run drawn = here.run(fmt::format(
        "cd {} && sed -e 's/^set terminal.*/set terminal svg size 1400,600/' -e '/^set output/d' {} | gnuplot -d",
        script_file.parent_path().string(), script_file.filename().string()));
    REQUIRE(drawn.status == 0);
    const std::string script = here.read(script_file);
    const auto panels = matches(script, "(?:un)?set title.*\n(?:(?:un)?set .*\n)*");

    // A panel's ticks come before its frame, and those of its colour bar after the bar's.
    const std::string point = R"(([\d.]+),([\d.]+))";
    const auto marks =
        matches(drawn.out, "d='M" + point + " L" + point + R"((?: +'/>\s*<g transform.*\s*<text>(.*)</text>| L)" +
                               point + R"( M\S+ M\S+ +'))");
    std::map<std::string, std::vector<std::smatch>> ticks;
    Interval rows;
    int panel = -1;
    const auto check_bar = [&] {
        if (panel >= 0 && contains(panels.at(panel).str(), "cbrange"))
            check_axis(panels[panel].str(), "cb", rows, ticks["cb"]);
        ticks.erase("cb");
    };
    for (const std::smatch& mark : marks) {
        if (mark[5].matched) {  // a tick points down, left or right
            const double across = number(mark[3]) - number(mark[1]);
            ticks[std::array{"y", "x", "cb"}.at((across >= 0 ? 1 : 0) + (across > 0 ? 1 : 0))].push_back(mark);
        } else if (ticks.contains("x")) {
            check_bar();
            rows = {number(mark[4]), number(mark[2])};
            check_axis(panels.at(++panel).str(), "x", {number(mark[1]), number(mark[6])}, ticks["x"]);
            check_axis(panels.at(panel).str(), "y", rows, ticks["y"]);
            ticks.clear();
        }
    }
    check_bar();
    CHECK(panel + 1 == length(panels));
}

}  // namespace bvp::testing
