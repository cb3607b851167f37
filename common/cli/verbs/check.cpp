// check: is a student's file right, and if not, why? Or the same for a folder with a file for each task.
#include "common/assembly/detail/rare_cases.hpp"
#include "common/cli/choices.hpp"
#include "common/cli/verbs/verbs.hpp"
#include "common/grading/marks/marking.hpp"
#include "common/grading/marks/submission.hpp"
#include "common/grading/verdict/several_meshes.hpp"
#include "common/io/read/decode_numbers.hpp"
#include "common/io/read/text_file.hpp"
#include "common/io/report/show_convergence.hpp"
#include "common/problem/scope.hpp"
#include "common/starter/starter.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

/// The options that say what a file should hold, where no task does.
Options question_options() {
    Options options = option::of_problem() + Options{option::n, option::mesh} + option::of_scheme();
    std::erase_if(options, [](const Option& one) { return one.name == option::list.name; });
    for (Option& one : options) {
        if (one.name == option::n.name) one.help = "accept only this many interior nodes (default: the file's)";
        if (one.choices != nullptr && one.name != option::bc.name) one.help = "accept only one of these (default: any)";
        if (one.name == option::mesh.name) one.help = "accept only the nodes in a file, or one of these but adaptive";
    }
    return options;
}

void refuse_question(const Arguments& arguments, const std::string& reason) {
    for (const Option& one : question_options()) arguments.refuse(one, reason);
}

Question choose_question(const Arguments& arguments, const Coursework& work, Report& report) {
    const Scheme scheme = choose_scheme(arguments);
    const PosedProblem posed = choose_problem(arguments, work.default_case, report);
    show_problem(report, posed);
    Question question{.problem = posed.problem, .asked = Asked::freely};
    for_each_choice([&]<class Value>(SchemeChoice<Value> one) {
        if (!arguments.has({one.name, "", ""})) return;
        list_of<Value>(question.allowed) = {scheme.*one.member};
        if (one.is_rule) question.allowed.methods = {element_methods.begin(), element_methods.end()};
    });
    if (arguments.has(option::method)) question.allowed.methods = {scheme.method};
    question.named.loads = question.allowed.loads;
    if (schemes_of(posed.problem, question.allowed, first_family(question.allowed)).empty())
        throw InputError(why_not(scheme, posed.problem) != nullptr ? why_not(scheme, posed.problem)
                                                                   : "no scheme has all these choices");

    const MeshChoice choice = choose_mesh(arguments, 1);
    if (choice.kind == MeshKind::adaptive)
        arguments.refuse(option::mesh, "every program adapts in its own way; leave it out, and the mesh is the file's");
    if (arguments.has(option::n)) question.mesh = {choice.kind, choice.n};
    if (arguments.has(option::mesh)) question.mesh.kind = choice.kind;
    if (choice.kind == MeshKind::file) {
        const Mesh mesh = make_mesh(choice, posed.problem, scheme);
        question.mesh = {choice.kind, mesh.n(), mesh};
    }
    if (question.mesh.n)
        solve(posed.problem, make_mesh(choice, posed.problem, scheme), scheme);  // refuses what has no answer
    return question;
}

/// In any letter case, and also with the .txt that an editor may add.
bool is_named(const fs::path& file, const std::string& name) {
    const std::string own = lower_case(file.filename().string());
    return own == lower_case(name) || own == lower_case(name) + ".txt";
}

/// The task that --task names, or else the one with this file's name, unless the options pose a problem of their own.
std::optional<Task> choose_task(const Arguments& arguments, const std::vector<Task>& tasks, const fs::path& file,
                                Report& report) {
    std::vector<std::string> ids;
    std::vector<std::string> files;
    for (const Task& task : tasks) {
        ids.push_back(lower_case(task.id));
        files.push_back(task.file);
    }
    const bool wants_task = arguments.has(option::task) || arguments.has(option::student) ||
                            arguments.has(option::tasks) || arguments.has(option::sheet);
    if (wants_task) refuse_question(arguments, "a task fixes the problem, the mesh and the scheme; leave it out");
    if (const auto id = arguments.source(option::task)) return tasks[index_of_word(*id, ids)];
    for (const Task& task : tasks) {
        if (!is_named(file, task.file)) continue;
        if (std::ranges::none_of(question_options(), [&](const Option& one) { return arguments.has(one); }))
            return task;
        report.warn(fmt::format(
            "the file is checked against the options given, not against the task {}; for that, leave them out",
            task.id));
    }
    if (!wants_task) return std::nullopt;
    for (const Task& task : tasks) {
        if (is_version_of(file.filename().string(), task.file)) return task;
    }
    throw InputError(fmt::format("no task has a file {}; theirs are {}. Rename it, or say which it answers with --task",
                                 in_quotes(file.filename().string()), join(files, ", ")));
}

