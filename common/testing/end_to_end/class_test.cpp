// Whole classes of generated submissions, marked by `grade`.
#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "common/testing/programs.hpp"
#include "common/testing/pupil/sheet.hpp"

using namespace bvp::testing;
using bvp::length;
namespace pupil = bvp::pupil;
using pupil::Slip;

namespace {

const std::vector<std::string> programs{"lab01_dirichlet",  "lab02_neumann", "lab03_mixed",         "lab04_quadratic",
                                        "lab05_quadrature", "lab06_varcoef", "lab07_boundary_layer"};

enum class Numbers { common, own };

struct Task {
    std::string id;
    std::string file;
    pupil::Exercise exercise;
    std::vector<pupil::Scheme> allowed;
    std::vector<pupil::Answer> right{};  ///< one for each allowed scheme
};

struct Work {
    Task task;
    pupil::Scheme scheme;
    std::optional<Slip> slip{};
    pupil::Answer answer{};
};

Work work_on(const Task& task, const pupil::Scheme& scheme, std::optional<Slip> slip = {}) {
    return {task, scheme, slip, pupil::solve(task.exercise, scheme, slip ? pupil::Slips{*slip} : pupil::Slips{})};
}

bool agree(const pupil::Answer& first, const pupil::Answer& second, double tolerance) {
    return first.u.size() == second.u.size() && largest_gap(first.x, second.x) < 1e-12 &&
           largest_gap(first.u, second.u) <= tolerance * bvp::max_norm(first.u);
}

/// Whether another slip gives the very same numbers, in some scheme that the task allows.
bool is_twin(const Work& work, Slip slip) {
    return std::ranges::any_of(work.task.allowed, [&](const pupil::Scheme& scheme) {
        return pupil::can_happen(slip, work.task.exercise, scheme) &&
               agree(work.answer, work_on(work.task, scheme, slip).answer, 1e-11);
    });
}

/// A slip or another scheme may leave the numbers right, as the sign of a zero flux does.
bool is_wrong(const Work& work) {
    return std::ranges::none_of(work.task.right, [&](const auto& right) { return agree(work.answer, right, 1e-7); });
}

class Class {
public:
    Class(std::string lab, Numbers numbers) : lab_(std::move(lab)), numbers_(numbers), common_(read_tasks("")) {}

    const std::vector<Task>& common_tasks() const { return common_; }
    std::vector<Task> tasks_of(const std::string& student) const {
        return numbers_ == Numbers::own ? read_tasks(" --student " + student) : common_;
    }

    void hand_in(const std::string& student, const Work& work) {
        const int digits = work.slip == Slip::exact_solution_sampled ? 8 : 16;
        here_.write("class/" + student + "/" + work.task.file, work.answer.text(digits));
        works_.insert({{student, work.task.id}, work});
    }

    /// Runs `grade`, and shows each file that was handed in, with its mark, to `inspect`.
    template <class Inspect>
    void grade(const Inspect& inspect) const {
        const JsonValue report =
            here_.json(lab_ + " grade class --no-files" + (numbers_ == Numbers::own ? " --variants" : ""));
        int seen = 0;
        for (const JsonValue& student : report["students"]) {
            for (const JsonValue& mark : student["tasks"]) {
                const auto found = works_.find({student["student"], mark["id"]});
                CHECK(mark["missing"] == (found == works_.end()));
                if (found == works_.end()) continue;
                INFO(lab_, " ", found->first.first, " ", found->first.second, " ",
                     pupil::name_of(found->second.scheme));
                INFO(mark["message"].get<std::string>());
                inspect(found->second, mark);
                ++seen;
            }
        }
        CHECK(seen == length(works_));
    }

private:
    std::vector<Task> read_tasks(const std::string& options) const {
        const JsonValue sheet = here_.json(lab_ + " tasks" + options);
        std::vector<Task> tasks;
        for (const JsonValue& entry : sheet["tasks"]) {
            Task task{entry["id"], entry["file"], pupil::exercise_of(entry["options"]),
                      pupil::schemes_in(entry["allowed"].get<std::string>())};
            REQUIRE_FALSE(task.allowed.empty());
            for (const pupil::Scheme& scheme : task.allowed) task.right.push_back(pupil::solve(task.exercise, scheme));
            tasks.push_back(std::move(task));
        }
        return tasks;
    }

