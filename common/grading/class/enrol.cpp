// From the names in a download to students of the roster.
#include <map>
#include <set>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/grading/class/class.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// The cells of their rows, and the folders that their files are in.
std::vector<std::string> aliases_of(const Graded& one, const Roster* roster) {
    std::vector<std::string> all{one.hand_in.key, one.hand_in.name};
    for (const int row : one.rows) {
        for (int j = 0; j < std::min(roster->sheet().columns(), 8); ++j) {
            const std::string cell = roster->sheet().cell(row, j);
            if (roster->rows_with(cell).size() == 1) all.insert(all.end(), {cell, cell.substr(0, cell.find('@'))});
        }
    }
    for (const HandedFile& file : one.hand_in.files) {
        const std::string top = file.path.substr(0, file.path.find('/'));
        all.push_back(top == file.path ? archive_stem(top) : top);
    }
    std::set<std::string> seen{""};
    std::erase_if(all,
                  [&](const std::string& alias) { return !seen.insert(lower_case(alias)).second || seen.size() > 30; });
    return all;
}

void identify(Graded& one, Platform platform, const Roster* roster, std::optional<int> id_column) {
    const bool is_key_an_id = platform == Platform::folders || platform == Platform::blackboard;
    if (is_key_an_id && (!id_column || one.rows.empty())) one.id = one.hand_in.key;
    if (roster != nullptr && id_column && !one.rows.empty() && !roster->sheet().cell(one.rows[0], *id_column).empty()) {
        const std::string id = roster->sheet().cell(one.rows[0], *id_column);
        one.id = id;
        for (const int row : roster->rows_with(id)) {
            if (std::ranges::count(one.rows, row) == 0 &&
                lower_case(roster->sheet().cell(row, *id_column)) == lower_case(id))
                one.doubts.emplace_back(Doubt::same_id, fmt::format("{} is also the ID of {}", in_quotes(id),
                                                                    in_quotes(roster->label(row))));
        }
    }
    if (platform == Platform::blackboard && !one.has_work())
        one.doubts.emplace_back(Doubt::nothing_found, "there is only a receipt, which may hold a typed text");
    const bool goes_by_id = one.id && one.rows.size() == 1;
    one.student = is_key_an_id ? one.hand_in.key : fmt::format("{} ({})", one.hand_in.name, one.hand_in.key);
    if (goes_by_id && !is_key_an_id) one.student = one.id.value_or("");
    one.aliases = aliases_of(one, roster);
}

}  // namespace

Class enrol(const Download& download, const Roster* roster, std::optional<int> id_column, Variants variants) {
    const std::vector<Roster::Match> matches =
        roster != nullptr ? roster->match(download, id_column) : std::vector<Roster::Match>(download.hand_ins.size());
    Class all;
    std::map<std::vector<int>, int> owners;
    for (int k = 0; k < length(matches); ++k) {
        HandIn hand_in = download.hand_ins[k];
        const auto [owner, is_new] = owners.emplace(matches[k].rows, length(all));
        if (!is_new && !matches[k].rows.empty()) {
            for (HandedFile& file : hand_in.files) {
                file.shown.insert(0, printable(hand_in.key) + "/");
                all[owner->second].hand_in.files.push_back(std::move(file));
            }
            continue;
        }
        Graded& one = all.emplace_back(Graded{"", std::move(hand_in), matches[k].rows});
        if (matches[k].has_other_name)
            one.doubts.emplace_back(Doubt::other_name,
                                    fmt::format("{} is {} in the roster", in_quotes(one.hand_in.name),
                                                in_quotes(roster->label(one.rows[0]))));
    }
    if (roster != nullptr && owners.size() == 1 && all[0].rows.empty()) {
        throw InputError(
            fmt::format("no student of the download, such as {}, is in {}; is it the grade sheet of this assignment?",
                        in_quotes(all[0].hand_in.key), roster->sheet().name()));
    }
    std::set<std::string> labels;
    for (Graded& one : all) {
        identify(one, download.platform, roster, id_column);
        while (!labels.insert(one.student).second) one.student += fmt::format(" ({})", one.hand_in.key);
        if (variants == Variants::by_student) one.numbers = one.id;
        one.is_held = variants == Variants::by_student && !one.id;
        if (roster != nullptr && one.rows.empty()) {
            one.doubts.emplace_back(Doubt::not_marked, "no one row of the roster is theirs");
        } else if (one.is_held) {
            one.doubts.emplace_back(Doubt::not_marked,
                                    "their ID is empty in the roster, so their numbers are not known");
        }
        if (one.hand_in.is_late)
            one.doubts.emplace_back(Doubt::late, "the platform marks it as late; nothing is taken off");
    }
    return all;
}

}  // namespace bvp
