# cmake --install: the programs, the library with its CMake package, and the manual. cpack: the same as a .deb.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/bvplab")
set(header_dir "${CMAKE_INSTALL_INCLUDEDIR}/bvplab")
set_target_properties(bvplab_common PROPERTIES EXPORT_NAME common)
install(TARGETS bvplab_common EXPORT bvplab INCLUDES DESTINATION ${header_dir})
install(EXPORT bvplab NAMESPACE bvplab:: FILE bvplabTargets.cmake DESTINATION ${package_dir})
install(DIRECTORY common DESTINATION ${header_dir} FILES_MATCHING PATTERN "*.hpp"
        REGEX "/common/(io|options|grading|starter|cli|testing|fuzz|benchmark|cmake|web|plane)$" EXCLUDE)
write_basic_package_version_file(bvplabConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES common/cmake/bvplabConfig.cmake "${PROJECT_BINARY_DIR}/bvplabConfigVersion.cmake"
        DESTINATION ${package_dir})

if(NOT BVPLAB_PROGRAMS)
    return()
endif()

install(TARGETS ${labs})
install(TARGETS ${extras} OPTIONAL)  # if they have been built
install(FILES "${PROJECT_BINARY_DIR}/share/bvplab/bvplab.tar.gz" DESTINATION share/bvplab)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs extras ${labs} TYPE DOC FILES_MATCHING REGEX "\\.(md|ini|png)$")

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The bvplab project")
set(CPACK_PACKAGE_DESCRIPTION "Seven programs that solve, study and draw boundary value problems in one dimension,
check students' results and grade a class, and the C++ library that they share.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot, fonts-dejavu-core, libfmt-dev")
if(BVPLAB_MATIO_PACKAGE)  # it is not linked, so dpkg-shlibdeps cannot see it
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", ${BVPLAB_MATIO_PACKAGE}")
endif()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "g++, bubblewrap")
include(CPack)
