"""The other tools, each in its best ordinary use.

They get their input translated already, and that is not timed. For a multi-valued model it is the
Van Ham network, which has one fixed point for each stable state.
"""

import contextlib
import functools
import importlib
import re
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

from measure import Run, forked, output, shortened

MODULES: dict[str, Any] = {}
for peer, module in {
    "clingo": "clingo",
    "AEON": "biodivine_aeon",
    "mpbn": "mpbn",
    "Ganak": "pyganak",
}.items():
    with contextlib.suppress(ImportError):
        MODULES[peer] = importlib.import_module(module)
PRESENT = [*MODULES, *["clasp"] * bool(shutil.which("clasp"))]

Rule = tuple[int, tuple[int, ...]]  # A head (0 for a constraint) and the literals of a body.


class Program:
    """A ground logic program whose answer sets are the fixed points. Atoms 1..n are the bits."""

    def __init__(self, bnet: str) -> None:
        lines = [line.split(", ") for line in bnet.splitlines()[1:] if not line.startswith("#")]
        self.atom_of = {name: i for i, (name, _) in enumerate(lines, 1)}
        self.known: dict[tuple[tuple[int, ...], ...], int] = {}
        self.rules: list[Rule] = []
        self.updates = [self.parse(formula) for _, formula in lines]

    def define(self, bodies: list[list[int]]) -> int:
        if len(bodies) == 1 and len(bodies[0]) == 1:
            return bodies[0][0]
        key = tuple(map(tuple, bodies))
        if key not in self.known:
            self.known[key] = len(self.atom_of) + len(self.known) + 1
            self.rules += [(self.known[key], body) for body in key]
        return self.known[key]

    def parse(self, formula: str) -> int:
        stack: list[tuple[int, list[list[int]]]] = [(1, [[]])]
        for negation, token in re.findall(r"(!?)(\w+|[()|])", formula):
            sign = -1 if negation else 1
            if token == "(":
                stack.append((sign, [[]]))
            elif token == "|":
                stack[-1][1].append([])
            elif token == ")":
                sign, bodies = stack.pop()
                if sign > 0 and len(bodies) == 1:
                    stack[-1][1][-1] += bodies[0]
                else:
                    stack[-1][1][-1].append(sign * self.define(bodies))
            else:
                stack[-1][1][-1].append(
                    sign * (self.atom_of.get(token) or self.define([[]] * int(token)))
                )
        return self.define(stack[0][1])

    def constraints(self, held: dict[int, bool]) -> list[Rule]:
        free = [
            (0, (s * bit, -s * update))
            for bit, update in enumerate(self.updates, 1)
            if bit not in held and bit != update
            for s in (1, -1)
        ]
        return [*free, *((0, (-bit if value else bit,)) for bit, value in held.items())]

    def text(self, held: dict[int, bool]) -> str:
        bits = range(1, len(self.atom_of) + 1)
        lines = [
            "{" + ";".join(f"a{bit}" for bit in bits) + "}.",
            *(f"#show a{bit}/0." for bit in bits),
        ]
        for head, body in self.rules + self.constraints(held):
            lines.append(
                (f"a{head}" if head else "")
                + ":-"
                + ",".join(f"{'not ' * (b < 0)}a{abs(b)}" for b in body)
                + "."
            )
        return "\n".join(lines)

    def aspif(self) -> str:
        bits = range(1, len(self.atom_of) + 1)
        lines = ["asp 1 0 0", f"1 1 {len(bits)} {' '.join(map(str, bits))} 0 0"]
        for head, body in self.rules + self.constraints({}):
            lines.append(
                " ".join(map(str, [1, 0, *([1, head] if head else [0]), 0, len(body), *body]))
            )
        return "\n".join(
            [*lines, *(f"4 {len(str(bit)) + 1} a{bit} 1 {bit}" for bit in bits), "0\n"]
        )


def solve_with_clingo(text: str) -> int:
    control = MODULES["clingo"].Control(["-n0", "--warn=none"])
    control.add("base", [], text)
    control.ground([("base", [])])
    control.solve()
    return int(control.statistics["summary"]["models"]["enumerated"])


