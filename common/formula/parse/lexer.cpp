#include "common/formula/parse/lexer.hpp"

#include <array>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/limits.hpp"
#include "common/text/number.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

template <class Meaning>
using Spelling = std::pair<std::string_view, Meaning>;

// A spelling comes before any shorter one that it starts with.
constexpr std::array signs = std::to_array<Spelling<Kind>>({
    {"**", Kind::caret},        {".^", Kind::caret},     {"^", Kind::caret},  {".*", Kind::times},
    {"*", Kind::times},         {"×", Kind::times},      {"·", Kind::times},  {"⋅", Kind::times},
    {"∗", Kind::times},         {"./", Kind::slash},     {"/", Kind::slash},  {"÷", Kind::slash},
    {"+", Kind::plus},          {"-", Kind::minus},      {"−", Kind::minus},  {"–", Kind::minus},
    {"<=", Kind::less_equal},   {"≤", Kind::less_equal}, {"<", Kind::less},   {">=", Kind::greater_equal},
    {"≥", Kind::greater_equal}, {">", Kind::greater},    {"==", Kind::equal}, {"!=", Kind::not_equal},
    {"~=", Kind::not_equal},    {"≠", Kind::not_equal},  {"=", Kind::equals}, {"&&", Kind::both},
    {"&", Kind::both},          {"'", Kind::prime},      {"’", Kind::prime},  {"′", Kind::prime},
    {"´", Kind::prime},         {"(", Kind::open},       {"[", Kind::open},   {"{", Kind::open},
    {")", Kind::close},         {"]", Kind::close},      {"}", Kind::close},  {"|", Kind::open_bar},
    {",", Kind::comma},         {"‘", Kind::prime},
});

constexpr std::array double_primes = std::to_array<std::string_view>({"\"", "″", "”", "“"});

constexpr std::array symbols =
    std::to_array<Spelling<std::string_view>>({{"π", "pi"}, {"ε", "eps"}, {"ϵ", "eps"}, {"δ", "delta"}, {"√", "sqrt"}});

constexpr std::array superscripts = std::to_array<Spelling<char>>({{"⁻", '-'},
                                                                   {"⁰", '0'},
                                                                   {"¹", '1'},
                                                                   {"²", '2'},
                                                                   {"³", '3'},
                                                                   {"⁴", '4'},
                                                                   {"⁵", '5'},
                                                                   {"⁶", '6'},
                                                                   {"⁷", '7'},
                                                                   {"⁸", '8'},
                                                                   {"⁹", '9'}});

constexpr std::array blanks =
    std::to_array<std::string_view>({" ", "\t", "\n", "\r", "\u00A0", "\u2009", "\u202F", "\u200B"});

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

class Lexer {
public:
    Lexer(std::string_view text, bool (*takes_arguments)(std::string_view))
        : text_(text), takes_arguments_(takes_arguments) {}

    std::vector<Token> run() {
        while (position_ < length(text_)) {
            if (std::ranges::any_of(blanks, [&](std::string_view blank) { return skip(blank); })) continue;
            const int begin = position_;
            if (std::ranges::any_of(double_primes, [&](std::string_view primes) { return skip(primes); })) {
                tokens_.insert(tokens_.end(), 2, {Kind::prime, begin, position_});
                continue;
            }
            Token token = next();
            token.begin = begin;
            token.end = position_;
            track_brackets(token);
            tokens_.push_back(std::move(token));
        }
        if (!brackets_.empty()) {
            const int begin = brackets_.back().position;
            refuse_at(text_, begin, fmt::format("this '{}' is never closed", text_[begin]));
        }
        tokens_.push_back({.begin = position_, .end = position_});
        return std::move(tokens_);
    }

private:
    struct Bracket {
        int position = 0;
        bool holds_arguments = false;
    };

    char peek(int ahead = 0) const { return position_ + ahead < length(text_) ? text_[position_ + ahead] : '\0'; }

    bool skip(std::string_view spelling) {
        const bool found = text_.substr(position_).starts_with(spelling);
        if (found) position_ += length(spelling);
        return found;
    }

    template <class Table>
    const auto* skip_one_of(const Table& table) {
        const auto entry = std::ranges::find_if(table, [&](const auto& spelling) { return skip(spelling.first); });
        return entry == table.end() ? nullptr : &entry->second;
    }

