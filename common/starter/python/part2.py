"""Your solver, part 2: free ends, and the size of the error."""
import numpy as np

import part1  # noqa: F401 (your earlier functions)
import tools  # noqa: F401
from tools import Array, Function, System

# The integral of g over an element is h times the sum of weight*g(left + t*h) over the pairs (t, weight) of a rule.
Rule = list[tuple[float, float]]


def gauss_rule() -> Rule:
    """Exact for polynomials up to degree 9."""
    points, weights = np.polynomial.legendre.leggauss(5)  # type: ignore[no-untyped-call]
    return list(zip((points + 1)/2, weights/2))


def fix_or_free(system: System, node: int, is_fixed: bool) -> None:
    """An end has u = 0 if it is fixed, and otherwise u' = 0. Do to its row what the weak form asks for in each case."""
    #: tools.todo("fix_or_free")
    if is_fixed:
        part1.fix_to_zero(system, node)
    #: end


def half_cells(system: System, x: Array, c: float, f: Function) -> None:
    """Finite differences: set the first and the last row to the balance over half a cell, with no flux at the end."""
    #: tools.todo("half_cells")
    h = x[1] - x[0]
    for i, beside in (0, 1), (len(x) - 1, len(x) - 2):
        system.A[i, beside] = -1/h
        system.A[i, i] = 1/h + c*h/2
        system.F[i] = h/2*f(x[i])
    #: end


# Below, u_h is the broken line through the values u at the nodes x. The elements need not be equal.

def nodal_error(x: Array, u: Array, exact: Function) -> float:
    """The largest |exact - u_h| at a node."""
    #: tools.todo("nodal_error")
    #: return 0
    return float(np.abs(exact(x) - u).max())
    #: end


def max_error(x: Array, u: Array, exact: Function) -> float:
    """The largest |exact - u_h| anywhere. Take 20 equal steps through each element."""
    #: tools.todo("max_error")
    #: return 0
    h, rise = np.diff(x), np.diff(u)
    return float(max(np.abs(exact(x[:-1] + t*h) - u[:-1] - t*rise).max() for t in np.linspace(0, 1, 21)))
    #: end


def l2_error(x: Array, u: Array, exact: Function) -> float:
    """The L2 norm of exact - u_h, by gauss_rule() on each element."""
    #: tools.todo("l2_error")
    #: return 0
    h, rise = np.diff(x), np.diff(u)
    return float(np.sqrt(sum(weight*h @ (exact(x[:-1] + t*h) - u[:-1] - t*rise)**2 for t, weight in gauss_rule())))
    #: end


def h1_error(x: Array, u: Array, slope: Function) -> float:
    """The L2 norm of slope - u_h', where slope is the derivative of the exact solution."""
    #: tools.todo("h1_error")
    #: return 0
    h, rise = np.diff(x), np.diff(u)
    return float(np.sqrt(sum(weight*h @ (slope(x[:-1] + t*h) - rise/h)**2 for t, weight in gauss_rule())))
    #: end


def observed_order(h1: float, error1: float, h2: float, error2: float) -> float:
    """The p for which both errors are C h^p."""
    #: tools.todo("observed_order")
    #: return 0
    return float(np.log(error1/error2)/np.log(h1/h2))
    #: end


def a_priori_bound(x: Array, c: float, second_derivative: Function, power: int) -> float:
    """The a-priori bound: k^power times the L2 norm of u''. The power is 1 for the H1 error, and 2 for the L2 error.

    Your l2_error gives a norm too, if u is all zeros.
    """
    #: tools.todo("a_priori_bound")
    #: return 0
    h = x[1] - x[0]
    k = h/np.pi*np.sqrt(1 + c*h**2/np.pi**2)
    return float(k**power*l2_error(x, 0*x, second_derivative))
    #: end
