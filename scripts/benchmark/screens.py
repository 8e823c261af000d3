"""All single and double mutants, against one run of clasp or clingo that also chooses the mutant.

The peer gets a ground program, and only counts the pairs of a mutant and a stable state. It neither
prints them nor groups them by mutant, while stablesat reads the original file and writes its table.
"""

import functools
import statistics

from logic_program import Rule
from measure import Rows, Run, ours, table
from peers import Inputs, present, run_potassco
from race import HEADER, Race
from suite import Suite

FEWEST_VARIABLES, MOST_STATES = 50, 99


class MutantProgram:
    """Its answer sets are the stable states of the wild type and of all mutants of up to two genes.

    Each gene has an atom for its knockout and one for its overexpression. Either frees the gene's
    bits from their rules, and forces them.
    """

    def __init__(self, inputs: Inputs) -> None:
        program = inputs.program
        self.bits = list(program.atom_of.values())
        self.rules: list[Rule] = list(program.rules)
        self.changes: list[int] = []
        atom = len(program.atom_of) + len(program.known)
        for word, width in zip(inputs.words, widths(inputs), strict=True):
            off, on, atom = atom + 1, atom + 2, atom + 2
            # A gene with one level has a constant bit, and only its knockout.
            self.changes += [off, on] if width else [off]
            for bit in (program.atom_of[name] for name in word):
                update = program.updates[bit - 1]
                if width:
                    self.rules += [(0, (off, bit)), (0, (on, -bit))]
                if update != bit:
                    self.rules += [(0, (bit, -update, -on)), (0, (-bit, update, -off))]

    def aspif(self) -> str:
        free = self.bits + self.changes
        weighted = [number for change in self.changes for number in (change, 1)]
        lines = [[1, 1, len(free), *free, 0, 0], [1, 0, 0, 1, 3, len(self.changes), *weighted]]
        lines += [[1, 0, *([1, h] if h else [0]), 0, len(body), *body] for h, body in self.rules]
        return "asp 1 0 0\n" + "".join(" ".join(map(str, line)) + "\n" for line in lines) + "0\n"

    def text(self) -> str:
        lines = ["{" + ";".join(f"a{bit}" for bit in self.bits) + "}.", "#show."]
        lines.append("{" + ";".join(f"a{change}" for change in self.changes) + "} 2.")
        for head, body in self.rules:
            literals = ",".join(f"{'not ' * (b < 0)}a{abs(b)}" for b in body)
            lines.append(f"{f'a{head}' if head else ''}:-{literals}.")
        return "\n".join(lines)


def widths(inputs: Inputs) -> list[int]:
    lines = inputs.cnf.read_text().splitlines()
    return [len(x.rpartition(" bits")[2].split()) for x in lines if x.startswith("c variable ")]


def run_peer(tool: str, inputs: Inputs, cap: float) -> Run:
    program = MutantProgram(inputs)
    text = program.aspif() if tool == "clasp" else program.text()
    return run_potassco([tool, "-n0", inputs.save(f"mutants.{tool}", text)], cap)


def total_states(screen: str) -> int:
    return sum(int(line.rpartition("\t")[2]) for line in screen.splitlines()[1:])


def screen(suite: Suite) -> None:
    race, slowdowns = Race(suite, "screen"), {}

    def rows() -> Rows:
        for model in suite.having(0, MOST_STATES):
            if model.variables < FEWEST_VARIABLES:
                continue
            inputs = Inputs(model.path, suite.scratch)
            peers = {
                tool: functools.partial(run_peer, tool, inputs) for tool in ("clasp", "clingo")
            }
            own = ours("screen", model.path, "--pairs", cap=suite.cap, read=total_states)
            traps = ours("screen", model.path, "--pairs", "--traps", cap=suite.cap)
            if traps.finished:
                slowdowns[model.name] = traps.seconds / own.seconds
            yield [
                *race.row(model.name, own, present(dict(peers))),
                traps.seconds if traps.finished else f"over {suite.cap:g}",
            ]

    table("All single and double mutants", f"{HEADER}, our s with --traps", rows())
    race.sum_up()
    if slowdowns:
        mean = statistics.geometric_mean(slowdowns.values())
        print(f"\n--traps takes {mean:.1f} times as long, over the {len(slowdowns)} that finish.")


TABLES = {"screen": screen}
CAPS = {"screen": 10}
