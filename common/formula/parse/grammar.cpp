// The grammar of formulas, in Boost.Spirit X3. The next token always decides the way, so nothing is undone.
#include <boost/spirit/home/x3.hpp>

#include "common/formula/parse/actions.hpp"
#include "common/formula/parse/names.hpp"
#include "common/formula/parse/notation.hpp"

namespace bvp {
namespace {

namespace x3 = boost::spirit::x3;

struct ReaderTag;

/// Matches one token of the given kinds.
template <Kind... Kinds>
struct Is : x3::parser<Is<Kinds...>> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    template <class Iterator, class Context, class RuleContext, class Attribute>
    bool parse(Iterator& first, const Iterator& last, const Context& context, RuleContext& /*rule_context*/,
               Attribute& /*attribute*/) const {
        if (first == last || ((first->kind != Kinds) && ...)) return false;
        ++first;
        x3::get<ReaderTag>(context).get().advance();
        return true;
    }
};

template <Kind... Kinds>
constexpr Is<Kinds...> is{};

/// A parser that calls the reader and consumes nothing. A question (a member that returns bool) can make it fail.
template <auto Member>
const auto then = x3::eps[([](auto& context) {
    const auto call = [&] { return (x3::get<ReaderTag>(context).get().*Member)(); };
    if constexpr (std::is_void_v<decltype(call())>) {
        call();
    } else {
        x3::_pass(context) = call();
    }
})];

template <Kind... Kinds>
const auto sign = is<Kinds...> >> then<&Reader::hold>;

const auto binary = then<&Reader::binary>;
const auto unexpected = then<&Reader::unexpected>;

const x3::rule<struct ExpressionTag> expression = "expression";
const x3::rule<struct FactorTag> factor = "factor";
const x3::rule<struct SumTag> sum = "sum";

// clang-format off
const auto brackets = sign<Kind::open, Kind::open_bar> >> expression >> (is<Kind::close, Kind::close_bar> | unexpected)
                      >> then<&Reader::brackets>;

const auto function_call = then<&Reader::at_function> >> is<Kind::name> >> then<&Reader::begin_call>
                           >> is<Kind::open> >> expression % is<Kind::comma> >> (is<Kind::close> | unexpected)
                           >> then<&Reader::end_call>;

const auto primes = *(is<Kind::prime> >> then<&Reader::prime>);
const auto outer_primes = -(then<&Reader::in_equation> >> primes);

const auto unknown = then<&Reader::at_unknown> >> is<Kind::name> >> then<&Reader::name> >> primes
                     >> -(then<&Reader::at_bracket> >> brackets >> then<&Reader::point> >> outer_primes);

const auto primary = is<Kind::number> >> then<&Reader::number> | function_call | unknown
                     | is<Kind::name> >> then<&Reader::name> | brackets >> outer_primes | then<&Reader::missing_value>;

// -x^2 is -(x^2), and 2^3^2 is 2^(3^2).
const auto raised = primary >> -(is<Kind::superscript> >> then<&Reader::superscript>)
                    >> -(sign<Kind::caret> >> factor >> binary);

const auto factor_def = then<&Reader::descend>
                        >> (sign<Kind::plus, Kind::minus> >> factor >> then<&Reader::unary> | raised)
                        >> then<&Reader::ascend>;

const auto product = factor >> *(sign<Kind::times, Kind::slash> >> factor >> binary
                                 | then<&Reader::at_factor> >> factor >> then<&Reader::juxtapose>);

const auto sum_def = product >> *(sign<Kind::plus, Kind::minus> >> product >> binary);

const auto relation = sign<Kind::less, Kind::less_equal, Kind::greater, Kind::greater_equal,
                           Kind::equal, Kind::not_equal>;
const auto comparison = sum >> *(relation >> sum >> then<&Reader::compare>);

const auto expression_def = comparison >> *(sign<Kind::both> >> comparison >> binary);

const auto whole = expression
                   >> -(then<&Reader::has_two_sides> >> (sign<Kind::equals> | unexpected) >> expression >> binary)
                   >> (is<Kind::end> | unexpected);
// clang-format on

BOOST_SPIRIT_DEFINE(expression, factor, sum)

}  // namespace

// The reader is told what the grammar finds, operands before their operator.
Parsed parse(std::string_view text, Role role, const Parameters& parameters, const Variables& more,
             const Definitions& definitions) {
    std::vector<Token> tokens = tokenize(text, is_callable);
    if (role == Role::condition || role == Role::equation) tokens = in_plain_notation(text, tokens, parameters);
    Reader reader(text, tokens, role, parameters, more, definitions);
    const Token* first = tokens.data();
    if (!x3::parse(first, first + tokens.size(), x3::with<ReaderTag>(std::ref(reader))[whole])) reader.unexpected();
    return reader.finish();
}

}  // namespace bvp
