"""The tables of stable states, against other tools."""

import itertools
import random
from collections.abc import Callable
from pathlib import Path

from measure import Rows, Run, our_megabytes, ours, table
from peers import Inputs
from race import HEADER, Peer, Race
from suite import Model, Suite, count_rows, name_of


def race_listings(
    suite: Suite,
    title: str,
    models: list[Model],
    options: list[str],
    peers: Callable[[Inputs], dict[str, Peer]],
) -> None:
    """All write to /dev/null. The table `count` checks the answers of clasp on the same input."""
    race, memory = Race(suite, "list"), [0.0]

    def rows() -> Rows:
        for model in models:
            own = ours("stable", model.path, *options, cap=suite.cap)
            if own.finished:
                own.answer = model.states
            if own.finished and own.seconds < 1:
                memory.append(our_megabytes("stable", model.path, *options))
            yield race.row(model.name, own, peers(Inputs(model.path, suite.scratch)))

    table(title, HEADER, rows())
    race.sum_up()
    print(f"\nOur most memory, in the listings of under a second: {max(memory):.0f} MB.")


def listing(suite: Suite) -> None:
    race_listings(
        suite,
        "List all states",
        suite.sample(suite.having(50_000, 1_000_000), 8),
        [],
        lambda inputs: inputs.potassco_listers() | inputs.network_peers(True),
    )


def picosat_alone(suite: Suite) -> None:
    race_listings(
        suite,
        "List all states with --engine picosat, against clasp and clingo",
        suite.having(20_000, 300_000),
        ["--engine", "picosat"],
        Inputs.potassco_listers,
    )


def counting(suite: Suite) -> None:
    race = Race(suite, "count")
    rows = (
        race.row(
            model.name,
            ours("count", model.path, cap=suite.cap, read=int),
            Inputs(model.path, suite.scratch).counters(model.states > 20_000),
        )
        for model in suite.models
    )
    table("Count", HEADER, rows)
    race.sum_up(hard=0.05)


def large_counts(suite: Suite) -> None:
    race = Race(suite, "count")
    rows = (
        race.row(
            name_of(path),
            ours("count", path, cap=suite.cap, read=int),
            Inputs(path, suite.scratch).model_counters(),
        )
        for path in suite.open
        if not path.name.startswith("random")
    )
    table("Count the largest models, against Ganak", HEADER, rows)
    race.sum_up()


def race_few_states(suite: Suite, title: str, paths: list[Path], limit: int) -> None:
    race = Race(suite, f"list {limit}")

    def row(path: Path) -> list[object]:
        options = ["--limit", limit] if limit else []
        own: Run = ours("stable", path, *options, cap=suite.cap, read=count_rows)
        return race.row(name_of(path), own, Inputs(path, suite.scratch).potassco_listers(limit))

    table(title, HEADER, map(row, paths))
    race.sum_up()


def first_states(suite: Suite) -> None:
    race_few_states(suite, "First 1,000 states, against clasp and clingo", suite.open, 1000)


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
    paths = suite.sparse or [suite.scratch / f"random-{seed}.bnet" for seed in range(4)]
    for seed, path in enumerate([] if suite.sparse else paths):
        path.write_text(random_network(seed, 350))
    title = "List the few states of a random network, against clasp and clingo"
    race_few_states(suite, title, suite.sample(paths, 3), 0)


TABLES = {
    "list": listing,
    "count": counting,
    "open": large_counts,
    "first": first_states,
    "sparse": sparse,
    "picosat": picosat_alone,
}
CAPS = {"list": 10, "count": 5, "open": 10, "first": 5, "sparse": 15, "picosat": 30}
