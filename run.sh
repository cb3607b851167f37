#!/usr/bin/env bash
# Installs what is missing, builds, and runs the labs or the tests.
set -euo pipefail
called_in=$PWD
cd "$(dirname "${BASH_SOURCE[0]}")"
# shellcheck source=common/cmake/packages.sh
source common/cmake/packages.sh

usage() {
    cat <<'END'
Usage:
  ./run.sh              build the seven labs, and run them into out/
  ./run.sh extras       the same for the programs in extras/
  ./run.sh web          build out/bvplab.html: the labs in a browser, as one file
                        (--tasks 3=FILE puts your own tasks into lab 3; repeatable)
  ./run.sh test         build everything, and run all tests
  ./run.sh benchmark    measure speed and memory, beside SciPy
  ./run.sh figures      draw the pictures of the manual again, in docs/figures/
Each first installs what is missing, with apt or Homebrew. Without either it names it.
END
}

jobs=$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)

# build TARGET [CMAKE_OPTION...]
build() {
    echo "Building in build/ (the first time takes about two minutes) ..."
    mkdir -p build
    cmake -S . -B build "${@:2}" >build/configure.log 2>&1 || { cat build/configure.log >&2; exit 1; }
    cmake --build build --parallel "$jobs" --target "$1"
}

# build_page FILE [--tasks LAB=FILE]...
build_page() {
    echo "Building in build-web/ (the first time takes a few minutes) ..."
    mkdir -p build-web
    if [[ ! common/web/node_modules/.package-lock.json -nt common/web/package-lock.json ]]; then
        (cd common/web && npm ci --loglevel error)
    fi
    # Debian's Emscripten finds its own JavaScript packages only so.
    local -x NODE_PATH=/usr/share/nodejs
    emcmake cmake -S common/web/wasm -B build-web >build-web/configure.log 2>&1 ||
        { cat build-web/configure.log >&2; exit 1; }
    cmake --build build-web --parallel "$jobs"
    npm --prefix common/web --silent run build -- "$PWD/build-web" "$PWD/$1" "$called_in" "${@:2}"
}

# index_part HEADING FOLDER...: links those of their reports that are in out/.
index_part() {
    local folder name items=
    for folder in "${@:2}"; do
        name=$(basename "$folder")
        [[ -f out/$name/report.html ]] || continue
        items+=$(sed -n "s|^<title>\(.*\)</title>|<li><a href=\"$name/report.html\">\1</a></li>|p" "out/$name/report.html")$'\n'
    done
    [[ -z $items ]] || echo "<h2>$1</h2><ul>$items</ul>"
}

write_index() {
    mkdir -p out
    cat >out/index.html <<END
<!DOCTYPE html><html lang="en"><head><meta charset="utf-8"><title>bvplab</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>$(<common/io/report/page.css)</style></head><body><h1>bvplab</h1>
<p>Each report shows what one program found. The labs study the boundary value problem</p>
<math display="block"><mo>−</mo><mo stretchy="false">(</mo><mi>α</mi><mi>u</mi><mi>′</mi><mo stretchy="false">)</mo><mi>′</mi>
<mo>+</mo><mi>β</mi><mi>u</mi><mi>′</mi><mo>+</mo><mi>c</mi><mi>u</mi><mo>=</mo><mi>f</mi><mo>.</mo></math>
$([[ ! -f out/bvplab.html ]] || echo '<p>To read, explore and check your work, open <a href="bvplab.html">the labs in your browser</a>.</p>')
$(index_part "The labs" lab0*/)
$(index_part "Beyond the labs" extras/*/)
</body></html>
END
}

# run_each FOLDER...: runs their programs side by side, shows their output in turn, and goes on after a failure.
run_each() {
    local folder name job failed=() started=()
    mkdir -p build/logs
    write_index  # a report links to the index if that is there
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
    write_index
    if ((${#failed[@]})); then
        echo "error: these did not finish: ${failed[*]}" >&2
        exit 1
    fi
}

if (($# > 1)) && [[ $1 != web ]]; then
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
web)
    need "${web_needs[@]}"
    build_page out/bvplab.html "${@:2}"
    write_index
    echo
    echo "Open out/bvplab.html in a browser, or put it on the course page. It needs no other file."
    ;;
test)
    need "${lab_needs[@]}" "${test_needs[@]}"
    build all -DBVPLAB_TESTS=ON
    ctest --test-dir build --parallel "$jobs" --output-on-failure --no-tests=error
    if has_apt || has chromium; then
        need "${web_needs[@]}" "${browser_needs[@]}"
        build_page build-web/bvplab.html
        npm --prefix common/web --silent test
    else
        echo "The page was not tested, since there is no chromium on the PATH."
    fi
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
    need "${web_needs[@]}" "${browser_needs[@]}"
    build_page build-web/bvplab.html
    npm --prefix common/web --silent run picture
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