def print_with_clingo(path: Path, limit: int) -> int:
    """The clingo application itself, so that its own C++ code prints the answers."""
    found = []

    class Application:
        def main(self, control: Any, files: list[str]) -> None:
            control.load(files[0])
            control.ground([("base", [])])
            control.solve()
            found.append(int(control.statistics["summary"]["models"]["enumerated"]))

    MODULES["clingo"].clingo_main(Application(), [str(path), f"-n{limit}", "--warn=none"])
    return found[0]


def run_clasp(path: Path, prints: bool) -> int | None:
    done = subprocess.run(
        ["clasp", "-n0", *["-q"] * (not prints), path],
        stdout=None if prints else subprocess.PIPE,
        text=True,
    )
    if done.returncode not in (20, 30):
        raise RuntimeError("clasp did not finish")
    return None if prints else int(re.findall(r"Models +: (\d+)", done.stdout)[0])


def run_aeon(path: Path, prints: bool) -> int:
    aeon = MODULES["AEON"]
    states = aeon.FixedPoints.symbolic_vertices(
        aeon.AsynchronousGraph(aeon.BooleanNetwork.from_file(str(path)))
    )
    for state in states if prints else ():
        print(state.values())
    return int(states.cardinality())


def run_mpbn(path: Path, prints: bool) -> int:
    network = MODULES["mpbn"].MPBooleanNetwork(str(path))
    if not prints:
        return int(network.count_fixedpoints())
    count = 0
    for state in network.fixedpoints():
        print(state)
        count += 1
    return count


def read_with(peer: str, path: Path) -> None:
    if peer == "AEON":
        MODULES[peer].BooleanNetwork.from_file(str(path))
    else:
        MODULES[peer].MPBooleanNetwork(str(path))


def run_ganak(variables: int, clauses: list[list[int]]) -> int:
    counter = MODULES["Ganak"].Counter()
    counter.new_vars(variables)
    counter.add_clauses(clauses)
    return int(counter.count())


class Inputs:
    """One model, in the form that each peer wants."""

    def __init__(self, model: Path, folder: Path) -> None:
        self.model, self.folder = model, folder

    def save(self, name: str, text: str) -> Path:
        if not text:
            raise LookupError(f"{self.model} cannot be written as {name}")
        (self.folder / name).write_text(text)
        return self.folder / name

    @functools.cached_property
    def program(self) -> Program:
        return Program(self.save("model.bnet", output("convert", self.model)).read_text())

    def job(self, peer: str, prints: bool, limit: int = 0) -> Callable[[], int | None]:
        if peer == "Ganak":
            header, *lines = [
                line.split() for line in output("cnf", self.model).splitlines() if line[0] != "c"
            ]
            return functools.partial(
                run_ganak, int(header[2]), [list(map(int, line[:-1])) for line in lines]
            )
        if peer == "AEON":
            return functools.partial(
                run_aeon,
                self.save("model.aeon", output("convert", self.model, "--to", "aeon")),
                prints,
            )
        if peer == "mpbn":
            return functools.partial(
                run_mpbn, self.save("model.bnet", output("convert", self.model)), prints
            )
        if peer == "clasp":
            return functools.partial(
                run_clasp, self.save("model.aspif", self.program.aspif()), prints
            )
        if prints:
            return functools.partial(
                print_with_clingo, self.save("model.lp", self.program.text({})), limit
            )
        return functools.partial(solve_with_clingo, self.program.text({}))

    def reading(self, cap: float) -> float | None:
        """Seconds in which the fastest peer reads the original file, if any can."""
        readers = ["AEON", *["mpbn"] * (self.model.suffix == ".bnet")]
        times = []
        for peer in (peer for peer in readers if peer in PRESENT):
            run = forked(functools.partial(read_with, peer, self.model), cap)
            if run.finished:
                times.append(run.seconds)
                cap = min(cap, max(run.seconds, 0.1))
        return min(times, default=None)

    def race(self, peers: list[str], prints: bool, cap: float, expected: int) -> dict[str, Run]:
        """Runs the peers in turn. One that is clearly slower than the best so far is stopped."""
        runs = {}
        for peer in (peer for peer in peers if peer in PRESENT):
            try:
                run = runs[peer] = forked(self.job(peer, prints), cap)
            except LookupError:
                continue
            if run.answer not in (None, expected):
                raise SystemExit(
                    f"{self.model}: {peer} finds {run.answer}, and stablesat {expected}"
                )
            cap = shortened(cap, run)
        return runs
