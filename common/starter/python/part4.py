"""Your solver, part 4: quadratic elements. Here x holds all nodes, and element e has the nodes 2e, 2e + 1, 2e + 2."""
import numpy as np

import part2  # noqa: F401 (your earlier functions)
import tools  # noqa: F401
from tools import Array, Function, System


def with_midpoints(vertices: Array) -> Array:
    return np.sort(np.concatenate([vertices, (vertices[:-1] + vertices[1:])/2]))


def p2_shapes(t: float) -> Array:
    """The three shape functions, a fraction t of the way along an element."""
    #: tools.todo("p2_shapes")
    #: return np.zeros(3)
    return np.array([(1 - t)*(1 - 2*t), 4*t*(1 - t), t*(2*t - 1)])
    #: end


def p2_matrix(left: float, right: float, c: float) -> Array:
    """The stiffness plus the mass: a 3 by 3 matrix."""
    #: tools.todo("p2_matrix")
    #: return np.zeros((3, 3))
    h = right - left
    stiffness = np.array([[7, -8, 1], [-8, 16, -8], [1, -8, 7]])/(3*h)
    return stiffness + c*h/30*np.array([[4, 2, -1], [2, 16, 2], [-1, 2, 4]])
    #: end


def p2_load(left: float, right: float, f: Function) -> Array:
    """The three loads, by Simpson's rule."""
    #: tools.todo("p2_load")
    #: return np.zeros(3)
    return (right - left)/6*np.array([f(left), 4*f((left + right)/2), f(right)])
    #: end


def add_p2_element(system: System, e: int, matrix: Array, load: Array) -> None:
    """Add element e into system.A and system.F."""
    #: tools.todo("add_p2_element")
    for i in range(3):
        for j in range(3):
            system.A[2*e + i, 2*e + j] += matrix[i, j]
        system.F[2*e + i] += load[i]
    #: end


def add_p2_point_load(system: System, x: Array, position: float, strength: float) -> None:
    """Each node of the element that holds a point load gets the strength times its shape function there."""
    #: tools.todo("add_p2_point_load")
    first = 2*max(int(np.searchsorted(x[::2], position)) - 1, 0)
    system.F[first:first + 3] += strength*p2_shapes((position - x[first])/(x[first + 2] - x[first]))
    #: end


# The three errors of lab 2. On each element, u_h is now the sum of three values times their shape functions.

def p2_max_error(x: Array, u: Array, exact: Function) -> float:
    #: tools.todo("p2_max_error")
    #: return 0
    h, values = np.diff(x[::2]), np.array([u[:-1:2], u[1::2], u[2::2]])
    return float(max(np.abs(exact(x[:-1:2] + t*h) - p2_shapes(t) @ values).max() for t in np.linspace(0, 1, 21)))
    #: end


def p2_l2_error(x: Array, u: Array, exact: Function) -> float:
    #: tools.todo("p2_l2_error")
    #: return 0
    h, values, total = np.diff(x[::2]), np.array([u[:-1:2], u[1::2], u[2::2]]), 0.0
    for t, weight in part2.gauss_rule():
        total += weight*h @ (exact(x[:-1:2] + t*h) - p2_shapes(t) @ values)**2
    return float(np.sqrt(total))
    #: end


def p2_h1_error(x: Array, u: Array, slope: Function) -> float:
    """Differentiate the shape functions, and remember that d/dx is d/dt divided by h."""
    #: tools.todo("p2_h1_error")
    #: return 0
    h, values, total = np.diff(x[::2]), np.array([u[:-1:2], u[1::2], u[2::2]]), 0.0
    for t, weight in part2.gauss_rule():
        total += weight*h @ (slope(x[:-1:2] + t*h) - np.array([4*t - 3, 4 - 8*t, 4*t - 1]) @ values/h)**2
    return float(np.sqrt(total))
    #: end
