"""Centred differences for -(alpha u')' + beta u' + c u = f, as a student writes them from a textbook.

Each function but the last is one stage of the work; mutants.py changes their bodies.
"""
from typing import Callable

Function = Callable[[float], float]
Vector = list[float]
Matrix = list[Vector]
End = tuple[float | None, float]  # (None, g) is u = g, and (q, g) is u' + q u = g


def mesh(a: float, b: float, n: int) -> tuple[Vector, float]:
    h = (b - a) / (n + 1)
    return [a + i * h for i in range(n + 2)], h


def matrix(x: Vector, h: float, alpha: Function, beta: Function, c: Function) -> Matrix:
    n = len(x)
    A = [[0.0] * n for _ in x]
    for i in range(1, n - 1):
        west = alpha(x[i] - h / 2.0)
        east = alpha(x[i] + h / 2.0)
        A[i][i - 1] = -west / h ** 2 - beta(x[i]) / (2.0 * h)
        A[i][i] = (west + east) / h ** 2 + c(x[i])
        A[i][i + 1] = -east / h ** 2 + beta(x[i]) / (2.0 * h)
    return A


def load(x: Vector, f: Function) -> Vector:
    n = len(x)
    F = [0.0] * n
    for i in range(n):
        F[i] = f(x[i])
    return F


def ends(A: Matrix, F: Vector, x: Vector, h: float, alpha: Function, beta: Function, c: Function,
         left: End, right: End) -> None:
    """An end with u' in its condition gets the balance over its half cell."""
    n = len(x) - 1
    qa, ga = left
    qb, gb = right
    if qa is None:
        A[0][0] = 1.0
        F[0] = ga
    else:
        weight = 2.0 * alpha(x[0]) / h + beta(x[0])
        A[0][1] = -2.0 * alpha(x[0] + h / 2.0) / h ** 2
        A[0][0] = c(x[0]) - A[0][1] - weight * qa
        F[0] -= weight * ga
    if qb is None:
        A[n][n] = 1.0
        F[n] = gb
    else:
        weight = 2.0 * alpha(x[n]) / h - beta(x[n])
        A[n][n - 1] = -2.0 * alpha(x[n] - h / 2.0) / h ** 2
        A[n][n] = c(x[n]) - A[n][n - 1] + weight * qb
        F[n] += weight * gb


def solver(A: Matrix, F: Vector) -> Vector:
    """The Thomas algorithm, in the form that divides each row by its pivot."""
    n = len(F)
    w = [0.0] * n
    u = [0.0] * n
    pivot = A[0][0]
    u[0] = F[0] / pivot
    for i in range(1, n):
        w[i - 1] = A[i - 1][i] / pivot
        pivot = A[i][i] - A[i][i - 1] * w[i - 1]
        u[i] = (F[i] - A[i][i - 1] * u[i - 1]) / pivot
    for i in range(n - 2, -1, -1):
        u[i] -= w[i] * u[i + 1]
    return u


def solve(a: float, b: float, n: int, alpha: Function, beta: Function, c: Function, f: Function,
          left: End, right: End) -> tuple[Vector, Vector, Matrix, Vector]:
    """Return x, u and the system that went into the solver, for n interior nodes."""
    x, h = mesh(a, b, n)
    A = matrix(x, h, alpha, beta, c)
    F = load(x, f)
    ends(A, F, x, h, alpha, beta, c, left, right)
    u = solver([list(row) for row in A], list(F))  # copies, so that a slip there cannot change the system
    return x, u, A, F
