#include "common/grading/answer/answer.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "common/io/read/decode_numbers.hpp"

namespace bvp {
namespace {

/// Sorts by x. A program that prints element by element gives each vertex twice, and one of the two is dropped.
void put_in_order(Answer& answer, const Written& x) {
    std::vector<int> order(answer.count());
    std::iota(order.begin(), order.end(), 0);
    if (std::ranges::is_sorted(x.values, std::greater{}) && answer.count() > 1) {
        std::ranges::reverse(order);
        answer.reading += ", from right to left";
    } else if (!std::ranges::is_sorted(x.values)) {
        std::ranges::sort(order, {}, [&](int i) { return std::pair(x.values[i], i); });
        answer.reading += ", sorted by x";
    }
    const auto is_repeat = [&](int i, int j) {
        return x.values[i] == x.values[j] && answer.u.values[i] == answer.u.values[j];
    };
    // NOLINTNEXTLINE(modernize-use-ranges): clang 14, which runs the fuzzers, cannot compile ranges::unique
    const auto repeats = std::unique(order.begin(), order.end(), is_repeat);
    if (repeats != order.end()) answer.reading += ", repeated rows counted once";
    order.erase(repeats, order.end());
    answer.x = x.picked(order);
    answer.u = answer.u.picked(order);
}

}  // namespace

std::vector<Answer> read_answers(std::string_view text, const Problem& problem) {
    const Numbers numbers = parse_numbers(text);
    const Layout layout = find_layout(numbers, problem);
    const std::string_view variables = variables_taken(text);
    std::vector<Answer> answers;
    for (const auto& [slice, words] : layout.u) {
        Answer answer{.u = written(numbers, slice),
                      .reading = fmt::format("{} node{}: {}", slice.count, slice.count == 1 ? "" : "s", words)};
        if (!variables.empty()) {
            const bool is_named_pair = layout.x && numbers.header == std::vector<std::string>{"x", "u"};
            if (is_named_pair) answer.reading.replace(answer.reading.find(words), words.size(), "x and u");
            answer.reading += fmt::format(" from {}", variables);
        }
        if (layout.x) put_in_order(answer, written(numbers, *layout.x));
        if (numbers.mark == DecimalMark::comma) answer.reading += ", with decimal commas";
        if (answer.u.arithmetic == Arithmetic::single_precision) answer.reading += ", in single precision";
        answers.push_back(std::move(answer));
    }
    return answers;
}

}  // namespace bvp
