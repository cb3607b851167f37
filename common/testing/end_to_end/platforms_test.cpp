// From each platform's download to its upload. The downloads are generated, after the platforms' own sources.
#include "common/testing/small_class.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

std::string zip_names(const Classroom& here) {
    return here
        .run(
            "LC_ALL=C.UTF-8 python3 -c \"import zipfile; print(*zipfile.ZipFile('marks/feedback.zip').namelist(), "
            "sep='|')\"")
        .out;
}

std::string in_utf16(std::string_view latin) {
    std::string bytes = "\xFF\xFE";
    for (const char c : latin) bytes += {c, '\0'};
    return bytes;
}

}  // namespace

TEST_CASE("Moodle, in each of its layouts") {
    constexpr const char* roster =
        "\xEF\xBB\xBFIdentifier,\"Full name\",\"ID number\",Grade,\"Maximum Grade\",\"Feedback comments\"\r\n"
        "\"Participant 11\",\"Zoë Müller\",s12,{},25.00,\"two\r\nlines, \"\"quoted\"\"\"\r\n\"Participant 12\",\"Bob "
        "Ray\",s11,{},25.00,\r\n"
        "\"Participant 13\",\"Cy Absent\",s13,,25.00,\r\n\"Participant 14\",\"Di Noid\",,,25.00,\r\n";
    for (const std::string part : {"/", "_/", "_"}) {
        const Classroom here;
        here.write("grades.csv", fmt::format(fmt::runtime(roster), "", ""));
        here.hand_in("all/Lab 1/Zoë Müller_11_assignsubmission_file" + part, "s12");
        here.write("all/Lab 1/Zoë Müller_11_assignsubmission_onlinetext" + part + "onlinetext.html", "<p>Hello</p>");
        here.write("own/my work/one.dat", small_answer(1, "s11"));
        here.write("all/Lab 1/Bob Ray_12_assignsubmission_file" + part + "notes.txt", "");
        here.zip("own", "all/Lab 1/Bob Ray_12_assignsubmission_file" + part + "work.zip");
        here.hand_in("all/Lab 1/Di Noid_14_assignsubmission_file" + part, "s14");
        here.zip("all", "download.zip");

        const JsonValue graded = here.grade("download.zip --roster grades.csv --variants --id-column 'ID number'");
        CHECK(graded["platform"] == "moodle");
        CHECK(totals_of(graded) == "s11 4, Di Noid (14) -, s12 10");
        CHECK(here.read("marks/upload.csv") == fmt::format(fmt::runtime(roster), "25.00", "10.00"));
        CHECK(
            zip_names(here) ==
            fmt::format(
                "Bob Ray_12_assignsubmission_file{0}feedback.txt|Zoë Müller_11_assignsubmission_file{0}feedback.txt\n",
                part));
        check_mentions(warnings_of(graded), "get no mark in upload.csv: 'Di Noid (14)'");
        check_mentions(here.read("marks/feedback/s12.md"), "onlinetext.html");

        check_refused(here, Classroom::command("download.zip --variants"), "--id-column");
        check_refused(here, Classroom::command("download.zip --roster grades.csv --id-column Matrikel"), "'ID number'");
        check_mentions(warnings_of(here.grade("download.zip --roster grades.csv")),
                       "2 answers fit the numbers of 's12'; was --variants forgotten?");
        check_mentions(warnings_of(here.grade("download.zip")), "add --variants");
    }
}

TEST_CASE("a Moodle sheet in Italian, under blind marking and for teams") {
    constexpr const char* roster =
        "Identificativo;Nome completo;Gruppo;Stato;Valutazione;Valutazione massima;Pu\xF2 cambiare\n"
        "Partecipante7;Niccol\xF2 Re;Blu;Consegnato;{0};30,00;S\xEC\nPartecipante8;Eva "
        "Bo;Blu;Consegnato;{0};30,00;S\xEC\n"
        "Partecipante9;Ugo Po;Rosso;Consegnato;{1};30,00;S\xEC\n";
    const Classroom here;
    here.write("voti.csv", fmt::format(fmt::runtime(roster), "", ""));
    here.write("blind/Partecipante_9_assignsubmission_file/two.dat", small_answer(2));
    CHECK(warnings_of(here.grade("blind --roster voti.csv")).empty());
    CHECK(here.read("marks/upload.csv") == fmt::format(fmt::runtime(roster), "", "18,00"));
    here.hand_in("teams/Blu_9_assignsubmission_file/");  // 9 is the team's number, and not Ugo's
    here.grade("teams --roster voti.csv");
    CHECK(here.read("marks/upload.csv") == fmt::format(fmt::runtime(roster), "30,00", ""));
    here.hand_in("other/Ann Lee_99_assignsubmission_file/");
    check_refused(here, Classroom::command("other --roster voti.csv"), "is it the grade sheet of this assignment?");
}

