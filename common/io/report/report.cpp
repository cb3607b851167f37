#include "common/io/report/report.hpp"

#include "common/text/strings.hpp"

namespace bvp {
namespace {

constexpr int screen_width = 100;

struct OnScreen {
    std::string operator()(const Report::Heading& heading) const {
        return fmt::format("{}\n{}\n", printable(heading.text), std::string(characters(heading.text), '-'));
    }
    std::string operator()(const Report::Paragraph& paragraph) const {
        return join(wrap(printable(paragraph.text), screen_width), "\n") + '\n';
    }
    std::string operator()(const Report::Listing& listing) const {
        std::string text;
        for (const std::string& line : listing.lines)
            text += line.empty() ? "\n" : fmt::format("  {}\n", printable(line));
        return text;
    }
    std::string operator()(const Report::CaptionedTable& table) const {
        return (table.caption.empty() ? "" : (*this)(Report::Paragraph{table.caption})) + table.table.text();
    }
    std::string operator()(const Figure& /*figure*/) const { return {}; }
    std::string operator()(const Report::Markup& markup) const { return (*this)(Report::Listing{markup.lines}); }
};

}  // namespace

void Report::table(std::string name, std::string caption, Table table) {
    if (!name.empty()) file(name + ".csv", text_contents(table.csv()));
    items_.emplace_back(CaptionedTable{std::move(name), std::move(caption), std::move(table)});
}

void Report::fact(std::string key, Json value) {
    const auto old = std::ranges::find(facts_, key, &Json::Member::first);
    (old == facts_.end() ? facts_.emplace_back() : *old) = {std::move(key), std::move(value)};
}

void Report::warn(const std::string& text) {
    if (std::ranges::find(warnings_, text) == warnings_.end()) warnings_.push_back(text);
}

void Report::warn_now(const std::string& text) {
    warn(text);
    if (flush_) flush_();
}

std::string Report::text() const {
    std::vector<std::string> blocks;
    for (const Item& item : items_) {
        if (std::string block = std::visit(OnScreen{}, item); !block.empty()) blocks.push_back(std::move(block));
    }
    return join(blocks, "\n");
}

Json::Object Report::json() const {
    Json::Object tables;
    Json::Array notes;
    for (const Item& item : items_) {
        const auto* table = std::get_if<CaptionedTable>(&item);
        if (table != nullptr && !table->name.empty()) tables.emplace_back(table->name, table->table.json());
        if (const auto* paragraph = std::get_if<Paragraph>(&item)) notes.emplace_back(paragraph->text);
    }
    Json::Object object = facts_;
    if (!tables.empty()) object.emplace_back("tables", tables);
    object.emplace_back("notes", notes);
    object.emplace_back("warnings", warnings_);
    return object;
}

}  // namespace bvp
