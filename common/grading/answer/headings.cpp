// What the words above a table say of its columns.
#include <algorithm>
#include <initializer_list>

#include "common/arrays.hpp"
#include "common/grading/answer/answer.hpp"

namespace bvp {
namespace {

Heading read_heading(std::string word) {
    std::erase(word, '_');
    const auto is = [&](std::initializer_list<std::string_view> names) {
        return std::ranges::find(names, word) != names.end();
    };
    const auto has = [&](std::initializer_list<std::string_view> parts) {
        return std::ranges::any_of(parts, [&](std::string_view part) { return word.find(part) != std::string::npos; });
    };
    if (is({"x", "xi", "xj", "xk", "position"})) return Heading::x;
    if (has({"exact", "true", "analy", "err", "diff"}) || is({"i", "j", "k", "index", "f", "uex", "ue"}))
        return Heading::other;
    if (has({"uh", "approx", "num", "comput", "fem", "fd"})) return Heading::computed;
    return is({"u", "ui", "uj", "y", "solution"}) ? Heading::u : Heading::unknown;
}

}  // namespace

std::vector<Heading> read_headings(const std::vector<std::string>& words, int width) {
    std::vector<Heading> headings;
    for (const std::string& word : words) {
        // Brackets separate words, so u(x) and x(i) each come as two.
        const bool is_argument = length(words) > width && !headings.empty() &&
                                 (word == "i" || (word == "x" && std::ranges::count(headings, Heading::x) > 0));
        if (!is_argument) headings.push_back(read_heading(word));
    }
    if (length(headings) != width) headings.clear();
    return headings;
}

}  // namespace bvp
