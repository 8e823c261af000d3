"""The other tools that find stable states, each in every build and encoding that can be its best.

They get their input translated already, and that is not timed. For a multi-valued model it is the
Van Ham network, which has one fixed point for each stable state.
"""

import contextlib
import functools
import importlib
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any

from logic_program import Program
from measure import ROOT, Run, forked, output, process
from race import Peer, UnfitError

# PyPI's clingo runs inside Python. It spares a process, but prints several times more slowly than
# the programs `clingo` and `clasp`.
PYTHON_PEERS = {
    "PyPI's clingo": "clingo",
    "AEON": "biodivine_aeon",
    "mpbn": "mpbn",
    "Ganak": "pyganak",
    "BoNesis": "bonesis.reprogramming",
    "biobalm": "biobalm",
    "MaBoSS": "cmaboss",
}
PROGRAM_PEERS = {"clasp": "clasp", "clingo": "clingo", "BoolNet": "Rscript"}

MODULES: dict[str, Any] = {}
for tool, module in PYTHON_PEERS.items():
    with contextlib.suppress(ImportError):
        MODULES[tool] = importlib.import_module(module)
PRESENT = [*MODULES, *(tool for tool, program in PROGRAM_PEERS.items() if shutil.which(program))]

PREPROCESSED_CNF = ROOT / "build/analyze/tests/preprocessed_cnf"


def present(peers: dict[str, Peer]) -> dict[str, Peer]:
    """Those that are installed. A name is a tool's, or "TOOL on ENCODING"."""
    return {name: peer for name, peer in peers.items() if name.split(" on ")[0] in PRESENT}


def run_potassco(command: list[object], cap: float, prints: bool = False) -> Run:
    """clasp or clingo. Their status is 10 at a limit, and 20 or 30 once they have all answers."""
    if prints:
        return process(command, cap, statuses=(10, 20, 30))
    return process(
        [*command, "-q"], cap, lambda text: int(re.findall(r"Models +: (\d+)", text)[0]), (20, 30)
    )


def solve_with_clingo(text: str, *options: str) -> int:
    control = MODULES["PyPI's clingo"].Control(["-n0", "--warn=none", *options])
    control.add("base", [], text)
    control.ground([("base", [])])
    control.solve()
    return int(control.statistics["summary"]["models"]["enumerated"])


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


def ganak(path: Path, cap: float, with_support: bool = False) -> Run:
    """The independent support is in the DIMACS comment `c p show`."""
    lines = [line.split() for line in path.read_text().splitlines()]
    variables = next(int(line[2]) for line in lines if line[0] == "p")
    clauses = [list(map(int, line[:-1])) for line in lines if line[0] not in "cp"]
    support = [int(v) for line in lines if line[:3] == ["c", "p", "show"] for v in line[3:-1]]

    def count() -> int:
        counter = MODULES["Ganak"].Counter()
        counter.new_vars(variables)
        counter.add_clauses(clauses)
        if with_support and support:
            counter.set_sampling_set(support)
        return int(counter.count())

    return forked(count, cap)


class Inputs:
    """One model, in the forms that the peers want. Each is written when it is first needed.

    `options` are those of stablesat that change the model, such as `--fix`.
    """

    def __init__(self, model: Path, folder: Path, *options: str) -> None:
        self.model, self.folder, self.options = model, folder, options

    def save(self, name: str, text: str) -> Path:
        if not text:
            raise UnfitError(f"{self.model} cannot be written as {name}")
        (self.folder / name).write_text(text)
        return self.folder / name

    @functools.cached_property
    def bnet(self) -> Path:
        return self.save("model.bnet", output("convert", self.model, *self.options))

    @functools.cached_property
    def aeon(self) -> Path:
        return self.save("model.aeon", output("convert", self.model, *self.options, "--to", "aeon"))

    @functools.cached_property
    def cnf(self) -> Path:
        return self.save("model.cnf", output("cnf", self.model, *self.options))

    @functools.cached_property
    def preprocessed(self) -> Path:
        """The CNF that our own counter works on."""
        text = subprocess.check_output([PREPROCESSED_CNF, self.model], text=True)
        return self.save("preprocessed.cnf", text)

    @functools.cached_property
    def program(self) -> Program:
        return Program(self.bnet.read_text())

    @functools.cached_property
    def lp(self) -> Path:
        return self.save("model.lp", self.program.text({}))

    @functools.cached_property
    def aspif(self) -> Path:
        return self.save("model.aspif", self.program.aspif())

    @functools.cached_property
    def lowest_levels(self) -> dict[str, int]:
        found = re.findall(r'^c variable "(.*)" (-?\d+)\.\.', self.cnf.read_text(), re.MULTILINE)
        return {name: int(lowest) for name, lowest in found}

    @functools.cached_property
    def words(self) -> list[list[str]]:
        """For each variable, the names of its Van Ham bits, from the lowest level up."""
        spelled = re.findall(r"^c variable .* bits(.*)$", self.cnf.read_text(), re.MULTILINE)
        names = iter(self.program.atom_of)
        # A variable with one level has no bit in the CNF, but a constant one in the network.
        return [[next(names) for _ in bits.split() or [0]] for bits in spelled]

    def potassco_listers(self, limit: int = 0) -> dict[str, Peer]:
        """They print up to `limit` states, or all."""
        most = f"-n{limit}"
        return present(
            {
                "clasp": lambda cap: run_potassco(["clasp", most, self.aspif], cap, True),
                "clasp on our CNF": lambda cap: run_potassco(["clasp", most, self.cnf], cap, True),
                "clingo": lambda cap: run_potassco(["clingo", most, self.lp], cap, True),
            }
        )

    def network_peers(self, prints: bool) -> dict[str, Peer]:
        return present(
            {
                "AEON": lambda cap: forked(functools.partial(run_aeon, self.aeon, prints), cap),
                "mpbn": lambda cap: forked(functools.partial(run_mpbn, self.bnet, prints), cap),
            }
        )

    def model_counters(self) -> dict[str, Peer]:
        return present(
            {
                "Ganak on preprocessed CNF with support": lambda cap: ganak(
                    self.preprocessed, cap, True
                ),
                "Ganak on preprocessed CNF": lambda cap: ganak(self.preprocessed, cap),
                "Ganak on our CNF": lambda cap: ganak(self.cnf, cap),
            }
        )

    def counters(self, are_many: bool) -> dict[str, Peer]:
        """Every peer that counts the stable states, with the likely winners first."""
        enumerators = present(
            {
                "clasp": lambda cap: run_potassco(["clasp", "-n0", self.aspif], cap),
                "clasp on our CNF": lambda cap: run_potassco(["clasp", "-n0", self.cnf], cap),
                "PyPI's clingo": lambda cap: forked(
                    functools.partial(solve_with_clingo, self.lp.read_text()), cap
                ),
            }
        )
        others = self.model_counters() | self.network_peers(False)
        return others | enumerators if are_many else enumerators | others
