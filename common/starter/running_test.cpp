// grade --run, and the autograder. Each guard is tried on this test's own files and its own loopback listener.
#include <unistd.h>

#include "common/testing/small_class.hpp"
#include "common/testing/students.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

/// It writes both answers, after whatever comes before it.
constexpr const char* python_solver = R"(
k = float(open('parameters.txt').read().split()[1])
for name, u in ('one', lambda x: k*x*(1 - x)/2), ('two', lambda x: k*x*(1 - x*x)):
    with open(name + '.dat', 'w') as file:
        for i in range(5): print(i/4, '%.15e' % u(i/4), file=file)
)";

/// A program that earns its marks only if each of some actions fails.
std::string only_if_refused(const std::vector<std::string>& actions) {
    std::string text = "import os, socket, subprocess\n";
    for (const std::string& action : actions)
        text += fmt::format(
            "try:\n    {0}\nexcept Exception:\n    pass\nelse:\n    raise SystemExit(\"allowed: {0}\")\n", action);
    return text + python_solver;
}

std::string feedback_of(const Classroom& here, const std::string& student) {
    return here.read("marks/feedback/" + student + ".md");
}

}  // namespace

TEST_SUITE_BEGIN("running");

TEST_CASE("a finished starter earns full marks in each language, and stored answers earn none" *
          doctest::skip(!is_linux)) {
    const Scratch here;
    for (const Language language : all_choices<Language>()) {
        write_finished_solver(here, "class/" + word_for(language), language);
        here.json(fmt::format("lab03_mixed start class/{0} --language {0}", word_for(language)));
    }
    here.run(
        "rm -r class/matlab/tools; cd class/python; mv part3.py part3-1.py; echo broken >part3.py; cd ../fortran && "
        "gfortran lab3.f90 -o lab3 && ./lab3");
    here.run("cp -r class/fortran class/stored; echo end >class/stored/lab3.f90");
    const JsonValue graded = here.json("lab03_mixed grade class --run --sheet all --no-plot --out marks");
    CHECK(totals_of(graded) == "cpp 20, fortran 20, matlab 20, python 20, stored 0");
    CHECK(totals_of(here.json("lab03_mixed grade class --sheet all --no-files")) ==
          "cpp 0, fortran 20, matlab 0, python 0, stored 20");
}

TEST_CASE("the numbers are new each time, the feedback gives them, and a seed repeats them" *
          doctest::skip(!is_linux)) {
    const Classroom here;
    here.write("class/ann/lab1.py", python_solver);
    here.write("class/bob/lab1.py", std::string("open('parameters.txt', 'w').write('k 2')") + python_solver);
    const JsonValue first = here.grade("class --run");
    const std::string feedback = feedback_of(here, "ann");
    CHECK(totals_of(first) == "ann 10, bob 0");
    check_mentions(warnings_of(first), "does not read parameters.txt");
    check_mentions(feedback, "k " + value_for({"k", 1, 9}, first["seed"].get<std::string>() + "/ann"));
    CHECK(here.grade("class --run")["seed"].get<std::string>() != first["seed"].get<std::string>());
    here.grade("class --run --seed " + first["seed"].get<std::string>());
    CHECK(feedback_of(here, "ann") == feedback);
}

TEST_CASE("of two languages the better counts, a later file corrects an archive, and other versions are named" *
          doctest::skip(!is_linux)) {
    const Classroom here;
    here.write("all/ann_1_10_lab1.cpp", "int main() {}");
    here.write("all/ann_1_10_lab1.py", python_solver);
    here.write("all/work/lab1.py", "import part");
    here.write("all/work/part.py", "raise ValueError");
    here.zip("all/work", "all/bob_2_11_work.zip");
    here.write("all/bob_2_12_part.py", python_solver);
    CHECK(totals_of(here.grade("all --run")) == "ann (1) 10, bob (2) 10");
    here.write("class/cy/lab1.py", "pass");
    here.write("class/cy/final/lab1.py", python_solver);
    check_mentions(looks_of(here.grade("class --run")), "'lab1.py' was used, and not 'final/lab1.py'");
}