/// Those that the options name, or else those that lie beside the result.
SystemFiles choose_system(const Arguments& arguments, const fs::path& file) {
    const auto choose = [&](const Option& option) -> std::optional<HandedFile> {
        const fs::path beside = file.parent_path() / system_name(file, option.name);
        std::error_code ignored;
        if (!arguments.has(option) && !fs::exists(beside, ignored)) return std::nullopt;
        return HandedFile::at(arguments.path(option).value_or(beside));
    };
    return {choose(option::matrix), choose(option::vector)};
}

Assessment assess_file(const Question& question, const fs::path& file, const SystemFiles& system) {
    try {
        const std::string text = decode_numbers(read_file_bytes(file), Wanted::answer);
        Assessment assessment = assess(question, text);
        add_system_files(assessment, question, text, system);
        return assessment;
    } catch (const InputError& error) {
        return unreadable(error.what());
    }
}

void check_meshes(const Arguments& arguments, const Coursework& work, Report& report) {
    for (const Option& one : {option::task, option::tasks, option::sheet, option::student, option::gradescope,
                              option::matrix, option::vector, option::n, option::mesh})
        arguments.refuse(one, "it does not apply to several files, which are one problem on several meshes");
    std::vector<Source> results;
    for (const std::string& name : std::span(arguments.operands()).subspan(1))
        results.push_back(
            {from_source({"", in_quotes(name)}, [&] { return decode_numbers(read_file_bytes(name), Wanted::answer); }),
             in_quotes(name)});
    if (length(results) < 3)
        throw InputError("check takes one file or folder, or the files of one problem on three meshes or more");

    const auto [assessment, levels, order] = assess_meshes(choose_question(arguments, work, report), results);
    for (const auto& [key, value] : to_json(assessment)) report.fact(key, value);
    report.fact("order", order);
    if (assessment.verdict != Verdict::correct) report.reject();
    const Convergence convergence{{{"nodal", "nodal error"}}, "h", levels};
    show_convergence(report, "convergence", "Against the true solution:", convergence);
    for (const std::string& paragraph : assessment.paragraphs) report.say("{}", paragraph);
    report.figure(convergence.figure("check").title("Your error as the mesh is refined").slopes({1, 2}));
}

void check_file(const Arguments& arguments, const Coursework& work, const fs::path& file, Report& report) {
    const Assignment assignment = choose_assignment(arguments, work, Sheet::all);
    const Student student = choose_student(arguments, assignment, report);
    Assessment assessment;
    Json::Object facts;
    if (const auto task = choose_task(arguments, assignment.tasks(student), file, report)) {
        const Mark mark = mark_file(assignment, *task, student, HandedFile::at(file), choose_system(arguments, file));
        report.heading(fmt::format("The task {}, {}: {:g} of {:g}", task->id, task->title, mark.score, mark.points));
        assessment = mark.assessment;
        facts = to_json(mark);
    } else {
        assessment = assess_file(choose_question(arguments, work, report), file, choose_system(arguments, file));
        facts = to_json(assessment);
    }
    for (const auto& [key, value] : facts) report.fact(key, value);
    if (assessment.verdict == Verdict::unreadable)
        throw InputError(fmt::format("cannot judge {}: {}", in_quotes(file.string()), assessment.paragraphs[0]));
    if (assessment.verdict != Verdict::correct) report.reject();
    show_assessment(report, assessment);
    draw_assessment(report, "check", assessment);
}

