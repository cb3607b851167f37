#include "common/starter/starter.hpp"

#include <algorithm>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/io/os/process.hpp"
#include "common/starter/program.hpp"
#include "common/text/number.hpp"
#include "common/text/strings.hpp"
#include "starter_sources.hpp"

namespace bvp {
namespace {

std::string_view source_of(const Syntax& syntax, const std::string& name) {
    const std::string path = word_for(syntax.language) + "/" + name;
    return std::ranges::find(starter_sources, path, [](const auto& file) { return file[0]; })->at(1);
}

/// Matlab wants a file for each function.
void add_part(std::vector<Starter::File>& files, const Syntax& syntax, const std::string& name,
              const std::string& text) {
    if (syntax.language != Language::matlab) return files.push_back({name, text});
    const char* folder = name == "tools.m" ? "tools/" : "";
    for_each_line(text, [&](std::string_view line, int /*number*/) {
        if (line.starts_with("function ")) {
            const std::string_view head = line.substr(0, line.find('('));
            files.push_back({fmt::format("{}{}.m", folder, head.substr(head.rfind(' ') + 1)), ""});
        }
        if (!line.empty()) files.back().text += fmt::format("{}\n", line);
    });
}

void add_idle_gaps(std::vector<std::string>& idle, std::string_view part, const std::set<std::string>& calls) {
    for_each_line(part, [&](std::string_view line, int /*number*/) {
        const auto call = std::min(line.find("todo(\""), line.find("todo('"));
        if (call == std::string_view::npos) return;
        const std::string name(line.substr(call + 6, line.find_first_of("\"'", call + 6) - call - 6));
        if (!calls.contains(name)) idle.push_back(name);
    });
}

std::string program_text(LabProgram program, const std::vector<Task>& tasks, const StarterRequest& request) {
    const Syntax& syntax = syntax_of(request.language);
    // In C++ a backslash would carry a comment into the next line.
    const auto as_comment = [](const std::string& text) {
        const std::string line = printable(text);
        return line.substr(0, line.find_last_not_of(" \\") + 1);
    };
    Filling& filling = program.filling;
    filling.texts.insert(
        {{"lab_name", fmt::format("lab{}", request.lab)}, {"last_part", std::to_string(program.last_part)}});
    for (const std::string& line : request.head) filling.add("head", {{"line", as_comment(line)}});
    for (int k = 0; k < length(tasks); ++k)
        filling.parts["tasks"][k].texts["title"] =
            as_comment(fmt::format("{}. {}", k + 1, first_characters(tasks[k].title, 100)));
    const std::string body = fill_template(source_of(syntax, "lab.in"), syntax, filling);
    filling.set("erf", body.find("math.erf") != std::string::npos);
    for (int lab = 1; lab <= program.last_part; ++lab) {
        filling.add("parts", {{"lab", std::to_string(lab)}});
        if (body.find(fmt::format("part{}.", lab)) != std::string::npos)
            filling.add("used_parts", {{"lab", std::to_string(lab)}});
    }
    return fill_template(source_of(syntax, "lab.in"), syntax, filling);
}

/// A program reads its numbers, so that it must serve for any others too.
void require_general(const Assignment& assignment, const std::vector<Task>& tasks, const StarterRequest& request,
                     const std::string& text) {
    for (const char* other : {"one", "another", "a third"}) {
        try {
            assignment.tasks(other);
        } catch (const InputError&) {
            continue;  // that is for whoever grades this variant to hear
        }
        if (program_text(write_lab_program(assignment, other, request.lab, syntax_of(request.language)), tasks,
                         request) == text)
            continue;
        throw InputError(
            "no one program serves all students, since a number that varies picks a scheme or a mesh, or moves a point "
            "load that is derived from 'exact'; write such a line without it");
    }
}

/// Debian's NumPy belongs to Debian's Python, which need not be the first on the PATH.
std::string python_command() {
    static const bool is_elsewhere =
        !succeeds("python3 -c 'import numpy'") && succeeds("/usr/bin/python3 -c 'import numpy'");
    return is_elsewhere ? "/usr/bin/python3" : "python3";
}

}  // namespace

Starter make_starter(const Assignment& assignment, const Student& student, const StarterRequest& request) {
    const Syntax& syntax = syntax_of(request.language);
    const std::vector<Task> tasks = assignment.tasks(student);
    const LabProgram program = write_lab_program(assignment, student, request.lab, syntax);
    Starter starter{
        {program_name(request.lab, request.language), program_text(program, tasks, request)}, {}, program.warnings};
    require_general(assignment, tasks, request, starter.program.text);
    starter.solver = starter_tools(request.language);
    for (int lab = 1; lab <= program.last_part; ++lab) {
        const std::string name = fmt::format("part{}{}", lab, syntax.part_ending);
        const std::string text =
            cut_gaps(source_of(syntax, name), syntax, lab <= request.answered ? Gaps::filled : Gaps::open);
        add_idle_gaps(starter.idle, text, program.calls);
        add_part(starter.solver, syntax, name, text);
    }
    return starter;
}

std::vector<Starter::File> starter_tools(Language language) {
    const Syntax& syntax = syntax_of(language);
    const std::string name = fmt::format("tools{}", syntax.part_ending);
    std::vector<Starter::File> files;
    add_part(files, syntax, name, std::string(source_of(syntax, name)));
    return files;
}

std::string program_name(int lab, Language language) {
    return fmt::format("lab{}{}", lab, syntax_of(language).program_ending);
}

std::optional<Language> language_in(const std::filesystem::path& folder, int lab) {
    std::optional<Language> found;
    auto newest = std::filesystem::file_time_type::min();
    for (const Language language : all_choices<Language>()) {
        std::error_code error;
        const auto time = std::filesystem::last_write_time(folder / program_name(lab, language), error);
        if (!error && time > newest) std::tie(found, newest) = std::pair(language, time);
    }
    return found;
}

std::string run_command(int lab, Language language, Machine machine) {
    switch (language) {
        case Language::matlab: return fmt::format("octave --no-history lab{}.m", lab);
        case Language::python:
            return fmt::format("{} lab{}.py", machine == Machine::this_one ? python_command() : "python3", lab);
        case Language::fortran: return fmt::format("gfortran -fcheck=bounds lab{0}.f90 -o lab{0} && ./lab{0}", lab);
        case Language::cpp: break;
    }
    return fmt::format("g++ -std=c++17 lab{0}.cpp -o lab{0} && ./lab{0}", lab);
}

std::string parameters_text(const std::vector<Varied>& numbers) {
    std::string text;
    for (const auto& [name, value] : numbers) text += fmt::format("{} {}\n", name, value);
    return text;
}

Mismatch compare_parameters(std::string_view text, const std::vector<Varied>& numbers) {
    std::map<std::string, std::optional<double>> own;
    for_each_line(text, [&](std::string_view line, int /*number*/) {
        if (const std::vector<std::string> words = wrap(printable(line), 1); !words.empty())
            own.emplace(words[0], to_double(words.back()));
    });
    Mismatch mismatch;
    for (const Varied& number : numbers) {
        const auto found = own.find(number.name);
        if (found == own.end()) {
            mismatch.missing.push_back(number);
        } else if (found->second != to_double(number.value)) {
            mismatch.different.push_back(number);
        }
    }
    return mismatch;
}

}  // namespace bvp