TEST_CASE("a program sees nothing of ours, and reaches nothing" * doctest::skip(!is_linux)) {
    const Classroom here;
    const std::string home = (here / "").string();
    here.write("listen.py",
               "import socket\ns = socket.create_server(('127.0.0.1', 0))\nprint(s.getsockname()[1], "
               "flush=True)\ns.settimeout(60)\ns.accept()\nopen('heard', 'w')\n");
    here.run(
        "chmod -R a+rwX .. ; python3 listen.py >port 2>/dev/null & echo $! >listener; for i in $(seq 100); do test -s "
        "port && break; sleep 0.1; done");
    here.hand_in("class/ann/");
    here.write("class/ann/lab1.py",
               only_if_refused(
                   {fmt::format("socket.create_connection(('127.0.0.1', {}), 2)", std::stoi(here.read("port"))),
                    fmt::format("open('{}tasks.ini')", home), fmt::format("os.listdir('{}class')", home),
                    fmt::format("open('{}planted', 'w')", home), fmt::format("open('{}/lab01_dirichlet')", BVPLAB_BIN),
                    "open('one.dat')", "os.environ['A_SECRET']", "os.fstat(7)", "open('/planted', 'w')",
                    "open('/dev/shm/planted', 'w')", "open('/usr/lib/planted', 'w')",
                    "subprocess.run(['unshare', '-r', 'true'], check=True)",
                    "assert len([p for p in os.listdir('/proc') if p.isdigit()]) > 9"}));
    here.write("class/bob/lab1.py", fmt::format("import os\nos.symlink('{}class/ann/one.dat', 'one.dat')\n", home));
    const Run run = here.run("A_SECRET=1 " + Classroom::command("class --run --seed 1 --json 7<tasks.ini") +
                             "; kill $(cat listener)");
    INFO(feedback_of(here, "ann"));
    CHECK(totals_of(run.json()) == "ann 10, bob 0");
    CHECK(here.run("test -e heard || test -e planted").status == 1);
    check_mentions(feedback_of(here, "bob"), "there is no file 'one.dat'");
}

TEST_CASE("each cap holds, each failure has its message, and the class goes on" * doctest::skip(!is_linux)) {
    const Classroom here;
    here.write("class/a_capped/lab1.py",
               only_if_refused({"bytearray(3 << 30)", "[subprocess.Popen(['sleep', '9']) for i in range(100)]",
                                "open(os.environ['TMPDIR'] + '/large', 'wb').write(bytes(70 << 20))"}));
    here.write("class/b_compile/lab1.cpp", "int main() { oops; }");
    here.write("class/c_crash/lab1.py", std::string(python_solver) + "raise ValueError('too late')");
    here.write("class/d_endless/lab1.py", "import os, time\nos.fork()\nos.close(1)\nos.close(2)\ntime.sleep(100)");
    here.write("class/e_loud/lab1.py", "for i in range(200): print('x'*1000000)");
    here.write("class/f_memory/lab1.py",
               "import os, time\nos.fork()\nos.fork()\nkept = b'x'*(700 << 20)\ntime.sleep(100)");
    here.write("class/g_disk/lab1.py", "for i in range(9): open(f'{i}.big', 'wb').write(bytes(50 << 20))");
    here.write("class/h_none/main.py", python_solver);
    const JsonValue graded = here.grade("class --run --time-limit 8");
    INFO(feedback_of(here, "a_capped"));
    CHECK(totals_of(graded) ==
          "a_capped 10, b_compile 0, c_crash 0, d_endless 0, e_loud 0, f_memory 0, g_disk 0, h_none 0");
    for (const auto& [student, part] : {std::pair("b_compile", "does not compile"),
                                        {"b_compile", "oops"},
                                        {"c_crash", "ValueError: too late"},
                                        {"d_endless", "did not end within 8 seconds"},
                                        {"e_loud", "more than 64 MiB"},
                                        {"f_memory", "more than 2048 MiB of memory"},
                                        {"g_disk", "No space left"},
                                        {"h_none", "There is no program"}})
        check_mentions(feedback_of(here, student), part);
    check_mentions(here.read("marks/report.html"), "What it had written would earn 10");
}

