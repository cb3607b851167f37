#include "common/grading/tasks/task.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/assembly/solve.hpp"
#include "common/io/read/mesh_file.hpp"
#include "common/io/words.hpp"
#include "common/limits.hpp"
#include "common/problem/cases.hpp"
#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

using Field = ProblemText::Field;

struct Part {
    const char* key;
    Field ProblemText::*field;
    const char* otherwise;  ///< written into the options, so that no lab's own default takes its place
};
constexpr std::array problem_parts = std::to_array<Part>({
    {"a", &ProblemText::a, "0"},
    {"b", &ProblemText::b, "1"},
    {"alpha", &ProblemText::alpha, "1"},
    {"beta", &ProblemText::beta, nullptr},
    {"c", &ProblemText::c, "0"},
    {"f", &ProblemText::f, nullptr},
    {"left", &ProblemText::left, nullptr},
    {"right", &ProblemText::right, nullptr},
    {"mean", &ProblemText::mean, nullptr},
    {"exact", &ProblemText::exact, nullptr},
});

class TaskReader {
public:
    explicit TaskReader(const TaskText& text) : text_(&text), task_{text.id} {}

    Task read() {
        refuse_bad_keys();
        task_.title = find("title").value_or(Source{text_->id}).text;
        for (const Source& paragraph : all("text")) task_.text.push_back(paragraph.text);
        read_file_and_points();
        read_problem();
        read_mesh();
        read_schemes();
        return std::move(task_);
    }

private:
    std::vector<Source> all(std::string_view key) const {
        std::vector<Source> found;
        for (const auto& [own, source] : text_->lines) {
            if (own == key) found.push_back(source);
        }
        return found;
    }

    Field find(std::string_view key) const { return all(key).empty() ? Field() : all(key).front(); }

    [[noreturn]] static void refuse(const Source& source, std::string_view reason) {
        throw InputError(fmt::format("{}: {}", source.origin, reason));
    }

    static double number(const Source& source) {
        return from_source(source, [&] { return parse_constant(source.text); });
    }

    void add_option(std::string_view name, const std::string& value) {
        task_.options.push_back(fmt::format("--{}", name));
        task_.options.push_back(value);
    }

    void refuse_bad_keys() const {
        std::vector<std::string> keys{"title", "text", "file", "points", "vary", "case", "bc",
                                      "param", "n",    "mesh", "method", "load", "mass", "coefficients"};
        for (const Part& part : problem_parts) keys.emplace_back(part.key);
        for (const auto& [key, source] : text_->lines) {
            if (std::ranges::find(keys, key) == keys.end())
                refuse(source, fmt::format("unknown key; did you mean '{}'?", nearest_name(key, keys)));
            if (!is_repeatable(key) && all(key).size() > 1) refuse(all(key)[1], "it is given twice; keep one");
        }
    }

    void read_file_and_points() {
        const Source file = find("file").value_or(Source{text_->id + ".dat"});
        if (file.text.empty() || file.text[0] == '.' || file.text.find_first_of("/\\") != std::string::npos)
            refuse(file, "write the name of a file, without a folder and without a dot in front");
        task_.file = file.text;
        if (const Field points = find("points")) {
            task_.points = number(*points);
            if (task_.points < 0) refuse(*points, "it must not be negative");
        }
    }

    void read_problem() {
        const Field name = find("case");
        const ProblemText base = name ? from_source(*name, [&] { return find_case(name->text).text; }) : ProblemText{};
        if (name) add_option("case", name->text);
        ProblemText changes{.parameters = all("param")};
        for (const auto& [key, field, otherwise] : problem_parts) {
            changes.*field = find(key);
            if (const Field& given = changes.*field) {
                add_option(key, given->text);
            } else if (!name && otherwise != nullptr) {
                add_option(key, otherwise);
            }
        }
        if (!name && !changes.f && !changes.exact)
            throw InputError(text_->origin + ": it needs a load f, an exact solution, or a case");
        if (const Field ends = find("bc")) changes.ends = read_word(*ends, ends_words);
        if (!(changes.left && changes.right) && (changes.ends || !name))
            add_option("bc", word_for(changes.ends.value_or(Ends::dirichlet), ends_words));
        for (const Source& parameter : changes.parameters) add_option("param", parameter.text);
        try {
            task_.posed = pose(base, changes);
        } catch (const InputError& error) {
            if (std::string_view(error.what()).find(", line ") != std::string_view::npos) throw;
            throw InputError(fmt::format("{}: {}", text_->origin, error.what()));
        }
        task_.question.problem = task_.posed.problem;
    }

