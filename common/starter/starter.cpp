#include "common/starter/starter.hpp"

#include <fmt/format.h>

#include "common/io/read/text_file.hpp"
#include "common/text/strings.hpp"
#include "solver_cpp.hpp"

namespace bvp {
namespace {

constexpr std::string_view sign = "//:";

/// A line of the complete program: its code, and the marker after the sign, such as "gap 3".
struct Line {
    std::string_view code;
    std::string_view marker{};

    explicit Line(std::string_view text) : code(text.substr(0, text.find(sign))) {
        if (code.size() < text.size()) marker = trim(text.substr(code.size() + sign.size()));
    }
    bool is(std::string_view word) const { return marker.starts_with(word) && marker.size() <= word.size() + 2; }
    int lab() const { return marker.back() - '0'; }
};

/// "constexpr double c = 2;" with the student's value, or nothing if this lab has no such number.
std::string with_value(std::string_view code, const VariedNumbers& numbers) {
    const std::string_view declaration = code.substr(0, code.find(" = "));
    const auto value = numbers.find(declaration.substr(declaration.rfind(' ') + 1));
    return value == numbers.end() ? "" : fmt::format("{} = {};\n", declaration, value->second);
}

}  // namespace

std::string starter_program(int lab, const VariedNumbers& numbers, Gaps gaps) {
    std::string program;
    std::vector<bool> is_kept{true};  // for each part that is open
    for_each_line(solver_cpp, [&](std::string_view text, int /*number*/) {
        const Line line(text);
        if (line.code.size() == text.size()) {
            if (is_kept.back()) program += fmt::format("{}\n", text);
        } else if (line.is("varies")) {
            program += with_value(line.code, numbers);
        } else if (!trim(line.code).empty()) {
            if (line.lab() == lab) program += fmt::format("{}\n", line.code.substr(0, line.code.rfind(';') + 1));
        } else if (line.is("end")) {
            is_kept.pop_back();
        } else if (line.is("gap") && line.lab() == lab && gaps == Gaps::open) {
            program += fmt::format("{}// TODO: your code for lab {}.\n", line.code, lab);
            is_kept.push_back(false);
        } else if (line.is("gap") || line.is("from") || line.is("only")) {
            is_kept.push_back(is_kept.back() && (line.is("only") ? line.lab() == lab : line.lab() <= lab));
        }
    });
    return program;
}

}  // namespace bvp
