#include "common/testing/students.hpp"

namespace bvp::testing {

void write_finished_solver(const Scratch& here, const std::filesystem::path& folder, Language language) {
    const Assignment any("[only]\nf = 1\n", "tasks.ini");
    for (const auto& [name, text] : make_starter(any, {}, {.lab = 7, .language = language, .answered = 7}).solver)
        here.write(folder / name, text);
}

}  // namespace bvp::testing
