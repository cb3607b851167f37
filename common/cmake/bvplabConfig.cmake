# Read by find_package(bvplab). It defines the target bvplab::common.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/bvplabTargets.cmake")
