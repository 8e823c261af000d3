"""The tables of what a start leads to: probabilities, and reachable attractors."""

import functools
import math
from pathlib import Path

from measure import Outcome, Run, forked, ours, table
from peers import MODULES, Inputs, present
from race import HEADER, Race
from suite import Suite, count_rows, name_of, options_of, rows_of

RUNS = 10_000
# MaBoSS first simulates this many units of the model's time, and then ever twice as many.
FIRST_END_TIME = 2.5
# It has settled when doubling the time changes no node's probability by more than this.
SETTLED = 0.015
# Two estimates agree within this many standard deviations of their difference.
DEVIATIONS = 4

Bounds = dict[str, tuple[float, float]]


def read_bounds(listing: str) -> Bounds:
    """The least and the greatest probability that each node is on, since it may oscillate."""
    rows = rows_of(listing)

    def share(node: str, level: str) -> float:
        return sum(float(row["probability"]) for row in rows if row[node] == level)

    nodes = listing.partition("\n")[0].split("\t")[2:]
    return {node: (share(node, "1"), 1 - share(node, "0")) for node in nodes}


def are_within(bounds: Bounds, probabilities: dict[str, float]) -> bool:
    def margin(p: float) -> float:
        return DEVIATIONS * math.sqrt(2 * max(p * (1 - p), 10 / RUNS) / RUNS)

    return all(
        bounds[node][0] - margin(p) <= p <= bounds[node][1] + margin(p)
        for node, p in probabilities.items()
    )


def simulate(path: Path, end_time: float) -> tuple[float, dict[str, float]]:
    """The file's own end time, and each node's probability at ours.

    MaBoSS is fastest when it keeps only the last state of each run.
    """
    configuration = path.with_suffix(".cfg")
    files = [path, configuration] if configuration.exists() else [path]
    simulation = MODULES["MaBoSS"].MaBoSSSim(*map(str, files))
    own_end_time = simulation.param["max_time"]
    simulation.update_parameters(max_time=end_time, sample_count=RUNS, thread_count=1)
    simulation.network.set_output(simulation.get_nodes())
    values, _, nodes = simulation.run(only_last_state=True).get_last_nodes_probtraj()
    return own_end_time, dict(zip(nodes, map(float, values[0]), strict=True))


def maboss(path: Path, cap: float) -> Run:
    """The time of the shortest simulation that has settled, and the answer of the longest.

    If there is time, the longest reaches the file's own end time, in case the start is slow.
    """
    runs: list[Run] = []

    def agrees_with_last(run: Run) -> bool:
        return all(abs(p - run.answer[1][v]) <= SETTLED for v, p in runs[-1].answer[1].items())

    def has_settled() -> bool:
        return len(runs) > 2 and agrees_with_last(runs[-2])

    while True:
        end_time = FIRST_END_TIME * 2 ** len(runs)
        # The simulation that confirms another takes up to twice as long.
        run = forked(functools.partial(simulate, path, end_time), 2 * cap)
        if run.outcome == Outcome.CRASHED:
            return run
        runs += [run] * run.finished
        if has_settled() and (not run.finished or end_time >= run.answer[0]):
            return Run(next(filter(agrees_with_last, runs)).seconds, runs[-1].answer[1])
        if not run.finished:
            return Run(cap, None, Outcome.STOPPED)


def probabilities(suite: Suite) -> None:
    race = Race(suite, "fates", are_within)

    def row(path: Path) -> list[object]:
        own = ours("fates", path, "--runs", RUNS, "--seed", 1, cap=suite.cap, read=read_bounds)
        peers = present({"MaBoSS": functools.partial(maboss, path)})
        return race.row(name_of(path), own, peers, f"{len(own.answer or ())} nodes")

    table(f"Fates, from {RUNS:,} runs", HEADER, map(row, suite.matching("*.bnd")))
    race.sum_up(hard=0.05)


def aeon_reachable(path: Path, start: dict[str, bool]) -> int:
    aeon = MODULES["AEON"]
    graph = aeon.AsynchronousGraph(aeon.BooleanNetwork.from_file(str(path)))
    reached = aeon.Reachability.forward_superset(graph, graph.mk_subspace(start))
    return len(aeon.Attractors.attractors(graph, reached))


def start_bits(inputs: Inputs, row: dict[str, str]) -> dict[str, bool]:
    """A variable starts at its level in `start`, or else in `fix`, or else at its lowest."""
    typed = [pair for column in ("fix", "start") for pair in row[column].split(",") if pair != "-"]
    levels = {name: int(level) for name, _, level in (pair.rpartition("=") for pair in typed)}
    return {
        bit: levels.get(name, lowest) > lowest + k
        for (name, lowest), word in zip(inputs.lowest_levels.items(), inputs.words, strict=True)
        for k, bit in enumerate(word)
    }


def reachable(suite: Suite) -> None:
    """Asks one question in fates.tsv of each model."""
    race = Race(suite, "reach")

    def row(path: Path, question: dict[str, str]) -> list[object]:
        inputs = Inputs(path, suite.scratch, *options_of(question, "fix"))

        def aeon(cap: float) -> Run:
            start = start_bits(inputs, question)
            return forked(functools.partial(aeon_reachable, inputs.aeon, start), cap)

        options = options_of(question, "start", "fix")
        own = ours("attractors", path, *options, cap=suite.cap, read=count_rows)
        return race.row(name_of(path), own, present({"AEON": aeon}))

    questions = suite.once(suite.questions("fates.tsv"), lambda each: each[0])
    table("Reachable attractors", HEADER, (row(*each) for each in questions))
    race.sum_up(hard=0.05)


TABLES = {"fates": probabilities, "reach": reachable}
CAPS = {"fates": 5, "reach": 5}
