#include "common/io/wrap.hpp"

#include "common/formula/spelling.hpp"

namespace bvp {

std::vector<std::string> wrap(std::string_view text, int width) {
    std::vector<std::string> lines;
    for (text = trim(text); !text.empty();) {
        const std::string_view word = text.substr(0, text.find(' '));
        if (lines.empty() || characters(lines.back()) + 1 + characters(word) > width) {
            lines.emplace_back(word);
        } else {
            lines.back().append(" ").append(word);
        }
        text = trim(text.substr(word.size()));
    }
    return lines;
}

}  // namespace bvp
