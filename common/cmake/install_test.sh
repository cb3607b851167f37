#!/usr/bin/env bash
# The installed programs and library, the .deb, and FetchContent all work away from the checkout.
# Usage: install_test.sh SOURCE_FOLDER BUILD_FOLDER
set -euo pipefail
source=$1 build=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "failed: $BASH_COMMAND" >&2; tail -n 30 "$scratch/log" >&2' ERR
cd "$scratch"
exec >log

# Installed in one place and used in another, as a package is.
cmake --install "$build" --prefix "$scratch/first" --strip
mv first prefix
if grep -rlF -e "$source/" -e "$build/" prefix >&2; then
    echo "failed: these installed files name the checkout" >&2
    exit 1
fi
labs=(prefix/bin/lab0*)
[[ ${#labs[@]} == 7 ]] || false  # alone, [[ does not stop bash 3.2
for lab in "${labs[@]}"; do
    "$lab"
    [[ -s out/$(basename "$lab")/report.html ]] || false
    "$lab" study --levels 2
    "$lab" tasks
    "$lab" start class/first
    "$lab" solve --out solved
    "$lab" check solved/solution.dat
    "$lab" grade class
done

# use_library NAME CMAKE_LINES [CMAKE_OPTION...]: builds the program of docs/library.md, and checks its number.
use_library() {
    mkdir "$1"
    # shellcheck disable=SC2016
    sed -n '/^```cpp/,/^```/{/^```/!p;}' "$source/docs/library.md" >"$1/main.cpp"
    printf '%s\n' "cmake_minimum_required(VERSION 3.20)" "project(rod CXX)" "$2" "add_executable(rod main.cpp)" \
        "target_link_libraries(rod PRIVATE bvplab::common)" >"$1/CMakeLists.txt"
    cmake -S "$1" -B "$1/build" "${@:3}"
    cmake --build "$1/build" --parallel 2
    [[ $("$1/build/rod") == 1.64619 ]] || false
}
use_library found "find_package(bvplab 1.0 REQUIRED)" -DCMAKE_PREFIX_PATH="$scratch/prefix"

mkdir repository
tar -c -C "$source" --exclude node_modules CMakeLists.txt common | tar -x -C repository
git -C repository init -q
git -C repository add .
git -C repository -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm "The library"
use_library fetched "include(FetchContent)
FetchContent_Declare(bvplab GIT_REPOSITORY file://$scratch/repository GIT_TAG $(git -C repository rev-parse HEAD))
FetchContent_MakeAvailable(bvplab)"

if command -v dpkg-shlibdeps; then
    cpack --config "$build/CPackConfig.cmake" -B package
    depends=$(dpkg-deb --field package/bvplab_*.deb Depends)
    [[ $depends == *gnuplot* && $depends == *libboost-program-options* && $depends == *libfmt* ]]
    dpkg-deb --extract package/bvplab_*.deb unpacked
    unpacked/usr/bin/lab01_dirichlet solve --no-files
fi
