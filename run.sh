#!/usr/bin/env bash
# Installs what is missing, builds, and runs the labs or the tests.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
# shellcheck source=common/cmake/packages.sh
source common/cmake/packages.sh

usage() {
    cat <<'END'
Usage:
  ./run.sh              build the seven labs, and run them into out/
  ./run.sh test         build everything, and run all tests
  ./run.sh benchmark    measure speed and memory, beside SciPy
Each first installs what is missing, on Debian and Ubuntu. Elsewhere it names it.
END
}

jobs=$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)

# build TARGET [CMAKE_OPTION...]
build() {
    echo "Building in build/ (the first time takes a minute or two) ..."
    mkdir -p build
    cmake -S . -B build "${@:2}" >build/configure.log 2>&1 || { cat build/configure.log >&2; exit 1; }
    cmake --build build --parallel "$jobs" --target "$1"
}

# run_each FOLDER...: runs the program of each folder, and goes on after a failure.
run_each() {
    local folder failed=()
    for folder in "$@"; do
        echo
        "build/bin/$(basename "$folder")" || failed+=("$(basename "$folder")")
    done
    if ((${#failed[@]})); then
        echo "error: these did not finish: ${failed[*]}" >&2
        exit 1
    fi
}

if (($# > 1)); then
    usage >&2
    exit 2
fi
case "${1:-}" in
"")
    need "${lab_needs[@]}"
    build labs -DBVPLAB_TESTS=OFF
    run_each lab0*/
    echo
    echo "All seven labs ran. Their tables and figures are in out/."
    ;;
test)
    need "${lab_needs[@]}" "${test_needs[@]}"
    build all -DBVPLAB_TESTS=ON
    ctest --test-dir build --parallel "$jobs" --output-on-failure --no-tests=error
    ;;
benchmark)
    need "${lab_needs[@]}" python3-scipy:
    build labs
    # Debian's SciPy belongs to Debian's Python, which need not be the first on the PATH.
    "$(command -v /usr/bin/python3 || echo python3)" common/benchmark/benchmark.py build/bin
    ;;
-h | --help | help)
    usage
    ;;
*)
    echo "error: unknown command '$1'" >&2
    usage >&2
    exit 2
    ;;
esac
