#include "common/starter/running.hpp"

#include <map>
#include <mutex>
#include <set>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/io/os/process.hpp"
#include "common/io/read/text_file.hpp"
#include "common/io/report/escape.hpp"
#include "common/starter/starter.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

namespace fs = std::filesystem;

constexpr int does_not_build = 90;
constexpr int does_not_finish = 91;

/// In these, {0} is the program's file.
struct Toolchain {
    std::string_view build;
    std::string_view run;
    std::string_view simplest;  ///< a program that works wherever the language does
    std::string_view packages;
};

Toolchain toolchain_of(Language language) {
    constexpr std::string_view built = R"("$TMPDIR/program")";
    switch (language) {
        case Language::matlab: return {"true", "octave --no-history --quiet {0}", "x = 1;", "octave"};
        case Language::python: return {"true", "python3 {0}", "import numpy", "python3-numpy"};
        case Language::fortran: return {R"(gfortran {0} -o "$TMPDIR/program")", built, "end", "gfortran"};
        case Language::cpp: break;
    }
    return {R"(g++ -std=gnu++20 {0} -o "$TMPDIR/program")", built, "#include <vector>\nint main() {}", "g++"};
}

/// The files come in, and the results go out, as tar archives. So the program never touches a disk of ours.
/// Whatever it leaves running is killed first: in either confinement, the script can signal nothing else.
Confined build_and_run(const Confinement& confinement, const std::vector<Packed>& files, const std::string& program,
                       Language language) {
    const Toolchain tools = toolchain_of(language);
    const std::string script =
        fmt::format(R"(tar -x -m || exit {2}
exec </dev/null
{0} >&2 || exit {2}
{1} >&2
status=$?
kill -KILL -1 2>/dev/null
find . -type f -size -17M -print0 | tar -c --null -T - 2>/dev/null
((status == 0)) || {{ echo "The exit status is $status." >&2; exit {3}; }}
)",
                    spelt(tools.build, program), spelt(tools.run, program), does_not_build, does_not_finish);
    return run_confined(confinement, script, write_archive(files, ArchiveFormat::tar));
}

