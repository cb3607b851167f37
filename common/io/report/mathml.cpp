// The tokens are the parser's own, and keep their order. Only exponents, fractions, roots and cases change their place.
#include "common/io/report/mathml.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/formula/parse/lexer.hpp"
#include "common/formula/parse/names.hpp"
#include "common/io/report/escape.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

constexpr const char* slash = R"(<mo lspace="0" rspace="0">/</mo>)";
constexpr const char* thin_space = R"(<mspace width="0.17em"/>)";

std::string tagged(std::string_view tag, const std::string& inner) { return fmt::format("<{0}>{1}</{0}>", tag, inner); }

/// One element. In a fraction or an exponent it needs no brackets of its own, and is `bare`.
struct Box {
    std::string whole;
    std::string bare = whole;
};

std::string fenced(std::string_view open, const std::string& inner, std::string_view close) {
    const bool is_tall = inner.find("<mfrac>") != std::string::npos || inner.find("<mtable>") != std::string::npos;
    return fmt::format(
        R"(<mrow><mo stretchy="{0}" form="prefix">{1}</mo>{2}<mo stretchy="{0}" form="postfix">{3}</mo></mrow>)",
        is_tall, open, inner, close);
}

std::string set_name(const std::string& name) {
    static const std::map<std::string, std::string> greek{
        {"alpha", "α"},  {"beta", "β"}, {"gamma", "γ"}, {"delta", "δ"}, {"eps", "ε"},  {"kappa", "κ"},
        {"lambda", "λ"}, {"mu", "μ"},   {"omega", "ω"}, {"pi", "π"},    {"sigma", "σ"}};
    if (name.size() == 2 && name[1] >= '0' && name[1] <= '9')
        return fmt::format("<msub><mi>{}</mi><mn>{}</mn></msub>", name[0], name[1]);
    return tagged("mi", greek.contains(name) ? greek.at(name) : name);
}

std::string set_number(double value) {
    const std::string digits = fmt::format("{}", value);
    const std::size_t e = digits.find('e');
    if (e == std::string::npos) return tagged("mn", digits);
    const int power = std::stoi(digits.substr(e + 1));
    return fmt::format("<mrow>{}<msup><mn>10</mn><mn>{}{}</mn></msup></mrow>",
                       digits.starts_with("1e") ? "" : tagged("mn", digits.substr(0, e)) + "<mo>⋅</mo>",
                       power < 0 ? "−" : "", std::abs(power));
}

class Typesetter {
public:
    /// The lexer knows no colon.
    explicit Typesetter(std::string_view line)
        : line_(line), tokens_(tokenize(join(split(line, ':'), " "), is_callable)) {}

    /// MathML does not wrap, so each term is a formula of its own.
    std::string line() {
        std::string html;
        while (!at(Kind::end)) {
            if (at_word()) {
                const Token& word = take();
                html += fmt::format("{}<span>{}{}</span> ", html.empty() ? "" : " ", word.name,
                                    line_.substr(word.end).starts_with(':') ? ":" : "");
            } else if (skip(Kind::comma)) {
                html += ",&ensp;";
            } else {
                for (const std::string& term : terms())
                    html += fmt::format(R"(<math displaystyle="true">{}</math><wbr>)", term);
            }
        }
        return html;
    }

private:
    bool at(Kind kind) const { return tokens_[next_].kind == kind; }
    const Token& take() { return tokens_[next_++]; }
    bool skip(Kind kind) { return at(kind) && take().kind == kind; }
    bool at_word() const {
        return std::ranges::count(split("on left right mean exact other with", ' '), tokens_[next_].name) > 0;
    }
    bool at_factor() const {
        return (at(Kind::name) && !at_word()) || at(Kind::number) || at(Kind::open) || at(Kind::open_bar);
    }

    /// Each with the sign or the relation that follows it.
    std::vector<std::string> terms() {
        static const std::map<Kind, std::string> signs{
            {Kind::plus, "+"},          {Kind::minus, "−"},   {Kind::equals, "="},     {Kind::equal, "="},
            {Kind::not_equal, "≠"},     {Kind::less, "&lt;"}, {Kind::less_equal, "≤"}, {Kind::greater, "&gt;"},
            {Kind::greater_equal, "≥"}, {Kind::both, "∧"}};
        std::vector<std::string> all{product()};
        while (signs.contains(tokens_[next_].kind)) {
            const char* space =
                height_ == 0 ? R"(<mspace width="0.25em"/>)" : "";  // a browser gives none at a formula's end
            all.back() += fmt::format(R"({0}<mo lspace="0" rspace="0">{1}</mo>{0})", space, signs.at(take().kind));
            all.push_back(product());
        }
        return all;
    }

