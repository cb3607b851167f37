// The options that the programs share.
#pragma once

#include <initializer_list>
#include <string_view>
#include <vector>

#include "common/io/words.hpp"

namespace bvp {

enum class Occurs { once, repeatedly };

struct Option {
    std::string_view name;
    std::string_view value;  ///< what its value is called in the help; empty for a flag
    std::string_view help;
    std::vector<Choice> (*choices)() = nullptr;
    Occurs occurs = Occurs::once;

    bool is_flag() const { return value.empty(); }
};

using Options = std::vector<Option>;

inline Options operator+(Options first, const Options& more) {
    first.insert(first.end(), more.begin(), more.end());
    return first;
}

namespace option {

inline constexpr Option built_in{"case", "NAME", "start from a built-in problem"};
inline constexpr Option list{"list", "", "list the built-in problems"};
inline constexpr Option problem{"problem", "FILE", "read options from 'key = value' lines; the command line wins"};
inline constexpr Option a{"a", "NUMBER", "the left end, such as -pi/2"};
inline constexpr Option b{"b", "NUMBER", "the right end"};
inline constexpr Option ode{
    "ode", "EQUATION",
    R"x(the equation as on paper, in u or y, in place of the next four: "y'' + 2y' - x*y = sin(x)")x"};
inline constexpr Option alpha{"alpha", "FORMULA", "diffusion, in -(alpha u')' + beta u' + c u = f"};
inline constexpr Option beta{"beta", "FORMULA", "convection"};
inline constexpr Option c{"c", "FORMULA", "reaction"};
inline constexpr Option f{"f", "FORMULA", R"x(the load, such as "3*(0<x<0.5) + delta(x-0.7)")x"};
inline constexpr Option bc{"bc", "KIND", "conditions with zero data", list_choices<Ends>};
inline constexpr Option left{"left", "CONDITION",
                             R"(as on paper: "u=0", "u'=1", "u'-2*u=3"; u' is du/dx at both ends)"};
inline constexpr Option right{"right", "CONDITION", "the same at b"};
inline constexpr Option mean{"mean", "NUMBER", "the mean of u, for a pure Neumann problem with c = 0"};
inline constexpr Option exact{"exact", "FORMULA",
                              "the exact solution; without --f, the load and the end data follow from it"};
inline constexpr Option param{"param", "NAME=VALUE", "a constant for the formulas; repeatable", nullptr,
                              Occurs::repeatedly};

inline constexpr Option n{"n", "COUNT", "interior mesh nodes, so h = (b - a)/(n + 1); of several meshes, the coarsest"};
inline constexpr Option levels{"levels", "COUNT", "how many meshes; each halves h"};
inline constexpr Option mesh{"mesh", "KIND", "by default uniform. A file of nodes, or one of", list_choices<MeshKind>};
inline constexpr Option tol{"tol", "NUMBER",
                            "the max error for an adaptive mesh (1e-4), or else an iteration's relative error (1e-10)"};

inline constexpr Option method{"method", "NAME", "by default p1", list_choices<Method>};
inline constexpr Option load{"load", "RULE", "the rule for f; by default exact", list_choices<LoadRule>};
inline constexpr Option mass{"mass", "KIND", "by default consistent", list_choices<Mass>};
inline constexpr Option coefficients{"coefficients", "HOW", "by default exact", list_choices<Coefficients>};
inline constexpr Option convection{"convection", "HOW", "for fd, fv and p1; by default centred",
                                   list_choices<Convection>};
inline constexpr Option diffusion{"diffusion", "HOW", "for fd, fv and p1; by default standard",
                                  list_choices<Diffusion>};
inline constexpr Option closure{"closure", "HOW", "how fd takes u' at an end; by default half-cell",
                                list_choices<Closure>};
inline constexpr Option solver{"solver", "NAME", "by default direct", list_choices<Solver>};
inline constexpr Option iterations{"iterations", "COUNT", "the most steps that an iterative solver may take"};
inline constexpr Option omega{"omega", "NUMBER", "the factor of sor, between 0 and 2 (default: the best one)"};

inline constexpr Option task{"task", "ID", "the task that a file answers, if its name does not say"};
inline constexpr Option matrix{"matrix", "FILE",
                               "the matrix that went into your solver (default: NAME_matrix.dat, beside NAME.dat)"};
inline constexpr Option vector{"vector", "FILE", "its right-hand side (default: NAME_vector.dat)"};
inline constexpr Option tasks{"tasks", "FILE", "an assistant's own tasks, in place of the lab's"};
inline constexpr Option sheet{"sheet", "NAME",
                              "solver (the default), analysis, or all; with --tasks the default is all"};
inline constexpr Option watch{"watch", "", "check again whenever a file changes, until Ctrl-C"};
inline constexpr Option student{"student", "ID", "the tasks with this student's own numbers"};
inline constexpr Option variants{"variants", "",
                                 "each student has their own numbers: by the folder's name, or by --id-column"};
inline constexpr Option roster{"roster", "FILE", "the grade sheet that the course platform exports"};
inline constexpr Option id_column{"id-column", "NAME", "the roster's column with the IDs that the numbers come from"};
inline constexpr Option run{"run", "", "mark what each student's program writes, for new numbers in parameters.txt"};
inline constexpr Option seed{"seed", "TEXT", "repeats the numbers of an earlier --run"};
inline constexpr Option time_limit{"time-limit", "SECONDS", "for building and running one program; by default 60"};
inline constexpr Option gradescope{"gradescope", "FILE", "for a folder, also write Gradescope's results.json"};

inline constexpr Option show_system{"show-system", "",
                                    "print the element matrices, and the system before and after the conditions"};
inline constexpr Option show_mesh{"show-mesh", "", "draw the mesh too, beside the solution and its error"};
inline constexpr Option title{"title", "TEXT", "the title of the figure and the table"};
inline constexpr Option out{"out", "DIR", "where files go (default: out/ and the program's name)"};
inline constexpr Option no_files{"no-files", "", "write nothing"};
inline constexpr Option format{"format", "KIND", "png (default), svg or pdf"};
inline constexpr Option no_plot{"no-plot", "", "write the data, but no figures"};
inline constexpr Option report{"report", "",
                               "also write report.html, with the text and the figures (an exercise always does)"};
inline constexpr Option json{"json", "", "print one JSON object, and nothing else, on standard output"};
inline constexpr Option help{"help", "", "show this help"};
inline constexpr Option version{"version", "", "show the version"};

inline Options of_problem() {
    return {built_in, list, problem, a, b, ode, alpha, beta, c, f, bc, left, right, mean, exact, param};
}
inline Options of_rules() { return {method, load, mass, coefficients}; }
inline Options of_scheme() { return of_rules() + Options{convection, diffusion, closure}; }
inline Options of_solver() { return {solver, iterations, omega, tol}; }
inline Options of_output() { return {out, no_files, format, no_plot, report, json}; }

}  // namespace option
}  // namespace bvp
