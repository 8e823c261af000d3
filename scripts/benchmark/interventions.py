"""The tables of `control` and `explain`."""

import collections
import functools
import statistics
from pathlib import Path

from measure import Rows, forked, our_seconds, ours, output, table
from peers import MODULES, present
from race import HEADER, Race
from suite import Suite, rows_of

BANDS = [range(100, 150), range(150, 250), range(250, 500), range(500, 1101)]

Interventions = list[list[str]]  # Sorted, and so are the changes "NAME=LEVEL" of each.


def bonesis_interventions(path: Path, question: dict[str, str]) -> Interventions:
    bonesis = MODULES["BoNesis"]
    name, level = question["goal"].split("=")
    solve = (
        bonesis.marker_reprogramming
        if question["over"] == "traps"
        else bonesis.marker_reprogramming_fixpoints
    )
    network = bonesis.minibn.BooleanNetwork(str(path))
    spared = question["spare"].split(",")
    found = solve(network, {name: int(level)}, int(question["max_size"]), exclude=spared)
    return sorted(sorted(f"{v}={int(value)}" for v, value in each.items()) for each in found)


def read_interventions(listing: str) -> Interventions:
    return sorted(sorted(row["intervention"].split(",")) for row in rows_of(listing))


def beside_bonesis(suite: Suite) -> None:
    """Asks the questions in control.tsv. The two sides must give the very same interventions."""
    race = Race(suite, "control")

    def row(path: Path, question: dict[str, str]) -> list[object]:
        words = ["control", path, "--goal", question["goal"], "--spare", question["spare"]]
        words += ["--max-size", question["max_size"], *["--traps"] * (question["over"] == "traps")]
        own = ours(*words, cap=suite.cap, read=read_interventions)
        job = functools.partial(bonesis_interventions, path, question)
        peers = present({"BoNesis": functools.partial(forked, job)})
        case = f"{path.stem} over {question['over']} to size {question['max_size']}"
        return race.row(case, own, peers, len(own.answer or ()))

    table("Minimal interventions", HEADER, (row(*each) for each in suite.questions("control.tsv")))
    race.sum_up(hard=1)


def deepest_variable(path: Path) -> str | None:
    """The variable with most others upstream, which makes the hardest goal."""
    regulators = collections.defaultdict(set)
    for arc in rows_of(output("graph", path, "--format", "tsv")):
        regulators[arc["target"]].add(arc["source"])

    def upstream(name: str) -> int:
        reached = news = {name}
        while news := {r for each in news for r in regulators.get(each, ())} - reached:
            reached = reached | news
        return len(reached)

    return max(sorted(regulators), key=upstream, default=None)


def seconds_of(suite: Suite, *words: object) -> float:
    run = ours(*words, cap=suite.cap)
    return run.seconds if run.finished else float("inf")


def growth(suite: Suite) -> None:
    def rows() -> Rows:
        for band in BANDS:
            models = suite.sample([m for m in suite.models if m.variables in band], 5)
            questions = [
                (model.path, "--goal", f'"{name}" {test}')
                for model in models
                if (name := deepest_variable(model.path))
                for test in ("= 0", ">= 1")
            ]
            for over, mode in (("stable", []), ("traps", ["--traps"])) if questions else ():
                times = [
                    [seconds_of(suite, "control", *q, "--max-size", size, *mode) for q in questions]
                    for size in (1, 2, 3)
                ]
                finished = [seconds for seconds in times[-1] if seconds != float("inf")]
                yield [
                    f"{band[0]} to {band[-1]}",
                    over,
                    len(questions),
                    *map(statistics.median, times),
                    max(finished, default="-"),
                    len(questions) - len(finished),
                ]

    table(
        "Minimal interventions in large models",
        "variables, over, goals, median s to size 1, to size 2, to size 3, longest s, "
        f"not in {suite.cap:g} s",
        rows(),
    )


def explaining(suite: Suite) -> None:
    """Asks each model why it has no stable state, and why it lacks a level that it does lack."""
    times = collections.defaultdict[str, dict[str, tuple[float, float]]](dict)
    for model in suite.sample(suite.models, 100):
        counting = our_seconds("count", model.path)
        command = ["explain", model.path]
        kind = "a stable state exists" if model.states else "there is no stable state"
        times[kind][model.name] = our_seconds(*command), counting
        summary = (
            suite.attempt("summary", model.path, "--timeout", 1).stdout if model.states else ""
        )
        if lacking := [row for row in rows_of(summary) if row["stable_states"] == "0"]:
            guard = '"{variable}" = {level}'.format_map(lacking[len(lacking) // 2])
            seconds = our_seconds(*command, "--where", guard)
            times["none has a given level"][model.name] = seconds, counting

    def rows() -> Rows:
        for kind, pairs in times.items():
            own, counting = zip(*pairs.values(), strict=True)
            ratio = statistics.geometric_mean(own) / statistics.geometric_mean(counting)
            yield [kind, len(own), sum(own), sum(counting), max(own), max(counting), ratio]

    table(
        "Explain, beside count",
        "case, models, explain s, count s, longest explain, longest count, mean ratio",
        rows(),
    )


TABLES = {"control": beside_bonesis, "control-growth": growth, "explain": explaining}
CAPS = {"control": 10, "control-growth": 3}
