"""The table of SAT against ILP: the time to list all stable states, as whole processes."""

import os
import re
import shutil
import statistics

from measure import STABLESAT, Rows, our_seconds, process, table
from suite import Model, Suite

SOLVERS = ("glpsol", "cbc", "highs", "scip")
MOST_STATES, MOST_MODELS = 200, 16
# No solver is taken to need less than this many seconds, once its starts are subtracted.
LEAST_SECONDS = 1e-3


def verdict_of(printed: str) -> str:
    found = re.search(r"^(Equal|Different)", printed, re.MULTILINE)
    return found[1] if found else "Undecided"


def ilp_seconds(suite: Suite, path: object, solver: str) -> float | None:
    """Of `compare` and the solver's runs, or None past the cap. A disagreement is a fault."""
    # The cap cannot see the time of a solver that is still running, so the clock limits that.
    words = ["compare", path, "--solver", solver, "--threads", 1, "--timeout", 4 * suite.cap]
    run = process([STABLESAT, *words], suite.cap, verdict_of, statuses=(0, 1, 3))
    if run.error or run.answer == "Different":
        suite.faults.append(f"{path}, {solver}: {run.error or 'the states differ'}")
    return run.seconds if run.answer == "Equal" and run.seconds <= suite.cap else None


def start_seconds(suite: Suite, solver: str) -> float:
    """Of one run of the solver that has nothing to do."""
    empty = suite.scratch / "no-state.bnet"
    empty.write_text("a, !a\n")
    return max((ilp_seconds(suite, empty, solver) or 0) - our_seconds("stable", empty), 0)


def ilp(suite: Suite) -> None:
    # A run that is killed at the cap cannot remove its temporary files.
    os.environ["TMPDIR"] = str(suite.scratch)
    fitting = [model for model in suite.having(0, MOST_STATES) if model.multivalued]
    models = suite.sample(fitting, MOST_MODELS)
    ours = {model.name: our_seconds("stable", model.path) for model in models}
    best: dict[str, float] = {}
    best_without_starts: dict[str, float] = {}

    def row(label: str, times: dict[str, float]) -> list[object]:
        ratios = [seconds / ours[name] for name, seconds in times.items()]
        sat, other = (
            statistics.geometric_mean(side[name] for name in times) * 1000 for side in (ours, times)
        )
        return [label, f"{len(times)} of {len(models)}", sat, other, other / sat, min(ratios)]

    def own_seconds(model: Model, solver: str) -> float | None:
        """`compare` also does the work of `stable`, which is not the solver's."""
        seconds = ilp_seconds(suite, model.path, solver)
        return None if seconds is None else max(seconds - ours[model.name], LEAST_SECONDS)

    def rows() -> Rows:
        for solver in filter(shutil.which, SOLVERS):
            times, start = {}, start_seconds(suite, solver)
            for model in models:
                if (seconds := own_seconds(model, solver)) is None:
                    continue
                runs = 1 if solver == "scip" else model.states + 1
                bare = max(seconds - runs * start, LEAST_SECONDS)
                times[model.name] = seconds
                best[model.name] = min(seconds, best.get(model.name, seconds))
                best_without_starts[model.name] = min(
                    bare, best_without_starts.get(model.name, bare)
                )
            if times:
                yield row(f"`{solver}`", times)
        if best:
            yield row("the fastest on each model", best)
            yield row("the same, less the solver's starts", best_without_starts)

    table(
        "SAT against ILP (geometric means over the models that the solver finished)",
        "solver, finished, SAT ms, ILP ms, times faster, at worst",
        rows(),
    )
    late = [model.name for model in models if model.name not in best]
    print(f"\nFinished by no solver in {suite.cap:g} s: {', '.join(late) or 'none'}.")


TABLES = {"ilp": ilp}
CAPS = {"ilp": 3}
