#include "common/formula/evaluate/functions.hpp"

#include <cmath>
#include <numbers>
#include <stdexcept>
#include <utility>

#include "common/formula/evaluate/sines.hpp"

namespace bvp {
namespace {

using std::numbers::inv_sqrtpi;
using std::numbers::ln10;
using std::numbers::ln2;

double sign(double g) {
    if (g > 0) return 1;
    return g < 0 ? -1 : g;
}

template <auto Values>
double one_of(double g) {
    double value = 0;
    Values({&g, 1}, {&value, 1});
    return value;
}

Term flat(Term g) { return g.builder->constant(0); }
Term sine(Term g) { return call("sin", g); }
Term cosine(Term g) { return call("cos", g); }
Term bell(Term g) { return 2 * inv_sqrtpi * call("exp", -square(g)); }
Term inside_unit(Term g) { return 1 - square(g); }
Term outside_unit(Term g) { return -1 + square(g); }

// clang-format off
const std::array known_functions = std::to_array<Function>({
    {.name = "sin", .value = one_of<sines>,   .derivative = cosine,                          .values = sines},
    {.name = "cos", .value = one_of<cosines>, .derivative = [](Term g) { return -sine(g); }, .values = cosines},
    {"tan",   [](double g) { return std::tan(g); },      [](Term g) { return square(call("sec", g)); },
              Hazard::singularity, cosine},
    {"cot",   [](double g) { return 1 / std::tan(g); },  [](Term g) { return -square(call("csc", g)); },
              Hazard::singularity, sine},
    {"sec",   [](double g) { return 1 / std::cos(g); },  [](Term g) { return call("sec", g) * call("tan", g); },
              Hazard::singularity, cosine},
    {"csc",   [](double g) { return 1 / std::sin(g); },  [](Term g) { return -call("csc", g) * call("cot", g); },
              Hazard::singularity, sine},
    {"asin",  [](double g) { return std::asin(g); },     [](Term g) { return 1 / call("sqrt", inside_unit(g)); },
              Hazard::singularity, inside_unit},
    {"acos",  [](double g) { return std::acos(g); },     [](Term g) { return -1 / call("sqrt", inside_unit(g)); },
              Hazard::singularity, inside_unit},
    {"atan",  [](double g) { return std::atan(g); },     [](Term g) { return 1 / (1 + square(g)); },
              Hazard::transition},
    {"sinh",  [](double g) { return std::sinh(g); },     [](Term g) { return call("cosh", g); }, Hazard::transition},
    {"cosh",  [](double g) { return std::cosh(g); },     [](Term g) { return call("sinh", g); }, Hazard::transition},
    {"tanh",  [](double g) { return std::tanh(g); },     [](Term g) { return square(call("sech", g)); },
              Hazard::transition},
    {"sech",  [](double g) { return 1 / std::cosh(g); }, [](Term g) { return -call("sech", g) * call("tanh", g); },
              Hazard::transition},
    {"asinh", [](double g) { return std::asinh(g); },    [](Term g) { return 1 / call("sqrt", 1 + square(g)); },
              Hazard::transition},
    {"acosh", [](double g) { return std::acosh(g); },    [](Term g) { return 1 / call("sqrt", outside_unit(g)); },
              Hazard::singularity, outside_unit},
    {"atanh", [](double g) { return std::atanh(g); },    [](Term g) { return 1 / inside_unit(g); },
              Hazard::singularity, inside_unit},
    {"exp",   [](double g) { return std::exp(g); },      [](Term g) { return call("exp", g); }, Hazard::transition},
    {"expm1", [](double g) { return std::expm1(g); },    [](Term g) { return call("exp", g); }, Hazard::transition},
    {"log",   [](double g) { return std::log(g); },      [](Term g) { return 1 / g; },          Hazard::singularity},
    {"log2",  [](double g) { return std::log2(g); },     [](Term g) { return 1 / ln2 / g; },    Hazard::singularity},
    {"log10", [](double g) { return std::log10(g); },    [](Term g) { return 1 / ln10 / g; },   Hazard::singularity},
    {"log1p", [](double g) { return std::log1p(g); },    [](Term g) { return 1 / (1 + g); },
              Hazard::singularity, [](Term g) { return 1 + g; }},
    {"sqrt",  [](double g) { return std::sqrt(g); },     [](Term g) { return 0.5 / call("sqrt", g); },
              Hazard::singularity},
    {"cbrt",  [](double g) { return std::cbrt(g); },     [](Term g) { return 1 / (3 * square(call("cbrt", g))); },
              Hazard::singularity},
    {"erf",   [](double g) { return std::erf(g); },      bell,                                   Hazard::transition},
    {"erfc",  [](double g) { return std::erfc(g); },     [](Term g) { return -bell(g); },        Hazard::transition},
    {"abs",   [](double g) { return std::abs(g); },      [](Term g) { return call("sign", g); }, Hazard::corner},
    {"sign",  sign,                                      flat,                                   Hazard::jump},
    {"heaviside", [](double g) { return (1 + sign(g)) / 2; }, flat,                              Hazard::jump},
    {"floor", [](double g) { return std::floor(g); },    flat,                                   Hazard::staircase},
    {"ceil",  [](double g) { return std::ceil(g); },     flat,                                   Hazard::staircase},
});
// clang-format on

constexpr std::array aliases = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"ln", "log"},
    {"sen", "sin"},
    {"senh", "sinh"},
    {"tg", "tan"},
    {"arcsin", "asin"},
    {"arccos", "acos"},
    {"arctan", "atan"},
    {"sgn", "sign"},
    {"fabs", "abs"},
});

}  // namespace

std::span<const Function> functions() { return known_functions; }

const Function* find_function(std::string_view name) {
    for (const auto& [alias, meaning] : aliases) {
        if (name == alias) name = meaning;
    }
    for (const Function& function : known_functions) {
        if (function.name == name) return &function;
    }
    return nullptr;
}

Term call(std::string_view name, Term argument) {
    const Function* function = find_function(name);
    if (function == nullptr) throw std::logic_error("no function " + std::string(name));
    return argument.builder->call(*function, argument);
}

}  // namespace bvp
