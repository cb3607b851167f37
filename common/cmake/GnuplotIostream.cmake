# Sets GNUPLOT_IOSTREAM_INCLUDE_DIR. Where the system has no gnuplot-iostream, git fetches a pinned copy.
set(BVPLAB_GNUPLOT_IOSTREAM_URL https://github.com/dstahlke/gnuplot-iostream.git CACHE STRING "Where to fetch it")
set(BVPLAB_GNUPLOT_IOSTREAM_COMMIT d674bdf23b93c76d491f03246d2e6f72bf5739ce CACHE STRING "The commit to fetch")

find_path(GNUPLOT_IOSTREAM_INCLUDE_DIR gnuplot-iostream.h)
if(NOT GNUPLOT_IOSTREAM_INCLUDE_DIR)
    message(STATUS "Fetching gnuplot-iostream.h; to use your own, name its folder in GNUPLOT_IOSTREAM_INCLUDE_DIR")
    include(FetchContent)
    FetchContent_Declare(gnuplot_iostream GIT_REPOSITORY ${BVPLAB_GNUPLOT_IOSTREAM_URL}
        GIT_TAG ${BVPLAB_GNUPLOT_IOSTREAM_COMMIT} SOURCE_SUBDIR none)  # only the header is wanted, not its build
    FetchContent_MakeAvailable(gnuplot_iostream)
    set(GNUPLOT_IOSTREAM_INCLUDE_DIR ${gnuplot_iostream_SOURCE_DIR})
endif()
