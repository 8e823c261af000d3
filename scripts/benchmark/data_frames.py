"""The Python package: from a file to a DataFrame beside mpbn and AEON, and beside the command."""

import functools
import importlib
import timeit
import warnings
from pathlib import Path
from typing import Any

from measure import STABLESAT, Rows, fastest, forked, output, shortened, sum_up, table, wall_time
from peers import MODULES
from suite import Suite

MILLION = 1_000_000


def our_frame(path: Path) -> int:
    return len(importlib.import_module("stablesat").load(path).stable(threads=1).to_pandas())


def mpbn_frame(path: Path) -> int:
    states = MODULES["mpbn"].MPBooleanNetwork(str(path)).fixedpoints()
    return len(importlib.import_module("pandas").DataFrame(states))


def aeon_frame(path: Path) -> int:
    aeon = MODULES["AEON"]
    network = aeon.BooleanNetwork.from_file(str(path))
    states = aeon.FixedPoints.symbolic_vertices(aeon.AsynchronousGraph(network))
    rows = [state.values() for state in states]
    return len(importlib.import_module("pandas").DataFrame(rows, columns=network.variable_names()))


def package() -> Any:
    """Imports are not timed."""
    importlib.import_module("pandas")
    warnings.simplefilter("ignore")
    return importlib.import_module("stablesat")


def frames(suite: Suite) -> None:
    package()
    ratios = {}

    def rows() -> Rows:
        for model in suite.having(50_000, 2 * MILLION):
            jobs = {"stablesat": functools.partial(our_frame, model.path)}
            for peer, form, job in (("AEON", "aeon", aeon_frame), ("mpbn", "bnet", mpbn_frame)):
                if peer in MODULES and (text := output("convert", model.path, "--to", form)):
                    (path := suite.scratch / f"model.{form}").write_text(text)
                    jobs[peer] = functools.partial(job, path)
            runs, cap = {}, suite.cap
            for name, run_job in jobs.items():
                run = runs[name] = forked(run_job, cap)
                if run.finished and run.answer != model.states:
                    raise SystemExit(
                        f"{model.path}: {name} has {run.answer} of {model.states} rows"
                    )
                if name != "stablesat":
                    cap = shortened(cap, run)
            own = runs.pop("stablesat")
            if not (own.finished and runs):
                continue
            ratios[model.name] = fastest(runs)[1].seconds / own.seconds
            theirs = [
                f"{'' if runs[peer].finished else 'over '}{runs[peer].seconds:.3g}"
                if peer in runs
                else ""
                for peer in ("AEON", "mpbn")
            ]
            yield [model.name, model.states, own.seconds, *theirs, ratios[model.name]]

    table(
        "From a file to a DataFrame", "model, states, our s, AEON s, mpbn s, times faster", rows()
    )
    sum_up("Times faster than the faster peer", ratios)


def arrays(suite: Suite) -> None:
    stablesat = package()
    ratios: dict[str, float] = {}
    against_file, saved = {}, suite.scratch / "states.tsv"

    def array(path: Path) -> object:
        return stablesat.load(path).stable(limit=MILLION).to_numpy()

    def rows() -> Rows:
        for model in suite.having(MILLION, None):
            if model.seconds < 0.05 and model.variables <= 200 and len(ratios) < 20:
                words = [STABLESAT, "stable", model.path, "--limit", MILLION]
                command, saving = wall_time(words), wall_time([*words, "-o", saved], 3)
                own = min(timeit.repeat(functools.partial(array, model.path), number=1, repeat=3))
                ratios[model.name] = own / command
                against_file[model.name] = own / saving
                yield [model.name, model.variables, own, command, saving]

    header = "model, variables, to_numpy s, TSV into /dev/null s, into a file s"
    table("A million states as an array", header, rows())
    sum_up("Time against the command's into /dev/null", ratios, max)
    sum_up("And into a file", against_file, max)
    small = Path(STABLESAT).parents[1] / "testdata/lac-operon.mvn"
    seconds = min(timeit.repeat(lambda: stablesat.load(small).count(), number=100, repeat=5)) / 100
    print(f"\nLoading and counting {small.name} takes {seconds * 1000:.2f} ms.")


TABLES = {"frames": frames, "arrays": arrays}
