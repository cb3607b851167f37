// Which step of a student's program is the first to be wrong, and what the pattern of its entries means.
#include <numeric>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/grading/system/system.hpp"

namespace bvp {
namespace {

/// The student's values, with 0 for those that are not finite. If nothing can be read, as many zeros as rows.
struct Outcome {
    Answer answer;
    bool has_values = false;
};

Outcome read_outcome(const Problem& problem, std::string_view text, int rows) {
    try {
        const Numbers numbers = parse_numbers(text, NotFinite::kept);
        if (all_finite(numbers.values)) {
            const Answer answer = read_answers(text, problem).front();
            return {without_ghosts(problem, answer).value_or(answer), true};
        }
        std::string mended;
        for (int i = 0; i < numbers.rows(); ++i) {
            for (const double value : numbers[numbers.row(i)])
                mended += fmt::format("{} ", std::isfinite(value) ? value : 0);
            mended += '\n';
        }
        if (length(numbers.values) < rows - 2) throw InputError("it ends too soon to show the mesh");
        return {read_answers(mended, problem).front()};
    } catch (const InputError&) {
        std::string zeros;
        for (int i = 0; i < rows; ++i) zeros += "0\n";
        return {read_answers(zeros, problem).front()};
    }
}

/// The node of each row: in order, with or without each end, or else in the order of the result file.
std::vector<std::vector<int>> numberings(const Comparison& comparison, int rows) {
    const Placement& placement = comparison.placement();
    const int absent = placement.nodes() - rows;
    std::vector<std::vector<int>> found;
    const int likeliest = absent == 2 || (absent == 1 && comparison.problem().left.is_dirichlet()) ? 1 : 0;
    for (int k = 0; absent >= 0 && absent <= 2 && k <= absent % 2; ++k) {
        std::vector<int>& nodes = found.emplace_back(rows);
        std::iota(nodes.begin(), nodes.end(), (likeliest + k) % 2);
    }
    const std::vector<int>& places = comparison.answer().u.places;
    if (length(places) == rows && !std::ranges::is_sorted(places)) {
        std::vector<int>& nodes = found.emplace_back(rows);
        std::iota(nodes.begin(), nodes.end(), placement.first);
        std::ranges::sort(nodes, {}, [&](int node) { return places[node - placement.first]; });
    }
    return found;
}

Equations renumbered(const Equations& rows, const std::vector<int>& nodes) {
    Equations result;
    for (const auto& [i, row] : rows) {
        LinearEquation& moved = result[nodes[i]] = {{}, row.load, row.rounding, row.load_rounding};
        for (const auto& [j, entry] : row.entries) moved.entries[nodes[j]] = entry;
    }
    return result;
}

/// One reading of the system, beside one scheme.
struct Pairing {
    const Comparison* comparison;
    const WrittenSystem* written;
    std::shared_ptr<const SystemOnMesh> system;
    Scheme scheme;
    std::map<Stage, std::vector<int>> faults;
    bool is_solved;

    int count(Stage stage) const { return faults.contains(stage) ? length(faults.at(stage)) : 0; }

    /// Where most rows differ, their count says no more.
    auto rank() const {
        const auto level = [&](Stage stage) {
            return 2 * count(stage) > system->inner_rows() ? 1'000'000 : count(stage);
        };
        return std::tuple(!is_solved, level(Stage::matrix), written->dropped,
                          count(Stage::matrix) > 0 ? 0 : level(Stage::load),
                          count(Stage::matrix) + count(Stage::load) > 0 ? 0 : count(Stage::ends));
    }
};

void hold_against(const Question& question, const Comparison& comparison, bool has_values,
                  const std::vector<WrittenSystem>& readings, std::vector<Pairing>& all) {
    std::vector<double> uncertainty(comparison.placement().nodes());
    for (int i = 0; i < length(uncertainty); ++i) uncertainty[i] = comparison.uncertainty(i);
    std::vector<Pairing> laid;
    for (const Scheme& scheme : schemes_for(question.allowed, comparison)) {
        Integrator integrator(question.problem, comparison.placement().mesh, scheme);
        const Draft draft(integrator);
        for (int k = 0, count = laid.empty() ? length(readings) : 0; k < count; ++k) {
            for (const std::vector<int>& nodes : numberings(comparison, length(readings[k].rows))) {
                const auto system = std::make_shared<const SystemOnMesh>(
                    renumbered(readings[k].rows, nodes), draft,
                    has_values ? comparison.values() : std::vector<double>(), uncertainty);
                laid.push_back({&comparison,
                                &readings[k],
                                system,
                                scheme,
                                {},
                                length(system->unsolved()) <= 4 && 2 * length(system->unsolved()) < length(nodes)});
            }
        }
        const System right = draft_system(draft, {});
        const bool any_is_solved = std::ranges::any_of(laid, &Pairing::is_solved);
        for (Pairing one : laid) {
            if (any_is_solved && !one.is_solved) continue;
            one.scheme = scheme;
            one.faults = one.system->faults(right);
            all.push_back(std::move(one));
        }
        if (length(all) * length(uncertainty) > 1'000'000) return;
    }
}

/// With no u' and no u in the equation, a wrong factor on the matrix looks like one on the load. But rows are scaled
/// by a power of h, if at all, so the side that has no such factor is the wrong one.
bool is_matrix_out_of_scale(const Pairing& pairing, const Draft& draft, const System& right) {
    const Problem& problem = draft.problem();
    if (!problem.c.is_zero() || !problem.beta.is_zero()) return false;
    const auto is_usual = [&](double scale) {
        return std::ranges::any_of(std::array{1.0, draft.h(0), 1 / draft.h(0)}, [&](double power) {
            return std::abs(std::abs(scale) / power - 1) < 1e-4 ||
                   std::abs(std::abs(scale) * problem.alpha(problem.a) / power - 1) < 1e-4;
        });
    };
    return std::ranges::all_of(pairing.faults.at(Stage::load), [&](int i) {
        const auto [own, ours] = pairing.system->rows(i, right);
        const double of_load = own.load / ours.load;
        const bool is_as_integrated = is_finite_element(pairing.scheme.method) && std::abs(of_load - 1) < 1e-5;
        return is_as_integrated || (is_usual(of_load) && !is_usual(scale_of(own, ours)));
    });
}

/// A slip whose system is the student's: all of it, or else the step in question.
struct Pattern {
    Slip slip;
    const Pairing* pairing;
    System system;
    bool is_whole = false;

