// An answer that earns nothing may be right for other numbers: the common ones, or those of another ID.
#include <cmath>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/grading/class/class.hpp"
#include "common/grading/tables/tables.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// The tasks of one ID. They are posed only if some answer is to be traced.
struct Variant {
    Student id;
    const Graded* owner = nullptr;
    std::vector<Task> tasks{};
    std::vector<std::optional<Solution>> solutions{};  ///< of the tasks that ask for one on a given mesh

    void pose(const Assignment& assignment) {
        try {
            tasks = assignment.tasks(id);
            for (const Task& task : tasks) {
                const Question& question = task.question;
                const Scheme scheme =
                    schemes_of(question.problem, question.allowed, first_family(question.allowed)).at(0);
                const bool is_small = task.kind == TaskKind::solution && question.mesh.n.value_or(9) <= 1000;
                solutions.push_back(
                    is_small ? std::optional(solve(question.problem, mesh_of(question, degree(scheme.method)), scheme))
                             : std::nullopt);
            }
        } catch (const Error&) {
            tasks.clear();  // no answer is right for it
        }
    }

    bool is_answered_by(int task, const Mark& mark) const {
        return !tasks.empty() && is_correct(tasks[task], mark.text);
    }

    /// Relative to the answer's size, at a few of its nodes.
    double distance(int task, const Assessment::Compared& answer) const {
        if (tasks.empty() || answer.x.empty()) return infinity;
        const std::optional<Solution>& solution = solutions[task];
        if (!solution) return infinity;
        const Solution& u = *solution;
        double largest = 0;
        for (int i = 0; i < length(answer.x); i += 1 + length(answer.x) / 6)
            largest = std::max(largest, std::abs(u(std::clamp(answer.x[i], u.mesh.interval().a, u.mesh.interval().b)) -
                                                 answer.values[i]));
        return largest / max_norm(answer.values);
    }
};

/// A wrong answer starts a search, unless one known mistake explains it. A wrong factor may be another number.
bool is_suspect(const Mark& mark) {
    const auto& mistakes = mark.assessment.likeliest;
    return !mark.text.empty() && (mistakes.size() != 1 || mistakes[0] == &find_mistake("term-factor"));
}

class Tracer {
public:
    Tracer(const Class& graded, const Assignment& assignment) : assignment_(&assignment) {
        variants_.push_back({});
        for (const Graded& one : graded) {
            if (one.id) variants_.push_back({one.id, &one});
        }
        in_parallel(length(variants_), "tracing the numbers of ID", [&](int k) { variants_[k].pose(assignment); });
    }

    /// For each task of a student, the variant that it answers, if it is not theirs.
    std::vector<std::optional<Variant>> trace(const Graded& one) const {
        const Marks& marks = one.marked.marks;
        std::vector<std::optional<Variant>> found(marks.size());
        std::optional<Variant> last;
        bool may_try_aliases = std::ranges::none_of(marks, &Mark::is_right);
        for (int k = 0; k < length(marks); ++k) {
            if (!is_suspect(marks[k])) continue;
            found[k] = last && last->is_answered_by(k, marks[k]) ? last : among_the_class(one, k);
            if (!found[k] && std::exchange(may_try_aliases, false)) found[k] = among_aliases(one, k);
            if (found[k]) last = found[k];
        }
        for (int k = 0; last && k < length(marks); ++k) {  // other numbers can look like a known mistake
            if (!found[k] && !marks[k].text.empty() && last->is_answered_by(k, marks[k])) found[k] = last;
        }
        return found;
    }

private:
    /// To judge an answer against every ID would take too long, so only the nearest are tried.
    std::vector<const Variant*> likeliest(const Graded& one, int task) const {
        const Mark& mark = one.marked.marks[task];
        std::vector<std::pair<double, const Variant*>> ranked;
        for (const Variant& variant : variants_) {
            if (variant.id == one.numbers) continue;
            const bool is_at_hand = variant.owner == nullptr || variant.owner == &one;
            const bool can_be_ranked =
                !variant.tasks.empty() && variant.solutions[task] && !mark.assessment.compared.x.empty();
            const double unranked = is_at_hand || length(variants_) <= 10 ? 0 : infinity;
            const double distance = can_be_ranked ? variant.distance(task, mark.assessment.compared) : unranked;
            if (distance < 0.2) ranked.emplace_back(is_at_hand ? 0 : distance, &variant);
        }
        std::ranges::sort(ranked);
        std::vector<const Variant*> nearest;
        for (const auto& [distance, variant] : ranked) {
            if (distance == 0 ||
                (length(nearest) < 5 && distance < 3 * ranked[std::min(length(ranked) - 1, 2)].first + 0.01))
                nearest.push_back(variant);
        }
        return nearest;
    }