TEST_CASE("without a working sandbox nothing is run, and without --run nothing ever is") {
    const Classroom here;
    here.write("class/ann/lab1.py", fmt::format("open('{}', 'w')", (here / "ran").string()));
    here.write("broken/bwrap", "#!/bin/sh\necho 'bwrap: no permission to create a namespace' >&2\nexit 1\n");
    here.run("chmod -R a+rwx ..");
    for (const std::string path : {"/nowhere", "$PWD/broken"})
        check_refused(here, fmt::format("PATH={} {}/{}", path, BVPLAB_BIN, Classroom::command("class --run")),
                      "no working sandbox");
    CHECK(here.run("test -e marks").status == 1);
    here.grade("class");
    CHECK(here.run("test -e ran").status == 1);
}

namespace {

/// Unpacks an autograder as Gradescope does, and sets it up. The build is a stand-in, which checks that the source can
/// be configured, and then takes the program that is built already.
void set_up(const Classroom& here, const std::string& options) {
    here.json("lab01_dirichlet autograder lab.zip --tasks tasks.ini " + options);
    here.write("mock/cmake", fmt::format("#!/bin/sh\nPATH=${{PATH#*:}}\ntest $1 = --build || exec cmake \"$@\"\nmkdir "
                                         "-p $2/bin && cp {}/lab01_dirichlet $2/bin\n",
                                         BVPLAB_BIN));
    const Run run = here.run(
        "chmod +x mock/cmake; python3 -m zipfile -e lab.zip autograder/source && cp autograder/source/run_autograder "
        "autograder && "
        "mkdir autograder/submission && chmod -R a+rX .. && PATH=$PWD/mock:$PATH bash autograder/source/setup.sh");
    REQUIRE_MESSAGE(run.status == 0, run.err);
    here.write("autograder/submission_metadata.json",
               R"({"users": [{"email": "ann@example.org", "id": 5, "name": "Ann", "sid": null}]})");
}

JsonValue submit(const Classroom& here) {
    const Run run = here.run("bash autograder/run_autograder");
    REQUIRE_MESSAGE(run.status == 0, run.err);
    return JsonValue::parse(here.read("autograder/results/results.json"));
}

}  // namespace

TEST_CASE("an autograder takes the ID from the metadata, and records no score for a fault of its own" *
          doctest::skip(!is_linux)) {
    const Classroom here;
    set_up(here, "--variants");
    for (const auto& [id, score] : {std::pair<Student, int>("ann@example.org", 10), {"ann", 10}, {"bob", 0}, {{}, 0}}) {
        here.hand_in("autograder/submission/", id);
        CHECK(submit(here)["score"] == score);
    }
    check_mentions(submit(here)["output"], "the common numbers");
    for (const char* damage : {"echo { >autograder/submission_metadata.json", "rm autograder/source/program"}) {
        const Run run = here.run(fmt::format("{}; bash autograder/run_autograder", damage));
        CHECK(run.status != 0);
        check_mentions(run.out, "this is no mark");
        CHECK(here.list("autograder/results").empty());
    }
}

TEST_CASE("an autograder runs the program as a user who cannot reach ours" *
          doctest::skip(!is_linux || geteuid() != 0)) {
    const Classroom here;
    set_up(here, "--run");
    const std::string root = (here / "autograder").string();
    here.write(
        "autograder/submission/lab1.py",
        "import subprocess\nsubprocess.Popen(['setsid', 'sleep', '987'])\n" +
            only_if_refused({fmt::format("open('{}/source/program')", root),
                             fmt::format("open('{}/source/tasks.ini')", root),
                             fmt::format("open('{}/results/results.json', 'w')", root), "assert os.getuid() == 0"}));
    const JsonValue results = submit(here);
    CHECK_MESSAGE(results["score"] == 10, results["output"].get<std::string>());
    CHECK(here.run("grep -las 'sleep.98[7]' /proc/[0-9]*/cmdline").out.empty());
}

TEST_SUITE_END();
