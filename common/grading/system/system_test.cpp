#include "common/grading/verdict/assess.hpp"
#include "common/testing/stencil.hpp"
#include "common/text/strings.hpp"

using namespace bvp;
using namespace bvp::testing;

namespace {

enum class Storage { dense, from_zero, from_one, by_rows, banded };
enum class FixedRows { replaced, kept, penalised, removed };

constexpr int last = Stencil::n + 1;

Stencil with_ends(Stencil stencil, FixedRows how) {
    for (const auto& [end, next] : {std::pair(0, 1), {last, last - 1}}) {
        if (how == FixedRows::removed) stencil.load[next] -= stencil.matrix[next][end] * stencil.load[end];
        if (how != FixedRows::kept && how != FixedRows::penalised) continue;
        stencil.matrix[end][next] = -400;
        stencil.matrix[end][end] = how == FixedRows::kept ? 401.5 : 1e12;
        stencil.load[end] *= how == FixedRows::kept ? 4.5 : 1e12;
    }
    return stencil;
}

/// Each row is scaled by a number of its own.
SystemTexts written(const Stencil& whole, Storage storage, FixedRows how) {
    const Stencil stencil = with_ends(whole, how);
    const int first = how == FixedRows::removed ? 1 : 0;
    const auto scale = [](int i) { return std::sin(1.0 + 3 * i) + (i % 2 == 0 ? 1.5 : -1.5); };
    const auto entry = [&](int i, int j) {
        return std::min(i, j) < first || std::max(i, j) > last - first ? 0 : scale(i) * stencil.matrix[i][j];
    };
    SystemTexts texts;
    for (int i = first; i <= last - first; ++i) {
        texts.vector += fmt::format("{:.9e}\n", scale(i) * stencil.load[i]);
        if (storage == Storage::by_rows)
            texts.matrix += fmt::format("{:.9e} {:.9e} {:.9e}", entry(i, i - 1), entry(i, i), entry(i, i + 1));
        if (storage == Storage::banded)
            texts.matrix += fmt::format("{:.9e} {:.9e} {:.9e}", entry(i - 1, i), entry(i, i), entry(i + 1, i));
        for (int j = first; j <= last - first; ++j) {
            const int base = (storage == Storage::from_one ? 1 : 0) - first;
            if (storage == Storage::dense) texts.matrix += fmt::format("{:.9e} ", entry(i, j));
            if ((storage == Storage::from_zero || storage == Storage::from_one) && entry(i, j) != 0)
                texts.matrix += fmt::format("{} {} {:.9e}\n", i + base, j + base, entry(i, j));
        }
        texts.matrix += '\n';
    }
    return texts;
}

Assessment judged(const std::string& result, const SystemTexts& system) {
    const Question question{Stencil::problem()};
    Assessment assessment = assess(question, result);
    add_system(assessment, question, result, system);
    return assessment;
}

}  // namespace

TEST_CASE("the first wrong step is found in every layout, also when u is NaN" * bvp::testing::long_sweep) {
    std::string not_finite;
    for (int i = 0; i <= last; ++i) not_finite += fmt::format("{} nan\n", i * Stencil::h);
    std::map<Stage, Stencil> programs{
        {Stage::matrix, Stencil(1, 2)}, {Stage::load, Stencil(1, 1, 1, -1)}, {Stage::ends, Stencil()}};
    programs.at(Stage::ends).load[1] += 3;

    for (const Storage storage :
         {Storage::dense, Storage::from_zero, Storage::from_one, Storage::by_rows, Storage::banded}) {
        for (const FixedRows how : {FixedRows::replaced, FixedRows::kept, FixedRows::penalised, FixedRows::removed}) {
            INFO(static_cast<int>(storage), " ", static_cast<int>(how));
            for (const auto& program : programs) {
                CHECK(judged(program.second.result(), written(program.second, storage, how)).stage == program.first);
                const Assessment blind = judged(not_finite, written(program.second, storage, how));
                CHECK(blind.verdict == Verdict::wrong);
                CHECK(blind.stage == program.first);
                if (program.first == Stage::matrix)
                    check_mentions(join(blind.paragraphs, " "), "your u' term is 2 times too large");
            }
            for (const std::string& result : {not_finite, Stencil(1, 1, 1, -1).result()}) {
                const Assessment solver = judged(result, written(Stencil(), storage, how));
                CHECK(solver.stage == Stage::solver);
                CHECK(solver.mistakes.empty());
                check_mentions(join(solver.paragraphs, " "), "Your system is right, and your values do not solve it");
            }
        }
    }
}

TEST_CASE("an entry is shown beside what it should be, with the meaning of the pattern") {
    // P1 for -u'' + 6 u = 1 with h = 1/8. A diagonal entry is twice 8 + 1/4, and the others are -8 + 1/8.
    SystemTexts system;
    for (int i = 0; i < 7; ++i) {
        system.matrix += fmt::format("{} 8.25 {}\n", i > 0 ? -7.875 : 0, i < 6 ? -7.875 : 0);
        system.vector += "0.125000\n";
    }
    const SystemFindings found = examine_system({{.c = 6, .f = 1}}, "nan", system);
    CHECK(found.stage == Stage::matrix);
    check_mentions(found.paragraphs.at(0), "the diagonal entry is 8.25, and should be 16.5.");
    CHECK(found.findings.at(0).detail == "each diagonal entry has one element's share, not two");
}

TEST_CASE("a system never costs marks, whatever it holds") {
    const SystemTexts wrong = written(Stencil(2), Storage::dense, FixedRows::replaced);
    for (const SystemTexts& system : {wrong, {"1 2\n3", "text"}, {"1 0\n0 1", "1\n2"}}) {
        CHECK(judged(Stencil().result(), system).verdict == Verdict::correct);
        CHECK(judged(Stencil(1, 1, 1, -1).result(), system).creditable ==
              std::vector<std::vector<const Mistake*>>{{&find_mistake("load-sign")}});
    }
}
