// Which variables of a workspace are the answer, the matrix or the load.
#include <cmath>
#include <initializer_list>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/io/read/saved/workspace.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

using Arrays = std::vector<const SavedArray*>;
using Names = std::initializer_list<std::string_view>;

/// How surely a name says that a variable has a certain part to play.
enum class Naming { none, perhaps, likely, surely };

std::string bare_name(const SavedArray& array) {
    std::string name = lower_case(array.name);
    std::erase(name, '_');
    return name;
}

bool is_called(const SavedArray& array, Names names) { return std::ranges::count(names, bare_name(array)) > 0; }

/// True for a stem with one of the endings, such as u_num.
bool is_called(const SavedArray& array, Names stems, Names endings) {
    const std::string name = bare_name(array);
    return std::ranges::any_of(stems, [&](std::string_view stem) {
        return name.starts_with(stem) && std::ranges::count(endings, name.substr(stem.size())) > 0;
    });
}

Naming as_nodes(const SavedArray& array) {
    if (is_called(array, {"x"})) return Naming::surely;
    const bool is_likely = is_called(array, {"x"},
                                     {"s", "i", "j", "h", "n", "x", "int", "in", "inner", "interior", "full", "all",
                                      "vec", "vals", "values"}) ||
                           is_called(array, {"", "x"}, {"nodes", "node", "grid", "mesh", "coords", "points"});
    return is_likely ? Naming::likely : Naming::none;
}

Naming as_solution(const SavedArray& array) {
    if (is_called(array, {"u", "y"},
                  {"h", "num", "numerical", "approx", "fem", "fe", "fd", "fdm", "p1", "p2", "p3", "computed"}))
        return Naming::surely;
    if (is_called(array, {"u", "y"}, {"", "full", "all", "sol"}) || is_called(array, {"sol", "solution"}))
        return Naming::likely;
    return is_called(array, {"u", "y"}, {"s", "i", "n", "int", "in", "inner", "interior", "vec", "vals", "values"})
               ? Naming::perhaps
               : Naming::none;
}

Naming as_matrix(const SavedArray& array) {
    if (is_called(array, {"a", "matrix", "lhs"})) return Naming::surely;
    return is_called(array, {"k", "s", "mat", "stiffness", "kglobal", "aglobal"}) ? Naming::likely : Naming::none;
}

Naming as_load(const SavedArray& array) {
    if (is_called(array, {"b", "rhs", "vector"})) return Naming::surely;
    if (array.name == "F" || is_called(array, {"load", "fglobal"})) return Naming::likely;
    return is_called(array, {"f"}) ? Naming::perhaps : Naming::none;  // often the values of f, before the integrals
}

bool is_no_answer(const SavedArray& array) {
    const std::string name = bare_name(array);
    const auto has = [&](std::string_view part) { return name.find(part) != std::string::npos; };
    return std::ranges::any_of(Names{"exa", "true", "analy", "err", "diff", "ref"}, has) ||
           is_called(array, {"u", "y"}, {"e", "ex"}) || as_load(array) != Naming::none;
}

template <class Test>
Arrays those(Arrays arrays, const Test& test) {
    std::erase_if(arrays, [&](const SavedArray* array) { return !test(*array); });
    return arrays;
}

Arrays best_named(const Arrays& arrays, Naming (*naming)(const SavedArray&)) {
    Naming best = Naming::perhaps;
    for (const SavedArray* array : arrays) best = std::max(best, naming(*array));
    return those(arrays, [&](const SavedArray& array) { return naming(array) == best; });
}

[[noreturn]] void refuse_to_guess(const Arrays& candidates, Wanted wanted) {
    constexpr std::array parts{"x and u", "the matrix", "the load"};
    constexpr std::array cures{"save just the nodes as x and their values as u", "save it alone, or call it A",
                               "save it alone, or call it b"};
    std::vector<std::string> names;
    for (const SavedArray* array : candidates) {
        if (names.size() < 12)
            names.push_back(fmt::format("{} ({} by {})", in_quotes(array->name), array->rows, array->columns));
    }
    throw InputError(fmt::format(
        "it is not clear which of its variables to take as {}: {}{}; {}", parts.at(static_cast<int>(wanted)),
        join(names, ", "), candidates.size() > names.size() ? " and more" : "", cures.at(static_cast<int>(wanted))));
}

