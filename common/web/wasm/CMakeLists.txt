# The seven labs as one WebAssembly module: labs.wasm, and labs.js to start it. Configure it with emcmake.
cmake_minimum_required(VERSION 3.20)
get_filename_component(root ../../.. ABSOLUTE)
file(STRINGS ${root}/CMakeLists.txt version REGEX "^project")
string(REGEX MATCH "[0-9.]+" version ${version})
project(bvplab_web VERSION ${version} LANGUAGES CXX)
set(CMAKE_CXX_EXTENSIONS OFF)
include(${root}/common/cmake/Targets.cmake)

# The compiler gets links to these libraries of headers alone: the rest of their folder is for another processor.
set(headers ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${headers})
foreach(library boost fmt nlohmann fast_float range meta concepts std)
    find_path(${library}_FOLDER ${library} PATHS /usr/include /usr/local/include ENV CMAKE_PREFIX_PATH
        PATH_SUFFIXES include NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH REQUIRED)
    file(CREATE_LINK ${${library}_FOLDER}/${library} ${headers}/${library} SYMBOLIC)
endforeach()
include_directories(${root})
include_directories(SYSTEM ${headers})
add_compile_definitions(FMT_HEADER_ONLY BVPLAB_VERSION="${version}" BVPLAB_EXTRAS="")
add_compile_options(-Os -fwasm-exceptions)

set(folders ${numerical_folders} ${program_folders})
list(TRANSFORM folders PREPEND ${root}/common/)
bvplab_find_sources(sources tests ${folders})
list(FILTER sources EXCLUDE REGEX "/starter/cpp/|/(gnuplot_pipe|pair_words)\\.cpp$")
add_library(library STATIC ${root}/common/arrays.cpp ${sources} gnuplot_call.cpp pair_words.cpp)
bvplab_configure(library)
bvplab_build_by_folder(library)
bvplab_precompile(library old_library.hpp)
bvplab_embed_texts(library)

add_executable(labs ${PROJECT_BINARY_DIR}/labs.cpp)
file(GLOB folders RELATIVE ${root} ${root}/lab0*)
foreach(lab ${folders})
    add_library(${lab} OBJECT ${root}/${lab}/main.cpp)
    bvplab_compile_like(${lab} library)
    set_source_files_properties(${root}/${lab}/main.cpp PROPERTIES COMPILE_DEFINITIONS main=${lab})
    target_link_libraries(${lab} PRIVATE library)
    bvplab_embed_sheets(${lab} ${root}/${lab})
    target_link_libraries(labs PRIVATE ${lab} library)
    string(APPEND declarations "int ${lab}(int, char**);\n")
    string(APPEND calls "    if (name == \"${lab}\") return ${lab}(argc - 1, argv + 1);\n")
endforeach()
string(JOIN ", " names ${folders})
configure_file(labs.cpp.in labs.cpp)

# The stack is as large as a process has. With exports.js, the functions that the worker calls keep their names.
target_link_options(labs PRIVATE -Os -fwasm-exceptions -sMODULARIZE -sENVIRONMENT=worker -sINVOKE_RUN=0
    -sEXPORTED_RUNTIME_METHODS=callMain,FS,stackSave,stackRestore
    -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=32MB -sMAXIMUM_MEMORY=1GB
    -sTOTAL_STACK=8MB -sSTACK_OVERFLOW_CHECK=1 -lexports.js --js-library ${CMAKE_CURRENT_LIST_DIR}/library.js)
