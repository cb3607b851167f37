#include "common/testing/programs.hpp"
#include "common/testing/self_check_tally.hpp"

using namespace bvp;
using namespace bvp::testing;
using std::numbers::pi;

TEST_CASE("the demonstration shows the orders in time, the series, the decay and the blow-up") {
    const auto report = run_exercise("heat", {"solution", "time_orders", "fourier", "decay", "stability"});
    const auto& tables = report["tables"];
    for (const auto& [key, order] :
         {std::pair("explicit_order", 1.0), {"implicit_order", 1.0}, {"crank_nicolson_order", 2.0}})
        CHECK(tables["time_orders"].back()[key] == within(order, 0.01));
    for (const auto& row : tables["fourier"]) CHECK(row["distance to the series"] < 1e-4);
    CHECK(tables["stability"][0]["integral of u^2 after 200 steps"] < 1.0 / 3);
    CHECK(tables["stability"][1]["integral of u^2 after 200 steps"] > 1e6);
    check_mentions(notes_of(report), "u^2 falls at every step");
}

TEST_CASE("one mode is damped by the theta-method's own factor") {
    const double h = 0.1;
    const double s = std::pow(std::sin(pi * h / 2), 2);
    for (const auto& [scheme, rate] : {std::pair("--method fd", 4 * s / (h * h)),
                                       {"--mass lumped", 4 * s / (h * h)},
                                       {"", 4 * s / (h * h * (1 - 2 * s / 3))}}) {
        for (const double theta : {0.0, 0.3, 0.5, 1.0}) {
            const double factor = (1 - (1 - theta) * 0.001 * rate) / (1 + theta * 0.001 * rate);
            CHECK(Scratch().json(fmt::format("heat solve --n 9 --theta {} {} --no-files", theta, scheme))["max"] ==
                  within(std::pow(factor, 100), 1e-12));
        }
    }
}

TEST_CASE("loads and end data that move keep the second order, in every method") {
    const std::string data = R"x( --alpha 2 --beta 1 --c 3 --f "exp(x)*(2cos(t)-sin(t))" --u0 "exp(x)" )x"
                             R"x(--exact "exp(x)*cos(t)" --t-end 1 --no-files)x";
    for (const std::string method : {"fd", "p1", "p2"}) {
        for (const auto& [left, right] : {std::pair("u=cos(t)", "u'=e*cos(t)"), {"u'-2u=-cos(t)", "u=e*cos(t)"}}) {
            const auto study = Scratch().json(fmt::format(
                R"(heat study --levels 4 --method {} --left "{}" --right "{}"{})", method, left, right, data));
            CHECK(study["warnings"].empty());
            CHECK(study["rows"].back()["orders"]["l2"] == within(2, 0.04));
        }
    }
}

TEST_CASE("insulated ends keep all the heat that a moving source puts in") {
    const Scratch here;
    here.json("heat solve --bc N --u0 1 --f '2t*delta(x-t)' --t-end 0.5 --n 9 --no-plot --out .");
    const std::vector<double> u = here.column("solution.dat", 1);
    double heat = 0;
    for (int i = 0; i < 10; ++i) heat += (u.at(i) + u.at(i + 1)) / 20;
    CHECK(heat == within(1.25, 1e-12));
}

TEST_CASE("an insulated rod settles at the mean of u0, however narrow that is") {
    for (const std::string u0 : {"5*(0.4<x<0.6)", "100*(0.51<x<0.52)", "1000/sqrt(pi)*exp(-1e6*(x-0.51)^2)"})
        CHECK(Scratch().json(fmt::format("heat solve --u0 '{}' --bc N --t-end 9 --theta 1 --no-files", u0))["min"] ==
              within(1, 1e-9));
}

TEST_CASE("the explicit limit is computed, and passing it gets a warning") {
    const Scratch here;
    const double limit = 0.05 * 0.05 / (2 * std::pow(std::cos(pi * 0.05 / 2), 2));  // 0.1 takes 79.5 such steps
    const std::string explicitly = "heat solve --case tent --method fd --theta 0 --n 19 ";
    const auto safe = here.json(explicitly + "--steps 80 --no-files");
    CHECK(safe["dt_limit"] == within(limit, 1e-9));
    CHECK(safe["warnings"].empty());
    check_mentions(here.run(explicitly + "--steps 79 --no-files").err, "--steps 80 or more");
    const Run blown = here.run(explicitly + "--steps 500 --t-end 100");
    CHECK(blown.status == 1);
    check_mentions(blown.err, "stability limit");
    CHECK(here.list().empty());
}