/// Two names for the same values leave nothing to choose.
const SavedArray* the_one(const Arrays& candidates, Wanted wanted) {
    if (candidates.size() == 1) return candidates[0];
    const auto is_same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
    if (candidates.size() == 2 &&
        std::ranges::equal(candidates[0]->load().numbers, candidates[1]->load().numbers, is_same))
        return candidates[0];
    refuse_to_guess(candidates, wanted);
}

/// The values with their nodes: those of the same length, or else those that have both ends more.
Chosen with_nodes(const Arrays& values, const Arrays& nodes) {
    if (nodes.empty()) return {the_one(values, Wanted::answer)};
    for (const std::size_t ends : {0U, 2U}) {
        const auto nodes_of = [&](const SavedArray& u) {
            return those(nodes, [&](const SavedArray& x) { return x.longer_side() == u.longer_side() + ends; });
        };
        const Arrays matched = those(values, [&](const SavedArray& u) { return !nodes_of(u).empty(); });
        if (matched.empty()) continue;
        const SavedArray* u = the_one(matched, Wanted::answer);
        return {u, the_one(best_named(nodes_of(*u), as_nodes), Wanted::answer)};
    }
    Arrays all = nodes;
    all.insert(all.end(), values.begin(), values.end());
    refuse_to_guess(all, Wanted::answer);
}

Chosen choose_answer(const Arrays& arrays) {
    const Arrays vectors = those(arrays, [](const SavedArray& array) { return array.is_vector(); });
    const Arrays nodes = those(vectors, [](const SavedArray& array) { return as_nodes(array) != Naming::none; });
    if (const Arrays named = best_named(vectors, as_solution); !named.empty()) return with_nodes(named, nodes);

    // No name says u. It may be the only table, such as [x u], or the only vector beside x.
    const Arrays others = those(arrays, [](const SavedArray& array) {
        const bool is_narrow = array.rows != array.columns && std::min(array.rows, array.columns) <= 4;
        return is_narrow && as_nodes(array) == Naming::none && !is_no_answer(array);
    });
    if (others.size() == 1 && !others[0]->is_vector()) return {others[0]};
    const bool is_pair = arrays.size() == 2 && vectors.size() == 2;
    if (is_pair && nodes.empty() && vectors[0]->longer_side() == vectors[1]->longer_side())
        return {.values = vectors[1], .beside = vectors[0]};
    if (is_pair && nodes.size() == 1) return with_nodes({vectors[vectors[0] == nodes[0] ? 1 : 0]}, nodes);
    if (others.size() == 1 && !nodes.empty()) return with_nodes(others, nodes);
    refuse_to_guess(arrays, Wanted::answer);
}

}  // namespace

Chosen choose_variables(const Workspace& workspace, Wanted wanted) {
    if (workspace.empty())
        throw InputError("it holds no vector or matrix of numbers; save them as variables, not in a struct or a cell");
    Arrays all;
    for (const SavedArray& array : workspace) all.push_back(&array);
    Arrays arrays = those(all, [](const SavedArray& array) { return array.longer_side() > 1; });
    if (arrays.empty()) arrays = all;
    if (arrays.size() == 1) return {arrays[0]};
    if (wanted == Wanted::answer) return choose_answer(arrays);

    const Arrays shaped = those(arrays, [&](const SavedArray& array) {
        return wanted == Wanted::matrix ? array.rows == array.columns : array.is_vector();
    });
    const Arrays named = best_named(shaped, wanted == Wanted::matrix ? as_matrix : as_load);
    if (!named.empty()) return {the_one(named, wanted)};
    if (shaped.size() != 1) refuse_to_guess(shaped.empty() ? arrays : shaped, wanted);
    return {shaped[0]};
}

}  // namespace bvp
