// What students do to their files and folders costs no marks in silence, and harms nobody.
#include "common/testing/small_class.hpp"

using namespace bvp;
using namespace bvp::testing;

TEST_CASE("the latest version of a file counts, and every other file is listed") {
    const Classroom here;
    const std::string right = small_answer(1);
    for (int k = 0; const std::string name :
                    {"one (1).dat", "one-1.dat", "ONE.csv", "one.txt", "one - Copy.dat", "one(2).dat.txt"})
        here.write(fmt::format("class/a{}/{}", k++, name), right);
    for (const auto& [folder, old, latest] : {std::array{"b0", "one.dat", "one-1.dat"},
                                              {"b1", "one (9).dat", "one (10).dat"},
                                              {"b2", "old/one-3.dat", "one.dat"},
                                              {"b3", "one-1.dat", "one.dat"},
                                              {"b4", "one.dat", "one.csv"}}) {
        here.write(fmt::format("class/{}/{}", folder, old), wrong_answer);
        here.write(fmt::format("class/{}/{}", folder, latest), right);
    }
    here.write("class/b5/one.dat", right);
    here.write("class/b5/one.csv", "notes");
    here.run("touch -t 202001010000 class/b3/one-1.dat class/b4/one.dat class/b5/one.dat");
    const JsonValue graded = here.grade("class");
    for (const auto& one : graded["students"]) CHECK_MESSAGE(one["total"] == 4, one["student"].get<std::string>());
    check_mentions(warnings_of(graded), "6 of the class have several versions");
    check_mentions(here.read("marks/feedback/b0.md"), "'one-1.dat' was marked");
    check_mentions(here.read("marks/feedback/b0.md"), "not used: one.dat");

    here.write("class/a0/2.dat", small_answer(2));
    here.write("class/c/report.pdf", "");
    const std::string warnings = warnings_of(here.grade("class"));
    check_mentions(warnings, "have one of another name: 'a0'");
    check_mentions(warnings, "no file that a task asks for: 'c'");
}

TEST_CASE("a folder around the class is seen through, and one student's subfolders are not taken for a class") {
    const Classroom here;
    here.hand_in("class/download/lab 1/ann/", "ann");
    here.hand_in("class/download/lab 1/bob/results/", "bob");
    const JsonValue graded = here.grade("class --variants");
    CHECK(totals_of(graded) == "ann 10, bob 10");
    check_mentions(notes_of(graded), "inside the folder 'download/lab 1/'");
    here.write("single/ann/first/one.dat", small_answer(1));
    here.write("single/ann/second/two.dat", small_answer(2));
    CHECK(totals_of(here.grade("single")) == "ann 10");
    here.hand_in("deep/section/cy/", "cy");
    check_mentions(warnings_of(here.grade("deep --variants")), "fit the numbers of 'cy'");
    here.write("class/download/lab 1/eve/notes", "");
    here.run("ln -s ../ann/one.dat 'class/download/lab 1/eve/one.dat'");
    CHECK(totals_of(here.grade("class --variants")) == "ann 10, bob 10, eve 0");
    check_mentions(here.read("marks/feedback/eve.md"), "leads out");
}

TEST_CASE("sections of a class, a second archive, and a correction under another name") {
    const Classroom here;
    here.write("list.csv", "id,grade\nann,\nbob,\ncy,\ndi,\n");
    here.hand_in("class/monday/ann/");
    here.write("class/monday/bob/one.dat", wrong_answer);
    here.write("class/monday/bob/one_v2.dat", small_answer(1));
    here.write("class/friday/old/one.dat", wrong_answer);
    here.zip("class/friday/old", "class/friday/cy.zip");
    here.hand_in("class/friday/new/");
    here.zip("class/friday/new", "class/friday/cy (1).zip");
    here.write("class/friday/di/backup/one.dat", wrong_answer);
    here.hand_in("class/friday/di/work/final/");
    here.run("touch -t 202001010000 class/friday/di/backup/one.dat");
    const JsonValue graded = here.grade("class --roster list.csv");
    CHECK(totals_of(graded) == "ann 10, bob 0, cy 10, di 10");
    check_mentions(looks_of(graded), "'one.dat' is not right, and there is also 'one_v2.dat'");
    for (const std::string team : {"teams/Team (1)", "teams/Team (2)"}) {
        here.hand_in(team + "/");
        here.zip(team, team + ".zip");
    }
    CHECK(totals_of(here.grade("teams")) == "Team (1) 10, Team (2) 10");
}

TEST_CASE("answers for other numbers are traced to their owner") {
    const Classroom here;
    for (int k = 0; k < 40; ++k) here.hand_in(fmt::format("class/s{}/", k), fmt::format("s{}", k));
    here.hand_in("class/s3/", "s27");
    here.hand_in("class/s5/");
    const std::string warnings = warnings_of(here.grade("class --variants"));
    check_mentions(warnings, "2 of the class answer other numbers");
    check_mentions(warnings, "'s3' (2 answers fit the numbers of 's27')");
    check_mentions(warnings, "'s5' (2 answers fit the common numbers");
    check_mentions(warnings_of(here.grade("class")), "39 of the class answer other numbers");
}

TEST_CASE("archives stay inside their place and their limits, and the class goes on") {
    const Classroom here;
    here.hand_in("");
    here.write("make.py", R"(import io, os, tarfile, zipfile
def packed(*members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, 'w', zipfile.ZIP_DEFLATED, compresslevel=1) as z:
        for name, data in members: z.writestr(name, data)
    return out.getvalue()
one = ('one.dat', open('one.dat', 'rb').read())
nested = [packed(one)]
for k in range(3): nested.append(packed(('inner.zip', nested[-1])))
link = io.BytesIO()
with tarfile.open(fileobj=link, mode='w:gz') as t:
    info = tarfile.TarInfo('one.dat'); info.type = tarfile.SYMTYPE
    info.linkname = os.path.abspath('one.dat'); t.addfile(info)
    t.add('two.dat')
open('download.zip', 'wb').write(packed(
    ('../out.dat', 'x'),
    ('a_slip/w.zip', packed(('../b_link/one.dat', one[1]), (os.path.abspath('out.dat'), 'x'),
                            ('w\\two.dat', open('two.dat').read()))),
    ('b_link/w.tar.gz', link.getvalue()), ('c_three/w.zip', nested[2]), ('d_four/w.zip', nested[3]),
    ('e_large/w.zip', packed(*[(f'{k}.dat', bytes(60 << 20)) for k in range(5)])),
    ('f_many/w.zip', packed(*[(f'{k}', '') for k in range(5001)])),
    ('g_cut/w.zip', nested[0][:-30]), ('g_cut/two.dat', open('two.dat').read())))
)");
    REQUIRE(here.run("python3 make.py").status == 0);
    const JsonValue graded = here.grade("download.zip");
    CHECK(totals_of(graded) == "a_slip 6, b_link 6, c_three 4, d_four 0, e_large 0, f_many 0, g_cut 6");
    CHECK(here.run("test -e out.dat || test -e ../out.dat").status == 1);
    check_mentions(warnings_of(graded), "could not be looked into: 'd_four', 'e_large', 'f_many', 'g_cut'");
    check_mentions(here.read("marks/feedback/e_large.md"), "limit of size");
    here.run("head -c 300 download.zip >cut.zip");
    check_refused(here, Classroom::command("cut.zip"), "damaged or was cut short");
}
