// The meaning of each rule of the grammar: a stack machine that builds the tape and words the errors.
#pragma once

#include <optional>
#include <span>

#include "common/formula/evaluate/tape.hpp"
#include "common/formula/parse/lexer.hpp"
#include "common/formula/parse/parser.hpp"

namespace bvp {

class Reader {
public:
    Reader(std::string_view text, std::span<const Token> tokens, Role role, const Parameters& parameters,
           Variables more, const Definitions& definitions)
        : text_(text),
          tokens_(tokens),
          role_(role),
          parameters_(&parameters),
          more_(std::move(more)),
          definitions_(&definitions) {}

    Parsed finish();

    // The place in the text.
    void advance() { ++next_; }
    void hold() { held_.push_back({&previous(), operands_.size()}); }
    void descend();
    void ascend() { --depth_; }
    bool at_function() const;
    bool at_unknown() const;
    bool at_bracket() const { return upcoming().kind == Kind::open; }
    bool at_factor() const {
        return at_bracket() || upcoming().kind == Kind::name || upcoming().kind == Kind::open_bar;
    }
    bool in_condition() const { return role_ == Role::condition; }
    bool in_equation() const { return role_ == Role::equation; }
    bool has_two_sides() const { return in_condition() || in_equation(); }
    bool allows(Variable variable) const;

    // Operands.
    void number();
    void name();
    void prime();
    void point();
    void brackets();
    void begin_call();
    void end_call();

    // Operators.
    void unary();
    void binary();
    void superscript();
    void juxtapose();
    void compare();

    // Faults.
    [[noreturn]] void missing_value() const;
    [[noreturn]] void unexpected() const;

private:
    /// The open end of an operand such as 1/2 or e^2, where a factor that follows without a '*' might belong.
    struct Tail {
        Kind sign = Kind::slash;
        int begin = 0;
    };
    struct Operand {
        Term term;
        int begin = 0;
        int end = 0;
        std::optional<Tail> tail{};
        std::optional<Term> chain{};  ///< in a < b, the b that a further comparison continues from
        std::optional<int> delta{};   ///< where a delta stands in it
    };
    /// An operator or a function that waits for its operands.
    struct Held {
        const Token* token = nullptr;
        std::size_t operands_before = 0;
    };

    const Token& previous() const { return tokens_[next_ - 1]; }
    const Token& upcoming() const { return tokens_[next_]; }
    std::string_view slice(int begin, int end) const { return text_.substr(begin, end - begin); }
    Operand pop();
    Held release();
    void push_joined(Term term, const Operand& left, const Operand& right, std::optional<Tail> tail);
    void forbid_delta(const Operand& operand) const;
    void forbid_use_as_function(const Token& parameter) const;
    Term look_up(const Token& token);

    std::string_view text_;
    std::span<const Token> tokens_;
    Role role_;
    const Parameters* parameters_;
    Variables more_;
    const Definitions* definitions_;
    int next_ = 0;
    int depth_ = 0;
    Builder builder_;
    std::vector<Operand> operands_;
    std::vector<Held> held_;
    Parsed parsed_;
};

}  // namespace bvp