void check_folder(const Arguments& arguments, const Coursework& work, const fs::path& folder, Report& report) {
    refuse_question(arguments, "a folder is checked against the tasks; to pose a problem of your own, name one file");
    for (const Option& one : {option::task, option::matrix, option::vector})
        arguments.refuse(one, "it applies to one file; a folder is checked against all the tasks");
    const Assignment assignment = choose_assignment(arguments, work);
    const Student student = choose_student(arguments, assignment, report);
    Marks marks = mark_submission(assignment, assignment.tasks(student), student, Submission(folder)).marks;
    explain_waiting(folder, work.number, marks);
    const std::string summary = fmt::format("{:g} of {:g} points", total_score(marks), total_points(marks));
    if (const auto results = arguments.path(option::gradescope))
        save_file(*results, gradescope_results(marks, summary));

    report.heading(fmt::format("{}. Marks", work.course.title));
    show_marks(report, marks, Feedback::with_figures);
    Json::Array tasks;
    Assessment whole{.verdict = Verdict::correct, .paragraphs = {summary}};
    for (const Mark& mark : marks) {
        tasks.emplace_back(to_json(mark));
        if (!mark.passed_over.empty())
            report.warn(
                "some files are there more than once, and one of each was marked; for a whole class, use grade");
        if (mark.is_right()) continue;
        whole.verdict = Verdict::wrong;
        for (const Mistake* mistake : mark.assessment.mistakes) whole.name(*mistake);

        report.reject();
    }
    for (const auto& [key, value] : to_json(whole)) report.fact(key, value);
    report.fact("score", total_score(marks));
    report.fact("max_score", total_points(marks));
    report.fact("tasks", tasks);

    const bool has_more = choose_sheet(arguments) == Sheet::solver && !arguments.has(option::tasks);
    const std::string next = next_step(folder, work.number, marks, assignment.values(student))
                                 .value_or(has_more ? "the analysis sheet, as this one is done. To see it and to check "
                                                      "it, add --sheet analysis to tasks and to check."
                                                    : "hand in your files. All are right.");
    report.fact("next", next);
    report.end_with("Next: " + next);
}

void run_check(const Arguments& arguments, const Coursework& work, Report& report) {
    if (length(arguments.operands()) > 2) return check_meshes(arguments, work, report);
    const fs::path target = arguments.operands().back();
    std::error_code ignored;
    if (fs::is_directory(target, ignored)) {
        check_folder(arguments, work, target, report);
        return;
    }
    arguments.refuse(option::gradescope,
                     fmt::format("it needs a folder to check, and {} is none", in_quotes(target.string())));
    check_file(arguments, work, target, report);
}

/// All that check reads, without what it writes itself.
Watch watch_inputs(const Arguments& arguments) {
    std::vector<fs::path> places(arguments.operands().begin() + 1, arguments.operands().end());
    for (const Option& one : {option::tasks, option::problem, option::matrix, option::vector}) {
        const fs::path beside = places[0].parent_path() / system_name(places[0], one.name);
        places.push_back(arguments.path(one).value_or(beside));
    }
    return {places, [results = arguments.path(option::gradescope).value_or("").filename()](const fs::path& file) {
                const std::string name = file.filename().string();
                const bool is_figure = name.ends_with("_plot.dat") || name.ends_with(".gp") || name.ends_with(".png") ||
                                       name.ends_with(".svg") || name.ends_with(".pdf");
                return is_figure || name == results || name == "convergence.csv" || name == "report.html";
            }};
}

/// Gradescope shows a student nothing at all unless its file is there.
void write_failed_results(const Arguments& arguments, const Coursework& work, const std::string& error) {
    const auto results = arguments.path(option::gradescope);
    if (!results) return;
    Marks marks;
    try {
        for (const Task& task : choose_assignment(arguments, work).tasks()) marks.push_back(unmarked(task, error));
    } catch (const InputError&) {
        marks.clear();  // the tasks themselves are at fault
    }
    save_file(*results, gradescope_results(marks, "Nothing was marked: " + error));
}

}  // namespace

Verb check_verb(const Coursework& work) {
    return {
        "check",
        fmt::format(
            "Say whether your program's output is right, and if not, why. A folder, or a file with a task's name, is "
            "checked against "
            "the tasks. Any other file is checked against the problem of the options, which starts from the case '{}'. "
            "Three files are one problem on three meshes, and must converge to its solution.",
            work.default_case),
        question_options() +
            Options{option::matrix, option::vector, option::sheet, option::task, option::student, option::tasks,
                    option::gradescope, option::watch} +
            option::of_output(),
        {"check .", "check . --sheet all --watch",
         R"(check mine.dat --a 0 --b 1 --c 1 --f 5 --left "u'=1" --right "u=1")",
         R"x(check n10.dat n20.dat n40.dat --ode "y'' + 2y' = x" --left "y(0)=1" --right "y'(1)=0")x",
         "check submission --student s1234567 --gradescope results.json"},
        [=](const Arguments& arguments, Report& report) { run_check(arguments, work, report); },
        "FILE|DIR",
        [=](const Arguments& arguments, const std::string& error) { write_failed_results(arguments, work, error); },
        Occurs::repeatedly,
        watch_inputs};
}

}  // namespace bvp
