"""Your solver, part 5: the integrals of a linear element, by any rule. Its two hats are 1 - t and t."""
import numpy as np

import part1
import tools  # noqa: F401
from part2 import Rule
from tools import Array, Function


def trapezoid_rule() -> Rule:
    return [(0, 1/2), (1, 1/2)]


def simpson_rule() -> Rule:
    return [(0, 1/6), (1/2, 4/6), (1, 1/6)]


def load_by_rule(left: float, right: float, f: Function, rule: Rule) -> Array:
    """The integral of f times each hat."""
    load = np.zeros(2)
    #: tools.todo("load_by_rule")
    h = right - left
    for t, weight in rule:
        load += h*weight*f(left + t*h)*np.array([1 - t, t])
    #: end
    return load


def matrix_by_rule(left: float, right: float, c: float, rule: Rule) -> Array:
    """The stiffness of lab 1, plus the integral of c times each product of two hats."""
    matrix = part1.element_matrix(left, right, 0)
    #: tools.todo("matrix_by_rule")
    for t, weight in rule:
        matrix += (right - left)*weight*c*np.outer([1 - t, t], [1 - t, t])
    #: end
    return matrix