TEST_CASE("Canvas") {
    constexpr const char* roster =
        "Student,ID,SIS User ID,Section,Lab 1 (501),Lab 2 (502),Final Score\n    Points Possible,,,,5.00,20.00,(read "
        "only)\n"
        "\"Lee, Ann\",101,s1,A,3.00,{},60\n\"Ray, Bob\",102,s2,A,,{},\n\"Wu, Cy\",103,s3,A,,,\n";
    const Classroom here;
    here.write("book.csv", fmt::format(fmt::runtime(roster), "", ""));
    here.write("all/leeann_101_9001_one.dat", wrong_answer);
    here.write("all/leeann_101_9007_one-1.dat", small_answer(1, "s1"));
    here.write("all/leeann_101_9002_two.csv", small_answer(2, "s1"));
    here.hand_in("all/raybob_LATE_102_9003_", "s1");
    here.zip("all", "submissions.zip");
    const std::string words = "submissions.zip --roster book.csv --variants --id-column 'SIS User ID'";
    check_refused(here, Classroom::command(words), "'Lab 1 (501)', 'Lab 2 (502)'");
    const JsonValue graded = here.grade(words + " --grade-column 'Lab 2'");
    CHECK(graded["platform"] == "canvas");
    CHECK(here.read("marks/upload.csv") == fmt::format(fmt::runtime(roster), "20.00", "0.00"));
    CHECK(zip_names(here) == "leeann_101_9007_feedback.txt|raybob_LATE_102_9003_feedback.txt\n");
    check_mentions(warnings_of(graded), "'s2' (2 answers fit the numbers of 's1')");
    check_mentions(warnings_of(graded), "handed in late");
    check_mentions(here.read("marks/feedback/s2.md"), "another student's numbers");
    CHECK_FALSE(contains(here.read("marks/feedback/s2.md"), "s1"));
    CHECK(graded["students"][0]["unused"].get<std::vector<std::string>>() ==
          std::vector<std::string>{"leeann_101_9001_one.dat"});
}

TEST_CASE("Blackboard") {
    constexpr const char* roster =
        "\"Last Name\"\t\"Username\"\t\"Total [Total Pts: up to 50 Score] |1\"\t\"Lab_1 [Total Pts: 50 Score] "
        "|664617\"\r\n"
        "\"L\xE9"
        "e\"\t\"s_1\"\t\"\"\t\"{}\"\r\n\"Ray\"\t\"s_2\"\t\"\"\t\"{}\"\r\n";
    const Classroom here;
    here.write("gc.xls", in_utf16(fmt::format(fmt::runtime(roster), "", "")));
    here.write("all/Lab_1_s_1_attempt_2026-10-05-14-03-59.txt", "Name: Lee (s_1)");
    here.write("all/Lab_1_s_1_attempt_2026-10-06-09-00-00_one.dat", small_answer(1, "s_1"));
    here.write("all/Lab_1_s_1_attempt_2026-10-05-14-03-59_one.dat", wrong_answer);
    here.write("all/Lab_1_s_1_attempt_2026-10-05-14-03-59_two.dat", small_answer(2, "s_1"));
    here.write("all/Lab_1_s_2_attempt_2026-10-05-10-00-00_one.dat", small_answer(1, "s_2"));
    const JsonValue graded = here.grade("all --roster gc.xls --variants");
    CHECK(graded["platform"] == "blackboard");
    CHECK(totals_of(graded) == "s_1 10, s_2 4");
    CHECK(here.read("marks/upload.csv") == in_utf16(fmt::format(fmt::runtime(roster), "50.00", "20.00")));
}

TEST_CASE("a Blackboard username that ends like another is another student's") {
    const Classroom here;
    here.write("gc.csv", "Username,Lab [Total Pts: 10] |1\nlee,\nray,Needs Grading\nkim,\n");
    here.hand_in("all/Lab_j_lee_attempt_2026-10-05-14-03-59_");
    here.hand_in("all/Lab_ray_attempt_2026-10-05-14-03-59_");
    here.write("all/Lab_kim_attempt_2026-10-05-14-03-59.txt", "Name: Kim");
    const JsonValue graded = here.grade("all --roster gc.csv");
    CHECK(here.read("marks/upload.csv") == "Username,Lab [Total Pts: 10] |1\nlee,\nray,10.00\nkim,\n");
    check_mentions(warnings_of(graded), "no mark in upload.csv: 'j_lee'");
    check_mentions(looks_of(graded), "only a receipt");
    CHECK(!contains(warnings_of(graded), "replace"));
}

