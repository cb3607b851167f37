#pragma once

namespace bvp {

/// Throws an InputError, before any memory is taken, if n interior vertices with elements of this degree are fewer
/// than none or more than the limit allows. Takes a double, so that no count can overflow on its way here.
void check_mesh_size(double n, int degree = 1);

}  // namespace bvp
