"""What every lab's program uses. There is nothing to fill in here."""
import os
import sys
from dataclasses import dataclass
from typing import Any, Callable, NoReturn

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Function = Callable[[Any], Any]  # of a number, or of an array of them


def uniform_mesh(a: float, b: float, n: int) -> Array:
    """The vertices x[0] = a, ..., x[n + 1] = b."""
    return np.linspace(a, b, n + 2)


# ---- What is written so far. check reads this log.

class Run:
    lab = "lab"
    missing = ""  # the first unwritten function that was called
    panels: list[tuple[str, Array, list[str]]] = []


def begin_lab(name: str) -> None:
    Run.lab, Run.missing, Run.panels = name, "", []
    open(f"{name}_steps.txt", "w").close()


def note(line: str) -> None:
    print(line)
    with open(f"{Run.lab}_steps.txt", "a", encoding="utf-8") as log:
        print(line, file=log)


def stop(reason: str) -> NoReturn:
    note(f"stopped {reason}")
    sys.exit(1)


def todo(name: str) -> None:
    Run.missing = Run.missing or name


def parameter(name: str) -> float:
    """A number of your sheet, from parameters.txt."""
    try:
        with open("parameters.txt", encoding="utf-8-sig") as file:
            return float(dict(line.split() for line in file if line.strip())[name])
    except (OSError, KeyError, ValueError):
        sys.exit(f"parameters.txt, in the current folder, needs a line with {name} and a number")


# ---- Linear systems

class Band:
    """A square matrix whose row i is zero outside the columns first(i) to last(i). Its entries are A[i, j]."""

    def __init__(self, size: int, reach: int) -> None:
        self.size, self.reach = size, reach
        self._entries = {(i, j): 0.0 for i in range(size) for j in self.columns(i)}

    def first(self, i: int) -> int:
        return max(i - self.reach, 0)

    def last(self, i: int) -> int:
        return min(i + self.reach, self.size - 1)

    def columns(self, i: int) -> range:
        return range(self.first(i), self.last(i) + 1)

    def __getitem__(self, place: tuple[int, int]) -> float:
        if any(isinstance(index, slice) for index in place) or place not in self._entries:
            reason = (f"the entry {place} lies outside the band: take one at a time, from the rows 0 to "
                      f"{self.size - 1}, and in row i from the columns first(i) to last(i)")
            note(f"stopped {reason}")
            raise IndexError(reason)
        return self._entries[place]

    def __setitem__(self, place: tuple[int, int], value: float) -> None:
        self.__getitem__(place)
        self._entries[place] = np.float64(value)  # type: ignore[assignment]  # so that 1/0 is inf, as in arrays

    def triplets(self) -> list[tuple[int, int, float]]:
        return [(i, j, value) for (i, j), value in self._entries.items()]


@dataclass
class System:
    """A u = F, with a row for every node."""
    A: Band
    F: Array


def empty_system(size: int, reach: int) -> System:
    return System(Band(size, reach), np.zeros(size))


# ---- Trying one function on small numbers

def parabola(x: Any) -> Any:
    return x**2


def parabola_slope(x: Any) -> Any:
    return 2*x


def system_of(rows: Array) -> System:
    """From the rows of A, each with its F at the end."""
    system = System(Band(len(rows), 1 if rows[2, 0] == 0 else 2), rows[:, -1].copy())
    for i, j, _ in system.A.triplets():
        system.A[i, j] = rows[i, j]
    return system


def as_rows(result: Any) -> Array:
    if isinstance(result, System):
        return np.column_stack([as_rows(result.A), result.F])
    if not isinstance(result, Band):
        return np.array(result, dtype=float, ndmin=2)
    rows = np.zeros((result.size, result.size))
    for i, j, value in result.triplets():
        rows[i, j] = value
    return rows


def as_text(rows: Array) -> str:
    return "[" + "; ".join(" ".join(f"{number + 0.0:g}" for number in row) for row in rows) + "]"


def try_step(name: str, result: Any, expected: Array, tolerance: float = 1e-9) -> None:
    rows = as_rows(result)
    if Run.missing:
        note(f"todo    {Run.missing}")
    elif rows.shape == expected.shape and np.allclose(rows, expected, tolerance, tolerance):
        note(f"right   {name}")
    else:
        own = "nothing, as it lacks a return" if result is None else as_text(rows)
        note(f"wrong   {name} gives {own}, and should give {as_text(expected)}")
    Run.missing = ""


# ---- Files and the figure

def end_task(name: str) -> None:
    note(f"waiting {name} has zeros until you write {Run.missing}" if Run.missing else f"wrote   {name}")
    Run.missing = ""


def save_solution(name: str, x: Array, u: Array, system: System) -> None:
    """Writes x and u, and beside them the system, from which check can tell which step is wrong."""
    stem, ending = os.path.splitext(name)
    rows = np.column_stack([x, 0*x if Run.missing else u])
    np.savetxt(name, rows)
    np.savetxt(f"{stem}_matrix{ending}", [(i + 1, j + 1, value) for i, j, value in system.A.triplets()], fmt="%.17g")
    np.savetxt(f"{stem}_vector{ending}", system.F)
    Run.panels.append((name, rows, []))
    end_task(name)


def save_table(name: str, results: list[list[float]], headings: str) -> None:
    """`headings` has a word for each column."""
    rows = np.array(results, dtype=float)
    if Run.missing:
        rows[:, 1:] = 0
    np.savetxt(name, rows, fmt="%.17g", header=headings)
    if np.all(rows > 0) and len(rows) > 1:
        Run.panels.append((name, rows, headings.split()))
    end_task(name)


def draw() -> None:
    from matplotlib.figure import Figure  # with no window, so it needs no display
    height = max((len(Run.panels) + 2) // 3, 1)
    figure = Figure(figsize=(15, 4.2*height))
    for k, (name, rows, headings) in enumerate(Run.panels):
        axes = figure.add_subplot(height, 3, k + 1, title=name)
        axes.plot(rows[:, 0], rows[:, 1:], ".-")
        axes.grid(True)
        if headings:
            axes.set(xscale="log", yscale="log", xlabel=headings[0])
            axes.legend(headings[1:])
        else:
            axes.set(xlabel="x", ylabel="u")
    figure.subplots_adjust(left=0.05, right=0.98, bottom=0.13/height, top=1 - 0.1/height, wspace=0.25, hspace=0.35)
    figure.savefig(f"{Run.lab}.png")


def end_lab() -> None:
    """Draws all that was saved."""
    try:
        draw()
        note(f"done    the figure is {Run.lab}.png")
    except ImportError:
        note("done    with no figure; that needs Matplotlib")
