"""Measure how well `check` explains slips that nobody listed.

One token at a time is changed in two textbook solvers. Each mutant's result goes to `check`, once alone and once
with the matrix and the vector. The exit status is 1 if an unchanged solver is not called correct.
"""
import argparse
import ast
import itertools
import json
import math
import random
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, Iterator, NamedTuple

Vector = list[float]
Matrix = list[Vector]
End = tuple[float | None, float]  # (None, g) is u = g, and (q, g) is u' + q u = g

SOURCES = {name: Path(__file__).with_name(name).read_text() for name in ("textbook_p1.py", "textbook_fd.py")}
STAGES = ("mesh", "matrix", "load", "ends", "solver")
MODES = ("without", "with")  # the system


class Problem(NamedTuple):
    a: float
    b: float
    n: int
    formulas: tuple[str, str, str, str]  # alpha, beta, c, f
    left: End
    right: End

    def options(self) -> list[str]:
        conditions = [f"u={g}" if q is None else f"u'{q:+}*u={g}" if q else f"u'={g}"
                      for q, g in (self.left, self.right)]
        names = ("--a", "--b", "--alpha", "--beta", "--c", "--f", "--left", "--right")
        return [word for pair in zip(names, (str(self.a), str(self.b), *self.formulas, *conditions)) for word in pair]


PROBLEMS = (
    Problem(0, 1, 11, ("1", "0", "0", "10*exp(2*x)"), (None, 1), (None, 3)),
    Problem(0, 2, 14, ("1", "0", "3", "1+x**3"), (None, 2), (0, -1.5)),
    Problem(1, 3, 17, ("0.7", "2", "1.5", "5*sin(2*x)+x"), (None, -1), (None, 0.5)),
    Problem(-1, 1, 20, ("2+sin(x)", "0", "1+x**2", "4*exp(x)"), (0, 0.8), (0, -0.3)),
    Problem(0.5, 2, 12, ("1+x**2", "1-2*x", "2+x", "6*cos(3*x)"), (-2, 1.5), (None, 1.2)),
    Problem(0, 1.5, 24, ("2.5", "-3", "4", "7*x**2-2"), (-0.5, -1), (3, 2)),
)


# Changing one token

OPERATORS: dict[type, tuple[str, list[str]]] = {
    ast.Add: ("+", ["-"]), ast.Sub: ("-", ["+"]), ast.Mult: ("*", ["/"]), ast.Div: ("/", ["*"]),
    ast.Pow: ("**", ["*"])}
KINDS = ("a b", "i j e", "alpha beta c", "stiffness convection mass", "west east", "qa qb", "ga gb", "left right",
         "h xm", "d r F u w")


class Mutation(NamedTuple):
    program: str
    stage: str
    line: int
    text: str  # the line after the change

    def source(self) -> str:
        lines = SOURCES[self.program].splitlines()
        lines[self.line - 1] = self.text
        return "\n".join(lines)


def changes(node: ast.stmt | ast.expr, line: str, names: set[str]) -> Iterator[str]:
    """Yield the node's line with each slip that a person could make in the node's own token."""
    old, start = "", node.col_offset
    new: list[str] = []
    if isinstance(node, ast.BinOp):
        (old, new), start = OPERATORS[type(node.op)], node.left.end_col_offset or 0
    elif isinstance(node, ast.AugAssign):
        sign, (other,) = OPERATORS[type(node.op)]
        old, new = sign + "=", ["=", other + "="]
    elif isinstance(node, ast.Assign):
        old, new = "=", ["+=", "= -"]
    elif isinstance(node, ast.UnaryOp):
        old, new = "-", [""]
    elif isinstance(node, ast.Constant) and isinstance(node.value, int):
        old, new = str(node.value), [str(node.value + 1), str(node.value - 1)]
    elif isinstance(node, ast.Constant) and isinstance(node.value, float):
        old, new = str(node.value), [str(node.value * 2), str(node.value / 2)] if node.value else ["1.0"]
    elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
        old = node.id
        new = [name for kind in map(str.split, KINDS) if old in kind for name in kind if name in names - {old}]
        new += [f"{old} + 1", f"{old} - 1"] if old in ("i", "j", "e", "n") else []
        new += ["1.0"] if old == "h" else []
    for token in new:
        yield line[:start] + line[start:].replace(old, token, 1)


