#!/bin/sh
# Writes right/, unreadable/ and matrices/ again. Needs gcc, gfortran, octave, and a Python with NumPy, SciPy,
# pandas and h5py (set PYTHON to choose it).
set -eu
cd "$(dirname "$0")"
programs=$(mktemp -d)
trap 'rm -r "$programs"' EXIT
mkdir -p right unreadable matrices
gcc solver.c -o "$programs/c" -lm
"$programs/c"
gfortran solver.f90 -o "$programs/fortran"
"$programs/fortran"
octave --no-gui --no-history --norc --quiet solver.m
"${PYTHON:-/usr/bin/python3}" solver.py
