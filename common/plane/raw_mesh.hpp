// A mesh as a file gives it, with the line of everything, before it is known to be sound.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "common/plane/triangles.hpp"

namespace bvp::plane {

using Tag = std::int64_t;

struct RawMesh {
    struct Point {
        Node node;
        double z;
        int line;
    };
    struct Cell {
        std::array<Tag, 3> nodes;
        std::vector<Tag> groups;
        int line;
    };

    std::vector<Point> points;
    std::unordered_map<Tag, int> index;  ///< of each tag's point
    std::vector<Cell> triangles;
    std::vector<Cell> lines;
    std::map<Tag, std::string> names;
    int last_line = 1;
    bool is_periodic = false;
};

[[noreturn]] void refuse_line(int line, const std::string& reason);

/// Throws an InputError, with the line, unless the triangles are flat, have an area, and do not overlap at an edge.
Triangulation checked(const RawMesh& raw);

}  // namespace bvp::plane
