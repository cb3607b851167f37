// Each student's part of the assistant's page.
#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/grading/class/results.hpp"
#include "common/io/report/escape.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// The values over the reference, as a thumbnail. A class has thousands, which Gnuplot would take minutes to draw.
std::string sketch(const Assessment::Compared& answer) {
    const auto& [x, values, reference] = answer;
    if (length(x) < 2 || !(x.back() > x.front())) return {};
    const Interval across{x.front(), x.back()};
    const Interval up{std::min(std::ranges::min(values), std::ranges::min(reference)),
                      std::max(std::ranges::max(values), std::ranges::max(reference))};
    if (!std::isfinite(up.width())) return {};
    const auto line = [&](const std::vector<double>& y) {
        std::string points;
        for (int i = 0; i < length(y); i += i + 1 == length(y) ? 1 : std::min(1 + length(y) / 100, length(y) - 1 - i)) {
            const double height = up.width() > 0 ? (y[i] - up.a) / up.width() : 0.5;
            points += fmt::format("{},{} ", std::lround(52 + 154 * (answer.x[i] - across.a) / across.width()),
                                  std::lround(84 - 78 * height));
        }
        return fmt::format("<polyline points=\"{}\"/>", points);
    };
    return fmt::format(
        R"(<svg viewBox="-14 0 224 100" role="img" aria-label="u against x">{}{}<g text-anchor="end">)"
        R"(<text x="48" y="10">{:.3g}</text><text x="48" y="87">{:.3g}</text><text x="208" y="98">{:.3g}</text></g>)"
        R"(<text x="52" y="98">{:.3g}</text></svg>)",
        line(values), line(reference), up.b, up.a, across.b, across.a);
}

std::string paragraphs_html(const std::vector<std::string>& texts) {
    std::string html;
    for (const std::string& text : texts) html += fmt::format("<p>{}</p>", html_text(text));
    return html;
}

std::string student_html(const Graded& one, int index) {
    std::vector<std::string> notes;
    notes.reserve(one.doubts.size());
    for (const auto& doubt : one.doubts) notes.push_back("To look at: " + doubt.second);
    if (!one.comment.empty()) notes.push_back("Your comment: " + one.comment);
    std::ranges::copy(one.remarks, std::back_inserter(notes));
    std::string body = paragraphs_html(notes);
    for (const Mark& mark : one.marked.marks) {
        body += fmt::format("<div class=\"answer\"><div><p><b>{}</b>, {:g} of {:g}: {}</p>{}</div>{}</div>\n",
                            html_text(mark.file), mark.score, mark.points, html_text(outcome(mark)),
                            mark.is_right() ? "" : paragraphs_html(mark.assessment.paragraphs),
                            sketch(mark.assessment.compared));
    }
    if (!one.marked.unused.empty()) body += paragraphs_html({"Not used: " + join(one.marked.unused, ", ")});
    const std::string name =
        one.hand_in.name.empty() || one.student.starts_with(one.hand_in.name) ? "" : ", " + one.hand_in.name;
    const auto total = one.total();
    return fmt::format("<details{}><summary>{}: {}{}</summary><div id=\"s{}\">\n{}</div></details>\n",
                       one.doubts.empty() ? "" : " class=\"doubted\"", html_text(one.student + name),
                       total ? fmt::format("{:g} of {:g}", *total, total_points(one.marked.marks)) : "no mark",
                       one.by_hand ? ", set by hand" : "", index, body);
}

}  // namespace

void show_students(Report& report, const Class& graded) {
    std::string html =
        "<h2>Each student</h2>\n<p>Open a name for its marks. In each figure, the student's values are orange, and the "
        "reference is dashed.</p>\n";
    std::vector<std::string> lines;
    std::size_t count = 0;
    for (int i = 0; i < length(graded); ++i) {
        const std::vector<std::string>& unused = graded[i].marked.unused;
        html += student_html(graded[i], i);
        count += unused.size();
        if (!unused.empty() && length(lines) < 15)
            lines.push_back(fmt::format("{}: {}", graded[i].student, some_of(unused, 4)));
    }
    if (count > 0)
        lines.insert(lines.begin(),
                     fmt::format("Files that were not used: {}. The feedback and report.html list them all.", count));
    report.markup(html, lines);
}

}  // namespace bvp