    std::string sign() {
        std::string signs;
        while (at(Kind::plus) || at(Kind::minus))
            signs += fmt::format(R"(<mo form="prefix">{}</mo>)", take().kind == Kind::plus ? "+" : "−");
        return signs;
    }

    std::string product() {
        const std::string signs = sign();
        Box box = factor();
        while (at(Kind::times) || at(Kind::slash) || at_factor()) {
            const bool divides = skip(Kind::slash);
            if (!divides) skip(Kind::times);
            const bool needs_dot = !at(Kind::name) && !at(Kind::open) && !at(Kind::open_bar);
            const Box next = factor();
            if (divides && height_ == 0) {
                box = {tagged("mfrac", box.bare + next.bare)};
            } else {
                const bool follows_quotient = box.whole.find(slash) != std::string::npos;
                const char* between = needs_dot || follows_quotient ? "<mo>⋅</mo>" : thin_space;
                box = {tagged("mrow", box.whole + (divides ? slash : between) + next.whole)};
            }
        }
        return signs + box.whole;
    }

    Box factor() {
        if (const std::string signs = sign(); !signs.empty()) return {tagged("mrow", signs + factor().whole)};
        Box box = primary();
        std::string primes;
        while (skip(Kind::prime)) primes += "′";
        if (!primes.empty())
            box = {tagged("mrow", box.whole + R"(<mo lspace="0.05em" rspace="0">)" + primes + "</mo>")};
        const auto raise = [&](const std::string& exponent) {
            const bool has_power = box.whole.ends_with("</msup>") || box.whole.ends_with("</msup></mrow>");
            box = {tagged("msup", (has_power ? fenced("(", box.whole, ")") : box.whole) + exponent)};
        };
        if (at(Kind::superscript)) raise(set_number(take().value));
        if (skip(Kind::caret)) {
            ++height_;
            raise(factor().bare);
            --height_;
        }
        return box;
    }

    /// What stands between two brackets, cut at its commas.
    std::vector<std::string> arguments() {
        if (!skip(Kind::open) && !skip(Kind::open_bar)) throw InputError("no formula");
        std::vector<std::string> all{tagged("mrow", join(terms(), ""))};
        while (skip(Kind::comma)) all.push_back(tagged("mrow", join(terms(), "")));
        if (!skip(Kind::close) && !skip(Kind::close_bar)) throw InputError("no formula");
        return all;
    }

    Box primary() {
        if (at(Kind::number)) return {set_number(take().value)};
        if (at(Kind::open_bar)) return {fenced("|", join(arguments(), ""), "|")};
        if (!at(Kind::name)) {
            const std::string inner = join(arguments(), "<mo>,</mo>");
            return {fenced("(", inner, ")"), tagged("mrow", inner)};
        }
        const std::string name = take().name;
        return {is_callable(name) ? call(lower_case(name)) : set_name(name)};
    }

    std::string call(const std::string& name) {
        height_ += name == "exp" ? 1 : 0;
        const std::vector<std::string> parts = arguments();
        height_ -= name == "exp" ? 1 : 0;
        if (name == "exp") return tagged("msup", "<mi>e</mi>" + parts[0]);
        if (name == "sqrt") return tagged("msqrt", parts[0]);
        if (name == "abs") return fenced("|", parts[0], "|");
        if (name != "if" || parts.size() != 3)
            return tagged("mrow", set_name(name) + fenced("(", join(parts, "<mo>,</mo>"), ")"));
        return fenced("{",
                      fmt::format("<mtable><mtr><mtd>{}</mtd><mtd><mtext>if&nbsp;</mtext>{}</mtd></mtr>"
                                  "<mtr><mtd>{}</mtd><mtd><mtext>otherwise</mtext></mtd></mtr></mtable>",
                                  parts[1], parts[0], parts[2]),
                      "");
    }

    std::string_view line_;
    std::vector<Token> tokens_;
    int next_ = 0;
    int height_ = 0;  ///< in exponents, where a quotient keeps its slash
};

}  // namespace

std::string typeset(std::string_view line) {
    constexpr std::size_t longest = 600;  // nobody reads a longer one as mathematics
    try {
        if (line.size() <= longest) return Typesetter(line).line();
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): it is shown as typed
    }
    return tagged("code", html_text(line));
}

}  // namespace bvp
