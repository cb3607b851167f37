// All that a run has to show. Nothing reaches the screen or the disk until the run is over (see publish.hpp).
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include <fmt/format.h>

#include "common/io/os/staging.hpp"
#include "common/io/plot/figure.hpp"
#include "common/io/report/json.hpp"
#include "common/io/report/table.hpp"

namespace bvp {

class Report {
public:
    struct Heading {
        std::string text;
    };
    struct Paragraph {
        std::string text;
    };
    /// Lines whose layout matters, such as a matrix.
    struct Listing {
        std::vector<std::string> lines;
    };
    /// A listing of formulas, which a page sets as mathematics.
    struct Equations : Listing {};
    struct CaptionedTable {
        std::string name;
        std::string caption;
        Table table;
    };
    /// Whoever makes it escapes the texts in it. The screen shows the lines in its place.
    struct Markup {
        std::string html;
        std::vector<std::string> lines;
    };
    using Item = std::variant<Heading, Paragraph, Listing, Equations, CaptionedTable, Figure, Markup>;

    struct File {
        std::string name;
        Contents contents;
    };

    void heading(std::string text) { items_.emplace_back(Heading{std::move(text)}); }
    /// A paragraph, formatted as by fmt::format.
    template <class... Values>
    void say(fmt::format_string<Values...> pattern, Values&&... values) {
        items_.emplace_back(Paragraph{fmt::format(pattern, std::forward<Values>(values)...)});
    }
    void listing(std::vector<std::string> lines) { items_.emplace_back(Listing{std::move(lines)}); }
    void equations(std::vector<std::string> lines) { items_.emplace_back(Equations{{std::move(lines)}}); }
    /// A table to show. If it has a name, it is also saved as NAME.csv and listed in the JSON.
    void table(std::string name, std::string caption, Table table);
    void figure(const Figure& figure) { items_.emplace_back(figure); }
    void markup(std::string html, std::vector<std::string> lines = {}) {
        items_.emplace_back(Markup{std::move(html), std::move(lines)});
    }
    /// Files of an earlier run that this one does not write again are to go from this subfolder. They are known by how
    /// they start.
    struct Sweep {
        std::string folder;
        std::string start;
    };
    void sweep(Sweep old) { sweeps_.push_back(std::move(old)); }
    const std::vector<Sweep>& sweeps() const { return sweeps_; }
    void file(std::string name, Contents contents) { files_.push_back({std::move(name), std::move(contents)}); }
    /// A member of the JSON object. It takes the place of an earlier one with its key.
    void fact(std::string key, Json value);
    void warn(const std::string& text);
    /// For what should not wait for the end of a long run. It calls `flush`, which is to show the warnings so far.
    void warn_now(const std::string& text);
    void on_urgent_warning(std::function<void()> flush) { flush_ = std::move(flush); }
    /// Something went wrong, but the rest is worth having. The exit status becomes 1.
    void fail(std::string text) { failures_.push_back(std::move(text)); }
    /// The run went well, and found an answer to be wrong. The exit status becomes 1.
    void reject() { is_rejected_ = true; }
    /// Saving the report is also to write report.html, which names the command that made it.
    void ask_for_page() { has_page_ = true; }
    /// One line that ends the screen, after the list of files. It is not broken, so a command in it can be pasted.
    void end_with(std::string line) { last_word_ = std::move(line); }
    const std::string& last_word() const { return last_word_; }
    void set_command(std::string command) { command_ = std::move(command); }

    bool has_page() const { return has_page_; }
    const std::string& command() const { return command_; }
    bool is_success() const { return failures_.empty() && !is_rejected_; }

    const std::vector<Item>& items() const { return items_; }
    const std::vector<File>& files() const { return files_; }
    const Json::Object& facts() const { return facts_; }
    const std::vector<std::string>& warnings() const { return warnings_; }
    const std::vector<std::string>& failures() const { return failures_; }

    /// The report as it appears on the screen.
    std::string text() const;
    /// The facts, then the named tables, the paragraphs and the warnings.
    Json::Object json() const;

private:
    std::vector<Item> items_;
    std::vector<File> files_;
    std::vector<Sweep> sweeps_;
    Json::Object facts_;
    std::vector<std::string> warnings_;
    std::vector<std::string> failures_;
    std::function<void()> flush_;
    std::string command_;
    std::string last_word_;
    bool is_rejected_ = false;
    bool has_page_ = false;
};

struct Image {
    std::string type;  ///< image/png
    std::string bytes;
};

/// The report as one page that needs no other file. Its first heading is the title. `index` is a page to link back to.
std::string html(const Report& report, const std::function<std::optional<Image>(const Figure&)>& image_of,
                 std::string_view index = {});

/// The text and the tables of a report. Its first heading is the title.
std::string markdown(const Report& report);

}  // namespace bvp
