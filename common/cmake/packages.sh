# shellcheck shell=bash disable=SC2034
# What the project needs, and how to get it. Sourced by run.sh and by .ci/run.
# Each need is PACKAGE:PROBE. The package is Debian's name; the probe is a command, or a <header> to compile.

lab_needs=(
    "g++:${CXX:-c++}" make:make cmake:cmake gnuplot-nox:gnuplot
    "libboost-dev:<boost/spirit/home/x3.hpp>"
    "libboost-program-options-dev:<boost/program_options.hpp>"
    "libboost-iostreams-dev:<boost/iostreams/stream.hpp>"
    "libboost-filesystem-dev:<boost/filesystem.hpp>"
    "libgnuplot-iostream-dev:<gnuplot-iostream.h>"
    "libfmt-dev:<fmt/format.h>"
    "nlohmann-json3-dev:<nlohmann/json.hpp>"
)
extra_needs=("libeigen3-dev:<eigen3/Eigen/Core>")
test_needs=("${extra_needs[@]}" "doctest-dev:<doctest/doctest.h>" locales: git:git dpkg-dev: file:)

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

is_installed() { [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]; }

# is_present PACKAGE PROBE. With no probe, only the package manager can tell.
is_present() {
    if [[ -n $2 && $2 != \<* ]]; then
        command -v "$2" >/dev/null
    elif has_apt && [[ -z $2 || $1 == libboost-* ]]; then
        is_installed "$1" # Debian ships all of Boost's headers in one package, and each library in its own
    elif [[ -n $2 ]]; then
        # shellcheck disable=SC2086
        printf '#if !__has_include(%s)\n#error\n#endif\n' "$2" | "${CXX:-c++}" ${CXXFLAGS:-} -x c++ -E - >/dev/null 2>&1
    fi
}

# need PACKAGE:PROBE...
need() {
    local entry missing=() named=() as_root=()
    for entry in "$@"; do
        is_present "${entry%%:*}" "${entry#*:}" && continue
        missing+=("${entry%%:*}")
        named+=("${entry#*:} (in Debian: ${entry%%:*})")
    done
    ((${#missing[@]})) || return 0

    if ! has_apt; then
        echo "error: these are missing. Install them with your package manager, and run this again:" >&2
        printf '  %s\n' "${named[@]}" >&2
        exit 2
    fi
    if (($(id -u) != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "error: packages are missing, and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            exit 2
        fi
        as_root=(sudo)
    fi
    # Without a font, Gnuplot draws its labels as empty boxes.
    if [[ " ${missing[*]} " == *" gnuplot-nox "* ]]; then missing+=(fonts-dejavu-core); fi
    echo "Installing${as_root[*]:+ with sudo}: ${missing[*]}"
    "${as_root[@]}" apt-get update -qq ||
        echo "warning: the package lists could not be updated; trying the old ones" >&2
    if ! "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}"; then
        echo "error: apt-get could not install ${missing[*]}; see its message above" >&2
        exit 2
    fi
}
