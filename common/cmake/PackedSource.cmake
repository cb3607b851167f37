# What it takes to build a lab, as one archive beside the programs. `autograder` sends it to Gradescope.
set(packed_source "${PROJECT_BINARY_DIR}/share/bvplab/bvplab.tar.gz")
list(TRANSFORM labs REPLACE ".+" "${PROJECT_SOURCE_DIR}/\\0/*" OUTPUT_VARIABLE packed_patterns)
foreach(folder ${numerical_folders} ${program_folders} cmake)
    list(APPEND packed_patterns "${PROJECT_SOURCE_DIR}/common/${folder}/*")
endforeach()
file(GLOB top_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} "${PROJECT_SOURCE_DIR}/common/*.*")
file(GLOB_RECURSE packed_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
    ${packed_patterns})
list(FILTER packed_files EXCLUDE REGEX "test\\.|\\.md$|__pycache__")
list(APPEND packed_files ${top_files} CMakeLists.txt)
list(TRANSFORM packed_files PREPEND "${PROJECT_SOURCE_DIR}/" OUTPUT_VARIABLE packed_paths)
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/bvplab")
add_custom_command(OUTPUT ${packed_source} DEPENDS ${packed_paths} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    COMMAND ${CMAKE_COMMAND} -E tar czf ${packed_source} ${packed_files} COMMENT "Packing the source" VERBATIM)
add_custom_target(pack_source DEPENDS ${packed_source})