TEST_CASE("two million steps fit into the memory of a few") {
    CHECK(Scratch().run(with_memory(100'000) + "heat solve --n 19 --steps 2e6 --no-files").status == 0);
}

TEST_CASE("bad input is refused with its cause") {
    const Scratch here;
    check_refused(here, "heat solve --alpha 1+t", "cannot depend on time");
    check_refused(here, "heat solve --left 't*u=1'", "constants p and q");
    check_refused(here, "heat solve --theta 2", "from 0 to 1");
    check_refused(here, "heat solve --t-end -1", "positive");
    check_refused(here, "heat solve --f 'sqrt(0.05-t)*x'", "not finite");
    check_refused(here, "heat solve --f t --param t=1", "is a variable");
    check_mentions(here.run("heat solve --u0 1 --n 399 --steps 10 --no-files").err, "zigzag");
    check_mentions(here.run("heat solve --f '1000*(0.0102<t<0.0108)' --no-files").err, "partly missed");
}

TEST_CASE("a jump of the flux gets its point load, and what cannot be taken is named truly") {
    const Scratch here;
    const auto result = here.json("heat solve --exact 'exp(-t)*x' --alpha 'if(x<0.5,1,3)' --no-files");
    CHECK(result["errors"]["max"] < 1e-7);
    CHECK(result["warnings"].empty());
    check_refused(here, "heat solve --exact 'abs(x-0.3-t)'", "moves");
    check_refused(here, "heat solve --left 'du+t*u=1'", "depends on t");
    CHECK(here.run("heat solve --u0 'sin(pi*x)' --c '-pi^2' --t-end 1 --no-files").err.empty());
}

TEST_CASE("the self-check neither misses a wrong answer nor cries wolf, on random pulses") {
    auto uniform = uniform_from(3);
    const Scratch here;
    SelfCheckTally tally;
    for (int k = 0; k < 60; ++k) {
        const Interval place{uniform(0.2, 0.5), 0.5 + std::pow(10, uniform(-3, -0.4))};
        const double from = k % 2 == 0 ? place.a : 0.499;
        const double start = uniform(0.005, 0.04);
        const double stop = start + std::pow(10, uniform(-3.5, -1.3));
        const std::string command =
            fmt::format("heat solve --f '({}<x<{})*({}<t<{})' --method {} --n {} --steps {} --out . --no-plot", from,
                        place.b, start, stop, k % 3 == 0 ? "fd" : "p1", static_cast<int>(uniform(10, 100)),
                        static_cast<int>(std::pow(10, uniform(1.5, 3.7))));
        INFO(command);
        const JsonValue result = here.json(command);
        const std::vector<double> x = here.column("solution.dat", 0);
        const std::vector<double> u = here.column("solution.dat", 1);
        std::vector<double> truth(x.size());
        std::vector<double> error = u;
        for (int i = 0; i < length(x); ++i) {
            for (int m = 1; m < 40; ++m) {  // the sine series
                const double rate = m * m * pi * pi;
                truth[i] += 2 * (std::cos(m * pi * from) - std::cos(m * pi * place.b)) / (m * pi) *
                            std::sin(m * pi * x[i]) * (std::exp(rate * (stop - 0.1)) - std::exp(rate * (start - 0.1))) /
                            rate;
            }
            error[i] -= truth[i];
        }
        tally.add(result, max_norm(error) / max_norm(truth));
    }
    tally.check(10);
}

TEST_CASE("a study warns if even its last steps pass over a pulse") {
    check_mentions(Scratch().run("heat study --f '0.0501<t<0.0502' --levels 2 --no-files").err, "estimated error");
}

TEST_CASE("the self-check follows a fast growth and a travelling pulse") {
    const Scratch here;
    const auto grown = here.json("heat solve --u0 'sin(pi*x)' --c -240 --no-files");
    CHECK(grown["estimate"] == within(grown["max"].get<double>() - std::exp(24 - 0.1 * pi * pi), 0.02));
    CHECK(grown["warnings"].size() == 1);
    // By their closed forms, these are right to 0.05%.
    for (const std::string data :
         {"--u0 'sin(pi*x)' --c -300 --n 199", "--u0 'exp(-((x-0.2)/0.03)^2)' --beta 5 --alpha 1e-5 --n 999"})
        CHECK(here.json("heat solve --steps 2000 --no-files " + data)["warnings"].empty());
    check_mentions(here.run("heat solve --u0 0 --left 'u=sin(2000*pi*t)' --n 399 --no-files").err, "estimated error");
}

TEST_CASE("a derived load that cancels is 0, and a u that has faded to round-off has no order") {
    const Scratch here;
    const std::string pulse =
        "heat solve --beta 5 --alpha 1e-3 --no-files --exact 'exp(-(x-0.2-5t)^2/(0.0025+4e-3*t))/sqrt(1+1.6t)";
    check_mentions(here.run(pulse + "'").out, "f = 0\n");
    CHECK(here.json("heat study --exact 'exp(-pi^2*t)*sin(pi*x) + 1e-9*t' --levels 2 --no-files")["warnings"].empty());
    CHECK(here.json("heat study --t-end 10 --no-files")["rows"].back()["orders"]["nodal"].is_null());
}
