#pragma once

#include <string>
#include <vector>

#include "common/io/plot/figure.hpp"
#include "common/plane/triangles.hpp"

namespace bvp::plane {

/// The triangles, unless they are too many to see, and each part of the boundary in a colour.
Figure mesh_figure(const std::string& name, const Triangulation& mesh);

/// A piecewise linear function in colours.
Figure shaded(const std::string& name, const Triangulation& mesh, const std::vector<double>& u,
              const std::string& label = "u");

}  // namespace bvp::plane
