"""Quadratic elements (Simpson load) for the problem of README.md, in the shapes that Python programs write."""
import csv
from pathlib import Path

import numpy as np

elements = 4
h = 1 / elements
x = np.linspace(0, 1, 2 * elements + 1)
stiffness = np.array([[7, -8, 1], [-8, 16, -8], [1, -8, 7]]) / (3 * h)
mass = np.array([[4, 2, -1], [2, 16, 2], [-1, 2, 4]]) * h / 30
A = np.zeros((x.size, x.size))
F = np.zeros(x.size)
for e in range(elements):
    nodes = slice(2 * e, 2 * e + 3)
    A[nodes, nodes] += stiffness + 2 * mass
    F[nodes] += h / 6 * np.array([1, 4, 1]) * 10 * np.exp(x[nodes])
A[[0, -1]] = np.eye(x.size)[[0, -1]]
F[[0, -1]] = 0.5, -1
u = np.linalg.solve(A, F)
xu = np.column_stack([x, u])

np.savetxt("right/python_savetxt.txt", xu, header="x u")
Path("right/python_print_array.txt").write_text(f"{u}\n")
Path("right/python_print_matrix.txt").write_text(f"{xu}\n")
Path("right/python_repr_array.txt").write_text(f"{u!r}\n")
Path("right/python_list.txt").write_text(f"{u.tolist()}\n")
with open("right/python_bom.csv", "w", newline="", encoding="utf-8-sig") as file:
    csv.writer(file).writerows([["x", "u"], *xu.tolist()])
lines = "".join(f"{a:.4f} {b:.12f}\n" for a, b in xu)
Path("right/python_utf16.txt").write_bytes(lines.replace("\n", "\r\n").encode("utf-16"))
Path("right/python_semicolons.csv").write_text("x;u\n" + lines.replace(" ", ";").replace(".", ","))

Path("unreadable/python_empty.txt").write_text("")
Path("unreadable/python_cut_short.txt").write_text(lines[: lines.index("0.7500 ") + 6])
# Columns x and u with decimal commas, or four columns of whole numbers?
Path("unreadable/python_commas_twice.csv").write_text(lines.replace(" ", ",").replace(".", ","))
# NumPy leaves out the middle of a long array.
Path("unreadable/python_abridged.txt").write_text(np.array2string(u, threshold=5) + "\n")
# Nothing says which way the values run, or which column is the answer.
np.savetxt("unreadable/python_reversed_values.txt", u[::-1])
np.savetxt("unreadable/python_load_before_u.txt", np.column_stack([x, 10 * np.exp(x), u]))
