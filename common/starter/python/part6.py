"""Your solver, part 6: -(alpha u')' + c u = f, where alpha and c are functions."""
import numpy as np

import part2  # noqa: F401 (your earlier functions)
import tools  # noqa: F401
from tools import Array, Function


def stair(x: Array) -> Array:
    """A coefficient with a jump, to try your functions on."""
    return np.where(x < 1.05, 1.0, 5.0)


def frozen_matrix(left: float, right: float, alpha: Function, c: Function) -> Array:
    """The 2 by 2 stiffness plus mass, with alpha and c taken at the middle of the element."""
    #: tools.todo("frozen_matrix")
    #: return np.zeros((2, 2))
    h, middle = right - left, (left + right)/2
    k, m = alpha(middle)/h, c(middle)*h/6
    return np.array([[k + 2*m, -k + m], [-k + m, k + 2*m]])
    #: end


def flux_factors(alpha: Function, a: float, b: float) -> Array:
    """The two factors for impose_flux: what integration by parts now leaves beside u' at a, and at b."""
    #: tools.todo("flux_factors")
    #: return np.zeros(2)
    return np.array([-alpha(a), alpha(b)])
    #: end


def integrated_matrix(left: float, right: float, alpha: Function, c: Function, jumps: Array) -> Array:
    """The same matrix, integrated by part2.gauss_rule().

    No rule can follow a jump, so split the element at each of the jumps that lies inside it. They are in increasing
    order. The hats stay those of the whole element.
    """
    matrix = np.zeros((2, 2))
    #: tools.todo("integrated_matrix")
    h = right - left
    cuts = [left, *jumps[(left < jumps) & (jumps < right)], right]
    for start, width in zip(cuts, np.diff(cuts)):
        for t, weight in part2.gauss_rule():
            x = start + t*width
            hats, slopes = np.array([right - x, x - left])/h, np.array([-1, 1])/h
            matrix += width*weight*(alpha(x)*np.outer(slopes, slopes) + c(x)*np.outer(hats, hats))
    #: end
    return matrix
