"""The tables of `control` and `explain`."""

import collections
import contextlib
import csv
import functools
import importlib
import statistics
from pathlib import Path
from typing import Any

from measure import STABLESAT, Rows, forked, output, sum_up, table, wall_time
from suite import Suite

PUBLISHED = Path(__file__).resolve().parents[3] / "shared/control/control.tsv"
# The largest size that is asked of each published model, whether or not its answer is known.
LARGEST_SIZE = 6
BANDS = [range(100, 150), range(150, 250), range(250, 500), range(500, 1101)]


def rows_of(text: str) -> list[dict[str, str]]:
    return list(csv.DictReader(text.splitlines(), delimiter="\t"))


def bonesis_count(bonesis: Any, path: Path, question: dict[str, str]) -> int:
    network = bonesis.BooleanNetwork(str(path))
    name, level = question["goal"].split("=")
    solve = (
        bonesis.reprogramming.marker_reprogramming
        if question["over"] == "traps"
        else bonesis.reprogramming.marker_reprogramming_fixpoints
    )
    spared = question["spare"].split(",")
    return sum(
        1 for _ in solve(network, {name: int(level)}, int(question["max_size"]), exclude=spared)
    )


def published_questions(listing: Path) -> list[dict[str, str]]:
    questions = rows_of(listing.read_text())
    last = {question["file"]: question for question in questions if question["over"] == "traps"}
    return questions + [
        question | {"max_size": str(LARGEST_SIZE)}
        for question in last.values()
        if int(question["max_size"]) < LARGEST_SIZE
    ]


def beside_bonesis(suite: Suite) -> None:
    listing = next((path for path in suite.paths if path.name == PUBLISHED.name), PUBLISHED)
    bonesis = None
    with contextlib.suppress(ImportError):
        importlib.import_module("bonesis.reprogramming")
        bonesis = importlib.import_module("bonesis")
    if not bonesis or not listing.exists():
        print(f"\nNo table of interventions: it needs BoNesis, and a folder with {listing.name}.")
        return
    ratios = {}

    def rows() -> Rows:
        for question in published_questions(listing):
            path, over, size = (
                listing.parent / question["file"],
                question["over"],
                question["max_size"],
            )
            words = ["control", path, "--goal", question["goal"], "--spare", question["spare"]]
            words += ["--max-size", size, *["--traps"] * (over == "traps")]
            found, seconds = len(rows_of(output(*words))), wall_time([STABLESAT, *words])
            peer = forked(functools.partial(bonesis_count, bonesis, path, question), suite.cap)
            if peer.seconds > 1:
                ratios[f"{path.stem}, {over}, {size}"] = peer.seconds / seconds
            answer = peer.answer if peer.finished else "not in time"
            yield [
                path.stem,
                over,
                size,
                found,
                seconds,
                answer,
                peer.seconds,
                peer.seconds / seconds,
            ]

    table(
        "Minimal interventions",
        "model, over, max size, we find, our s, BoNesis finds, its s, times faster",
        rows(),
    )
    sum_up("Times faster than BoNesis where it needs over a second", ratios)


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
    return suite.seconds_of(*words, cap=min(suite.cap, 10)) or float("inf")


def growth(suite: Suite) -> None:
    def rows() -> Rows:
        for band in BANDS:
            # A model often comes in several formats.
            models = {(m.variables, m.states): m for m in suite.models if m.variables in band}
            questions = [
                (model.path, "--goal", f'"{name}" {test}')
                for model in models.values()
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
        f"not in {min(suite.cap, 10):g} s",
        rows(),
    )


def explaining(suite: Suite) -> None:
    """Asks each model why it has no stable state, and why it lacks a level that it does lack."""
    times = collections.defaultdict[str, dict[str, tuple[float, float]]](dict)
    for model in suite.models:
        counting = wall_time([STABLESAT, "count", model.path, "--threads", 1], 3)
        command = [STABLESAT, "explain", model.path]
        kind = "a stable state exists" if model.states else "there is no stable state"
        times[kind][model.name] = wall_time(command, 3), counting
        summary = (
            suite.attempt("summary", model.path, "--timeout", 1).stdout if model.states else ""
        )
        if lacking := [row for row in rows_of(summary) if row["stable_states"] == "0"]:
            guard = '"{variable}" = {level}'.format_map(lacking[len(lacking) // 2])
            seconds = wall_time([*command, "--where", guard], 3)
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
