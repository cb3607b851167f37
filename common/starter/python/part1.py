"""Your solver, part 1: -u'' + c u = f with u = 0 at both ends. Nodes and elements count from 0."""
from typing import Callable

import numpy as np

import tools
from tools import Array, Band, Function, System


def element_matrix(left: float, right: float, c: float) -> Array:
    """The stiffness plus the mass of the element from left to right: a 2 by 2 matrix."""
    #: tools.todo("element_matrix")
    #: return np.zeros((2, 2))
    h = right - left
    return np.array([[1, -1], [-1, 1]])/h + c*h/6*np.array([[2, 1], [1, 2]])
    #: end


def element_load(left: float, right: float, f: Function) -> Array:
    """Its two loads, by the trapezoid rule."""
    #: tools.todo("element_load")
    #: return np.zeros(2)
    return (right - left)/2*np.array([f(left), f(right)])
    #: end


def add_element(system: System, e: int, matrix: Array, load: Array) -> None:
    """Assembly: add element e, which has the nodes e and e + 1, into system.A and system.F."""
    #: tools.todo("add_element")
    for i in range(2):
        for j in range(2):
            system.A[e + i, e + j] += matrix[i, j]
        system.F[e + i] += load[i]
    #: end


def fix_to_zero(system: System, node: int) -> None:
    """Make the equation of an end node say u = 0: zeros in its row and its column, 1 on the diagonal, and 0 in F."""
    #: tools.todo("fix_to_zero")
    for j in system.A.columns(node):
        system.A[node, j] = system.A[j, node] = 0
    system.A[node, node] = 1
    system.F[node] = 0
    #: end


def cholesky(A: Band) -> Band:
    """The lower triangular L with A = L L^T. Row i of L starts in column A.first(i), as that of A does."""
    L = Band(A.size, A.reach)
    #: tools.todo("cholesky")
    for i in range(A.size):
        for j in range(A.first(i), i + 1):
            rest = A[i, j] - sum(L[i, k]*L[j, k] for k in range(A.first(i), j))
            L[i, j] = rest/L[j, j] if j < i else np.sqrt(rest)
    #: end
    return L


def substitute(L: Band, F: Array) -> Array:
    """Solve L y = F from the top down, then L^T u = y from the bottom up."""
    u = F.copy()
    #: tools.todo("substitute")
    for i in range(L.size):
        u[i] = (u[i] - sum(L[i, k]*u[k] for k in range(L.first(i), i)))/L[i, i]
    for i in reversed(range(L.size)):
        u[i] = (u[i] - sum(L[k, i]*u[k] for k in range(i + 1, L.last(i) + 1)))/L[i, i]
    #: end
    return u


def differences(system: System, x: Array, c: float, f: Function) -> None:
    """Finite differences on the uniform mesh x: set the row of each inner node to its equation times h."""
    #: tools.todo("differences")
    h = x[1] - x[0]
    for i in range(1, len(x) - 1):
        system.A[i, i - 1] = system.A[i, i + 1] = -1/h
        system.A[i, i] = 2/h + c*h
        system.F[i] = h*f(x[i])
    #: end


def add_point_load(system: System, x: Array, position: float, strength: float) -> None:
    """Find the element that holds a point load. Each of its nodes gets the strength times its hat function there."""
    #: tools.todo("add_point_load")
    e = max(int(np.searchsorted(x, position)) - 1, 0)
    t = (position - x[e])/(x[e + 1] - x[e])
    system.F[e:e + 2] += strength*np.array([1 - t, t])
    #: end


def gauss_seidel_sweep(A: Band, F: Array, old: Array) -> Array:
    """One sweep from the first row to the last. Solve each for its own unknown, and use the new value at once."""
    u = old.copy()
    #: tools.todo("gauss_seidel_sweep")
    for i in range(A.size):
        u[i] += (F[i] - sum(A[i, j]*u[j] for j in A.columns(i)))/A[i, i]
    #: end
    return u


def jacobi_sweep(A: Band, F: Array, old: Array) -> Array:
    """The same, but every row sees only the old values."""
    u = old.copy()
    #: tools.todo("jacobi_sweep")
    for i in range(A.size):
        u[i] += (F[i] - sum(A[i, j]*old[j] for j in A.columns(i)))/A[i, i]
    #: end
    return u


def largest_value(u: Array) -> float:
    """The largest value of u."""
    #: tools.todo("largest_value")
    #: return 0
    return float(u.max())
    #: end


def least_gap(lower: Array, upper: Array) -> float:
    """The smallest value of upper - lower, without the two ends."""
    #: tools.todo("least_gap")
    #: return 0
    return float((upper - lower)[1:-1].min())
    #: end


# ---- The rest is given.

Sweep = Callable[[Band, Array, Array], Array]


def solve_directly(system: System) -> Array:
    return system.F if tools.Run.missing else substitute(cholesky(system.A), system.F)


def iterate(system: System, sweep: Sweep, tolerance: float) -> tuple[Array, int]:
    """Sweeps from u = 0 until no value changes by more than the tolerance. Returns u and their number."""
    u, change, count = np.zeros(len(system.F)), np.inf, 0
    while change > tolerance and not tools.Run.missing and count < 50_000:
        old, u = u, sweep(system.A, system.F, u)
        change, count = np.abs(u - old).max(), count + 1
    return u, count


def count_sweeps(system: System, sweep: Sweep, tolerance: float) -> int:
    return iterate(system, sweep, tolerance)[1]


def solve_iteratively(system: System, sweep: Sweep) -> Array:
    """The error can be n^2 times the last change."""
    return iterate(system, sweep, 1e-10/len(system.F)**2)[0]
