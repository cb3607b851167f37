// From a measured number to one that a person would write, and to words.
#include "common/grading/diagnose/factors.hpp"

#include <fmt/format.h>

#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// The small fractions that element matrices and stencils are made of.
const std::vector<Factor>& fractions() {
    static const std::vector<Factor> all = [] {
        std::vector<Factor> list{{}};
        for (const int k : {2, 3, 4, 6, 12}) {
            list.push_back({1.0 * k, 0, fmt::format("{}", k), 1 + std::log2(k) / 2});
            list.push_back({1.0 / k, 0, fmt::format("1/{}", k), 1 + std::log2(k) / 2});
        }
        for (const auto& [over, under] : {std::pair(3, 2), {2, 3}, {4, 3}, {3, 4}})
            list.push_back({1.0 * over / under, 0, fmt::format("{}/{}", over, under), 3});
        return list;
    }();
    return all;
}

/// What else gets into a factor: the ratio of two counts, or a constant alpha.
std::vector<Factor> strays(const Draft& draft) {
    std::vector<Factor> list;
    const int count = draft.mesh().cells().elements();
    for (const int other : {count - 1, count + 1}) {
        for (const int power : {1, 2}) {
            const auto ratio = [&](int over, int under) {
                return Factor{std::pow(1.0 * over / under, power), 0,
                              fmt::format("({}/{}){}", over, under, power == 1 ? "" : "^2"), 4};
            };
            if (other > 0) list.insert(list.end(), {ratio(count, other), ratio(other, count)});
        }
    }
    if (const auto alpha = draft.problem().alpha.constant(); alpha && *alpha != 1)
        list.insert(list.end(), {{*alpha, 0, "alpha", 2}, {1 / *alpha, 0, "(1/alpha)", 2}});
    return list;
}

Factor signed_power(double sign, int power) {
    return {sign, power, "", (sign < 0 ? 1 : 0) + (power == 0 ? 0 : 1 + std::abs(power) / 2.0)};
}

Factor product(const Factor& first, const Factor& second) {
    const bool has_two = !first.text.empty() && !second.text.empty();
    return {first.number * second.number, first.power + second.power, first.text + (has_two ? " " : "") + second.text,
            first.cost + second.cost};
}

}  // namespace

std::vector<Factor> snap(Interval range, const Draft& draft, std::optional<double> h, Daring daring) {
    std::vector<Factor> others{{}};
    if (daring != Daring::simple) std::ranges::copy(strays(draft), std::back_inserter(others));
    std::vector<Factor> found;
    if (range.a <= 0 && range.b >= 0) found.push_back({0, 0, "", 1});
    const int most = h ? 4 : 0;
    for (int power = -most; power <= most; ++power) {
        for (const double sign : {1.0, -1.0}) {
            const Factor plain = signed_power(sign, power);
            const bool takes_no_more = daring == Daring::simple && (sign < 0 || power != 0);
            const double size = plain.at(h.value_or(1));
            for (const Factor& fraction : std::span(fractions()).first(takes_no_more ? 1 : fractions().size())) {
                for (const Factor& other : others) {
                    const double value = size * fraction.number * other.number;
                    if (value >= range.a && value <= range.b) found.push_back(product(product(plain, fraction), other));
                }
            }
        }
    }
    std::ranges::sort(found, {},
                      [](const Factor& factor) { return std::tuple(factor.cost, factor.power, factor.number); });
    found.resize(std::min<std::size_t>(found.size(), 4));
    return found;
}

std::string in_words(const Factor& factor, double h) {
    if (factor.number == 0) return "is missing";
    std::vector<std::string> faults;
    if (factor.number < 0) faults.emplace_back("has the wrong sign");
    const std::string power = std::abs(factor.power) == 1 ? "h" : fmt::format("h^{}", std::abs(factor.power));
    const char* too = std::abs(factor.at(h)) > 1 ? "large" : "small";
    const bool is_inverse = factor.text.starts_with("1/") && factor.text.find(' ') == std::string::npos;
    if (factor.text.empty() && factor.power != 0) {
        faults.push_back(fmt::format("is {}{} times too {}", factor.power < 0 ? "1/" : "", power, too));
    } else if (factor.power == 0 && !factor.text.empty() && (is_inverse || std::abs(factor.number) > 1)) {
        faults.push_back(fmt::format("is {} times too {}", factor.text.substr(is_inverse ? 2 : 0), too));
    } else if (!factor.text.empty()) {
        const char* sign = factor.power < 0 ? " / " : " ";
        faults.push_back(fmt::format("is multiplied by {}{}", factor.text, factor.power == 0 ? "" : sign + power));
    }
    return join(faults, " and ");
}

}  // namespace bvp
