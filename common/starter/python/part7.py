"""Your solver, part 7: -eps u'' + c u = f, whose layers have the width s = sqrt(eps/c)."""
import numpy as np

import tools
from tools import Array


def layer_matrix(left: float, right: float, eps: float, c: float) -> Array:
    """The 2 by 2 stiffness plus mass, for a constant eps and c."""
    #: tools.todo("layer_matrix")
    #: return np.zeros((2, 2))
    h = right - left
    return eps/h*np.array([[1, -1], [-1, 1]]) + c*h/6*np.array([[2, 1], [1, 2]])
    #: end


# The meshes are for (0, 1), and have n interior vertices. Each starts uniform: move its vertices.

def shishkin_mesh(s: float, n: int) -> Array:
    """A quarter of the elements go into each layer, which ends at t = min(1/4, 2 s ln(n + 1)). 4 divides n + 1."""
    x = tools.uniform_mesh(0, 1, n)
    #: tools.todo("shishkin_mesh")
    t = min(0.25, 2*s*np.log(n + 1))
    x = np.interp(x, [0, 0.25, 0.75, 1], [0, t, 1 - t, 1])
    #: end
    return x


def bakhvalov_mesh(s: float, n: int) -> Array:
    """Each element holds an equal share of the integral of max(1, exp(-d/(2 s))/s), at a distance d from an end."""
    x = tools.uniform_mesh(0, 1, n)
    #: tools.todo("bakhvalov_mesh")
    d0 = min(0.5, 2*s*np.log(1/s))
    m0 = 2*(1 - np.exp(-d0/(2*s)))
    for i in range(1, n//2 + 1):
        m = 2*x[i]*(m0 + 0.5 - d0)
        x[i] = -2*s*np.log(1 - m/2) if m < m0 else d0 + m - m0
        x[n + 1 - i] = 1 - x[i]
    #: end
    return x


def own_mesh(s: float, n: int) -> Array:
    """A mesh of your own design, for the task that asks for one. Where does its solution bend, and where not?"""
    x = tools.uniform_mesh(0, 1, n)
    #: tools.todo("own_mesh")
    x[1:n] = -2*s*np.log(1 - np.arange(1, n)/n)  # all in the one layer, at 0
    x[n] = 2*x[n - 1]
    #: end
    return x
