// autograder: a zip for Gradescope, which builds this program there. gradescope: what that program then does.
#include "common/cli/verbs/verbs.hpp"
#include "common/grading/class/results.hpp"
#include "common/io/os/process.hpp"
#include "common/io/report/escape.hpp"
#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"
#include "gradescope_scripts.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

constexpr Option own_numbers{option::variants.name, "",
                             "accept only a student's own numbers, and not the common ones too"};

Options marking_options() { return {option::sheet, option::tasks, own_numbers, option::run, option::time_limit}; }

/// The build puts it there, and so does an installation.
std::string packed_source() {
    const fs::path file = running_program().parent_path().parent_path() / "share/bvplab/bvplab.tar.gz";
    return from_source({"", "cannot read this project's source, " + in_quotes(file.string())},
                       [&] { return read_file_bytes(file); });
}

void run_autograder(const Arguments& arguments, const Coursework& work, Report& report) {
    const fs::path zip = arguments.operands().back();
    if (lower_case(zip.extension().string()) != ".zip")
        throw InputError(
            fmt::format("the autograder's name must end in .zip, and {} does not", in_quotes(zip.string())));
    const Assignment assignment = choose_assignment(arguments, work);
    require_variation(arguments, own_numbers, assignment, report);
    if (!arguments.has(option::run)) arguments.refuse(option::time_limit, "it applies only to --run");
    arguments.count(option::time_limit, 1, 3600);

    std::vector<Packed> files{{"bvplab.tar.gz", packed_source()}};
    for (const auto& [name, text] : gradescope_scripts) files.push_back({std::string(name), std::string(text)});
    if (const auto tasks = arguments.path(option::tasks)) {
        if (std::ranges::any_of(assignment.tasks(),
                                [](const Task& task) { return task.question.mesh.given.has_value(); }))
            arguments.refuse(option::tasks, "a mesh from a file cannot go into an autograder; name a kind of mesh");
        files.push_back({"tasks.ini", read_text_file(*tasks)});
    }
    std::vector<std::string> words;
    for (const Option& one : marking_options()) {
        if (!arguments.has(one)) continue;
        words.push_back(fmt::format("--{}", one.name));
        if (!one.is_flag())
            words.push_back(one.name == option::tasks.name ? "tasks.ini"
                                                           : shell_word(arguments.text(one).value_or("")));
    }
    files.push_back({"settings.sh", fmt::format("lab={}\noptions=({})\n", work.course.program, join(words, " "))});
    save_file(zip, write_archive(files, ArchiveFormat::zip));

    const double points = total_points(assignment.tasks());
    report.fact("files", std::vector{zip.string()});
    report.fact("max_score", points);
    report.say(
        "Written: {}. Upload it as the autograder of an assignment of {:g} points, on the base image Ubuntu 22.04. It "
        "marks {}.",
        printable(zip.string()), points,
        arguments.has(option::run) ? "what each student's program writes, for new numbers"
                                   : "the files that a student hands in");
}

/// For each member of the team: the student's number, the address, and the part of that before the @.
std::vector<Student> ids_in(const fs::path& file) {
    const Json users =
        from_source({"", printable(file.string())}, [&] { return Json::parse(read_file_bytes(file)).member("users"); });
    const auto* list = std::get_if<Json::Array>(&users.value());
    std::vector<Student> ids;
    for (const Json& user : list == nullptr ? Json::Array() : *list) {
        for (const char* key : {"sid", "email"}) {
            const Json field = user.member(key);
            if (const auto* number = std::get_if<double>(&field.value()))
                ids.emplace_back(fmt::format("{:.0f}", *number));
            const auto* text = std::get_if<std::string>(&field.value());
            if (text == nullptr || trim(*text).empty()) continue;
            ids.emplace_back(*text);
            if (text->find('@') != std::string::npos) ids.emplace_back(text->substr(0, text->find('@')));
        }
    }
    if (ids.empty()) throw InputError(printable(file.string()) + " names no user with a sid or an email");
    return ids;
}

void run_gradescope(const Arguments& arguments, const Coursework& work, Report& report) {
    const fs::path root = arguments.operands().back();
    if (std::error_code ignored; !fs::is_directory(root / "submission", ignored))
        throw InputError(in_quotes((root / "submission").string()) + " is not a folder");
    const Assignment assignment = choose_assignment(arguments, work);
    const Marking marking = choose_marking(arguments, work, assignment, {.by = Confinement::By::own_user}, report);
    const bool has_ids = !marking.run && !assignment.values({}).empty();
    std::vector<Student> ids = has_ids ? ids_in(root / "submission_metadata.json") : std::vector<Student>();
    if (!has_ids || !arguments.has(own_numbers)) ids.emplace_back();

    HandedFiles files = files_under(root / "submission", Submission::most_entries + 1);
    forbid_links_out(files, root / "submission");
    Class tried;
    for (const Student& id : ids) {
        grade_student(
            tried.emplace_back(
                Graded{.student = id.value_or(""), .hand_in = {"submission", "", "", files}, .id = id, .numbers = id}),
            marking);
    }
    Class best{std::ranges::max(tried, {}, [](const Graded& one) { return total_score(one.marked.marks); })};
    trace_numbers(best, assignment);

    const Graded& one = best[0];
    std::vector<std::string> lines{
        fmt::format("{:g} of {:g} points.", total_score(one.marked.marks), total_points(one.marked.marks))};
    if (has_ids)
        lines.push_back(one.id ? fmt::format("The tasks have the numbers of the ID {}.", in_quotes(*one.id))
                               : "The tasks have the common numbers.");
    std::ranges::copy(one.remarks, std::back_inserter(lines));
    if (!one.marked.unused.empty())
        lines.push_back(fmt::format("Files that were not used: {}.", some_of(one.marked.unused, 200)));
    save_file(root / "results/results.json", gradescope_results(one.marked.marks, join(lines, "\n\n")));
    report.say("{}", lines[0]);
}

}  // namespace

Verb autograder_verb(const Coursework& work) {
    return {"autograder",
            "Write an autograder for Gradescope. It takes each student's ID from the submission's metadata.",
            marking_options() + Options{option::json},
            {"autograder lab.zip --variants", "autograder lab.zip --sheet all --run"},
            [=](const Arguments& arguments, Report& report) { run_autograder(arguments, work, report); },
            "FILE.zip"};
}

Verb gradescope_verb(const Coursework& work) {
    return {"gradescope",
            "What an autograder calls: mark DIR/submission into DIR/results/results.json. With --run it must be root "
            "in a container that is thrown away afterwards, since the program then runs as another user, and not in a "
            "sandbox.",
            marking_options() + Options{option::seed},
            {"gradescope /autograder --variants"},
            [=](const Arguments& arguments, Report& report) { run_gradescope(arguments, work, report); },
            "DIR"};
}

}  // namespace bvp
