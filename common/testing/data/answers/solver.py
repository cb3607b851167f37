"""Quadratic elements (Simpson load) for the problem of README.md, in the shapes that Python programs write."""
import csv
from pathlib import Path

import h5py
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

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

pd.DataFrame(xu).to_csv("right/python_pandas.csv", index=False)
pd.DataFrame(xu).to_csv("right/python_pandas_index.csv")
pd.DataFrame(xu[1:-1]).to_csv("right/python_pandas_interior.csv", index=False)
pd.Series(u).to_csv("right/python_pandas_series.csv", index=False)
pd.DataFrame({"x": x, "u": u}).to_csv("right/python_pandas_named.csv")
Path("right/python_pandas_printed.txt").write_text(f"{pd.DataFrame(xu)}\n")
np.save("right/python_table.npy", xu)
np.save("right/python_big_endian_rows.npy", np.asfortranarray(xu.T).astype(">f8"))
np.save("right/python_single.npy", xu.astype(np.float32))
np.save("right/python_complex.npy", u.astype(complex))
np.savez("right/python_unnamed.npz", x, u)
workspace = dict(h=h, xs=x, u=np.cos(x), u_h=u, u_exact=np.sin(x), A=A, F=F, f=10 * np.exp(x), z=1j * x)
np.savez_compressed("right/python_workspace.npz", title="P2", **workspace)
scipy.io.savemat("right/python_savemat.mat", dict(workspace, A=scipy.sparse.csc_matrix(A)), do_compression=True)
# Only Matlab writes v7.3. This is its layout: a header, then HDF5 with each array transposed.
with h5py.File("right/python_v73.mat", "w", userblock_size=512) as file:
    for name, values in {"x": x[None], "u": u[None], "A": A.T, "F": F[None]}.items():
        word = h5py.h5t.C_S1.copy()
        word.set_size(6)
        dataset = file.create_dataset(name, data=values, track_times=False)
        kind = h5py.h5a.create(dataset.id, b"MATLAB_class", word, h5py.h5s.create(h5py.h5s.SCALAR))
        kind.write(np.array(b"double"), mtype=word)
with open("right/python_v73.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")

# A matrix alone, and not symmetric.
small = np.array([[4.0, -1, 0], [-2, 5, -3], [0, -6, 7]])
for form in "csr", "csc", "coo", "dia":
    scipy.sparse.save_npz(f"matrices/scipy_{form}.npz", scipy.sparse.coo_matrix(small).asformat(form))
np.save("matrices/numpy_integers.npy", small.astype(np.int16))
pd.DataFrame(small).to_csv("matrices/pandas.csv", index=False)
pd.DataFrame(small).to_csv("matrices/pandas_index.csv")

np.save("unreadable/python_objects.npy", np.array([x, u[1:]], dtype=object))
np.save("unreadable/python_imaginary.npy", u + 1e-3j)
np.save("unreadable/python_nan.npy", np.where(x == 0.5, np.nan, u))
np.savez("unreadable/python_two_answers.npz", x=x, u1=u, u2=2 * u)
Path("unreadable/python_empty.txt").write_text("")
Path("unreadable/python_cut_short.txt").write_text(lines[: lines.index("0.7500 ") + 6])
# Columns x and u with decimal commas, or four columns of whole numbers?
Path("unreadable/python_commas_twice.csv").write_text(lines.replace(" ", ",").replace(".", ","))
# NumPy leaves out the middle of a long array.
Path("unreadable/python_abridged.txt").write_text(np.array2string(u, threshold=5) + "\n")
# Nothing says which way the values run, or which column is the answer.
np.savetxt("unreadable/python_reversed_values.txt", u[::-1])
np.savetxt("unreadable/python_load_before_u.txt", np.column_stack([x, 10 * np.exp(x), u]))
