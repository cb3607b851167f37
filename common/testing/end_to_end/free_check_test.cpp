// `check FILE` on generated answers to a problem that the options pose.
#include <map>
#include <set>

#include "common/testing/programs.hpp"
#include "common/testing/pupil/sheet.hpp"
#include "common/text/strings.hpp"

using namespace bvp::testing;
namespace pupil = bvp::pupil;
using pupil::Rule;
using pupil::Slip;

namespace {

using Options = std::vector<std::string>;

const Options every_term{"--a",    "-0.5",  "--b",     "1.5",   "--alpha", "2+sin(2*x)",
                         "--beta", "1+x",   "--c",     "3+x^2", "--f",     "9*exp(x)*cos(3*x) + 2*delta(x-0.37)",
                         "--left", "u=0.7", "--right", "u=-1"};
const Options robin_ends{"--a",    "0",          "--b",      "2",       "--alpha",
                         "1+x^2",  "--c",        "2+cos(x)", "--f",     "5*sin(3*x)+exp(x)",
                         "--left", "u'-2*u=0.6", "--right",  "u'+u=1.5"};
const Options slope_and_value{"--a",    "0",      "--b",     "1.5", "--alpha",
                              "2+x",    "--c",    "3",       "--f", "4*exp(x)+3*sin(5*x)",
                              "--left", "u'=0.8", "--right", "u=2"};
const std::vector<pupil::Scheme> usual_schemes{
    {pupil::Method::fd}, {pupil::Method::p1, Rule::trapezoid}, {pupil::Method::p2, Rule::simpson}};

JsonValue check(const Options& options, const pupil::Answer& answer, int digits = 16) {
    const Scratch here;
    here.write("mine.dat", answer.text(digits));
    const Run run = here.run("lab01_dirichlet check mine.dat --no-files --json" + as_words(options));
    INFO(run.err);
    JsonValue report = run.json();
    CHECK(run.status == (report["verdict"] == "correct" ? 0 : 1));
    return report;
}

bool is_named(const pupil::Scheme& scheme, const JsonValue& named) {
    const pupil::SchemeWords words = pupil::words_of(scheme);
    if (named["method"] != words.method) return false;
    return scheme.method == pupil::Method::fd ||
           (named["load"] == words.load && named["mass"] == words.mass && named["coefficients"] == words.coefficients);
}

/// The answer passes, and the scheme that is named gives its numbers.
void check_right(const Options& options, const pupil::Exercise& exercise, const pupil::Scheme& scheme, int digits) {
    const pupil::Answer answer = pupil::solve(exercise, scheme);
    const JsonValue report = check(options, answer, digits);
    INFO(as_words(options), "\n", pupil::name_of(scheme), ", digits: ", digits, ", uniform: ", exercise.is_uniform());
    INFO(report["message"].get<std::string>());
    CHECK(report["verdict"] == "correct");
    if (report["verdict"] != "correct") return;
    const std::vector<pupil::Scheme> schemes = pupil::all_schemes();
    const auto named = std::ranges::find_if(schemes, [&](const auto& one) { return is_named(one, report["scheme"]); });
    REQUIRE(named != schemes.end());
    const double tolerance = std::max(1e-9, std::pow(10.0, 2 - digits));
    CHECK(largest_gap(pupil::solve(exercise, *named).u, answer.u) <= tolerance * bvp::max_norm(answer.u));
}

}  // namespace

TEST_CASE("free check: every scheme passes and is named, on any mesh, with few digits or many") {
    Random random(4);
    for (const Options& options : {every_term, robin_ends}) {
        const pupil::Exercise uniform = pupil::exercise_of(options);
        pupil::Exercise irregular = uniform;
        for (int i = 1; i + 1 < bvp::length(irregular.vertices); ++i)
            irregular.vertices[i] += random.between(-0.08, 0.08);
        // Over the two problems, each scheme meets both meshes with both counts of digits.
        for (const pupil::Scheme& scheme : pupil::all_schemes()) {
            check_right(options, uniform, scheme, options == every_term ? 16 : 6);
            check_right(options, irregular, scheme, options == every_term ? 6 : 16);
        }
    }
}

TEST_CASE("free check: two mistakes at once are both named") {
    const pupil::Exercise exercise = pupil::exercise_of(slope_and_value);
    for (const pupil::Slips& pair : std::vector<pupil::Slips>{
             {Slip::load_sign, Slip::neumann_sign},
             {Slip::long_h_in_matrix, Slip::neumann_data_missing},
             {Slip::short_h_in_both, Slip::load_sign},
             {Slip::reaction_missing, Slip::dirichlet_data_only_printed},
             {Slip::load_over_h, Slip::flux_without_alpha},
             {Slip::alpha_at_left_end, Slip::load_from_next_node},
             {Slip::neumann_sign, Slip::one_sided_difference},
             {Slip::mass_without_h, Slip::load_first_element},
             {Slip::p2_node_spacing, Slip::neumann_sign},
         }) {
        std::set<std::string> planted;
        for (const Slip slip : pair) planted.insert(pupil::id_of(slip));
        for (const pupil::Scheme& scheme : usual_schemes) {
            if (!std::ranges::all_of(pair, [&](Slip slip) { return pupil::can_happen(slip, exercise, scheme); }))
                continue;
            const JsonValue report = check(slope_and_value, pupil::solve(exercise, scheme, pair));
            INFO(pupil::name_of(scheme), " with ", bvp::join({planted.begin(), planted.end()}, ", "), ": ",
                 report["message"].get<std::string>());
            CHECK(report["verdict"] == "wrong");
            const JsonValue named = report["mistakes"];
            CHECK(std::set<std::string>(named.begin(), named.end()) == planted);
        }
    }
}

TEST_CASE("free check: an unknown mistake gets no name, but its place") {
    const pupil::Exercise right = pupil::exercise_of(robin_ends);
    std::map<std::string, pupil::Exercise> mistyped;
    for (const std::string place : {"left", "right", "interior", "everywhere"}) mistyped[place] = right;
    mistyped["left"].problem.left.g = 0.83;
    mistyped["right"].problem.right.p = 1.7;
    mistyped["interior"].problem.point_loads.push_back({1, 0.4});
    mistyped["everywhere"].problem.f = bvp::parse_formula("5*sin(3*x)+exp(x)+7");
    for (const auto& mistake : mistyped) {
        for (const pupil::Scheme& scheme : usual_schemes) {
            const JsonValue report = check(robin_ends, pupil::solve(mistake.second, scheme));
            INFO(pupil::name_of(scheme), ": ", report["message"].get<std::string>());
            CHECK(report["verdict"] == "wrong");
            CHECK(report["mistakes"].empty());
            CHECK(report["location"] == mistake.first);
        }
    }
}

TEST_CASE("free check: two questions that were asked in public") {
    const Options flux{"--a", "0",      "--b",  "1",       "--c", "1",   "--f",
                       "5",   "--left", "u'=1", "--right", "u=1", "--n", "199"};
    const pupil::Answer flipped = pupil::solve(pupil::exercise_of(flux), {}, {Slip::neumann_sign});
    CHECK(flipped.u[0] == within(3.16938, 1e-5));
    CHECK(check(flux, flipped)["mistakes"][0] == "neumann-sign");

    const Options cubic{"--a", "0", "--b", "1", "--c", "0", "--f", "-6*x", "--left", "u'=0", "--right", "u=1"};
    CHECK(check(cubic, {{0, 1.0 / 3, 2.0 / 3, 1}, {1.0 / 9, 1.0 / 9, 1.0 / 3, 1}})["verdict"] == "correct");
}