/// Wherever they are installed, they could compute any answer.
void hide_own_programs(Confinement& confinement) {
    const fs::path self = running_program();
    std::vector<fs::path>& hidden = confinement.hidden;
    hidden.insert(hidden.end(),
                  {self, self.parent_path(), "/usr/include/bvplab", "/usr/share/bvplab", "/usr/share/doc"});
    std::error_code error;
    for (const fs::directory_entry& entry : list_folder("/usr/bin", 100'000)) {
        const std::string name = entry.path().filename().string();
        const bool is_extra = std::ranges::count(split(BVPLAB_EXTRAS, ','), name) > 0;
        if (is_extra || (name.starts_with("lab0") && name.find('_') == 5)) hidden.push_back(entry.path());
    }
    hidden.emplace_back("/usr/lib/libbvplab_common.a");
    for (const fs::directory_entry& entry : list_folder("/usr/lib", 100'000))
        hidden.push_back(entry.path() / "libbvplab_common.a");
    std::erase_if(hidden, [&](const fs::path& place) { return !fs::exists(place, error); });
}

std::string with_original_names(const std::string& path) {
    std::vector<std::string> parts = split(path, '/');
    for (std::string& part : parts) part = original_name(part);
    return join(parts, "/");
}

/// What the program gets of its folder: the latest of each file under its first name, and no old result.
class ScratchCopy {
public:
    ScratchCopy(const Submission& submission, const HandedFile& program, const std::vector<std::string>& results) {
        const std::string home = with_original_names(program.path.substr(0, program.path.rfind('/') + 1));
        for (const HandedFile& file : submission.files()) {
            std::string path = with_original_names(file.path);
            // A file that is handed in after an archive corrects it.
            if (file.attempt > program.attempt && path.find('/') == std::string::npos) path.insert(0, home);
            if (!path.starts_with(home) || path == home) continue;
            const std::string inner = path.substr(home.size());
            if (const auto slash = inner.rfind('/'); slash != std::string::npos)
                folders_.insert(inner.substr(0, slash + 1));
            const auto is_result = [&](const std::string& name) { return is_version_of(file.name(), name); };
            if (file.is_folder() || !file.trouble.empty() || file.size() > (16 << 20) ||
                std::ranges::any_of(results, is_result))
                continue;
            if (&file != &program && original_name(file.name()) == original_name(program.name())) continue;
            const auto [place, is_new] = files_.emplace(inner, &file);
            if (!is_new && counts_before(file, *place->second, original_name(file.name()))) place->second = &file;
        }
    }

    /// Only text is copied, so nothing that is built already runs.
    std::map<std::string, std::string> texts(std::set<std::string>& used) const {
        std::map<std::string, std::string> all;
        std::size_t room = 32 << 20;
        for (const std::string& folder : folders_) all[folder];
        for (const auto& [path, file] : files_) {
            if (file->size() > room || folders_.contains(path + "/")) continue;
            std::string bytes = file->read();
            if (bytes.find('\0') != std::string::npos) continue;
            room -= bytes.size();
            used.insert(file->shown);
            all[path.substr(0, path.rfind('/') + 1) + file->name()] = bytes;  // data-1.txt may be meant as it is
            all[path] = std::move(bytes);
        }
        return all;
    }

private:
    std::map<std::string, const HandedFile*> files_;
    std::set<std::string> folders_;
};

void account_for_files(Ran& ran, const Submission& submission, const std::set<std::string>& used) {
    std::map<std::string, const HandedFile*> by_name;
    for (const HandedFile& file : submission.files()) {
        if (used.contains(file.shown)) by_name.emplace(original_name(file.name()), &file);
    }
    by_name.erase(parameters_file);
    for (const HandedFile& file : submission.files()) {
        if (file.is_folder() || used.contains(file.shown)) continue;
        ran.unused.push_back(file.shown);
        const auto own = by_name.find(original_name(file.name()));
        if (own != by_name.end() && !file.has_bytes_of(*own->second))
            ran.rivals.emplace_back(own->second->shown, file.shown);
    }
}

std::string what_went_wrong(const Confined& run, const std::string& program, const Confinement& confinement) {
    switch (run.end) {
        case Confined::End::time: return fmt::format("{} did not end within {} seconds.", program, confinement.seconds);
        case Confined::End::memory:
            return fmt::format("{} took more than {} MiB of memory.", program, Confinement::memory_mib);
        case Confined::End::output:
            return fmt::format("{} printed or saved more than {} MiB.", program, Confinement::file_mib);
        case Confined::End::by_itself: break;
    }
    return fmt::format("{} {}.", program,
                       run.status == does_not_build ? "does not compile" : "crashed, or ended with an error");
}

/// A compiler's first lines say most, and a program's last.
std::string excerpt(const Confined& run) {
    constexpr int most = 25;
    std::vector<std::string> lines = split(trim(run.messages), '\n');
    for (std::string& line : lines) line = printable(first_characters(line, 200));
    if (length(lines) > most && run.status != does_not_build) lines.erase(lines.begin(), lines.end() - most);
    lines.resize(std::min(length(lines), most));
    return join(lines, "\n") + "\n";
}

class ProgramRunner {
public:
    ProgramRunner(int lab, Confinement confinement) : lab_(lab), confinement_(std::move(confinement)) {
        hide_own_programs(confinement_);
        const Confined trial = run_confined(
            confinement_, fmt::format("! head -c 1 {} | grep -aq .", shell_word(running_program().string())), "");
        if (trial.status != 0)
            throw InputError(fmt::format("a student's program could read {}, so none is run",
                                         in_quotes(running_program().string())));
    }

    std::vector<Ran> run(const Submission& submission, const std::vector<Task>& tasks,
                         const std::vector<Varied>& numbers) {
        std::vector<Ran> all;
        for (const Language language : all_choices<Language>()) {
            const std::vector<const HandedFile*> versions = submission.versions(program_name(lab_, language));
            if (versions.empty()) continue;
            std::set<std::string> used;
            all.push_back(run_one(submission, *versions[0], language, tasks, numbers, used));
            account_for_files(all.back(), submission, used);
        }
        if (all.empty()) {
            all.push_back(
                {.remarks = {fmt::format("There is no program lab{0}.cpp, lab{0}.m, lab{0}.py or lab{0}.f90.", lab_)}});
            account_for_files(all.back(), submission, {});
        }
        return all;
    }

private:
    Ran run_one(const Submission& submission, const HandedFile& program, Language language,
                const std::vector<Task>& tasks, const std::vector<Varied>& numbers, std::set<std::string>& used) {
        require_toolchain(language);

        const std::string name = program_name(lab_, language);
        std::map<std::string, std::string> texts;
        try {
            texts = ScratchCopy(submission, program, result_names(tasks)).texts(used);
            texts[name] = decode_text(program.read());
        } catch (const InputError& error) {
            return {.remarks = {fmt::format("{} or a file beside it cannot be read: {}.", in_quotes(program.shown),
                                            error.what())}};
        }
        texts[parameters_file] = parameters_text(numbers);
        // A platform may drop a folder, and nobody need hand in what they were given.
        if (texts[name].find("begin_lab") != std::string::npos) {
            for (const auto& [path, text] : starter_tools(language)) texts.emplace(path, text);
        }
        std::vector<Packed> files;
        files.reserve(texts.size());
        for (auto& [path, text] : texts) files.push_back({path, std::move(text)});
        return outcome_of(build_and_run(confinement_, files, name, language), in_quotes(program.shown), numbers);
    }

    Ran outcome_of(const Confined& run, const std::string& program, const std::vector<Varied>& numbers) const {
        Ran ran{Ran::Outcome::finished, {}, {fmt::format("{} was run, and what it wrote was marked.", program)}};
        if (run.end != Confined::End::by_itself || run.status != 0)
            ran = {Ran::Outcome::failed, {}, {what_went_wrong(run, program, confinement_)}};
        try {
            ArchiveBudget budget = Submission::archive_budget;
            if (run.end == Confined::End::by_itself && !run.output.empty())
                ran.results = unpack(std::string_view(run.output), budget);
        } catch (const InputError& error) {
            ran = {
                Ran::Outcome::failed, {}, {fmt::format("What {} wrote cannot be taken: {}.", program, error.what())}};
        }
        if (ran.outcome == Ran::Outcome::failed && !trim(run.messages).empty()) ran.remarks.push_back(excerpt(run));
        if (!numbers.empty())
            ran.remarks.insert(ran.remarks.end(),
                               {fmt::format("Its {} had these lines:", parameters_file), parameters_text(numbers)});
        return ran;
    }

    void require_toolchain(Language language) {
        const std::scoped_lock lock(mutex_);
        if (tried_.contains(language)) return;
        const Toolchain tools = toolchain_of(language);
        const std::string name = program_name(lab_, language);
        Confinement patient = confinement_;
        patient.seconds = 120;
        const Confined trial = build_and_run(patient, {{name, std::string(tools.simplest) + "\n"}}, name, language);
        if (trial.end != Confined::End::by_itself || trial.status != 0) {
            throw InputError(
                fmt::format("a student writes {}, but even the simplest program fails in the sandbox, so nobody is "
                            "marked. Is the system's package {} installed? It says {}",
                            label(language), tools.packages, in_quotes(trim(trial.messages))));
        }
        tried_.insert(language);
    }

    int lab_;
    Confinement confinement_;
    std::mutex mutex_;
    std::set<Language> tried_;
};

}  // namespace

Runner make_runner(int lab, Confinement confinement) {
    return std::bind_front(&ProgramRunner::run, std::make_shared<ProgramRunner>(lab, std::move(confinement)));
}

}  // namespace bvp
