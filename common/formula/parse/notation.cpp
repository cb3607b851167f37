#include "common/formula/parse/notation.hpp"

#include <array>
#include <utility>

#include "common/arrays.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

struct Notation {
    std::string_view spelling;  ///< without blanks, and with @ for u or y
    int primes = 0;
};

// A spelling comes before any shorter one that it starts with.
constexpr std::array notations = std::to_array<Notation>(
    {{"d^2@/dx^2", 2}, {"d²@/dx²", 2}, {"d2@/dx2", 2}, {"d2@/dx^2", 2}, {"d@/dx", 1}, {"d@", 1}, {"x@", 0}, {"@", 0}});

class Rewriter {
public:
    Rewriter(std::string_view text, const std::vector<Token>& tokens, const Parameters& parameters)
        : text_(text), tokens_(tokens), parameters_(&parameters) {}

    std::vector<Token> run() {
        std::vector<int> primes_after;  // for each bracket that is open
        while (next_ < length(tokens_)) {
            if (read_unknown()) continue;
            const bool is_derivative = skip("d/dx(") || skip("d/dx[");
            const Token& token = tokens_[is_derivative ? next_ - 1 : next_++];
            plain_.push_back(token);
            if (token.kind == Kind::open) primes_after.push_back(is_derivative ? 1 : 0);
            if (token.kind != Kind::close) continue;
            plain_.insert(plain_.end(), primes_after.back(), {Kind::prime, token.begin, token.end});
            primes_after.pop_back();
        }
        return std::move(plain_);
    }

private:
    /// Passes the tokens that spell this, if they come next.
    bool skip(std::string_view spelling) {
        int i = next_;
        for (; !spelling.empty(); ++i) {
            const Token& token = tokens_[i];
            const std::string typed = lower_case(text_.substr(token.begin, token.end - token.begin));
            if (token.kind == Kind::end || parameters_->contains(token.name) || !spelling.starts_with(typed))
                return false;
            spelling.remove_prefix(typed.size());
        }
        next_ = i;
        return true;
    }

    bool read_unknown() {
        const int begin = tokens_[next_].begin;
        for (const auto& [pattern, primes] : notations) {
            for (const char letter : {'u', 'y'}) {
                std::string spelling(pattern);
                spelling[spelling.find('@')] = letter;
                if (!skip(spelling)) continue;
                if (std::exchange(letter_, letter) == (letter == 'u' ? 'y' : 'u'))
                    refuse_at(text_, begin, "the unknown is called both u and y; use one of them");
                const int end = tokens_[next_ - 1].end;
                const int factors = pattern.starts_with('x') ? 1 : 0;
                plain_.insert(plain_.end(), factors, {Kind::name, begin, begin + 1, 0, "x"});
                plain_.push_back({Kind::name, begin + factors, end, 0, "u"});
                plain_.insert(plain_.end(), primes, {Kind::prime, end - 1, end});
                return true;
            }
        }
        return false;
    }

    std::string_view text_;
    std::span<const Token> tokens_;
    const Parameters* parameters_;
    int next_ = 0;
    char letter_ = ' ';
    std::vector<Token> plain_;
};

}  // namespace

std::vector<Token> in_plain_notation(std::string_view text, const std::vector<Token>& tokens,
                                     const Parameters& parameters) {
    return Rewriter(text, tokens, parameters).run();
}

}  // namespace bvp