def mutations() -> Iterator[Mutation]:
    for program, source in SOURCES.items():
        lines = source.splitlines()
        for function in ast.parse(source).body:
            if isinstance(function, ast.FunctionDef) and function.name in STAGES:
                nodes = [node for statement in function.body for node in ast.walk(statement)
                         if isinstance(node, (ast.stmt, ast.expr))]
                names = {node.id for node in nodes if isinstance(node, ast.Name)}
                for node in nodes:
                    for text in changes(node, lines[node.lineno - 1], names):
                        yield Mutation(program, function.name, node.lineno, text)


# Running a program

class Result(NamedTuple):
    x: Vector
    u: Vector
    A: Matrix
    F: Vector


def divide(p: float, q: float) -> float:
    """Divide as C and Matlab do, where a zero gives Inf or NaN."""
    return p / q if q else p * math.copysign(math.inf, q)


class IeeeDivision(ast.NodeTransformer):
    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        if isinstance(node.op, ast.Div):
            return ast.Call(ast.Name("divide", ast.Load()), [node.left, node.right], [])
        return node


def run(source: str, problem: Problem) -> Result:
    scope: dict[str, Any] = {"divide": divide}
    exec(compile(ast.fix_missing_locations(IeeeDivision().visit(ast.parse(source))), "mutant", "exec"), scope)
    functions = [eval(f"lambda x: {formula}", dict(vars(math))) for formula in problem.formulas]
    return Result(*scope["solve"](problem.a, problem.b, problem.n, *functions, problem.left, problem.right))


def same(clean: Vector, other: Vector) -> bool:
    """Are they equal but for round-off? NaN equals nothing."""
    tolerance = 1e-9 * max(abs(p) for p in clean)
    return len(clean) == len(other) and all(abs(p - q) <= tolerance for p, q in zip(clean, other))


# Writing the system in the ways that students keep it

class Layout(NamedTuple):
    storage: str
    dirichlet: str
    scaling: str


LAYOUTS = [Layout(*choice) for choice in itertools.product(
    ("dense", "triplets0", "triplets1", "diagonals"), ("replaced", "removed", "penalised"), ("none", "h", "random"))]


def fixed_rows(result: Result, problem: Problem) -> list[int]:
    """Return the Dirichlet rows that fix one value. A row that a slip has spoilt can only be shown as it is."""
    return [i for i, (q, _) in ((0, problem.left), (len(result.F) - 1, problem.right))
            if q is None and [j for j, entry in enumerate(result.A[i]) if entry] == [i]]


def system(result: Result, problem: Problem, layout: Layout) -> tuple[Matrix, Vector]:
    """Return a system with the same solution as the program's own."""
    A, F = [list(row) for row in result.A], list(result.F)
    fixed = fixed_rows(result, problem)
    if layout.dirichlet == "penalised":
        for i in fixed:
            neighbour = abs(i - 1)
            A[i][i], A[i][neighbour], F[i] = 1e20 * A[i][i], A[neighbour][i], 1e20 * F[i]
    if layout.dirichlet == "removed":
        kept = [i for i in range(len(F)) if i not in fixed]
        F = [F[i] - sum(A[i][j] * F[j] / A[j][j] for j in fixed if A[i][j]) for i in kept]
        A = [[A[i][j] for j in kept] for i in kept]
    rng, h = random.Random(len(F)), (problem.b - problem.a) / (problem.n + 1)
    factors = [{"none": 1, "h": h, "random": rng.choice((-1, 1)) * rng.uniform(0.1, 10)}[layout.scaling] for _ in F]
    return [[s * entry for entry in row] for s, row in zip(factors, A)], [s * entry for s, entry in zip(factors, F)]


def stored(A: Matrix, storage: str) -> Matrix:
    entries = [(i, j, entry) for i, row in enumerate(A) for j, entry in enumerate(row) if entry]
    if storage.startswith("triplets"):
        return [[i + int(storage[-1]), j + int(storage[-1]), entry] for i, j, entry in entries]
    if storage == "diagonals" and all(abs(i - j) <= 1 for i, j, _ in entries):
        return [[0, *row, 0][i:i + 3] for i, row in enumerate(A)]
    return A


def write(path: Path, rows: Matrix) -> str:
    path.write_text("".join(" ".join(f"{value:.17g}" for value in row) + "\n" for row in rows))
    return str(path)


