cmake_minimum_required(VERSION 3.20)
project(bvplab VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "A laboratory suite for a course on boundary value problems")

include(CMakeDependentOption)
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(BVPLAB_PROGRAMS "Build the labs, not only the library" ${top_level})
cmake_dependent_option(BVPLAB_TESTS "Build the tests" ON BVPLAB_PROGRAMS OFF)
option(BVPLAB_STRICT "Turn on strict warnings, as errors" OFF)
option(BVPLAB_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(BVPLAB_FUZZ "Build the libFuzzer targets (needs clang)" OFF)

if(top_level AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)  # one library need not wait for the other
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

include(common/cmake/Targets.cmake)
if(BVPLAB_TESTS)
    enable_testing()
    add_custom_target(unit_tests)
endif()
add_subdirectory(common)

if(BVPLAB_PROGRAMS)
    add_custom_target(labs)
    set(labs lab01_dirichlet lab02_neumann lab03_mixed lab04_quadratic lab05_quadrature lab06_varcoef
        lab07_boundary_layer)
    foreach(lab ${labs})
        bvplab_add_program(${lab} GROUP labs)
        bvplab_compile_like(${lab} bvplab_cli)
    endforeach()

    find_package(Eigen3 QUIET NO_MODULE)  # with no version, since Eigen 5 would refuse a request for 3.3
    if(Eigen3_FOUND AND Eigen3_VERSION VERSION_GREATER_EQUAL 3.3)
        add_custom_target(extras)
        set(extras nonlinear projection beam heat waves poisson2d)
        foreach(extra ${extras})
            bvplab_add_program(extras/${extra} GROUP extras)
            target_link_libraries(${extra} PRIVATE Eigen3::Eigen)
            bvplab_compile_like(${extra} bvplab_common)
        endforeach()
    else()
        message(STATUS "Eigen (libeigen3-dev) is missing, so the extras are left out")
    endif()
endif()

if(top_level)
    include(common/cmake/Install.cmake)
endif()