    void read_mesh() {
        MeshDemand& demand = task_.question.mesh;
        const Field n = find("n");
        if (n) {
            const double count = number(*n);
            if (count != std::floor(count) || count < 0 || count > limits::unknowns)
                refuse(*n, fmt::format("it must be a whole number from 0 to {}", limits::unknowns));
            demand.n = static_cast<int>(count);
            add_option("n", fmt::format("{}", static_cast<int>(count)));
        }
        const Source mesh = find("mesh").value_or(Source{"uniform"});
        const std::string word = lower_case(mesh.text);
        if (word == "any") return;
        if (word == "adaptive") refuse(mesh, "every program adapts in its own way; write mesh = any");
        const auto* const named = std::ranges::find(mesh_words, word, &Word<MeshKind>::text);
        demand.kind = named == mesh_words.end() ? MeshKind::file : named->value;
        if (demand.kind == MeshKind::file) {
            if (n) refuse(*n, "it does not apply to a mesh from a file, which has its own nodes");
            const Mesh given = from_source(
                mesh, [&] { return read_mesh_file(text_->folder / mesh.text, task_.posed.problem.interval()); });
            demand = {MeshKind::file, given.n(), given};
            add_option("mesh", (text_->folder / mesh.text).string());
        } else if (demand.kind != MeshKind::uniform) {
            add_option("mesh", word);
        }
    }

    /// A list of choices, parted by commas or blanks. The first goes into the options.
    template <class Value, std::size_t Count>
    std::vector<Value> read_list(const char* key, const std::array<Word<Value>, Count>& words) {
        Source list = find(key).value_or(Source{});
        std::ranges::replace_if(
            list.text, [](char c) { return c == ',' || c == '\t'; }, ' ');
        std::vector<Value> values;
        for (const std::string& word : wrap(list.text, 1)) {
            if (!word.empty()) values.push_back(read_word({word, list.origin}, words));
        }
        if (values.empty() && find(key)) refuse(list, "name at least one choice, or leave the line out to allow all");
        const std::vector<Method>& methods = task_.question.allowed.methods;
        if (!values.empty() && (methods.empty() || methods[0] != Method::fd)) add_option(key, word_for(values[0]));
        return values;
    }

    void read_schemes() {
        Allowed& allowed = task_.question.allowed;
        allowed.methods = read_list("method", method_words);
        allowed.loads = read_list("load", load_words);
        allowed.masses = read_list("mass", mass_words);
        allowed.coefficients = read_list("coefficients", coefficient_words);
    }

    const TaskText* text_;
    Task task_;
};

}  // namespace

bool is_repeatable(std::string_view key) { return key == "text" || key == "param" || key == "vary"; }

Task read_task(const TaskText& text) { return TaskReader(text).read(); }

void require_solvable(const Task& task) {
    const auto& [problem, allowed, demand] = task.question;
    const int degree = schemes_of(problem, allowed, 1).empty() ? 2 : 1;
    try {
        const Mesh mesh = demand.given ? *demand.given
                                       : mesh_by_formula(demand.kind.value_or(MeshKind::uniform), problem,
                                                         demand.n.value_or(9), degree);
        solve(problem, mesh, schemes_of(problem, allowed, degree).front());
    } catch (const InputError& error) {
        throw InputError(fmt::format("the task {} has no answer: {}", task.id, error.what()));
    }
}

}  // namespace bvp
