"""The tables that compare stablesat with other tools."""

import collections
import itertools
import random
import time
from pathlib import Path

from measure import Rows, Run, fastest, forked, ours, output, sum_up, table
from peers import PRESENT, Inputs, solve_with_clingo
from suite import Suite


def side_by_side(own: Run, peer: str, best: Run) -> list[object]:
    return [
        own.seconds,
        own.megabytes,
        peer,
        best.seconds,
        best.megabytes,
        best.seconds / own.seconds,
    ]


def listing(suite: Suite) -> None:
    ratios = {}

    def rows() -> Rows:
        for model in suite.having(50_000, 13_000_000):
            own, states = ours("stable", model.path), model.states
            runs = Inputs(model.path, suite.scratch).race(
                ["clasp", "clingo", "AEON", "mpbn"], True, suite.cap, states
            )
            peer, best = fastest(runs)
            ratios[model.name] = best.seconds / own.seconds
            yield [model.name, states, *side_by_side(own, peer, best)]

    table(
        "List all states",
        ("model, states, our s, our MB, fastest peer, its s, its MB, times faster"),
        rows(),
    )
    sum_up("Times faster than the fastest peer", ratios)


def counting(suite: Suite) -> None:
    ratios: dict[str, float] = {}
    quick: dict[str, float] = {}
    times, memory = {}, [0.0]
    confirmed = collections.Counter[str]()
    with_reading: dict[str, float] = {}

    def rows() -> Rows:
        for model in suite.having(0, None):
            own = ours("count", model.path)
            order = (
                ["clasp", "clingo", "Ganak", "AEON", "mpbn"]
                if model.states < 20_000
                else ["Ganak", "AEON", "clasp", "clingo", "mpbn"]
            )
            inputs = Inputs(model.path, suite.scratch)
            runs = inputs.race(order, False, suite.cap, model.states)
            confirmed.update(peer for peer, run in runs.items() if run.finished)
            peer, best = fastest(runs)
            times[model.name] = own.seconds
            memory.append(own.megabytes)
            (ratios if best.seconds > 0.05 else quick)[model.name] = best.seconds / own.seconds
            if best.seconds <= 0.05 and own.seconds <= best.seconds:
                continue
            reading = inputs.reading(suite.cap)
            # The time of these two includes reading already, though of our simplified export.
            if reading is not None and peer not in ("AEON", "mpbn"):
                with_reading[model.name] = (best.seconds + reading) / own.seconds
            yield [
                model.name,
                *side_by_side(own, peer, best),
                "none can" if reading is None else reading,
                with_reading.get(model.name, ""),
            ]

    table(
        "Count, where the fastest peer needs over 50 ms or wins",
        "model, our s, our MB, fastest peer, its s, its MB, times faster, "
        "a peer reads the file in s, times faster with that",
        rows(),
    )
    sum_up("Times faster than the fastest peer, where it needs over 50 ms", ratios)
    sum_up("The same on the others (our time includes starting and reading)", quick)
    sum_up("The same on the rows above, with a peer's reading of the file added", with_reading)
    print(
        "\nLost:",
        ", ".join(f"{name} ({ratio:.2f})" for name, ratio in (ratios | quick).items() if ratio < 1)
        or "none",
    )
    print(
        f"\nOur slowest count: {max(times.values(), default=0):.2f} s; most memory: "
        f"{max(memory):.0f} MB. Counts that each peer confirmed: {dict(confirmed)}."
    )


def first_states(suite: Suite) -> None:
    ratios = {}

    def rows() -> Rows:
        for path in suite.open if "clingo" in PRESENT else []:
            found = (
                len(output("stable", path, "--limit", 1000, "--timeout", suite.cap).splitlines())
                - 1
            )
            if found < 0:
                yield [path.name, "out of time", "", "", "", ""]
                continue
            own, peer = (
                ours("stable", path, "--limit", 1000),
                forked(Inputs(path, suite.scratch).job("clingo", True, 1000), suite.cap),
            )
            if peer.answer not in (None, found):
                raise SystemExit(f"{path}: clingo finds {peer.answer}, and stablesat {found}")
            ratios[path.name] = peer.seconds / own.seconds
            yield [
                path.name,
                found,
                own.seconds,
                own.megabytes,
                peer.seconds if peer.finished else f"over {suite.cap}",
                ratios[path.name],
            ]

    table("First 1,000 states", "model, states, our s, our MB, clingo s, times faster", rows())
    sum_up("Times faster than clingo", ratios)