    std::optional<Variant> among_the_class(const Graded& one, int task) const {
        for (const Variant* variant : likeliest(one, task)) {
            if (variant->is_answered_by(task, one.marked.marks[task])) return *variant;
        }
        return std::nullopt;
    }

    std::optional<Variant> among_aliases(const Graded& one, int task) const {
        for (const std::string& alias : one.aliases) {
            if (one.id == alias) continue;
            Variant variant{alias, &one};
            variant.pose(*assignment_);
            if (variant.is_answered_by(task, one.marked.marks[task])) return variant;
        }
        return std::nullopt;
    }

    const Assignment* assignment_;
    std::vector<Variant> variants_;
};

/// The assistant hears whose numbers they are. The student hears no other student's name.
void tell_whose(Graded& one, const Variant& variant, const std::vector<std::string>& files) {
    const std::string id = in_quotes(variant.id.value_or(""));
    const bool was_run = one.numbers && one.numbers != one.id;
    std::string whose = "the common numbers, which are those without an ID";
    if (variant.id) whose = variant.owner == &one ? "the numbers of " + id : "another student's numbers";
    one.remarks.push_back(fmt::format("{} would be right for {}, but not for those that you were marked on.{}",
                                      join(files, ", "), whose,
                                      was_run ? " Your program must read its numbers from parameters.txt." : ""));
    std::string advice;
    if (variant.id && variant.owner != &one)
        whose = fmt::format("the numbers of {}", in_quotes(variant.owner->student));
    if (variant.owner == &one) advice = one.numbers ? "; is --id-column the right one?" : "; was --variants forgotten?";
    if (variant.owner == &one && one.numbers && one.rows.size() > 1)
        advice = "; a team is marked on those of its first member";
    if (was_run) advice = variant.owner == &one || !variant.id ? "; the program does not read parameters.txt" : "";
    one.doubts.emplace_back(
        Doubt::other_numbers,
        fmt::format("{} {} {}{}", files.size() == 1 ? in_quotes(files[0]) : fmt::format("{} answers", files.size()),
                    files.size() == 1 ? "fits" : "fit", whose, advice));
}

}  // namespace

void trace_numbers(Class& graded, const Assignment& assignment) {
    const auto has_suspect = [](const Graded& one) { return std::ranges::any_of(one.marked.marks, is_suspect); };
    if (std::ranges::none_of(graded, has_suspect) || assignment.values({}).empty()) return;
    const Tracer tracer(graded, assignment);
    in_parallel(length(graded), "tracing the numbers of student", [&](int i) {
        const std::vector<std::optional<Variant>> found = tracer.trace(graded[i]);
        std::map<Student, std::pair<const Variant*, std::vector<std::string>>> answered;
        for (int k = 0; const std::optional<Variant>& variant : found) {
            Mark& mark = graded[i].marked.marks[k++];
            if (!variant) continue;
            answered[variant->id].first = &*variant;
            answered[variant->id].second.push_back(mark.file);
            // No mistake was made, whatever seemed to fit.
            mark.assessment.paragraphs.resize(1);
            mark.assessment.paragraphs.emplace_back("The file is right for other numbers.");
            mark.assessment.likeliest = mark.assessment.mistakes = {};
        }
        for (const auto& entry : answered) tell_whose(graded[i], *entry.second.first, entry.second.second);
    });
}

}  // namespace bvp
