#include "common/starter/program.hpp"

#include <algorithm>
#include <cctype>
#include <list>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/starter/task_code.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// Names that no language or template has a use for. Fortran does not tell capitals from small letters.
class Names {
public:
    /// A name for a number, as close to the user's as is safe.
    const std::string& number(const std::string& typed) {
        const std::string name = plain(typed);
        const bool is_free =
            name == "eps" || (name.size() == 1 && std::isalpha(name[0]) != 0 && name.find_first_of("xun") != 0);
        return unique(is_free ? name : "my_" + name);
    }

    const std::string& task(const std::string& id) {
        const std::string name = plain(id);
        return unique(std::isalpha(name[0]) != 0 ? name : "t" + name);
    }

private:
    static std::string plain(const std::string& typed) {
        std::string name = lower_case(typed).substr(0, 30);
        std::ranges::replace_if(
            name, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
        return name;
    }

    const std::string& unique(const std::string& stem) {
        std::string name = stem;
        for (int k = 2; std::ranges::count(taken_, name) > 0; ++k) name = fmt::format("{}_{}", stem, k);
        return taken_.emplace_back(name);
    }

    std::list<std::string> taken_;  ///< symbols point into it
};

/// A file's name goes into a program's strings and into Gnuplot's.
void require_plain_name(const Task& task) {
    const auto is_plain = [](unsigned char c) {
        return std::isalnum(c) != 0 || c >= 0x80 ||
               std::string_view("_-. ").find(static_cast<char>(c)) != std::string_view::npos;
    };
    if (std::ranges::all_of(task.file, is_plain) && task.file[0] != '-' && task.file.size() <= 60) return;
    throw InputError(fmt::format(
        "the task {} has the file {}, but a starter writes only names of up to 60 letters, digits, _, - and dots",
        task.id, in_quotes(task.file)));
}

class ProgramWriter {
public:
    ProgramWriter(const Assignment& assignment, const Student& student, int lab, const Syntax& syntax)
        : lab_(lab), calls_(syntax) {
        const auto stand_in = [](int k) { return fmt::format("varied_{}", k); };
        Definitions symbols;
        for (const Varied& number : assignment.values(student)) {
            const std::string& name = numbers_.number(number.name);
            symbols.emplace(stand_in(length(symbols)), symbol(name, parse_constant(number.value)));
            keys_.emplace_back(name, number.name);
        }
        for (const Task& task : assignment.tasks(student)) {
            require_plain_name(task);
            const std::string& row = row_name(task.table);
            const Arguments lines = assignment.lines_of(length(plans_), [&](int k) { return "(" + stand_in(k) + ")"; });
            Plan plan{task, tasks_.task(task.id), row, outline_of(task, lines, symbols, row)};
            for (int k = 0; k < std::max(length(task.table.cases), 1); ++k)
                plan.recipes.push_back(choose_recipe(plan.question(k), plan.outline.problem, lab));
            plans_.push_back(std::move(plan));
        }
    }

    LabProgram write() {
        Filling& filling = program_.filling;
        const Frame frame = choose_frame();
        for (const Plan& plan : plans_) {
            filling.parts["tasks"].push_back(write_task(plan, frame, filling, calls_));
            warn_of_limits(plan);
        }
        for (const Recipe& recipe : distinct_recipes())
            filling.parts["recipes"].push_back(write_recipe(recipe, frame, calls_));
        write_ends(frame);
        for (const Code& line : trial_statements(calls_)) filling.add("steps", {{"line", line}});
        write_numbers();
        program_.calls = calls_.used();
        program_.last_part = lab_;
        for (const std::string& function : calls_.used())
            program_.last_part = std::max(program_.last_part, lab_of(function));
        return program_;
    }

private:
    const std::string& row_name(const TableDemand& table) {
        if (table.by != RowsBy::parameter) return table.key;
        if (!rows_.contains(table.key)) rows_[table.key] = numbers_.number(table.key);
        return rows_[table.key];
    }

    std::vector<Recipe> distinct_recipes() const {
        std::vector<Recipe> all;
        for (const Plan& plan : plans_) {
            for (const Recipe& recipe : plan.recipes) {
                const auto known = std::ranges::find(all, recipe.name(), &Recipe::name);
                (known == all.end() ? all.emplace_back(recipe) : *known).has_points |= recipe.has_points;
            }
        }
        return all;
    }

