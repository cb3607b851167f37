// The names that a file gets when it is saved or handed in again, and which of them is the latest.
#include <algorithm>
#include <array>
#include <cstdlib>
#include <tuple>

#include "common/grading/marks/submission.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// "u (2).dat.txt" has the stem "u", the number 2 and the ending ".dat.txt".
struct CopyName {
    std::string stem;
    int number = 0;
    std::string ending{};
};

/// The number of a copy, if the text is what browsers, systems and Canvas add to its name.
int copy_number(std::string_view added) {
    const std::string text = lower_case(trim(added));
    if (text == "- copy" || text == "copy") return 1;
    if (text.size() == 37 && text.starts_with('-') && text.find_first_not_of("0123456789abcdef-") == std::string::npos)
        return 1000;
    std::string_view digits = text;
    if (text.starts_with('(') && text.ends_with(')')) {
        digits = digits.substr(1, digits.size() - 2);
    } else if (text.starts_with('-')) {
        digits.remove_prefix(1);
    } else if (!added.starts_with(' ')) {
        return 0;
    }
    return is_digits(digits) && digits.size() <= 3 ? std::stoi(std::string(digits)) : 0;
}

/// The sum, for "-1 (2)". 0 if the text is anything else.
int copy_numbers(std::string_view added) {
    if (const int number = copy_number(added); number > 0 || added.size() > 50) return number;
    for (std::size_t cut = 2; cut + 1 < added.size(); ++cut) {
        const int first = copy_number(added.substr(0, cut));
        if (const int second = first > 0 ? copy_number(added.substr(cut)) : 0; second > 0) return first + second;
    }
    return 0;
}

CopyName as_copy(const std::string& name) {
    const std::size_t dot = std::min(name.find('.', 1), name.size());
    for (std::size_t cut = name.find_first_of(" -(", 1); cut < dot; cut = name.find_first_of(" -(", cut + 1)) {
        if (const int number = copy_numbers(std::string_view(name).substr(cut, dot - cut)); number > 0)
            return {name.substr(0, cut), number, name.substr(dot)};
    }
    return {name.substr(0, dot), 0, name.substr(dot)};
}

/// That of the file, and before it that of the archives and folders that it is in.
std::pair<int, int> copy_numbers_in(const std::string& path) {
    std::pair<int, int> numbers;
    for (const std::string& part : split(path, '/')) numbers = {numbers.first + numbers.second, as_copy(part).number};
    return numbers;
}

}  // namespace

std::string original_name(const std::string& name) {
    const CopyName copy = as_copy(name);
    return copy.stem + copy.ending;
}

bool is_version_of(const std::string& name, const std::string& wanted) {
    if (name.empty() || lower_case(name.substr(0, 1)) != lower_case(wanted.substr(0, 1))) return false;
    const std::string own = lower_case(name);
    const std::string whole = lower_case(wanted);
    const std::string stem = whole.substr(0, whole.rfind('.'));
    if (!own.starts_with(stem)) return false;
    const std::string ending = whole.substr(stem.size());
    std::string rest = own.substr(stem.size());
    if (rest.ends_with(".txt") && rest.find('.') < rest.size() - 4) rest.resize(rest.size() - 4);
    // The number may also follow the ending, as in u.dat-1.txt.
    if (!ending.empty() && rest.starts_with(ending) && copy_numbers(rest.substr(ending.size())) > 0) return true;
    const std::size_t dot = std::min(rest.find('.'), rest.size());
    if (dot > 0 && copy_numbers(rest.substr(0, dot)) == 0) return false;
    rest.erase(0, dot);
    constexpr std::array formats{".dat", ".csv", ".tsv", ".txt", ".mat", ".npy", ".npz"};
    const auto is_format = [&](const std::string& one) { return std::ranges::count(formats, one) > 0; };
    const bool is_data = ending.empty() || is_format(ending);
    return rest == ending ||
           (is_data && is_format(rest.starts_with(ending) && rest != ending ? rest.substr(ending.size()) : rest));
}

bool counts_before(const HandedFile& first, const HandedFile& second, const std::string& wanted) {
    const auto place = [](const HandedFile& file) {
        return std::tuple(file.trouble.empty(), file.attempt, file.path.find('/') == std::string::npos);
    };
    if (place(first) != place(second)) return place(first) > place(second);
    // Copying and unpacking give files times that lie seconds apart, and mean nothing.
    if (std::abs(first.time - second.time) > 60) return first.time > second.time;
    const auto name = [&](const HandedFile& file) {
        return std::tuple(-std::ranges::count(file.path, '/'), copy_numbers_in(file.path), file.name() == wanted,
                          lower_case(original_name(file.name())).starts_with(lower_case(wanted)));
    };
    return name(first) > name(second);
}

}  // namespace bvp
