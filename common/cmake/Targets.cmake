# How every target of the project is compiled, and how a folder becomes a program and its test.

get_filename_component(common_folder "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)
set(numerical_folders text formula problem mesh linalg assembly analysis)
set(program_folders io options grading starter cli)

function(bvplab_configure target)
    target_compile_features(${target} PUBLIC cxx_std_20)
    # No fused multiply-add, so that every processor rounds alike.
    target_compile_options(${target} PRIVATE -ffp-contract=off)
    if(BVPLAB_STRICT)
        # Indices are ints on purpose (see common/arrays.hpp), so sign conversions are let through.
        target_compile_options(${target} PRIVATE -Werror -Wall -Wextra -Wpedantic -Wshadow -Wconversion
            -Wno-sign-conversion -Wold-style-cast -Wcast-qual -Wdouble-promotion -Wformat=2 -Wimplicit-fallthrough
            -Wnon-virtual-dtor -Woverloaded-virtual -Wundef)
    endif()
    if(BVPLAB_FUZZ)
        target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
    endif()
    if(BVPLAB_SANITIZE)
        set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
        target_compile_options(${target} PRIVATE ${sanitizers} -D_GLIBCXX_ASSERTIONS)
        target_link_options(${target} PRIVATE ${sanitizers})
    endif()
endfunction()

# Parses the headers that nearly every file includes once for a target, with any more that are named.
function(bvplab_precompile target)
    target_precompile_headers(${target} PRIVATE <algorithm> <cmath> <filesystem> <functional> <map> <memory> <optional>
        <set> <span> <variant> <vector> <fmt/format.h> ${ARGN})
endfunction()

# Shares another target's precompiled headers, and so its options: GCC can crash if their -O levels differ.
function(bvplab_compile_like target model)
    foreach(property COMPILE_OPTIONS COMPILE_DEFINITIONS)
        set_target_properties(${target} PROPERTIES ${property} $<TARGET_PROPERTY:${model},${property}>)
    endforeach()
    target_precompile_headers(${target} REUSE_FROM ${model})
endfunction()

# The C++ files of some folders: those that end in test.cpp go into `tests`, the others into `sources`.
function(bvplab_find_sources sources tests)
    list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
    file(GLOB_RECURSE found CONFIGURE_DEPENDS ${patterns})
    set(found_tests ${found})
    list(FILTER found EXCLUDE REGEX "test\\.cpp$")
    list(FILTER found_tests INCLUDE REGEX "test\\.cpp$")
    set(${sources} ${found} PARENT_SCOPE)
    set(${tests} ${found_tests} PARENT_SCOPE)
endfunction()

# Compiles each folder of a library as one unit, which halves the first build. -DCMAKE_UNITY_BUILD=OFF turns that off.
function(bvplab_build_by_folder target)
    if(DEFINED CMAKE_UNITY_BUILD)
        return()
    endif()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    # Each of these keeps a heavy header to itself.
    list(FILTER sources EXCLUDE REGEX "/(grammar|gnuplot_pipe|json|pair_words|sparse_cholesky)\\.cpp$")
    foreach(source ${sources})
        if(source MATCHES "^${common_folder}/([a-z_]+)/")
            set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${CMAKE_MATCH_1})
        endif()
    endforeach()
endfunction()

# The same for a program or a test suite of several files.
function(bvplab_build_as_one target)
    get_target_property(sources ${target} SOURCES)
    list(LENGTH sources count)
    if(count GREATER 1 AND NOT DEFINED CMAKE_UNITY_BUILD)
        set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 6)
    endif()
endfunction()

