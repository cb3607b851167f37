// libFuzzer target: any text is either refused, or is a formula that prints, reads back and differentiates.
#include <cmath>
#include <cstdlib>

#include "common/error.hpp"
#include "common/formula/evaluate/print.hpp"
#include "common/formula/evaluate/tape.hpp"
#include "common/formula/parse/parser.hpp"
#include "common/problem/pose.hpp"

namespace {

void exercise_formula(const std::string& text) {
    const bvp::Formula formula = bvp::parse_formula(text, {{"eps", 1e-3}});
    formula.derivative()(0.3);
    const double value = formula(0.3);
    const double again = bvp::parse_formula(bvp::print(formula.tape()))(0.3);
    if (std::isfinite(value) && again != value) std::abort();
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (size == 0) return 0;
    const bvp::Source source{std::string(data + 1, data + size)};
    try {
        switch (data[0]) {  // the first byte says where the text is typed
            case 'f': bvp::pose({}, {.f = source}); break;
            case 'l': bvp::pose({}, {.left = source}); break;
            case 'o': bvp::pose({}, {.ode = source}); break;
            case 'e': bvp::pose({}, {.exact = source}); break;
            case 'p': bvp::pose({}, {.parameters = {source}}); break;
            default: exercise_formula(source.text);
        }
    } catch (const bvp::InputError&) {
        return 0;
    }
    return 0;
}