    Frame choose_frame() {
        const std::vector<Recipe> recipes = distinct_recipes();
        const auto uses = [&](Matrices matrices) {
            return std::ranges::count(recipes, matrices, &Recipe::matrices) > 0;
        };
        const auto some_problem = [&](const auto& has) {
            return std::ranges::any_of(plans_, [&](const Plan& plan) { return has(plan.outline.problem); });
        };
        Frame frame{static_cast<EndsKnown>(std::min(lab_, 3) - 1),
                    std::ranges::any_of(recipes, &Recipe::needs_functions)};
        for (const Plan& plan : plans_) frame.ends = std::max(frame.ends, ends_needed(plan.outline.problem));
        Filling& filling = program_.filling;
        filling.set("functions", frame.has_functions);
        filling.set("constant_c", !frame.has_functions);
        filling.set("constant_alpha", !frame.has_functions && uses(Matrices::layer));
        filling.set("jumps", uses(Matrices::integrated));
        filling.set("convection", some_problem([](const SymbolicProblem& problem) { return !problem.beta.is_zero(); }));
        filling.set("points", some_problem([](const SymbolicProblem& problem) { return !problem.points.empty(); }));
        filling.set("free_ends", frame.ends == EndsKnown::free);
        filling.set("any_ends", frame.ends == EndsKnown::any);
        return frame;
    }

    void write_ends(Frame frame) {
        const Syntax& syntax = calls_.syntax();
        const auto field = [&](std::string_view name) { return spelt(syntax.member, "problem", name); };
        calls_.name("fix_to_zero");
        if (frame.ends == EndsKnown::free) calls_.name("fix_or_free");
        if (frame.ends != EndsKnown::any) return;
        calls_.name("impose_value");
        calls_.name("impose_flux");
        Code& factors = program_.filling.texts["factors"] = syntax.reals({-1, 1});
        if (!program_.filling.parts["constant_alpha"].empty())
            factors = syntax.list({"-" + field("alpha"), field("alpha")});
        if (frame.has_functions) factors = calls_.value("flux_factors", {field("alpha"), field("a"), field("b")});
    }

    void write_numbers() {
        Filling& filling = program_.filling;
        for (const auto& [name, key] : keys_) {
            if (key.find_first_of("'\"\\,") != std::string::npos)
                throw InputError(fmt::format(
                    "a starter cannot read the number {}; give it a name of letters and digits", in_quotes(key)));
            filling.add("numbers", {{"name", name}, {"key", spelt(calls_.syntax().quoted, key)}});
            filling.add("reals", {{"name", name}});
        }
        for (const auto& entry : rows_) filling.add("reals", {{"name", entry.second}});
        filling.set("any_numbers", !keys_.empty());
    }

    void warn_of_limits(const Plan& plan) {
        for (int k = 0; k < length(plan.recipes); ++k) {
            const Question& question = plan.question(k);
            const Problem& problem = question.problem;
            const MeshKind kind = question.mesh.kind.value_or(MeshKind::uniform);
            const bool is_as_in_lab_7 = problem.alpha.constant() && problem.c.constant() > 0.0 &&
                                        problem.beta.is_zero() && degree(plan.recipes[k].scheme.method) == 1 &&
                                        question.mesh.n.value_or(19) % 4 == 3;
            if (plan.recipes[k].matrices == Matrices::own) {
                program_.warnings.push_back(
                    fmt::format("the course's steps do not cover the task {}: it is posed, but its system is left to "
                                "the student, in {}_system",
                                plan.task.id, plan.recipes[k].name()));
            } else if ((kind == MeshKind::shishkin || kind == MeshKind::bakhvalov) && !is_as_in_lab_7) {
                program_.warnings.push_back(
                    fmt::format("the mesh of the task {} is not that of lab 7, so the student must adapt {}_mesh",
                                plan.task.id, word_for(kind)));
            }
        }
    }

    int lab_;
    Calls calls_;
    Names numbers_;
    Names tasks_;
    std::vector<std::pair<std::string, std::string>>
        keys_;  ///< each number's name in the program, and in parameters.txt
    std::map<std::string, std::string> rows_;
    std::vector<Plan> plans_;
    LabProgram program_;
};

}  // namespace

LabProgram write_lab_program(const Assignment& assignment, const Student& student, int lab, const Syntax& syntax) {
    return ProgramWriter(assignment, student, lab, syntax).write();
}

}  // namespace bvp