function(bvplab_add_test name)
    cmake_parse_arguments(ARG "" "LABEL" "SOURCES;NEEDS;SUITES" ${ARGN})
    if(NOT BVPLAB_TESTS OR NOT ARG_SOURCES)
        return()
    endif()
    add_executable(test_${name} ${ARG_SOURCES})
    bvplab_build_as_one(test_${name})
    bvplab_configure(test_${name})
    set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
    target_link_libraries(test_${name} PRIVATE bvplab_testing)
    bvplab_compile_like(test_${name} bvplab_testing)
    if(ARG_NEEDS)
        add_dependencies(test_${name} ${ARG_NEEDS})
    endif()
    if(ARG_LABEL STREQUAL "unit")
        add_dependencies(unit_tests test_${name})
    endif()
    foreach(suite ${ARG_SUITES})  # they run side by side
        add_test(NAME ${name}_${suite} COMMAND test_${name} --test-suite=${suite})
        set_tests_properties(${name}_${suite} PROPERTIES LABELS ${ARG_LABEL} COST 500)
    endforeach()
    if(NOT ARG_SUITES)
        add_test(NAME ${name} COMMAND test_${name})
        set_tests_properties(${name} PROPERTIES LABELS ${ARG_LABEL})
    endif()
endfunction()

# Builds a text file into a target: tasks.ini becomes the constant bvp::tasks_ini, in the header tasks_ini.hpp.
function(bvplab_embed target file)
    get_filename_component(name ${file} NAME)
    string(MAKE_C_IDENTIFIER ${name} name)
    file(READ ${file} text)
    set(folder "${PROJECT_BINARY_DIR}/embedded/${target}")
    file(CONFIGURE OUTPUT "${folder}/${name}.hpp" @ONLY CONTENT [[
#pragma once
namespace bvp {
constexpr const char* @name@ = R"embedded(@text@)embedded";
}
]])
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    target_include_directories(${target} PRIVATE ${folder})
endfunction()

# The same for the files that match some patterns: an array bvp::NAME of their paths and texts, in NAME.hpp.
function(bvplab_embed_all target name root)
    list(TRANSFORM ARGN PREPEND "${root}/")
    file(GLOB paths CONFIGURE_DEPENDS RELATIVE ${root} ${ARGN})
    set(entries "")
    foreach(path ${paths})
        file(READ "${root}/${path}" text)
        string(APPEND entries "{\"${path}\", R\"embedded(${text})embedded\"},\n")
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${root}/${path}")
    endforeach()
    file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/embedded/${target}/${name}.hpp" @ONLY CONTENT [[
#pragma once
#include <array>
#include <string_view>
namespace bvp {
inline constexpr auto @name@ = std::to_array<std::array<std::string_view, 2>>({@entries@});
}
]])
    target_include_directories(${target} PRIVATE "${PROJECT_BINARY_DIR}/embedded/${target}")
endfunction()

# The texts that all programs carry, and those of one lab.
function(bvplab_embed_texts target)
    bvplab_embed_all(${target} starter_sources "${common_folder}/starter" */lab.in */tools.* */part?.*)
    bvplab_embed(${target} "${common_folder}/io/report/page.css")
    bvplab_embed_all(${target} gradescope_scripts "${common_folder}/cli/gradescope" setup.sh run_autograder)
endfunction()

function(bvplab_embed_sheets target folder)
    file(GLOB sheets "${folder}/*.ini")
    foreach(sheet ${sheets})
        bvplab_embed(${target} ${sheet})
    endforeach()
endfunction()

# A program named after its folder.
function(bvplab_add_program folder)
    cmake_parse_arguments(ARG "" "GROUP" "" ${ARGN})
    get_filename_component(name ${folder} NAME)
    bvplab_find_sources(sources tests "${PROJECT_SOURCE_DIR}/${folder}")
    add_executable(${name} ${sources})
    bvplab_build_as_one(${name})
    bvplab_configure(${name})
    target_link_libraries(${name} PRIVATE bvplab_cli)
    bvplab_embed_sheets(${name} "${PROJECT_SOURCE_DIR}/${folder}")
    add_dependencies(${ARG_GROUP} ${name})
    bvplab_add_test(${name} LABEL program SOURCES ${tests} NEEDS ${name})
endfunction()
