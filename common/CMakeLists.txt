# Two libraries: the numerics (bvplab::common), and the files, figures and options that the programs add to them.
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h)

bvplab_find_sources(sources tests ${numerical_folders})
add_library(bvplab_common STATIC arrays.cpp ${sources})
add_library(bvplab::common ALIAS bvplab_common)
bvplab_configure(bvplab_common)
bvplab_build_by_folder(bvplab_common)
bvplab_precompile(bvplab_common)
target_include_directories(bvplab_common PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(bvplab_common PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt Threads::Threads)
if(FAST_FLOAT_INCLUDE_DIR)
    target_include_directories(bvplab_common SYSTEM PRIVATE ${FAST_FLOAT_INCLUDE_DIR})
endif()

if(NOT BVPLAB_PROGRAMS)
    return()
endif()

find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS program_options iostreams filesystem)
find_package(nlohmann_json REQUIRED)
include(cmake/GnuplotIostream.cmake)

bvplab_find_sources(sources tests ${program_folders})
list(FILTER sources EXCLUDE REGEX "/starter/cpp/")
add_library(bvplab_cli STATIC ${sources})
bvplab_configure(bvplab_cli)
bvplab_build_by_folder(bvplab_cli)
bvplab_precompile(bvplab_cli)
target_compile_options(bvplab_cli PRIVATE $<$<CONFIG:Release>:-O1>)  # it builds faster
foreach(folder io grading)  # but reading and marking would take a tenth longer
    set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/bvplab_cli.dir/Unity/unity_${folder}_cxx.cxx"
        PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2> SKIP_PRECOMPILE_HEADERS ON)
endforeach()
bvplab_embed_texts(bvplab_cli)
target_include_directories(bvplab_cli SYSTEM PRIVATE ${GNUPLOT_IOSTREAM_INCLUDE_DIR})
string(JOIN "," extra_names ${extras})
target_compile_definitions(bvplab_cli PRIVATE BVPLAB_VERSION="${PROJECT_VERSION}" BVPLAB_EXTRAS="${extra_names}")
target_link_libraries(bvplab_cli
    PUBLIC bvplab::common fmt::fmt nlohmann_json::nlohmann_json
    PRIVATE Boost::program_options Boost::iostreams Boost::filesystem Threads::Threads)
include(cmake/Readers.cmake)
include(cmake/PackedSource.cmake)

# What the extras in the plane share.
find_package(Eigen3 QUIET NO_MODULE)  # with no version, since Eigen 5 would refuse a request for 3.3
if(Eigen3_FOUND AND Eigen3_VERSION VERSION_GREATER_EQUAL 3.3 AND EXISTS "${PROJECT_SOURCE_DIR}/extras")
    bvplab_find_sources(sources tests plane)
    add_library(bvplab_plane STATIC ${sources})
    bvplab_configure(bvplab_plane)
    bvplab_build_by_folder(bvplab_plane)
    bvplab_compile_like(bvplab_plane bvplab_common)
    target_link_libraries(bvplab_plane PUBLIC bvplab_cli PRIVATE Eigen3::Eigen)
endif()

if(BVPLAB_TESTS)
    add_library(starter_parts OBJECT starter/cpp/all_parts.cpp)
    bvplab_configure(starter_parts)

    # Only the page links these. Here they meet the strict warnings and clang-tidy.
    add_library(page_parts OBJECT web/wasm/gnuplot_call.cpp web/wasm/pair_words.cpp)
    bvplab_configure(page_parts)
    bvplab_build_as_one(page_parts)
    target_link_libraries(page_parts PRIVATE bvplab_cli)

    find_package(doctest REQUIRED)
    bvplab_find_sources(sources tests testing)
    add_library(bvplab_testing STATIC ${sources})
    bvplab_configure(bvplab_testing)
    bvplab_build_as_one(bvplab_testing)
    set_source_files_properties(testing/main.cpp testing/json_value.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    target_link_libraries(bvplab_testing PUBLIC bvplab_cli doctest::doctest)
    target_compile_options(bvplab_testing PRIVATE -O0)  # the library does the work, and this halves the build
    target_compile_definitions(bvplab_testing PUBLIC
        BVPLAB_BIN="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" BVPLAB_SOURCE="${PROJECT_SOURCE_DIR}"
        BVPLAB_COMPILER="${CMAKE_CXX_COMPILER}" )
    bvplab_precompile(bvplab_testing <random>)

    foreach(folder ${numerical_folders} io grading)
        bvplab_find_sources(sources tests ${folder})
        bvplab_add_test(${folder} LABEL unit SOURCES ${tests})
    endforeach()
    bvplab_find_sources(sources tests testing/end_to_end)
    bvplab_add_test(cli LABEL program SOURCES ${tests} NEEDS labs)
    set_tests_properties(cli PROPERTIES COST 1000)  # the longest starts first
    bvplab_find_sources(sources tests starter)
    bvplab_add_test(starter LABEL program SOURCES ${tests} NEEDS labs SUITES cpp matlab python fortran running)
    foreach(name install packages)
        add_test(NAME ${name} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/cmake/${name}_test.sh"
            ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
        set_tests_properties(${name} PROPERTIES LABELS program)
    endforeach()

    # Without BVPLAB_FUZZ the fuzz targets are only compiled, which keeps them from going stale.
    foreach(name formula files gmsh)
        if(BVPLAB_FUZZ)
            add_executable(fuzz_${name} fuzz/${name}.cpp)
            target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
        else()
            add_library(fuzz_${name} OBJECT fuzz/${name}.cpp)
        endif()
        bvplab_configure(fuzz_${name})
        target_link_libraries(fuzz_${name} PRIVATE bvplab_cli)
    endforeach()
    if(BVPLAB_FUZZ)
        target_link_libraries(fuzz_gmsh PRIVATE bvplab_plane)
    endif()
endif()
