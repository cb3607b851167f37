#include "common/starter/cutting.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "common/arrays.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

struct SourceLine {
    std::string_view text;
    std::optional<std::string_view> marker{};

    std::string_view indent() const { return text.substr(0, text.find_first_not_of(' ')); }
    bool opens() const { return marker && (marker->starts_with("each ") || marker->starts_with("if ")); }
};

std::vector<SourceLine> source_lines(std::string_view source, const Syntax& syntax) {
    const std::string sign = std::string(syntax.comment) + ": ";
    std::vector<SourceLine> lines;
    for_each_line(source, [&](std::string_view text, int /*number*/) {
        lines.push_back({text});
        if (trim(text).starts_with(sign)) lines.back().marker = trim(text).substr(sign.size());
    });
    return lines;
}

/// Where to break a line that is too long, and how far to indent the rest: under the bracket that is open there.
struct Break {
    int at = 0;
    int indent = 0;
};

/// `quote` is the quotation mark that is open, or 0, and is brought past c.
bool is_quoted(char c, char& quote) {
    if (quote == 0 && c != '"' && c != '\'') return false;
    if (quote == 0) {
        quote = c;
    } else if (quote == c) {
        quote = 0;
    }
    return true;
}

/// `open` holds the columns after the brackets that earlier lines left open, and is brought up to the break.
Break find_break(std::string_view line, std::vector<int>& open, int width) {
    std::vector<int> brackets = open;
    const auto start = static_cast<int>(line.find_first_not_of(' '));
    Break best;
    int best_cost = 0;
    char quote = 0;
    for (int i = start; i < width; ++i) {
        const char c = line[i];
        if (is_quoted(c, quote)) continue;
        if (c == '(' || c == '[' || c == '{') brackets.push_back(i + 1);
        if ((c == ')' || c == ']' || c == '}') && !brackets.empty()) brackets.pop_back();
        const bool ends_a_term = std::string_view(",;+-/").find(c) != std::string_view::npos && line[i + 1] == ' ';
        if (!ends_a_term && (c != '*' || line[i + 1] == '*')) continue;
        const int cost = 40 * length(brackets) + (ends_a_term ? 0 : 200) + width - i;
        if (best.at > 0 && cost > best_cost) continue;
        best = {i + 1, brackets.empty() || brackets.back() > 72 ? std::min(start + 8, 40) : brackets.back()};
        best_cost = cost;
        open = brackets;
    }
    return best;
}

std::string broken(std::string line, const Syntax& syntax) {
    constexpr int width = 115;
    std::string text;
    std::vector<int> open;
    while (length(line) > width + 4 && !trim(line).starts_with(syntax.comment)) {
        const Break place = find_break(line, open, width);
        if (place.at <= place.indent) break;
        text += fmt::format("{}{}\n", line.substr(0, place.at), syntax.continuation);
        line = std::string(place.indent, ' ').append(trim(line.substr(place.at)));
    }
    return text + line + '\n';
}

class TemplateFiller {
public:
    explicit TemplateFiller(const Syntax& syntax) : syntax_(&syntax) {}

    void fill(std::span<const SourceLine> lines, const Filling& filling) {
        scopes_.push_back(&filling);
        for (int i = 0; i < length(lines); ++i) {
            if (lines[i].opens()) {
                const int first = i + 1;
                const std::string_view marker = lines[i].marker.value_or("");
                for (int depth = 1; depth > 0;) {
                    ++i;
                    depth += static_cast<int>(lines[i].opens()) - static_cast<int>(lines[i].marker == "end");
                }
                for (const Filling& part : find(&Filling::parts, marker.substr(marker.find(' ') + 1)))
                    fill(lines.subspan(first, i - first), part);
            } else if (lines[i].marker) {
                shift_ += lines[i].marker == "indent" ? 4 : -4;
            } else {
                text_ +=
                    broken(std::string(lines[i].text.empty() ? 0 : shift_, ' ') + with_texts(lines[i].text), *syntax_);
            }
        }
        scopes_.pop_back();
    }

    const std::string& text() const { return text_; }

private:
    template <class Value>
    const Value& find(std::map<std::string, Value> Filling::*list, std::string_view name) const {
        static const Value nothing;
        for (int k = length(scopes_) - 1; k >= 0; --k) {
            const auto& own = scopes_[k]->*list;
            if (const auto found = own.find(std::string(name)); found != own.end()) return found->second;
        }
        return nothing;
    }

    std::string with_texts(std::string_view rest) const {
        std::string line;
        for (auto open = rest.find("${"); open != std::string_view::npos; open = rest.find("${")) {
            const auto close = rest.find('}', open);
            line.append(rest.substr(0, open)).append(find(&Filling::texts, rest.substr(open + 2, close - open - 2)));
            rest.remove_prefix(close + 1);
        }
        line += rest;
        return line.erase(line.find_last_not_of(' ') + 1);
    }

    const Syntax* syntax_;
    std::vector<const Filling*> scopes_;
    std::string text_;
    int shift_ = 0;
};

}  // namespace

std::string cut_gaps(std::string_view source, const Syntax& syntax, Gaps gaps) {
    const std::vector<SourceLine> lines = source_lines(source, syntax);
    std::string text;
    bool is_in_gap = false;
    for (int i = 0; i < length(lines); ++i) {
        const SourceLine& line = lines[i];
        const bool was_in_gap = std::exchange(is_in_gap, line.marker ? line.marker != "end" : is_in_gap);
        if (!line.marker && (!is_in_gap || gaps == Gaps::filled)) text += fmt::format("{}\n", line.text);
        if (!line.marker || !is_in_gap || gaps == Gaps::filled) continue;
        if (!was_in_gap) {
            text += fmt::format("{}{} TODO: your code, in place of the next {}.\n", line.indent(), syntax.comment,
                                lines[i + 1].marker ? "two lines" : "line");
        }
        text += fmt::format("{}{}\n", line.indent(), line.marker.value_or(""));
    }
    return text;
}

std::string fill_template(std::string_view source, const Syntax& syntax, const Filling& filling) {
    TemplateFiller filler(syntax);
    filler.fill(source_lines(source, syntax), filling);
    return filler.text();
}

}  // namespace bvp