TEST_CASE("a roster with an ID twice, a curly apostrophe and a thousands separator") {
    const Classroom here;
    const std::string head = "Student,ID,N\u2019ID,Lab (55)\nPoints Possible,,,\"1,000.00\"\n";
    here.write("list.csv", head + "Ann,1,s1,\nBob,2,s1,\n");
    here.hand_in("all/ann_1_7_", "s1");
    const JsonValue graded = here.grade("all --roster list.csv --variants --id-column \"n'id\"");
    CHECK(graded["students"][0]["look"][0]["kind"] == "same-id");
    CHECK(here.read("marks/upload.csv") == head + "Ann,1,s1,1000.00\nBob,2,s1,\n");
}

TEST_CASE("marks by hand are not carried over to another assignment") {
    const Classroom here;
    here.hand_in("class/ann/");
    here.grade("class");
    here.write("marks/overrides.csv", here.read("marks/overrides.csv") + "ann,3,\n");
    CHECK(totals_of(here.grade("class")) == "ann 3");
    for (const char* other : {"lab02_neumann grade class", "lab01_dirichlet grade class --sheet all"})
        check_refused(here, other + std::string(" --out marks"), "belongs to another assignment");
}

TEST_CASE("a mark or a comment that is set by hand survives, and old feedback does not") {
    const Classroom here;
    here.write("list.csv", "name,id,grade\nAnn,ann,\nBob,bob,\nCy,cy,\nDi,di,\n");
    here.hand_in("class/ann/");
    here.write("class/bob/one.dat", wrong_answer);
    here.write("class/<b>gone/one.dat", wrong_answer);
    here.run("mkdir class/di");
    here.grade("class --roster list.csv");
    CHECK(here.read("marks/upload.csv") == "name,id,grade\nAnn,ann,10.00\nBob,bob,0.00\nCy,cy,\nDi,di,\n");
    const std::string page = here.read("marks/report.html");
    CHECK(page.find("&lt;b&gt;gone</a>: no one row") < page.find("The class"));
    CHECK((contains(page, "<polyline") && !contains(page, "<b>gone")));

    const std::string own = "student;mark;comment\r\nbob;2,5;\"Well tried; see me\"\r\ncy;7;on paper\r\nann;;Neat\r\n";
    here.write("marks/overrides.csv", own);
    here.write("marks/feedback/mine.md", "my notes");
    here.run("rm -r class/*gone");
    for (int round = 0; round < 2; ++round)
        CHECK(totals_of(here.grade("class --roster list.csv")) == "ann 10, bob 2.5, di 0, cy 7");
    CHECK(here.read("marks/overrides.csv") == own);
    CHECK(here.read("marks/upload.csv") == "name,id,grade\nAnn,ann,10.00\nBob,bob,2.50\nCy,cy,7.00\nDi,di,\n");
    check_mentions(here.read("marks/feedback/bob.md"), "Well tried; see me");
    CHECK(here.list("marks/feedback") == std::vector<std::string>{"ann.md", "bob.md", "cy.md", "di.md", "mine.md"});
    for (const auto& [row, part] : {std::pair("bob,11,", "line 2: the mark must be a number from 0 to 10"),
                                    {"bob,7,5", "is the mark 7,5?"},
                                    {"eve,1,", "no student is called 'eve'"}}) {
        here.write("marks/overrides.csv", std::string("student,mark,comment\n") + row);
        check_refused(here, Classroom::command("class --roster list.csv"), part);
    }
}

TEST_CASE("tasks and start serve a whole roster") {
    const Scratch here;
    here.write("book.csv",
               "Student,ID,SIS User ID,Lab 1 (5)\n    Points Possible,,,10\nAnn,1,s1234567,\nBob,2,../b,\nCy,3,,\n");
    check_refused(here, "lab01_dirichlet tasks --roster book.csv", "--id-column");
    const std::string words = " --roster book.csv --id-column 'SIS User ID'";
    check_mentions(warnings_of(here.json("lab01_dirichlet tasks --out sheets" + words)), "'Cy, 3'");
    CHECK(here.list("sheets") == std::vector<std::string>{"_._b", "_._b/tasks.md", "s1234567", "s1234567/tasks.md"});
    check_mentions(here.read("sheets/s1234567/tasks.md"), "c = 3.6");
    here.json("lab01_dirichlet start all --language python" + words);
    CHECK(here.read("all/s1234567/parameters.txt").starts_with("c 3.6\n"));
    CHECK(here.read("all/s1234567/lab1.py") == here.read("all/_._b/lab1.py"));
    check_mentions(here.read("all/_._b/lab1_tasks.md"), "--student ../b");
}