    Scratch here_;
    std::string lab_;
    Numbers numbers_;
    std::vector<Task> common_;
    std::map<std::pair<std::string, std::string>, Work> works_;
};

void check_passes(const Work& /*work*/, const JsonValue& mark) {
    CHECK(mark["verdict"] == "correct");
    CHECK(mark["mistakes"].empty());
    CHECK(mark["score"] == mark["max_score"]);
}

void check_fails(const Work& /*work*/, const JsonValue& mark) {
    CHECK(mark["verdict"] == "wrong");
    CHECK(mark["score"] < mark["max_score"]);
}

/// The planted mistake is named, and comes first unless the one before it gives the very same numbers.
void check_diagnosis(const Work& work, const JsonValue& mark) {
    check_fails(work, mark);
    const std::vector<std::string> named = mark["mistakes"];
    const std::string planted = work.slip ? pupil::id_of(*work.slip) : "";
    INFO("planted: ", planted, "; named: ", mark["mistakes"].dump());
    CHECK(std::ranges::count(named, planted) == 1);
    if (named.empty() || named.front() == planted) return;
    CHECK(std::ranges::any_of(pupil::all_slips(),
                              [&](Slip twin) { return pupil::id_of(twin) == named.front() && is_twin(work, twin); }));
}

/// One student makes one slip wherever it shows, in the scheme of each task's list that `turn` picks.
void enrol(Class& students, Slip slip, int turn, Numbers numbers) {
    const std::string name = pupil::id_of(slip) + "-" + std::to_string(static_cast<int>(slip) * 10 + turn);
    for (const Task& task : students.tasks_of(name)) {
        if (numbers == Numbers::common && turn >= length(task.allowed)) continue;
        const pupil::Scheme& scheme = task.allowed[turn % length(task.allowed)];
        if (!pupil::can_happen(slip, task.exercise, scheme)) continue;
        const Work work = work_on(task, scheme, slip);
        if (is_wrong(work)) students.hand_in(name, work);
    }
}

constexpr int most_schemes = 16;

/// The mistakes that were planted and named in one lab. With common numbers each slip is made in every scheme.
std::set<std::string> mistakes_named(const std::string& lab, Numbers numbers) {
    Class students(lab, numbers);
    for (const Slip slip : pupil::all_slips())
        for (int turn = 0; turn < most_schemes; ++turn)
            if (numbers == Numbers::common || turn == static_cast<int>(slip) % most_schemes)
                enrol(students, slip, turn, numbers);
    std::set<std::string> named;
    students.grade([&](const Work& work, const JsonValue& mark) {
        check_diagnosis(work, mark);
        for (const std::string id : mark["mistakes"])
            if (work.slip && id == pupil::id_of(*work.slip)) named.insert(id);
    });
    return named;
}

}  // namespace

TEST_CASE("class: a right answer passes in every scheme that its task allows") {
    for (const std::string& lab : programs) {
        for (const Numbers numbers : {Numbers::common, Numbers::own}) {
            Class students(lab, numbers);
            for (int turn = 0; turn < most_schemes; ++turn) {
                const std::string name = "s" + std::to_string(turn);
                for (const Task& task : students.tasks_of(name)) {
                    REQUIRE(length(task.allowed) <= most_schemes);
                    students.hand_in(name, work_on(task, task.allowed[turn % length(task.allowed)]));
                }
            }
            students.grade(check_passes);
        }
    }
}

TEST_CASE("class: Jacobi and Gauss-Seidel pass once they have converged") {
    Class students(programs.front(), Numbers::common);
    for (const Task& task : students.common_tasks()) {
        const pupil::Scheme& scheme = task.allowed.front();
        for (const pupil::Solver solver : {pupil::Solver::jacobi, pupil::Solver::gauss_seidel})
            students.hand_in("s" + std::to_string(static_cast<int>(solver)),
                             {task, scheme, {}, pupil::solve(task.exercise, scheme, {}, solver)});
    }
    students.grade(check_passes);
}

TEST_CASE("class: every planted mistake fails and is named") {
    for (const Numbers numbers : {Numbers::common, Numbers::own}) {
        std::set<std::string> named;
        for (const std::string& lab : programs) named.merge(mistakes_named(lab, numbers));
        for (const Slip slip : pupil::all_slips()) {
            INFO(pupil::id_of(slip));
            CHECK(named.contains(pupil::id_of(slip)));
        }
        CHECK(named.size() == 21);
    }
}

TEST_CASE("class: a copied file fails under --variants") {
    for (const std::string& lab : programs) {
        Class students(lab, Numbers::own);
        for (const Task& task : students.tasks_of("s1001")) students.hand_in("s1002", work_on(task, task.allowed[0]));
        for (const Task& task : students.common_tasks()) students.hand_in("s1003", work_on(task, task.allowed[0]));
        students.grade([](const Work& work, const JsonValue& mark) {
            check_fails(work, mark);
            CHECK(mark["score"] == 0);
        });
    }
}

TEST_CASE("class: a scheme that the task does not allow fails") {
    for (const std::string& lab : programs) {
        Class students(lab, Numbers::common);
        for (const Task& task : students.common_tasks()) {
            for (const pupil::Scheme& scheme : pupil::all_schemes()) {
                const Work work = work_on(task, scheme);
                if (is_wrong(work)) students.hand_in(pupil::name_of(scheme), work);
            }
        }
        students.grade(check_fails);
    }
}
