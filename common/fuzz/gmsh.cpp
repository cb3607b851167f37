// libFuzzer target: any bytes are either read as a Gmsh mesh, or refused.
#include "common/plane/gmsh.hpp"

#include <cstdint>

#include "common/error.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        bvp::plane::refine(bvp::plane::parse_gmsh(std::string(data, data + size)).mesh);
    } catch (const bvp::InputError&) {
        return 0;
    }
    return 0;
}