    auto rank() const {
        return std::tuple(!is_whole, slip.mistake == &find_mistake("term-factor"), slip.cost, slip.mistake);
    }
};

void find_pattern(const Pairing& pairing, Stage stage, std::optional<Pattern>& best) {
    Integrator integrator(pairing.comparison->problem(), pairing.comparison->placement().mesh, pairing.scheme);
    const Draft draft(integrator);
    const std::vector<Part> parts = parts_of(draft);
    std::vector<Slip> slips = slips_for(draft);
    for (const bool with_load : {true, false}) {
        if (!with_load && stage != Stage::matrix) continue;
        const Evidence evidence = pairing.system->evidence(with_load);
        std::ranges::copy(fit_factors(draft, parts, evidence, Daring::compound), std::back_inserter(slips));
        if (const auto measured = measure_terms(draft, parts, evidence); measured && !measured->detail.empty())
            slips.push_back(*measured);
    }
    for (const Slip& slip : slips) {
        const auto own_stage = findings_of(slip)[0].stage;
        const bool is_in_h =
            slip.mistake->list_slips != nullptr && own_stage <= Stage::matrix;  // h may be wrong in the load alone
        if (own_stage != stage && !(is_in_h && stage != Stage::ends)) continue;
        Pattern pattern{slip, &pairing, draft_system(draft, std::array{&slip})};
        const auto faults = pairing.system->faults(pattern.system);
        pattern.is_whole = faults.empty();
        const bool fits = pattern.is_whole || (pairing.faults.contains(stage) && faults.begin()->first > stage);
        if (fits && (!best || pattern.rank() < best->rank())) best = std::move(pattern);
    }
}

/// One entry, or one load, beside what it should be.
std::string show_entry(const Pairing& pairing, int i, const System& right, const std::optional<Pattern>& pattern,
                       Stage stage) {
    const auto both = pairing.system->rows(i, right);
    const LinearEquation& own = both.first;
    const LinearEquation& ours = both.second;
    const auto misses = [&](double scale) {
        return std::ranges::count_if(ours.entries, [&](const auto& entry) {
            return !(std::abs(own[entry.first] - scale * entry.second) <= 1e-4 * own.size());
        });
    };
    std::vector<double> scales{scale_of(own, ours), 1, own.load / ours.load};
    for (const auto& [j, entry] : ours.entries) scales.push_back(own[j] / entry);
    std::erase_if(scales, [](double scale) { return !std::isfinite(scale) || scale == 0; });
    double scale = std::ranges::min(scales, {}, misses);
    if (stage == Stage::matrix && pairing.system->fault(i, right) == RowFault::load) scale = own.load / ours.load;
    if (pattern) scale = scale_of(own, pairing.system->rows(i, pattern->system).second);

    int worst = i;
    const auto gap = [&](int j) { return std::isnan(own[j]) ? infinity : std::abs(own[j] - scale * ours[j]); };
    for (const LinearEquation* row : {&own, &ours}) {
        for (const auto& entry : row->entries) worst = gap(entry.first) > gap(worst) ? entry.first : worst;
    }
    const bool is_load = stage != Stage::matrix && pairing.system->fault(i, right) == RowFault::load;
    const std::string place = worst == i ? "the diagonal entry"
                                         : fmt::format("the entry {} to the {} of the diagonal", std::abs(worst - i),
                                                       worst < i ? "left" : "right");
    const bool is_lifted = own.load != pairing.system->own().at(i).load;
    return fmt::format(
        "In the row of x = {:.6g}, {} is {:.8g}, and should be {:.8g}{}.", pairing.comparison->x(i),
        is_load ? fmt::format("the load{}", is_lifted ? " (with the end value moved into it)" : "") : place,
        is_load ? own.load : own[worst], scale * (is_load ? ours.load : ours[worst]) + 0.0,
        std::abs(scale - 1) < 1e-4 ? "" : " as that row is scaled");
}

std::string blame_solver(const Pairing& pairing, bool has_values) {
    std::string text = "Your system is right, and your values do not solve it: look at your solver.";
    if (!has_values)
        return text + " Does it divide by an entry that it has just set to 0, or read one outside the band?";
    const std::vector<int> rows = pairing.system->unsolved();
    const int i = rows[length(rows) / 2];
    text += fmt::format(" In the row of x = {:.6g}, your values give {:.8g}, and your load is {:.8g}.",
                        pairing.comparison->x(i), pairing.system->left_side(i), pairing.system->own().at(i).load);
    const Comparison& comparison = *pairing.comparison;
    const int last = comparison.placement().nodes() - (comparison.problem().right.is_dirichlet() ? 2 : 1);
    if (std::abs(comparison.values()[last] - comparison.solution(pairing.scheme)[last]) <= comparison.uncertainty())
        text += " Your last unknown is right, so the elimination seems to work, and the back substitution does not.";
    return text;
}

SystemFindings judge(const std::vector<Pairing>& all, bool has_values) {
    const Pairing& pairing = *std::ranges::min_element(all, {}, &Pairing::rank);
    const std::string opening =
        fmt::format("Your matrix was read as {}, and held against {}", pairing.written->layout, label(pairing.scheme));
    if (pairing.faults.empty()) {
        if (pairing.system->unsolved().empty())
            return {.paragraphs = {opening + ". To its digits it is right, and your values solve it."}};
        return {Stage::solver, {}, {opening + ". " + blame_solver(pairing, has_values)}, true};
    }
    Integrator integrator(pairing.comparison->problem(), pairing.comparison->placement().mesh, pairing.scheme);
    const Draft draft(integrator);
    const System right = draft_system(draft, {});
    const std::vector<int>& rows = pairing.faults.begin()->second;
    Stage stage = pairing.faults.begin()->first;
    if (stage == Stage::load && is_matrix_out_of_scale(pairing, draft, right)) stage = Stage::matrix;

    std::optional<Pattern> pattern;

    for (int tried = 0; const Pairing& other : all) {
        const bool is_common = course_schemes().allows(other.scheme) && other.scheme.load <= LoadRule::gauss2;
        if (other.rank() != pairing.rank() || !(is_common || tried == 0) || tried * draft.nodes() > 1000) continue;
        ++tried;
        find_pattern(other, stage, pattern);
    }
    if (pattern && pattern->pairing != &pairing) return judge({*pattern->pairing}, has_values);

    const std::array steps{"", "your matrix, away from the ends",
                           "your load vector, away from the ends; the matrix is right there",
                           "the rows at the ends; all the others are right"};
    SystemFindings found{stage, pattern ? findings_of(pattern->slip) : std::vector<Finding>()};
    found.paragraphs = {fmt::format("{}. The first step that differs is {}. {} of its {} rows differ{}. {}", opening,
                                    steps.at(static_cast<int>(stage)), rows.size(), pairing.written->rows.size(),
                                    length(rows) == 1 ? "s" : "",
                                    show_entry(pairing, rows[(length(rows) - 1) / 2], right, pattern, stage))};
    found.is_surely_wrong = pattern || (stage != Stage::ends && length(rows) <= 2);
    return found;
}

}  // namespace

SystemFindings examine_system(const Question& question, std::string_view result, const SystemTexts& texts) {
    try {
        const std::vector<WrittenSystem> readings = read_systems(texts.matrix, texts.vector);
        const int rows = length(readings[0].rows);
        const auto [answer, has_values] = read_outcome(question.problem, result, rows);
        const std::vector<Comparison> comparisons = compare(question, answer);
        std::vector<Pairing> all;
        bool has_nodes = false;
        for (const Comparison& comparison : comparisons) {
            if (comparison.placement().fit != Fit::right) continue;
            has_nodes = true;
            hold_against(question, comparison, has_values, readings, all);
        }
        if (!all.empty()) return judge(all, has_values);
        if (!has_nodes)
            return {
                Stage::mesh, {}, {"The first step that is wrong is your mesh, so your system was not looked into."}};
        return {.paragraphs = {fmt::format("Your system has {} rows, which does not suit the {} values of your result. "
                                           "Are they from the same run?",
                                           rows, answer.count())}};
    } catch (const InputError& error) {
        return {.paragraphs = {fmt::format("Your system was not looked into: {}.", error.what())}};
    }
}

}  // namespace bvp
