#include "common/options/problem_options.hpp"

#include <fmt/format.h>

#include "common/problem/pose.hpp"
#include "common/problem/scope.hpp"
#include "common/text/strings.hpp"

namespace bvp {

ProblemText read_problem_text(const Arguments& arguments) {
    ProblemText text{.ends = arguments.choice<Ends>(option::bc), .parameters = arguments.sources(option::param)};
    for (const auto& [option, field] : problem_parts) text.*field = arguments.source(option);
    if (arguments.rank(option::bc) > arguments.rank(option::left)) text.left.reset();
    if (arguments.rank(option::bc) > arguments.rank(option::right)) text.right.reset();
    for (const auto& [option, field] : problem_parts) {
        const bool is_in_equation = field == &ProblemText::alpha || field == &ProblemText::beta ||
                                    field == &ProblemText::c || field == &ProblemText::f;
        if (!is_in_equation || arguments.rank(option) > arguments.rank(option::ode)) continue;
        if (arguments.rank(option) == arguments.rank(option::ode))
            arguments.refuse(option, "the equation (ode) already gives alpha, beta, c and f; leave one of the two out");
        (text.*field).reset();
    }
    return text;
}

void refuse_idle_bc(const Arguments& arguments) {
    if (arguments.rank(option::bc) == arguments.rank(option::left) &&
        arguments.rank(option::bc) == arguments.rank(option::right))
        arguments.refuse(option::bc, "both ends have their own condition, so it has nothing to set; leave it out");
}

std::optional<ProblemText> read_case(const Arguments& arguments) {
    const auto name = arguments.source(option::built_in);
    return name ? std::optional(from_source(*name, [&] { return find_case(name->text).text; })) : std::nullopt;
}

MeshKind read_mesh_kind(const Arguments& arguments) {
    for (const MeshKind kind : all_choices<MeshKind>()) {
        if (word_for(kind) == lower_case(arguments.text(option::mesh).value_or("uniform"))) return kind;
    }
    const std::filesystem::path file = arguments.path(option::mesh).value_or("");
    if (std::error_code ignored; !std::filesystem::exists(file, ignored)) {
        arguments.refuse(
            option::mesh,
            fmt::format("there is no file {}, and the named meshes are uniform, shishkin, bakhvalov and adaptive",
                        in_quotes(file.string())));
    }
    arguments.refuse(option::n, "it does not apply to a mesh from a file, which has its own nodes");
    return MeshKind::file;
}

}  // namespace bvp
