#include "common/arrays.hpp"
#include "common/io/report/escape.hpp"
#include "common/io/report/mathml.hpp"
#include "common/io/report/report.hpp"
#include "common/text/strings.hpp"
#include "page_css.hpp"

namespace bvp {
namespace {

std::string base64(std::string_view bytes) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string text;
    for (int at = 0; at < length(bytes); at += 3) {
        const int count = std::min(length(bytes) - at, 3);
        unsigned bits = 0;
        for (int k = 0; k < 3; ++k) bits = bits << 8U | (k < count ? static_cast<unsigned char>(bytes[at + k]) : 0U);
        for (int k = 0; k < 4; ++k) text += k <= count ? digits[bits >> (18 - 6 * k) & 63U] : '=';
    }
    return text;
}

std::string element(std::string_view tag, std::string_view text) {
    return fmt::format("<{0}>{1}</{0}>\n", tag, html_text(text));
}

struct InHtml {
    const std::function<std::optional<Image>(const Figure&)>* image_of;

    std::string operator()(const Report::Heading& heading) const { return element("h2", heading.text); }
    std::string operator()(const Report::Paragraph& paragraph) const { return element("p", paragraph.text); }
    std::string operator()(const Report::Markup& markup) const { return markup.html; }
    std::string operator()(const Report::Listing& listing) const {
        std::vector<std::string> lines = listing.lines;
        for (std::string& line : lines) line = html_text(line);
        const std::string text = join(lines, "\n");
        const bool has_columns = text.find("  ") != std::string::npos;  // which wrapping would mix up
        return fmt::format("<pre{}>{}</pre>\n", has_columns ? " class=\"wide\"" : "", text);
    }
    std::string operator()(const Report::Equations& equations) const {
        std::string lines;
        for (const std::string& line : equations.lines)
            lines += fmt::format("<div title=\"{}\">{}</div>\n", html_text(line), typeset(line));
        return fmt::format("<div class=\"equations\">\n{}</div>\n", lines);
    }
    std::string operator()(const Report::CaptionedTable& item) const {
        std::string rows;
        for (const auto& cells : item.table.shown()) {
            const char* tag = rows.empty() ? "th" : "td";
            rows += "<tr>";
            for (int j = 0; j < length(cells); ++j)
                rows += fmt::format("<{0}{1}>{2}</{0}>", tag, item.table.is_text(j) ? " class=\"text\"" : "",
                                    html_text(cells[j]));
            rows += "</tr>\n";
        }
        return fmt::format("<div class=\"table\">\n{}<div class=\"wide\"><table>\n{}</table></div>\n</div>\n",
                           item.caption.empty() ? "" : element("p", item.caption), rows);
    }
    std::string operator()(const Figure& figure) const {
        const std::optional<Image> image = (*image_of)(figure);
        if (!image) return {};
        std::vector<std::string> titles;
        for (const Panel& panel : figure.panels()) titles.push_back(panel.title);
        return fmt::format("<figure>\n<img data-panels=\"{}\" alt=\"{}\" src=\"data:{};base64,{}\">\n{}</figure>\n",
                           titles.size(), html_text(join(titles, ". ")), image->type, base64(image->bytes),
                           figure.caption().empty() ? "" : element("figcaption", figure.caption()));
    }
};

}  // namespace

std::string html(const Report& report, const std::function<std::optional<Image>(const Figure&)>& image_of,
                 std::string_view index) {
    std::optional<std::string> title;
    std::string body;
    for (const Report::Item& item : report.items()) {
        const auto* heading = std::get_if<Report::Heading>(&item);
        if (heading != nullptr && &item == report.items().data()) {
            title = html_text(heading->text);
        } else {
            body += std::visit(InHtml{&image_of}, item);
        }
    }
    std::string troubles;
    for (const std::string& text : report.warnings()) troubles += element("aside", "Warning: " + text);
    for (const std::string& text : report.failures()) troubles += element("aside", "Error: " + text);
    if (!report.last_word().empty())
        troubles += fmt::format("<p class=\"next\">{}</p>\n", html_text(report.last_word()));
    const std::string links = index.empty() ? "" : fmt::format("<nav><a href=\"{}\">All reports</a></nav>\n", index);
    return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title>
<style>
{1}</style>
</head>
<body>
{5}<h1>{0}</h1>
<p class="command">Made by <code>{2}</code></p>
{3}{4}</body>
</html>
)",
                       title.value_or("Report"), page_css, html_text(report.command()), troubles, body, links);
}

}  // namespace bvp
