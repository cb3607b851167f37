#!/usr/bin/env bash
# Gradescope runs this once, as root, when the autograder is uploaded. It builds the lab's program.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
# shellcheck source=/dev/null
source settings.sh
rm -rf bvplab && mkdir bvplab && tar -xzf bvplab.tar.gz -C bvplab
# shellcheck source=common/cmake/packages.sh
source bvplab/common/cmake/packages.sh

need "${lab_needs[@]}"
if [[ " ${options[*]-} " == *" --run "* ]]; then need "${language_needs[@]}"; fi
cmake -S bvplab -B bvplab/build -DBVPLAB_TESTS=OFF
cmake --build bvplab/build --parallel 2 --target "${lab:?}"
cp "bvplab/build/bin/$lab" program
rm -rf bvplab
chmod 700 . program

# A fault shows now, to the assistant, and not later to a student.
./program tasks >/dev/null
