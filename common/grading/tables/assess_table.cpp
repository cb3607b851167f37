// The verdict on a table: each case must come from one allowed scheme, and each of its columns from a fair reckoning.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/grading/tables/reckoning.hpp"
#include "common/grading/tables/tables.hpp"
#include "common/grading/verdict/wording.hpp"

namespace bvp {
namespace {

/// A number that is rounded by more than this fraction shows too little.
constexpr double coarsest_rounding = 0.051;

bool row_fits(const Written& column, const Reckoning& way, int i, double factor = 1) {
    const double value = column.values[i];
    // A slip may give tiny numbers, and a rounded 0 is no sign of it.
    const double rounding =
        way.mistakes.empty() ? column.rounding[i] : std::min(column.rounding[i], 0.1 * std::abs(value));
    return value + rounding >= factor * way.low[i] && value - rounding <= factor * way.high[i];
}

bool column_fits(const Written& column, const Reckoning& way) {
    const int last = length(column.values) - 1;
    const double factor = way.is_up_to_a_factor ? column.values[last] / way.middle(last) : 1;
    for (int i = 0; i <= last; ++i) {
        if (!(factor > 0) || !row_fits(column, way, i, factor)) return false;
    }
    return true;
}

/// How one scheme accounts for the columns of a case.
struct Account {
    Scheme scheme{};
    Reckonings exact{};
    std::vector<std::optional<Reckoning>> ways{};  ///< nothing for a column that no reckoning gives
    double distance = infinity;                    ///< from the exact numbers

    int unexplained() const { return static_cast<int>(std::ranges::count_if(ways, std::logical_not{})); }
    int slips() const {
        int count = 0;
        for (const auto& way : ways) count += way ? length(way->mistakes) : 0;
        return count;
    }
    bool is_right() const { return !ways.empty() && unexplained() == 0 && slips() == 0; }
    auto rank() const { return std::tuple(ways.empty(), unexplained(), slips(), distance); }
};

class TableJudge {
public:
    TableJudge(const Task& task, HandedIn table)
        : task_(&task),
          table_(std::move(table)),
          names_(column_names(task)),
          width_(length(names_) / length(task.table.cases)) {}

    Assessment verdict() const {
        std::vector<Account> accounts;
        accounts.reserve(task_->table.cases.size());
        for (int k = 0; k < length(task_->table.cases); ++k) {
            const Account exact = best_account(k, allowed(k), Depth::exact);
            accounts.push_back(exact.is_right() ? exact : best_account(k, allowed(k), Depth::all));
            if (accounts.back().ways.empty()) throw InputError("no allowed scheme gives this table");
        }
        Assessment result{.verdict = Verdict::wrong, .reading = table_.reading, .scheme = accounts[0].scheme};
        std::ranges::all_of(accounts, &Account::is_right) ? accept(result, accounts) : reject(result, accounts);
        return result;
    }

private:
    const Allowed& allowed(int which) const { return task_->table.rows[0].cases[which].allowed; }

    /// The schemes that can differ in some row. A parameter may be 0 in the first.
    std::vector<Scheme> schemes(int which, const Allowed& within) const {
        std::vector<Scheme> all;
        for (const Method family : {Method::p1, Method::p2, Method::p3, Method::fv}) {
            const auto first = schemes_of(task_->table.rows.front().cases[which].problem, within, family);
            const auto last = schemes_of(task_->table.rows.back().cases[which].problem, within, family);
            std::ranges::copy(first.size() > last.size() ? first : last, std::back_inserter(all));
        }
        return all;
    }

    Account account(int which, const Scheme& scheme, Depth depth, int fewer = 0) const {
        std::vector<Reckonings> columns;
        try {
            columns = reckon(*task_, which, scheme, depth, fewer);
        } catch (const Error&) {
            return {};  // this scheme has no such table, as when its iteration diverges
        }
        Account own{.scheme = scheme, .distance = 0};
        for (const Reckonings& ways : columns) {
            const Written& column = table_.columns[which * width_ + length(own.ways)];
            const auto found =
                std::ranges::find_if(ways, [&](const Reckoning& way) { return column_fits(column, way); });
            own.ways.push_back(found == ways.end() ? std::nullopt : std::optional(*found));
            own.exact.push_back(ways[0]);
            for (int i = 0; i < length(column.values); ++i)
                own.distance += std::abs(column.values[i] - ways[0].middle(i)) /
                                (std::abs(column.values[i]) + std::abs(ways[0].middle(i)) + 1e-300);
        }
        return own;
    }

    Account best_account(int which, const Allowed& within, Depth depth, int fewer = 0) const {
        Account best;
        for (const Scheme& scheme : schemes(which, within)) {
            const Account own = account(which, scheme, depth, fewer);
            if (own.rank() < best.rank()) best = own;
            if (best.is_right()) break;
        }
        return best;
    }

    void accept(Assessment& result, const std::vector<Account>& accounts) const {
        result.verdict = Verdict::correct;
        result.paragraphs = {"Correct: all the numbers are right."};
        for (int j = 0; j < length(names_); ++j) {
            const Written& column = table_.columns[j];
            const Account& own = accounts[j / width_];
            for (int i = 0; i < length(column.values); ++i) {
                const Reckoning& exact = own.exact[j % width_];
                const double most =
                    std::max(coarsest_rounding * std::abs(exact.middle(i)), 3 * (exact.high[i] - exact.low[i]) / 2);
                if (column.rounding[i] > most)
                    throw InputError(fmt::format(
                        "line {}: the {} has too few digits to tell right from wrong; write 6 or more, as %.6e does",
                        column.lines[i], names_[j]));
            }
            if (const auto& way = own.ways[j % width_]; way && !way->detail.empty())
                result.paragraphs.push_back(fmt::format(
                    "Your {} fits {}, which is a little off the true value, but fair.", names_[j], way->detail));
        }
    }

