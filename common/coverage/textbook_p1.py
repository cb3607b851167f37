"""Linear finite elements for -(alpha u')' + beta u' + c u = f, as a student writes them from a textbook.

Each function but the last is one stage of the work; mutants.py changes their bodies.
"""
from typing import Callable

Function = Callable[[float], float]
Vector = list[float]
Matrix = list[Vector]
End = tuple[float | None, float]  # (None, g) is u = g, and (q, g) is u' + q u = g


def mesh(a: float, b: float, n: int) -> Vector:
    h = (b - a) / (n + 1)
    return [a + i * h for i in range(n + 2)]


def matrix(x: Vector, alpha: Function, beta: Function, c: Function) -> Matrix:
    n = len(x)
    A = [[0.0] * n for _ in x]
    for e in range(n - 1):
        h = x[e + 1] - x[e]
        xm = (x[e] + x[e + 1]) / 2.0
        stiffness = [[1.0, -1.0], [-1.0, 1.0]]
        convection = [[-0.5, 0.5], [-0.5, 0.5]]
        mass = [[2.0, 1.0], [1.0, 2.0]]
        for i in range(2):
            for j in range(2):
                A[e + i][e + j] += alpha(xm) / h * stiffness[i][j]
                A[e + i][e + j] += beta(xm) * convection[i][j]
                A[e + i][e + j] += c(xm) * h / 6.0 * mass[i][j]
    return A


def load(x: Vector, f: Function) -> Vector:
    n = len(x)
    F = [0.0] * n
    for e in range(n - 1):
        h = x[e + 1] - x[e]
        xm = x[e] + h / 2.0
        F[e] += h / 6.0 * (f(x[e]) + 2.0 * f(xm))
        F[e + 1] += h / 6.0 * (2.0 * f(xm) + f(x[e + 1]))
    return F


def ends(A: Matrix, F: Vector, x: Vector, alpha: Function, left: End, right: End) -> None:
    n = len(x) - 1
    qa, ga = left
    qb, gb = right
    if qa is None:
        A[0][0] = 1.0
        A[0][1] = 0.0
        F[0] = ga
    else:
        A[0][0] -= alpha(x[0]) * qa
        F[0] -= alpha(x[0]) * ga
    if qb is None:
        A[n][n] = 1.0
        A[n][n - 1] = 0.0
        F[n] = gb
    else:
        A[n][n] += alpha(x[n]) * qb
        F[n] += alpha(x[n]) * gb


def solver(A: Matrix, F: Vector) -> Vector:
    """The Thomas algorithm: eliminate downwards, then substitute upwards."""
    n = len(F)
    d = [A[i][i] for i in range(n)]
    r = list(F)
    for i in range(1, n):
        m = A[i][i - 1] / d[i - 1]
        d[i] -= m * A[i - 1][i]
        r[i] -= m * r[i - 1]
    u = [0.0] * n
    u[n - 1] = r[n - 1] / d[n - 1]
    for i in range(n - 2, -1, -1):
        u[i] = (r[i] - A[i][i + 1] * u[i + 1]) / d[i]
    return u


def solve(a: float, b: float, n: int, alpha: Function, beta: Function, c: Function, f: Function,
          left: End, right: End) -> tuple[Vector, Vector, Matrix, Vector]:
    """Return x, u and the system that went into the solver, for n interior nodes."""
    x = mesh(a, b, n)
    A = matrix(x, alpha, beta, c)
    F = load(x, f)
    ends(A, F, x, alpha, left, right)
    u = solver([list(row) for row in A], list(F))  # copies, so that a slip there cannot change the system
    return x, u, A, F
