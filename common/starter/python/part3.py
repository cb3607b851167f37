"""Your solver, part 3: data at the ends."""
import part1  # noqa: F401 (your earlier functions)
import tools  # noqa: F401
from tools import Array, System


def impose_value(system: System, node: int, value: float) -> None:
    """u = value at an end node. Move that known term of each other row into its F. Then make its own row say so."""
    #: tools.todo("impose_value")
    for i in system.A.columns(node):
        system.F[i] -= system.A[i, node]*value
    part1.fix_to_zero(system, node)
    system.F[node] = value
    #: end


def impose_flux(system: System, node: int, factor: float, p: float, q: float, g: float) -> None:
    """p u + q u' = g at an end node.

    Integration by parts leaves factor*u' on the right of that node's equation, where the factor is -1 at a and 1 at b.
    Put u' = (g - p u)/q into it.
    """
    #: tools.todo("impose_flux")
    system.F[node] += factor*g/q
    system.A[node, node] += factor*p/q
    #: end


def one_sided_ends(system: System, x: Array) -> None:
    """Finite differences, in place of half_cells: the first and the last row say (u at the end - u beside it)/h = 0."""
    #: tools.todo("one_sided_ends")
    h = x[1] - x[0]
    for i, beside in (0, 1), (len(x) - 1, len(x) - 2):
        system.A[i, beside] = -1/h
        system.A[i, i] = 1/h
    #: end