def random_network(seed: int, size: int) -> str:
    """Each variable gets a random function of three others. About one state in all is stable."""
    pick, lines = random.Random(seed), []
    for target in range(size):
        regulators = pick.sample(range(size), 3)
        cases = [
            " & ".join(f"{sign}g{v}" for sign, v in zip(signs, regulators, strict=True))
            for signs in itertools.product(("", "!"), repeat=3)
            if pick.getrandbits(1)
        ]
        lines.append(f"g{target}, {' | '.join(cases) or 0}\n")
    return "".join(lines)


def sparse(suite: Suite) -> None:
    ratios = {}
    paths = suite.sparse or [suite.scratch / f"random-{seed}.bnet" for seed in range(6)]
    for seed, path in enumerate([] if suite.sparse else paths):
        path.write_text(random_network(seed, 350))

    def rows() -> Rows:
        for path in paths if {"clasp", "clingo"} & set(PRESENT) else []:
            states = len(output("stable", path, "--timeout", suite.cap).splitlines()) - 1
            if states < 0:
                yield [path.name, "out of time", *[""] * 6]
                continue
            own = ours("stable", path)
            runs = Inputs(path, suite.scratch).race(["clasp", "clingo"], True, suite.cap, states)
            peer, best = fastest(runs)
            ratios[path.name] = best.seconds / own.seconds
            yield [path.name, states, *side_by_side(own, peer, best)]

    table(
        "List the few states of a random network",
        "model, states, our s, our MB, fastest peer, its s, its MB, times faster",
        rows(),
    )
    sum_up("Times faster than the faster of clasp and clingo", ratios)


def picosat_alone(suite: Suite) -> None:
    ratios = {}

    def rows() -> Rows:
        for model in suite.having(20_000, 120_000) if "clingo" in PRESENT else []:
            words = ("stable", model.path, "--engine", "picosat")
            if suite.seconds_of(*words) is None:
                yield [model.name, model.states, "out of time", *[""] * 5]
                continue
            own, tenth = ours(*words), ours(*words, "--limit", model.states // 10)
            runs = Inputs(model.path, suite.scratch).race(["clingo"], True, suite.cap, model.states)
            ratios[model.name] = own.seconds / runs["clingo"].seconds
            yield [
                model.name,
                model.states,
                own.seconds,
                own.megabytes,
                tenth.seconds,
                tenth.megabytes,
                runs["clingo"].seconds,
                ratios[model.name],
            ]

    table(
        "List all states with --engine picosat",
        "model, states, our s, our MB, s for the first tenth, MB for it, clingo s, times slower",
        rows(),
    )
    sum_up("Times slower than clingo", ratios, max)


def clingo_for_each(path: Path, scratch: Path, rows: list[list[str]]) -> float:
    """Seconds for grounding and solving each mutant, without starting a process for it."""
    program, seconds = Inputs(path, scratch).program, 0.0
    for mutant, count in rows:
        changes = dict(change.split("=") for change in mutant.split(",") if "=" in change)
        held = {
            atom: changes[name] != "0"
            for bit, atom in program.atom_of.items()
            for name in (bit, bit.rpartition("_b")[0])
            if name in changes
        }
        text, start = program.text(held), time.perf_counter()
        found = solve_with_clingo(text)
        seconds += time.perf_counter() - start
        if found != int(count):
            raise SystemExit(f"{path} {mutant}: clingo finds {found}, and stablesat {count}")
    return seconds


def screen(suite: Suite) -> None:
    def rows() -> Rows:
        for path in (
            path for path in suite.paths if suite.screened in path.name and "clingo" in PRESENT
        ):
            mutants = [
                line.split("\t") for line in output("screen", path, "--pairs").splitlines()[1:]
            ]
            own, peer = (
                ours("screen", path, "--pairs"),
                clingo_for_each(path, suite.scratch, mutants),
            )
            yield [path.name, len(mutants), own.seconds, peer, peer / own.seconds]

    table("All single and double mutants", "model, rows, our s, clingo s, times faster", rows())


TABLES = {
    "list": listing,
    "count": counting,
    "first": first_states,
    "sparse": sparse,
    "picosat": picosat_alone,
    "screen": screen,
}
