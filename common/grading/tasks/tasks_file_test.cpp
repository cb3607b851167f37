#include "common/grading/tasks/tasks_file.hpp"

#include <set>

#include "common/testing/checks.hpp"

using namespace bvp;
using namespace bvp::testing;

TEST_CASE("a student's numbers follow the published rule") {
    // Worked out from the rule in docs/grading.md, with Python's integers.
    const Variation c = parse_variation({"c from 1 to 4 default 2"});
    CHECK(value_for(c, "s1234567") == "3.6");
    CHECK(value_for(c, " S1234567 ") == "3.6");
    CHECK(value_for(c, "s1234568") == "2.543");
    CHECK(value_for(c, "müller") == "1.559");
    CHECK(value_for(c, {}) == "2");

    std::set<std::string> seen;
    for (int i = 0; i < 200; ++i)
        seen.insert(value_for(parse_variation({"k from -0.3 to 0.3 by 0.1"}), fmt::format("{}", i)));
    CHECK(seen == std::set<std::string>{"-0.3", "-0.2", "-0.1", "0", "0.1", "0.2", "0.3"});
}

TEST_CASE("a tasks file of format 1 is read whole") {
    const Assignment assignment(R"(format = 1
vary = k from -3 to -1 default -2
c = 5
n = 7
[first]
title = A title
text = One, with {k}.
text = Two.
points = 2,5
f = {k}^2*x
method = fd, p1
load = simpson
[Second]
case = layer
c = 1
param = eps=1e-6
mesh = shishkin
[credit]
load-sign = 0,5, one sign, no more
)",
                                "tasks.ini");
    const std::vector<Task> tasks = assignment.tasks();
    REQUIRE(tasks.size() == 2);
    CHECK(tasks[0].text == std::vector<std::string>{"One, with (-2).", "Two."});
    CHECK(tasks[0].file == "first.dat");
    CHECK(tasks[0].points == 2.5);
    CHECK(tasks[0].question.problem.f(0.5) == 2);
    CHECK(tasks[0].question.problem.c(0) == 5);
    CHECK(tasks[0].question.allowed.allows({.method = Method::fd}));
    CHECK_FALSE(tasks[0].question.allowed.allows({.load = LoadRule::trapezoid}));
    CHECK(tasks[1].question.problem.c(0) == 1);
    CHECK(tasks[1].question.problem.alpha(0) == 1e-6);
    CHECK(tasks[1].question.mesh.kind == MeshKind::shishkin);
    CHECK(tasks[1].question.mesh.n == 7);
    CHECK(assignment.unvaried() == std::vector<std::string>{"Second"});
    CHECK(assignment.credit(find_mistake("load-sign")).fraction == 0.5);
    CHECK(assignment.credit(find_mistake("load-sign")).reason == "one sign, no more");
    CHECK(assignment.credit(find_mistake("neumann-sign")).fraction == 0);
}

TEST_CASE("a fault in a tasks file is named, with its line") {
    for (const auto& [text, message] : std::vector<std::pair<const char*, const char*>>{
             {"", "1 to 100 tasks"},
             {"format = 3\n[a]\nf = 1", "line 1 (format): this version reads formats 1 and 2"},
             {"format = 1\n[a]\nf = 1\nkind = peak", "line 4 (kind): this key needs format = 2"},
             {"[a]\nkind = error\nf = 1", "did you mean 'errors'?"},
             {"[a]\nkind = errors\nf = 1\nn = 9, 19", "line 2 (kind): this kind needs a line exact"},
             {"[a]\nkind = errors\nexact = sin(x)", "it needs 1 to 20 rows"},
             {"[a]\nkind = errors\nexact = sin(x)\nn = 9, 9", "line 4 (n): a row is there twice"},
             {"[a]\nkind = errors\nexact = sin(x)\nn = 9, 2.5", "line 4 (n): it must be a whole number"},
             {"[a]\nkind = errors\nexact = sin(x)\nn = 9\nnorms = l2, h2", "line 5 (norms)"},
             {"[a]\nkind = errors\nexact = sin(x)\nn = 9\ncompare = load", "two choices or more"},
             {"[a]\nkind = errors\nexact = sin(x)\nnodes = 8\nmethod = p2", "no mesh of p2 has 8 nodes"},
             {"[a]\nkind = orders\nexact = x\nn = 9, 19", "only round-off"},
             {"[a]\nkind = bounds\nexact = sin(x)\nbeta = 1\nn = 9", "estimate"},
             {"[a]\nkind = sweeps\nf = 1\nn = 9", "it needs a line tol"},
             {"[a]\nkind = accuracy\nf = 1\ntol = 1e-3", "it needs a line most-nodes"},
             {"[a]\nkind = accuracy\nf = 1\nn = 9", "line 4 (n): it does not apply to kind = accuracy"},
             {"[a]\nf = 1\nn = 9\nnorms = l2", "line 4 (norms): it does not apply to kind = solution"},
             {"[a]\nf = 1\npionts = 2", "line 3 (pionts): unknown key; did you mean 'points'?"},
             {"[a]\nf = 1\nf = 2", "line 3 (f): it is given twice"},
             {"[a]\nf = 1\n[A]\nf = 2", "line 3: the heading 'A' is there twice"},
             {"[a]\n[b]\nf = 1", "line 1: the heading 'a' has no lines"},
             {"[total]\nf = 1", "column of the gradebook"},
             {"[a]\nf = 1\nfile = ../x", "line 3 (file)"},
             {"file = x\n[a]\nf = 1\n[b]\nf = 1", "the same file"},
             {"[a]\nf = {k}", "line 2 (f): no line 'vary = ...' defines 'k'"},
             {"vary = k from 1 to 2\n[a]\nf = 2{k}", "put a * between"},
             {"vary = k from 2 to 1\n[a]\nf = 1", "line 1 (vary)"},
             {"[a]\nf = 1\nmethod = p9", "line 3 (method)"},
             {"[a]\nf = 1\nbc = neumann", "task a"},
             {"[a]\nf = 1\nn = 0", "has no answer"},
             {"[a]\nf = 1\n[credit]\nload-sing = 0.5, why", "did you mean 'load-sign'?"},
             {"[a]\nf = 1\n[credit]\nload-sign = 0.5", "the reason"},
             {"[a]\nf = 1\n[credit]\nload-sign = 50, why", "from 0 to 1"},
         }) {
        check_mentions(error_of([own = text] { Assignment(own, "tasks.ini").tasks(); }), message);
    }
}