    /// The first number that no fair reckoning gives.
    std::string headline(const std::vector<Account>& accounts) const {
        for (int j = 0; j < length(names_); ++j) {
            const Account& own = accounts[j / width_];
            if (const auto& way = own.ways[j % width_]; way && way->mistakes.empty()) continue;
            const Reckoning& exact = own.exact[j % width_];
            int i = 0;
            while (i + 1 < length(table_.keys) && row_fits(table_.columns[j], exact, i)) ++i;
            return fmt::format("Wrong: for {} = {:g}, your {} is {:.6g}, and {} gives {:.6g}.", task_->table.key,
                               table_.keys[i], names_[j], table_.columns[j].values[i], label(own.scheme),
                               exact.middle(i));
        }
        return {};
    }

    /// True if each column is right under another heading.
    bool are_swapped() const {
        std::vector<Reckoning> right;
        std::vector<int> place;
        for (int k = 0; k < length(task_->table.cases); ++k) {
            for (const Scheme& scheme : schemes(k, allowed(k))) {
                const Reckonings own = account(k, scheme, Depth::exact).exact;
                for (int j = 0; j < length(own); ++j) {
                    right.push_back(own[j]);
                    place.push_back(k * width_ + j);
                }
            }
        }
        std::vector<bool> is_taken(names_.size());
        return std::ranges::all_of(table_.columns, [&](const Written& column) {
            for (int k = 0; k < length(right); ++k) {
                if (is_taken[place[k]] || !column_fits(column, right[k])) continue;
                is_taken[place[k]] = true;
                return true;
            }
            return false;
        });
    }

    /// What is wrong with a case whose columns no slip of measuring explains.
    void blame_the_solve(int which, std::vector<Finding>& findings, std::vector<std::string>& remarks) const {
        for (const int fewer : {1, 2, -1}) {
            if (best_account(which, allowed(which), Depth::exact, fewer).is_right())
                return findings.push_back({&h_off_by_one(), fmt::format("each mesh has n {} {} interior vertices",
                                                                        fewer > 0 ? '-' : '+', std::abs(fewer))});
        }
        Allowed usual = course_schemes();
        usual.closures.push_back(Closure::one_sided);
        const Account other = best_account(which, usual, Depth::exact);
        remarks.push_back(other.is_right()
                              ? fmt::format("Your numbers are those of {}, but what is asked for is: {}.",
                                            label(other.scheme), describe(allowed(which)))
                              : "No known slip gives your numbers. Does your solver pass the solver sheet? Then plot "
                                "one of these solutions, and try your formula on a case that you can do by hand.");
    }

    void reject(Assessment& result, const std::vector<Account>& accounts) const {
        result.paragraphs = {headline(accounts)};
        std::vector<Finding> findings;
        std::vector<std::string> remarks;
        const auto is_zero = [](const Written& column) { return max_norm(column.values) == 0; };
        if (std::ranges::all_of(table_.columns, is_zero)) {
            remarks = {"All your numbers are 0. Are they computed, and are enough digits written?"};
        } else if (are_swapped()) {
            findings = {{&find_mistake("columns-swapped")}};
        } else {
            for (int k = 0; k < length(accounts); ++k) {
                add_slips(findings, accounts[k], k);
                if (accounts[k].unexplained() > 0 && remarks.empty()) blame_the_solve(k, findings, remarks);
            }
        }
        std::erase_if(findings, [&](const Finding& finding) {
            const auto before = result.mistakes.size();
            result.name(*finding.mistake);
            return result.mistakes.size() == before;
        });
        tell_findings(result.paragraphs, findings, "The mistake:");
        std::ranges::copy(remarks, std::back_inserter(result.paragraphs));
        result.likeliest = result.mistakes;
        if (remarks.empty()) result.creditable = {result.mistakes};
    }

    void add_slips(std::vector<Finding>& findings, const Account& own, int which) const {
        for (int j = 0; j < width_; ++j) {
            const Reckoning way = own.ways[j].value_or(Reckoning());
            for (const Mistake* mistake : way.mistakes)
                findings.push_back({mistake, fmt::format("in the {}{}{}", names_[which * width_ + j],
                                                         way.detail.empty() ? "" : ": ", way.detail)});
        }
    }

    const Task* task_;
    HandedIn table_;
    std::vector<std::string> names_;
    int width_;  ///< the columns of one case
};

}  // namespace

Assessment assess_table(const Task& task, std::string_view text) {
    try {
        HandedIn table = read_handed_in(task, text);
        if (!table.missing_row) return TableJudge(task, std::move(table)).verdict();
        return {.verdict = Verdict::wrong,
                .paragraphs = {fmt::format(
                    "Wrong: there is no row for {0} = {1:g}. Each row starts with its {0}, as the sheet lists them.",
                    task.table.key, *table.missing_row)}};
    } catch (const Error& error) {
        return unreadable(error.what());
    }
}

}  // namespace bvp
