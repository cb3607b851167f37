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
  ./run.sh extras       the same for the programs in extras/
  ./run.sh test         build everything, and run all tests
  ./run.sh benchmark    measure speed and memory, beside SciPy
  ./run.sh figures      draw the figures of the handouts again, in docs/figures/
Each first installs what is missing, with apt or Homebrew. Without either it names it.
END
}

jobs=$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)

# build TARGET [CMAKE_OPTION...]
build() {
    echo "Building in build/ (the first time takes a minute or so) ..."
    mkdir -p build
    cmake -S . -B build "${@:2}" >build/configure.log 2>&1 || { cat build/configure.log >&2; exit 1; }
    cmake --build build --parallel "$jobs" --target "$1"
}

# Links the reports that are in out/.
write_index() {
    local folder name
    {
        echo '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><title>bvplab</title>'
        echo '<meta name="viewport" content="width=device-width, initial-scale=1">'
        echo "<style>$(<common/io/report/page.css)</style></head><body><h1>bvplab: the reports</h1><ul>"
        for folder in lab0*/ extras/*/; do
            name=$(basename "$folder")
            [[ -f out/$name/report.html ]] || continue
            sed -n "s|^<title>\(.*\)</title>|<li><a href=\"$name/report.html\">\1</a></li>|p" "out/$name/report.html"
        done
        echo '</ul></body></html>'
    } >out/index.html
}

# run_each FOLDER...: runs their programs side by side, shows their output in turn, and goes on after a failure.
run_each() {
    local folder name job failed=() started=()
    mkdir -p build/logs
    for folder in "$@"; do
        name=$(basename "$folder")
        "build/bin/$name" >"build/logs/$name.out" 2>"build/logs/$name.err" &
        started+=("$!:$name")
    done
    for job in "${started[@]}"; do
        name=${job#*:}
        wait "${job%:*}" || failed+=("$name")
        echo
        cat "build/logs/$name.out"
        cat "build/logs/$name.err" >&2
    done
    mkdir -p out
    write_index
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
    echo "All seven labs ran. To read their reports, open out/index.html"
    ;;
extras)
    need "${lab_needs[@]}" "${extra_needs[@]}"
    build extras -DBVPLAB_TESTS=OFF
    run_each extras/*/
    echo
    echo "All the extras ran. To read their reports, open out/index.html"
    ;;
test)
    need "${lab_needs[@]}" "${test_needs[@]}"
    build all -DBVPLAB_TESTS=ON
    ctest --test-dir build --parallel "$jobs" --output-on-failure --no-tests=error
    ;;
benchmark)
    need "${lab_needs[@]}" "${extra_needs[@]}" python3-scipy::
    build all -DBVPLAB_TESTS=OFF
    # Debian's SciPy belongs to Debian's Python, which need not be the first on the PATH.
    "$(command -v /usr/bin/python3 || echo python3)" common/benchmark/benchmark.py build/bin
    ;;
figures)
    need "${lab_needs[@]}" "${extra_needs[@]}"
    build all -DBVPLAB_TESTS=OFF
    for folder in lab0*/ extras/*/; do
        name=$(basename "$folder")
        "build/bin/$name" >/dev/null
        grep -o 'figures/[a-z0-9_]*\.png' "$folder/README.md" | while read -r figure; do
            cp -v "out/$name/$(basename "$figure")" docs/figures/
        done
    done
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