    Token next() {
        const int begin = position_;
        if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))) return number();
        if (is_letter(peek())) {
            while (is_letter(peek()) || is_digit(peek())) ++position_;
            return {.kind = Kind::name, .name = std::string(text_.substr(begin, position_ - begin))};
        }
        if (const auto* kind = skip_one_of(signs)) return {.kind = *kind};
        if (const auto* name = skip_one_of(symbols)) return {.kind = Kind::name, .name = std::string(*name)};
        std::string exponent;
        while (const auto* digit = skip_one_of(superscripts)) exponent += *digit;
        if (!exponent.empty()) return {.kind = Kind::superscript, .value = to_number(exponent, begin)};
        refuse_at(text_, begin, in_quotes(first_characters(text_.substr(begin), 1)) + " has no meaning in a formula");
    }

    std::string digits() {
        std::string run;
        while (is_digit(peek())) run += text_[position_++];
        return run;
    }

    Token number() {
        const int begin = position_;
        std::string plain = digits();
        const bool in_arguments = !brackets_.empty() && brackets_.back().holds_arguments;
        const bool decimal_comma = peek() == ',' && is_digit(peek(1)) && !in_arguments;
        if (peek() == '.' || decimal_comma) {
            ++position_;
            const std::string fraction = digits();
            if (decimal_comma && fraction == "000" && plain.size() <= 3 && plain[0] != '0') {
                refuse_at(text_, begin, fmt::format("'{0},000' reads two ways; write {0} or {0}000", plain));
            }
            plain += "." + fraction;
        }
        const int mantissa_end = position_;
        if (skip("e") || skip("E") || skip("d") || skip("D")) {
            const bool negative = !skip("+") && (skip("-") || skip("−"));
            const std::string exponent = digits();
            if (exponent.empty()) {
                position_ = mantissa_end;  // the e of 2e^x, or the d of 2delta(x)
            } else {
                plain += (negative ? "e-" : "e") + exponent;
            }
        }
        return {.kind = Kind::number, .value = to_number(plain, begin)};
    }

    double to_number(std::string_view plain, int begin) const {
        const double value = to_double(plain).value_or(HUGE_VAL);
        const bool is_zero = plain.find_first_of("123456789") >= plain.find('e');
        if (std::isinf(value) || (value == 0 && !is_zero))
            refuse_at(text_, begin, "this is not a number that fits a double (1e-308 to 1e308)");
        return value;
    }

    bool follows_operand() const {
        if (tokens_.empty()) return false;
        const Kind kind = tokens_.back().kind;
        return kind == Kind::number || kind == Kind::name || kind == Kind::superscript || kind == Kind::prime ||
               kind == Kind::close || kind == Kind::close_bar;
    }

    /// Pairs the brackets, and decides whether a bar opens or closes an absolute value.
    void track_brackets(Token& token) {
        const char opener = brackets_.empty() ? '\0' : text_[brackets_.back().position];
        if (token.kind == Kind::open_bar && opener == '|' && follows_operand()) token.kind = Kind::close_bar;

        if (token.kind == Kind::open || token.kind == Kind::open_bar) {
            if (length(brackets_) == limits::formula_nesting) {
                refuse_at(text_, token.begin,
                          fmt::format("brackets are nested deeper than the limit of {}", limits::formula_nesting));
            }
            const bool is_call = !tokens_.empty() && takes_arguments_(tokens_.back().name);
            brackets_.push_back({token.begin, is_call});
        } else if (token.kind == Kind::close || token.kind == Kind::close_bar) {
            const char closer = text_[token.begin];
            if (opener != std::string_view("([{|")[std::string_view(")]}|").find(closer)]) {
                refuse_at(text_, token.begin,
                          opener == '\0' ? fmt::format("this '{}' closes nothing", closer)
                                         : fmt::format("this '{}' does not match the '{}' before it", closer, opener));
            }
            brackets_.pop_back();
        }
    }

    std::string_view text_;
    bool (*takes_arguments_)(std::string_view);
    int position_ = 0;
    std::vector<Token> tokens_;
    std::vector<Bracket> brackets_;
};

}  // namespace

std::vector<Token> tokenize(std::string_view text, bool (*takes_arguments)(std::string_view)) {
    if (characters(text) > limits::formula_characters) {
        throw InputError(fmt::format("the formula has {} characters, and the limit is {}", characters(text),
                                     limits::formula_characters));
    }
    return Lexer(text, takes_arguments).run();
}

void refuse_at(std::string_view text, int position, const std::string& cause) {
    constexpr int context = 70;  // characters shown on either side of the caret
    const int hidden = std::max(0, characters(text.substr(0, position)) - context);
    std::string_view head = text.substr(0, position);
    head.remove_prefix(first_characters(head, hidden).size());
    const std::string before = fmt::format("{}{}", hidden > 0 ? "..." : "", printable(head));
    const std::string after = printable(first_characters(text.substr(position), context));
    throw InputError(fmt::format("{}\n    {}{}\n    {}^", cause, before, after, std::string(characters(before), ' ')));
}

}  // namespace bvp
