#!/usr/bin/env bash
# Getting what another machine lacks: Homebrew's packages, gnuplot-iostream, and Eigen 5. All are stand-ins.
# Usage: packages_test.sh SOURCE_FOLDER
set -euo pipefail
source=$1 scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "failed: $BASH_COMMAND" >&2' ERR
cd "$scratch"

# A machine with brew and no apt, whose compiler sees no headers. Only fmt is under brew's prefix.
mkdir -p bin checkout/common/cmake prefix/include/fmt
touch prefix/include/fmt/format.h
cp "$source/run.sh" checkout
cp "$source/common/cmake/packages.sh" checkout/common/cmake
for tool in bash cat dirname git make mkdir; do ln -s "$(command -v $tool)" bin; done
mock() { printf '#!/bin/sh\n%s\n' "$2" >"bin/$1" && chmod +x "bin/$1"; }
mock brew "if [ \$1 = --prefix ]; then echo '$scratch/prefix'; else echo \"brew \$*\"; fi"
mock cmake "echo \"cmake looks in \$CMAKE_PREFIX_PATH\"; exit 1"
mock c++ "exit 1"
CXX='' CMAKE_PREFIX_PATH='' PATH=$scratch/bin checkout/run.sh extras >log 2>&1 || true
grep -x "brew install gnuplot boost fast_float nlohmann-json libarchive libmatio eigen" log
grep -xF "cmake looks in $scratch/prefix" log

# The pinned commit is fetched, though a later one has lost the header. Eigen 5 is taken.
git init -q upstream
commit() { git -C upstream -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qam "$1"; }
touch upstream/gnuplot-iostream.h && git -C upstream add . && commit pinned
pinned=$(git -C upstream rev-parse HEAD)
rm upstream/gnuplot-iostream.h && commit later
echo 'add_library(Eigen3::Eigen INTERFACE IMPORTED)' >prefix/Eigen3Config.cmake
printf '%s\n' 'set(PACKAGE_VERSION 5.0.0)' 'if(PACKAGE_FIND_VERSION_MAJOR EQUAL 5)' \
    'set(PACKAGE_VERSION_COMPATIBLE TRUE)' 'endif()' >prefix/Eigen3ConfigVersion.cmake
cmake -S "$source" -B build -DBVPLAB_TESTS=OFF -DEigen3_DIR="$scratch/prefix" -DGNUPLOT_IOSTREAM_INCLUDE_DIR=OFF \
    -DBVPLAB_GNUPLOT_IOSTREAM_URL="file://$scratch/upstream" -DBVPLAB_GNUPLOT_IOSTREAM_COMMIT="$pinned"
test -f build/_deps/gnuplot_iostream-src/gnuplot-iostream.h
grep -q gnuplot_iostream-src build/compile_commands.json
grep -q CMakeFiles/beam.dir build/compile_commands.json
grep -xF "Eigen3_DIR:UNINITIALIZED=$scratch/prefix" build/CMakeCache.txt
