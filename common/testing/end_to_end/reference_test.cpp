// The programs against numbers from elsewhere (see common/testing/data/README.md).
#include "common/testing/programs.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

JsonValue data(const std::string& name) {
    return JsonValue::parse(read_bytes(BVPLAB_SOURCE "/common/testing/data/" + name));
}

}  // namespace

TEST_CASE("the reference solves: values to 1e-8, errors to 1%") {
    const Scratch here;
    const auto solves = data("reference-values.json");
    CHECK(solves.size() == 34);
    for (const auto& reference : solves) {
        const std::string options = as_words(reference["options"]);
        INFO(options);
        const auto result = here.json("lab01_dirichlet solve --no-plot --out ." + options);
        for (const auto& warning : result["warnings"]) {  // some of these meshes are very coarse
            check_mentions(warning.get<std::string>(), "estimated error");
            CHECK(result["estimate"] == within(reference["errors"]["max"], 0.02));
        }
        CHECK(largest_gap(here.column("solution.dat", 1), reference["u"].get<std::vector<double>>()) <= 1e-8);
        CHECK(result.contains("errors") == reference.contains("errors"));
        if (!reference.contains("errors")) continue;
        for (const char* norm : {"nodal", "max", "l2", "h1"}) {
            const double expected = reference["errors"][norm];
            CHECK(std::abs(result["errors"][norm].get<double>() - expected) <= 0.01 * expected + 1e-14);
        }
    }
}

TEST_CASE("the public problems converge at the right order") {
    const Scratch here;
    for (const auto& problem : data("public-problems.json")) {
        for (const std::string method : {"fd", "p1", "p2"}) {
            INFO(problem["name"].get<std::string>(), " by ", method);
            const auto result =
                here.json("lab02_neumann study --no-files --n 19 --method " + method + as_words(problem["options"]));
            CHECK_FALSE(contains(result["warnings"].dump(), "misprint"));
            const auto& last = result["rows"].back();
            const double degree = method == "p2" ? 2 : 1;
            if (last["orders"]["l2"].is_null()) {  // P2 on a parabola
                CHECK(last["errors"]["max"].get<double>() < 1e-12);
                continue;
            }
            CHECK(std::abs(last["orders"]["max"].get<double>() - (degree + 1)) <= 0.1);
            CHECK(std::abs(last["orders"]["l2"].get<double>() - (degree + 1)) <= 0.1);
            CHECK(std::abs(last["orders"]["h1"].get<double>() - degree) <= 0.1);
        }
    }
}
