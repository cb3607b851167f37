// libFuzzer target: any bytes are either read or refused, by every reader of users' files.
#include <cstdint>

#include "common/error.hpp"
#include "common/grading/system/system.hpp"
#include "common/grading/tasks/tasks_file.hpp"
#include "common/grading/verdict/assess.hpp"
#include "common/io/read/decode_numbers.hpp"
#include "common/io/read/mesh_file.hpp"
#include "common/io/read/settings_file.hpp"
#include "common/io/read/text_file.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const auto attempt = [&](const auto& read) {
        try {
            read(std::string(data, data + size));
        } catch (const bvp::InputError&) {
            return;
        }
    };
    attempt([](const std::string& bytes) { bvp::parse_settings(bvp::decode_text(bytes)); });
    attempt([](const std::string& bytes) { bvp::parse_mesh(bvp::decode_text(bytes), {0, 1}); });
    attempt([](const std::string& bytes) {
        bvp::Assignment(bvp::decode_text(bytes), "no folder/tasks.ini").tasks("student");
    });
    attempt([](const std::string& bytes) {
        static const bvp::Question question{{.c = 1, .f = 1, .right = bvp::neumann(1)},
                                            {.loads = {bvp::LoadRule::trapezoid}}};
        bvp::assess(question, bvp::decode_numbers(bytes, bvp::Wanted::answer));
    });
    attempt([](const std::string& bytes) { bvp::decode_numbers(bytes, bvp::Wanted::matrix); });
    attempt([](const std::string& bytes) { bvp::decode_numbers(bytes, bvp::Wanted::vector); });
    attempt([](const std::string& bytes) {  // a result, a matrix and a vector, parted by |
        static const bvp::Question question{{.c = 1, .f = 1}, {.loads = {bvp::LoadRule::trapezoid}}};
        const std::size_t first = bytes.find('|');
        const std::size_t last = bytes.rfind('|');
        if (first == last) return;
        bvp::examine_system(question, bytes.substr(0, first),
                            {bytes.substr(first + 1, last - first - 1), bytes.substr(last + 1)});
    });
    return 0;
}
