"""The Python package: from a file to a DataFrame beside mpbn and AEON, and beside the command."""

import functools
import importlib
import time
import timeit
import warnings
from pathlib import Path
from typing import Any

from measure import ROOT, Rows, forked, our_seconds, sum_up, table
from peers import MODULES, Inputs, present
from race import HEADER, Race
from suite import Model, Suite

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
    race = Race(suite, "frames")

    def row(model: Model) -> list[object]:
        inputs = Inputs(model.path, suite.scratch)
        peers = present(
            {
                "AEON": lambda cap: forked(functools.partial(aeon_frame, inputs.aeon), cap),
                "mpbn": lambda cap: forked(functools.partial(mpbn_frame, inputs.bnet), cap),
            }
        )
        own = forked(functools.partial(our_frame, model.path), suite.cap)
        return race.row(model.name, own, peers)

    models = suite.sample(suite.having(50_000, 2 * MILLION), 4)
    table("From a file to a DataFrame", HEADER, map(row, models))
    race.sum_up()


def arrays(suite: Suite) -> None:
    stablesat = package()
    ratios: dict[str, float] = {}

    def array(path: Path) -> int:
        return len(stablesat.load(path).stable(limit=MILLION, threads=1).to_numpy())

    def rows() -> Rows:
        for model in models:
            command = our_seconds("stable", model.path, "--limit", MILLION)
            own = forked(functools.partial(array, model.path), suite.cap).seconds
            ratios[model.name] = own / command
            yield [model.name, model.variables, own, command]

    models = suite.sample([m for m in suite.having(MILLION, None) if m.variables <= 200], 10)
    table("A million states as an array", "model, variables, to_numpy s, TSV s", rows())
    sum_up("Time over the command's into /dev/null", ratios, max)
    small = ROOT / "testdata/lac-operon.mvn"
    timer = timeit.Timer(lambda: stablesat.load(small).count(), timer=time.process_time)
    print(f"\nLoading and counting {small.name} takes {min(timer.repeat(5, 100)) * 10:.2f} ms.")


TABLES = {"frames": frames, "arrays": arrays}
CAPS = {"frames": 8}