# Asking check

class Case(NamedTuple):
    program: str
    problem: Problem
    layout: Layout
    result: Result
    mutation: Mutation | None = None


CLEAN = {(program, problem): run(source, problem) for program, source in SOURCES.items() for problem in PROBLEMS}


def mutants(count: int, seed: int) -> list[Case]:
    """Draw mutations, each on a problem where it changes x or u. No two cases have the same numbers."""
    rng = random.Random(seed)
    candidates = list(mutations())
    rng.shuffle(candidates)
    cases: dict[str, Case] = {}
    for mutation in candidates:
        if len(cases) >= count:
            break
        for problem in rng.sample(PROBLEMS, len(PROBLEMS)):
            try:
                result = run(mutation.source(), problem)
            except (ArithmeticError, IndexError, NameError, SyntaxError, TypeError, ValueError):
                break  # the student sees a crash without our help
            clean = CLEAN[mutation.program, problem]
            if not (same(clean.x, result.x) and same(clean.u, result.u)):
                cases.setdefault(repr(result), Case(mutation.program, problem, rng.choice(LAYOUTS), result, mutation))
                break
    return list(cases.values())


def ask(program: Path, stem: Path, case: Case, mode: str) -> dict[str, Any]:
    """Write the case's files and the command line, and return check's answer."""
    values = write(Path(f"{stem}.dat"), [[x, u] for x, u in zip(case.result.x, case.result.u)])
    command = [str(program), "check", values, *case.problem.options(), "--json", "--no-files"]
    if mode == "with":
        A, F = system(case.result, case.problem, case.layout)
        command += ["--matrix", write(Path(f"{stem}-A.txt"), stored(A, case.layout.storage)),
                    "--vector", write(Path(f"{stem}-F.txt"), [[entry] for entry in F])]
    Path(f"{stem}-{mode}.sh").write_text(shlex.join(command) + "\n")
    try:
        answer = json.loads(subprocess.run(command, capture_output=True, timeout=60).stdout)
    except (ValueError, subprocess.TimeoutExpired) as error:
        answer = {"error": repr(error)}
    return {"verdict": "failed", "mistakes": [], "stage": None, "message": answer.get("error"), **answer}


# Judging the answers

FAIR = {mistake: stages.split() for stages, mistakes in {  # the stages to which a named mistake may belong
    "mesh matrix": "h-off-by-one",
    "matrix": "reaction-missing mass-not-scaled coefficient-at-endpoint alpha-outside-derivative",
    "matrix load": "p2-element-length uniform-h-on-graded-mesh assembly-overwrites",
    "matrix load ends": "term-factor",
    "load": "load-sign load-not-scaled load-shifted dirac-not-scaled",
    "load ends": "load-first-element",
    "ends": "neumann-sign neumann-data-missing flux-without-alpha neumann-first-order neumann-full-cell "
            "dirichlet-data-missing wrong-boundary-type",
    "solver": "iteration-not-converged",
    "": "exact-solution-sampled",
}.items() for mistake in mistakes.split()}

ROWS = {
    "mutants": "mutants",
    "passed": "passed as correct",
    "unknown": "unknown",
    "unreadable": "unreadable",
    "failed": "no verdict",
    "named": "named",
    "misnamed": "named, but as a mistake of another step",
    "placed": "placed in the right step",
    "misplaced": "placed in a wrong step",
    "unplaced": "not placed",
    "accused": "falsely accused, by step or by name",
    "line_agrees": "the true step is that of the changed line",
}


def true_stage(case: Case, mode: str) -> str:
    """Return the first stage whose numbers differ from the unchanged program's."""
    clean, result = CLEAN[case.program, case.problem], case.result
    if not same(clean.x, result.x) or len(clean.F) != len(result.F):
        return "mesh"
    removed = fixed_rows(result, case.problem) if mode == "with" and case.layout.dirichlet == "removed" else []
    rows = range(len(clean.F))
    inner = [i for i in rows[1:-1] if i - 1 not in removed and i + 1 not in removed]
    for matrix_stage, vector_stage, chosen in (("matrix", "load", inner), ("ends", "ends", list(rows))):
        if not all(same(clean.A[i], result.A[i]) for i in chosen):
            return matrix_stage
        if not same([clean.F[i] for i in chosen], [result.F[i] for i in chosen]):
            return vector_stage
    return "solver"


