#include "common/io/report/escape.hpp"
#include "common/io/report/report.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

struct InMarkdown {
    bool is_first = false;

    std::string operator()(const Report::Heading& heading) const {
        return fmt::format("{} {}\n", is_first ? "#" : "##", markdown_text(heading.text));
    }
    std::string operator()(const Report::Paragraph& paragraph) const {
        return markdown_text(trim(paragraph.text)) + '\n';
    }
    std::string operator()(const Report::Listing& listing) const {
        std::string text;
        for (const std::string& line : listing.lines) text += fmt::format("    {}\n", printable(line));
        return text;
    }
    std::string operator()(const Report::CaptionedTable& table) const {
        return (table.caption.empty() ? "" : markdown_text(table.caption) + "\n\n") + table.table.markdown();
    }
    std::string operator()(const Figure& /*figure*/) const { return {}; }
    std::string operator()(const Report::Markup& /*markup*/) const { return {}; }
};

}  // namespace

std::string markdown(const Report& report) {
    std::vector<std::string> blocks;
    for (const Report::Item& item : report.items()) {
        if (std::string block = std::visit(InMarkdown{blocks.empty()}, item); !block.empty())
            blocks.push_back(std::move(block));
    }
    return join(blocks, "\n");
}

}  // namespace bvp
