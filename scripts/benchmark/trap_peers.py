"""Minimal trap spaces from mpbn, AEON and clingo. Translating a model for them is not timed.

mpbn and AEON take only Boolean models. clingo and clasp get a ground program of ours for any model.
"""

import functools
import itertools
import subprocess
import sys
from pathlib import Path

from logic_program import Program
from measure import forked
from peers import MODULES, Inputs, present, run_potassco, solve_with_clingo
from race import Peer, UnfitError

# They make clasp enumerate the answer sets that are minimal by inclusion.
MINIMAL = ["--heuristic=Domain", "--enum-mode=domRec", "--dom-mod=5,16"]


class Diagrams:
    """Binary decision diagrams. 0 and 1 are the constants, and a higher bit stands on top."""

    MOST_STEPS = 2_000_000

    def __init__(self) -> None:
        self.vertices = [(0, 0, 0), (0, 1, 1)]
        self.numbers: dict[tuple[int, int, int], int] = {}
        self.choices: dict[tuple[int, int, int], int] = {}

    def vertex(self, bit: int, low: int, high: int) -> int:
        if low != high and (bit, low, high) not in self.numbers:
            self.numbers[bit, low, high] = len(self.vertices)
            self.vertices.append((bit, low, high))
        return self.numbers.get((bit, low, high), low)

    def choose(self, test: int, yes: int, no: int) -> int:
        if test < 2 or yes == no:
            return yes if test else no
        operands = (test, yes, no)
        if operands not in self.choices:
            if len(self.choices) > self.MOST_STEPS:
                raise UnfitError("the rules have no small diagrams")
            bit = max(self.vertices[each][0] for each in operands)
            low, high = (
                self.choose(
                    *(self.vertices[x][side] if self.vertices[x][0] == bit else x for x in operands)
                )
                for side in (1, 2)
            )
            self.choices[operands] = self.vertex(bit, low, high)
        return self.choices[operands]


def update_diagrams(program: Program, words: list[list[int]], diagrams: Diagrams) -> list[int]:
    """A bit is read as set only if those before it in its Van Ham word are, so all words count."""
    meanings = {}
    for word in words:
        prefix = 1
        for bit in word:
            prefix = meanings[bit] = diagrams.vertex(bit, 0, prefix)

    def meaning(literal: int) -> int:
        plain = meanings.get(abs(literal), 0)
        return plain if literal > 0 else diagrams.choose(plain, 0, 1)

    for head, body in program.rules:
        term = functools.reduce(lambda a, b: diagrams.choose(a, b, 0), map(meaning, body), 1)
        meanings[head] = diagrams.choose(term, 1, meanings.get(head, 0))
    return [meaning(update) for update in program.updates]


def closure_program(inputs: Inputs) -> str:
    """Its answer sets are the trap spaces, as the values that each bit may take."""
    diagrams = Diagrams()
    sys.setrecursionlimit(20_000)
    words = [[inputs.program.atom_of[bit] for bit in word] for word in inputs.words]
    updates = update_diagrams(inputs.program, words, diagrams)
    lines, seen = ["#show may/2.", "can(0,0). can(1,1)."], {0, 1}
    for bit, update in enumerate(updates, 1):
        lines.append(f"1 {{ may({bit},0); may({bit},1) }}.")
        lines += [f":- can({update},{value}), not may({bit},{value})." for value in (0, 1)]
    while updates:
        if (number := updates.pop()) not in seen:
            seen.add(number)
            bit, *sides = diagrams.vertices[number]
            updates += sides
            lines += [
                f"can({number},{value}) :- may({bit},{side}), can({sides[side]},{value})."
                for side, value in itertools.product((0, 1), repeat=2)
                if sides[side] != 1 - value
            ]
    return "\n".join(lines)


def run_mpbn(path: Path) -> int:
    return int(MODULES["mpbn"].MPBooleanNetwork(str(path)).count_minimal_trapspaces())


def run_aeon(path: Path) -> int:
    aeon = MODULES["AEON"]
    network = aeon.BooleanNetwork.from_file(str(path))
    context = aeon.SymbolicSpaceContext(network)
    graph = aeon.AsynchronousGraph(network, context)
    return int(aeon.TrapSpaces.minimal_symbolic(context, graph).cardinality())


def trap_counters(inputs: Inputs, is_multivalued: bool) -> dict[str, Peer]:
    @functools.cache
    def text() -> str:
        return closure_program(inputs)

    @functools.cache
    def aspif() -> Path:
        ground = subprocess.check_output(["gringo", "--warn=none"], input=text(), text=True)
        return inputs.save("traps.aspif", ground)

    peers: dict[str, Peer] = {
        "clasp": lambda cap: run_potassco(["clasp", "-n0", *MINIMAL, aspif()], cap),
        "PyPI's clingo": lambda cap: forked(
            functools.partial(solve_with_clingo, text(), *MINIMAL), cap
        ),
    }
    if not is_multivalued:
        peers["AEON"] = lambda cap: forked(functools.partial(run_aeon, inputs.aeon), cap)
        peers["mpbn"] = lambda cap: forked(functools.partial(run_mpbn, inputs.bnet), cap)
    return present(peers)