def judge(case: Case, truth: str, answer: dict[str, Any]) -> list[str]:
    """Return the rows of the table in which this answer counts."""
    misnamed = any(truth not in FAIR.get(mistake, STAGES) for mistake in answer["mistakes"])
    misplaced = answer["stage"] not in (None, truth)
    # A slip in the code of the ends may spoil an inner row. To be sent to the ends is then no false accusation.
    blames_the_line = case.mutation is not None and answer["stage"] == case.mutation.stage
    facts = {"mutants": True, answer["verdict"]: True, "passed": answer["verdict"] == "correct",
             "named": bool(answer["mistakes"]), "misnamed": misnamed, "placed": answer["stage"] == truth,
             "misplaced": misplaced, "unplaced": answer["stage"] is None,
             "accused": misnamed or (misplaced and not blames_the_line),
             "line_agrees": case.mutation is not None and case.mutation.stage == truth}
    return [row for row in ROWS if facts.get(row)]


def describe(name: str, case: Case, mode: str, truth: str, answer: dict[str, Any]) -> str:
    lines = [f"{name}, {mode} the system: truth {truth}; check says {answer['verdict']}, "
             f"stage {answer['stage']}, mistakes {answer['mistakes']}"]
    if case.mutation:
        lines += [f"{case.program}:{case.mutation.line} ({case.mutation.stage})",
                  "- " + SOURCES[case.program].splitlines()[case.mutation.line - 1].strip(),
                  "+ " + case.mutation.text.strip()]
    else:
        lines += [f"{case.program}, unchanged"]
    lines += [f"n = {case.problem.n}, {shlex.join(case.problem.options())}", str(case.layout), str(answer["message"])]
    return "\n    ".join(lines) + "\n"


def measure(program: Path, folder: Path, count: int, seed: int, verbose: bool) -> dict[str, dict[str, int]]:
    cases = {f"mutant{k:03}": case for k, case in enumerate(mutants(count, seed))}
    report = {}
    for mode in MODES:
        unchanged = itertools.product(CLEAN.items(), LAYOUTS if mode == "with" else LAYOUTS[:1])
        batch = cases | {f"clean-{mode}{k:03}": Case(*key, layout, result)
                         for k, ((key, result), layout) in enumerate(unchanged)}
        with ThreadPoolExecutor(2) as pool:
            answers = list(pool.map(lambda name: ask(program, folder / name, batch[name], mode), batch))
        counts: Counter[str] = Counter()
        for (name, case), answer in zip(batch.items(), answers):
            if case.mutation:
                truth = true_stage(case, mode)
                rows = judge(case, truth, answer)
                good = "placed" in rows and "accused" not in rows and "passed" not in rows
            else:
                truth, good = "correct", answer["verdict"] == "correct"
                rows = ["clean", "clean_correct"] if good else ["clean"]
            counts.update(rows)
            if verbose and not good:
                print(describe(name, case, mode, truth, answer), file=sys.stderr)
        report[mode] = {row: counts[row] for row in (*ROWS, "clean", "clean_correct")}
    return report


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, help="the folder that holds lab01_dirichlet")
    parser.add_argument("--count", type=int, default=400, help="the most mutants to try (default: 400)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--verbose", action="store_true", help="list each poor answer on standard error")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the files and the command lines there")
    parser.add_argument("--json", action="store_true", help="print the counts as JSON")
    args = parser.parse_args()
    program = (args.programs / "lab01_dirichlet").resolve()
    if not program.is_file():
        parser.error(f"{program} does not exist")
    with tempfile.TemporaryDirectory() as scratch:
        folder = (args.keep or Path(scratch)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        report = measure(program, folder, args.count, args.seed, args.verbose)
    if args.json:
        print(json.dumps(report, indent=2))
    else:
        print("| | without the system | with the system |\n|---|---|---|")
        for row, label in ROWS.items():
            print(f"| {label} |", *(f"{r[row]} ({r[row] / max(r['mutants'], 1):.1%}) |" for r in report.values()))
        print("| unchanged programs called correct |",
              *(f"{r['clean_correct']} of {r['clean']} |" for r in report.values()))
    return int(any(r["clean_correct"] < r["clean"] for r in report.values()))


if __name__ == "__main__":
    sys.exit(main())
