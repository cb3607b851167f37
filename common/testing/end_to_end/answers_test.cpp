// `check` on files that programs in C, Fortran, Octave and Python wrote.
#include <map>
#include <set>

#include "common/io/report/escape.hpp"
#include "common/testing/programs.hpp"

using namespace bvp;
using namespace bvp::testing;
namespace fs = std::filesystem;

namespace {

const fs::path answers = fs::path(BVPLAB_SOURCE) / "common/testing/data/answers";

Run check(const fs::path& file, const std::string& options) {
    return Scratch().run("lab01_dirichlet check " + shell_word(file.string()) +
                         " --a 0 --b 1 --c 2 --f '10*exp(x)' --left u=0.5 --right u=-1 --no-files " + options);
}

}  // namespace

TEST_CASE("answers: a right file is correct in every shape, and check says how it read it") {
    const std::map<std::string, std::string> methods{
        {"c", "fd"}, {"fortran", "fd"}, {"octave", "p1"}, {"python", "p2"}};
    std::set<std::string> languages;
    for (const auto& entry : fs::directory_iterator(answers / "right")) {
        const std::string name = entry.path().filename().string();
        const std::string language = name.substr(0, name.find('_'));
        const Run run = check(entry.path(), "--json");
        INFO(name, "\n", run.out, run.err);
        CHECK(run.status == 0);
        CHECK(run.json()["verdict"] == "correct");
        CHECK(run.json()["scheme"]["method"] == methods.at(language));
        check_mentions(run.json()["reading"], contains(name, "interior") ? "7 nodes" : "9 nodes");
        languages.insert(language);
    }
    CHECK(languages.size() == methods.size());
}

TEST_CASE("answers: check says which variables it took, and sees single precision") {
    check_mentions(check(answers / "right/python_workspace.npz", "--json").json()["reading"],
                   "variables 'xs' and 'u_h'");
    check_mentions(check(answers / "right/python_single.npy", "--json").json()["reading"], "single precision");
}

TEST_CASE("answers: a file that cannot be read is refused, with the line") {
    const std::map<std::string, std::string> reasons{
        {"c_nan.txt", "line 4"},
        {"fortran_stars.txt", "line 9"},
        {"octave_binary.dat", "-text or -v7"},
        {"python_objects.npy", "Python objects"},
        {"python_imaginary.npy", "is complex"},
        {"python_nan.npy", "line 5: it holds NaN"},
        {"python_two_answers.npz", "'u1' (9 by 1), 'u2' (9 by 1)"},
        {"python_abridged.txt", "line 1"},
        {"python_commas_twice.csv", "line "},
        {"python_cut_short.txt", "line 7"},
        {"python_empty.txt", "is empty"},
        {"python_load_before_u.txt", "line 1: it can be read two ways"},
        {"python_reversed_values.txt", "line 1: it can be read two ways"},
    };
    for (const auto& entry : fs::directory_iterator(answers / "unreadable")) {
        const std::string name = entry.path().filename().string();
        const Run run = check(entry.path(), "--json");
        INFO(name);
        CHECK(run.status == 2);
        CHECK(run.json()["verdict"] == "unreadable");
        check_mentions(run.json()["message"], reasons.at(name));
    }
}
