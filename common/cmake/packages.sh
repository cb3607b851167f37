# shellcheck shell=bash disable=SC2034
# What the project needs, and how to get it. Sourced by run.sh and by .ci/run, and written for macOS's bash 3.2 too.
# Each need is PACKAGE:FORMULA:PROBE, with Debian's name and Homebrew's. The probe is a command, or a <header>.

has() { command -v "$1" >/dev/null; }
has_apt() { has apt-get && has dpkg-query; }

shared_needs=(
    make::make cmake:cmake:cmake
    "libboost-dev:boost:<boost/spirit/home/x3.hpp>"
    "libfmt-dev:fmt:<fmt/format.h>"
    "libfast-float-dev:fast_float:<fast_float/fast_float.h>"
    "nlohmann-json3-dev:nlohmann-json:<nlohmann/json.hpp>"
)
lab_needs=(
    "g++::${CXX:-c++}" gnuplot-nox:gnuplot:gnuplot "${shared_needs[@]}"
    "libboost-program-options-dev:boost:<boost/program_options.hpp>"
    "libboost-iostreams-dev:boost:<boost/iostreams/stream.hpp>"
    "libboost-filesystem-dev:boost:<boost/filesystem.hpp>"
    "libarchive-dev:libarchive:<archive.h>" "libmatio-dev:libmatio:<matio.h>"
)
# Where there is no package of gnuplot-iostream, CMake fetches it with git.
if has_apt; then lab_needs+=("libgnuplot-iostream-dev::<gnuplot-iostream.h>" bubblewrap::bwrap); else lab_needs+=(git:git:git); fi
extra_needs=("libeigen3-dev:eigen:<eigen3/Eigen/Core>")
web_needs=("${shared_needs[@]}" emscripten:emscripten:emcc nodejs:node:node npm:node:npm
    "librange-v3-dev:range-v3:<range/v3/all.hpp>")
browser_needs=(chromium::chromium fonts-dejavu-core::)
# Debian's NumPy belongs to /usr/bin/python3, and Octave draws nothing without its font.
language_needs=(gfortran:gcc:gfortran octave:octave:octave fonts-freefont-otf:: python3-numpy:: python3-scipy:: python3-matplotlib::)
test_needs=("${extra_needs[@]}" "${language_needs[@]}" "doctest-dev:doctest:<doctest/doctest.h>" locales:: python3:python:python3 git:git:git
    dpkg-dev:: file::)

brew_prefix=
if has brew; then
    brew_prefix=$(brew --prefix)
    export PATH=$PATH:$brew_prefix/bin CMAKE_PREFIX_PATH=${CMAKE_PREFIX_PATH:+$CMAKE_PREFIX_PATH:}$brew_prefix
    # Homebrew keeps libarchive out of its prefix.
    export CMAKE_INCLUDE_PATH=$brew_prefix/opt/libarchive/include CMAKE_LIBRARY_PATH=$brew_prefix/opt/libarchive/lib
fi

# is_present PACKAGE PROBE. With no probe, only apt can tell.
is_present() {
    if [[ -n $2 && $2 != \<* ]]; then
        has "$2"
    elif [[ -n $brew_prefix && -f $brew_prefix/include/${2//[<>]/} ]]; then
        true
    elif [[ -n $brew_prefix && -f $brew_prefix/opt/${1%-dev}/include/${2//[<>]/} ]]; then
        true
    elif has_apt && [[ -z $2 || $1 == libboost-* ]]; then
        # Debian ships all of Boost's headers in one package, and each library in its own.
        [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]
    elif [[ -n $2 ]]; then
        # shellcheck disable=SC2086
        printf '#if !__has_include(%s)\n#error\n#endif\n' "$2" | "${CXX:-c++}" ${CXXFLAGS:-} -x c++ -E - >/dev/null 2>&1
    fi
}

give_up() {
    printf '%s\n' "error: $1" "${@:2}" >&2
    exit 2
}

# need PACKAGE:FORMULA:PROBE...
need() {
    local entry package formula probe formulas=() missing=() named=() as_root=()
    for entry in "$@"; do
        IFS=: read -r package formula probe <<<"$entry"
        is_present "$package" "$probe" && continue
        if [[ -n $brew_prefix && -n $formula ]]; then
            [[ " ${formulas[*]:-} " == *" $formula "* ]] || formulas+=("$formula")
        else
            missing+=("$package")
            named+=("  $probe (in Debian: $package)")
        fi
    done
    if ((${#formulas[@]})); then
        echo "Installing with brew: ${formulas[*]}"
        brew install "${formulas[@]}" || give_up "brew could not install ${formulas[*]}; see its message above"
    fi
    ((${#missing[@]})) || return 0

    has_apt || give_up "these are missing. Install them with your package manager, and run this again:" "${named[@]}"
    if (($(id -u) != 0)); then
        has sudo || give_up "packages are missing, and there is no sudo. As root, run: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    # Without a font, Gnuplot draws its labels as empty boxes.
    if [[ " ${missing[*]} " == *" gnuplot-nox "* ]]; then missing+=(fonts-dejavu-core); fi
    echo "Installing${as_root[*]:+ with sudo}: ${missing[*]}"
    "${as_root[@]}" apt-get update -qq ||
        echo "warning: the package lists could not be updated; trying the old ones" >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" ||
        give_up "apt-get could not install ${missing[*]}; see its message above"
}
