"""Times whole processes, in turn with their peers. Usage: benchmark.py FOLDER_OF_THE_PROGRAMS"""
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

Command = Sequence[object]

PROGRAMS = Path(sys.argv[1]).resolve()
SOLVE = [PROGRAMS / "lab01_dirichlet", "solve", "--json", *"--a 0 --b pi --c 1 --bc D --f 2*sin(x)".split()]
PEER = [sys.executable, Path(__file__).with_name("scipy_peer.py")]
# Some machines pin OpenBLAS to an old kernel, which would be unfair to SciPy.
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS_")}


def run(command: Command) -> tuple[float, int, Any]:
    """Returns the seconds taken, the peak memory in bytes, and the JSON printed. Warnings show only on a failure."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile("w+") as messages:
        start = time.perf_counter()
        process = subprocess.Popen([str(word) for word in command], stdout=output, stderr=messages, env=ENVIRONMENT)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            messages.seek(0)
            sys.exit(f"{messages.read()}error: {command} ended with status {process.returncode}")
        output.seek(0)
        return seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024), json.load(output)


def in_turn(commands: Sequence[Command], rounds: int = 11) -> list[float]:
    """The median seconds of each command. Taking turns spreads the machine's moods over all of them."""
    times = [[run(command)[0] for command in commands] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*times)]


def simpson(n: int, *options: str) -> Command:
    return [*SOLVE, "--load", "simpson", "--n", n, *options]


def beside_scipy() -> None:
    print("| n | bvplab | SciPy | speed ratio | bytes a node | SciPy's | error of max u | SciPy's |")
    print("|--:|--:|--:|--:|--:|--:|--:|--:|")
    for n, rounds in (999_999, 11), (9_999_999, 11):
        commands = [simpson(n, "--no-files"), [*PEER, n]]
        ours, theirs = in_turn(commands, rounds)
        (_, our_bytes, our_json), (_, their_bytes, their_json) = map(run, commands)
        print(f"| {n:,} | {ours:.3f} s | {theirs:.3f} s | {theirs / ours:.2f} | {our_bytes / n:.1f} | "
              f"{their_bytes / n:.1f} | {abs(our_json['max'] - 1):.0e} | {abs(their_json['max'] - 1):.0e} |")


def growth() -> None:
    print("| method | n = 1e6 | n = 8e6 | time ratio | bytes an unknown |")
    print("|:--|--:|--:|--:|--:|")
    for options in "--method fd", "--method p1", "--method p2", "--method p2 --beta 1":
        commands = [[*SOLVE, *options.split(), "--no-files", "--n", n] for n in (999_999, 7_999_999)]
        small, large = in_turn(commands, 3)
        _, peak, result = run(commands[1])
        print(f"| `{options}` | {small:.3f} s | {large:.3f} s | {large / small:.1f} | "
              f"{peak / result['unknowns']:.0f} |")


def output_costs(folder: str) -> None:
    bare, data, drawn, small_data, small_drawn = in_turn([
        simpson(999_999, "--no-files"),
        simpson(999_999, "--out", folder, "--no-plot"), simpson(999_999, "--out", folder),
        simpson(3_999, "--out", folder, "--no-plot"), simpson(3_999, "--out", folder)])
    print(f"Writing a million rows takes {(data - bare) / bare:.2f} times as long as solving for them. "
          f"Drawing them takes {(drawn - data) / (small_drawn - small_data):.2f} times as long as drawing 4,000.")


def extras() -> None:
    print("| command | small | 4 times the unknowns | time ratio |")
    print("|:--|--:|--:|--:|")
    for name, sizes in ("nonlinear", (249_999, 999_999)), ("heat", (49_999, 199_999)), ("poisson2d", (250, 500)):
        small, large = in_turn([[PROGRAMS / name, "solve", "--no-files", "--json", "--n", n] for n in sizes], 3)
        print(f"| `{name} solve --n {sizes[0]}` | {small:.2f} s | {large:.2f} s | {large / small:.1f} |")


def in_the_plane() -> None:
    ours, theirs = in_turn([
        [PROGRAMS / "poisson2d", *"solve --f 1 --dirichlet all=0 --n 500 --no-files --json".split()],
        [sys.executable, Path(__file__).with_name("scipy_plane_peer.py"), 500]], 5)
    print(f"poisson2d with n = 500 takes {ours:.2f} s, and SciPy {theirs:.2f} s: a speed ratio of {theirs / ours:.2f}.")


def hand_in(lab: Path, folder: Path, fault: str) -> None:
    """One generated submission: each task's right answer, with a fault of some kind."""
    folder.mkdir(parents=True)
    for task in run([lab, "tasks", "--json", "--student", folder.name])[2]["tasks"]:
        options = task["options"]
        if fault == "one mistake":
            options[options.index("--c") + 1] = "0"
        run([lab, "solve", "--json", "--no-plot", "--out", folder, *options])
        rows = [line.split() for line in (folder / "solution.dat").read_text().splitlines() if line[0] != "#"]
        factor = 1.0123 if fault == "unknown" else 1
        (folder / task["file"]).write_text("".join(f"{x} {factor * float(u):.12e}\n" for x, u in rows))


def as_moodle_gives_it(students: list[Path], folder: Path) -> tuple[Path, Path]:
    """The download of their task files, and the grade sheet."""
    rows = ["Identifier,Full name,ID number,Grade,Maximum Grade"]
    with zipfile.ZipFile(folder / "download.zip", "w", zipfile.ZIP_DEFLATED) as download:
        for i, student in enumerate(students):
            rows.append(f"Participant {i},Student {i},{student.name},,10.00")
            for file in student.glob("lab*"):
                download.write(file, f"Student {i}_{i}_assignsubmission_file/{file.name}")
    (folder / "grades.csv").write_text("\n".join(rows))
    return folder / "download.zip", folder / "grades.csv"


def grading(folder: str) -> None:
    """The peer is the least that any grader must do: start a program for each student, and read their files."""
    lab = PROGRAMS / "lab01_dirichlet"
    print("| a zip of 500 students, 5 tasks each | grade | a Python start for each student | time ratio |")
    print("|:--|--:|--:|--:|")
    for name, faults in (("all right", ["none"]), ("all with a known mistake", ["one mistake"]),
                         ("60% right, 30% known, 10% unknown", 6 * ["none"] + 3 * ["one mistake"] + ["unknown"]),
                         ("all wrong in an unknown way", ["unknown"])):
        students = [Path(folder, name, f"s{i}") for i in range(500)]
        for i, student in enumerate(students):
            hand_in(lab, student, faults[i % len(faults)])
        download, roster = as_moodle_gives_it(students, Path(folder))
        ours = min(run([lab, "grade", download, "--roster", roster, "--variants", "--id-column", "ID number",
                        "--out", Path(folder, "marks"), "--json"])[0] for _ in range(3))
        read = "import glob, sys; print(sum(len(open(name).read()) for name in glob.glob(sys.argv[1] + '/lab*')))"
        theirs = sum(run([sys.executable, "-c", read, student])[0] for student in students)
        print(f"| {name} | {ours:.1f} s | {theirs:.1f} s | {ours / theirs:.2f} |")


with tempfile.TemporaryDirectory() as scratch:
    parts: list[Callable[[], None]] = [
        beside_scipy, growth, lambda: output_costs(scratch), extras, in_the_plane, lambda: grading(scratch)]
    for part in parts:
        part()
        print(flush=True)
