"""The tables about stablesat itself: start-up, threads, codes and scaling."""

import functools
import random
import re
import statistics
import subprocess
import timeit

from measure import STABLESAT, Rows, our_megabytes, our_seconds, output, process, sum_up, table
from suite import Suite

CODES = ("summing", "vanham", "gray")


def small_models(suite: Suite) -> None:
    ratios = [
        our_seconds("stable", model.path) / process([STABLESAT, "--version"], suite.cap).seconds
        for model in suite.having(0, 999)
        if model.variables < 100
    ]
    table(
        "Whole process on small models",
        "models, median time over that of --version, worst",
        [[len(ratios), statistics.median(ratios), max(ratios)]] if ratios else [],
    )


def wall_time(*words: object) -> float:
    command = [STABLESAT, *map(str, words), "-q"]
    run = functools.partial(subprocess.run, command, stdout=subprocess.DEVNULL, check=True)
    return min(timeit.repeat(run, number=1, repeat=3))


def threads(suite: Suite) -> None:
    """The only table that reads the clock, so it needs an idle machine."""
    ratios = {}

    def rows() -> Rows:
        for model in suite.having(1_000_000, 13_000_000):
            one, two = (wall_time("stable", model.path, "--threads", n) for n in (1, 2))
            ratios[model.name] = one / two
            yield [model.name, one, two, one / two]

    table("Listing on two threads and on one", "model, one s, two s, times faster", rows())
    sum_up("Times faster", ratios)


def codes(suite: Suite) -> None:
    models = [model for model in suite.having(0, None) if model.multivalued]

    def rows() -> Rows:
        for code in CODES if models else ():
            headers = [
                re.findall(r"p cnf (\d+) (\d+)", output("cnf", model.path, "--code", code))[0]
                for model in models
            ]
            times = [our_seconds("count", model.path, "--code", code) for model in models]
            sizes = [
                round(statistics.geometric_mean(max(int(header[i]), 1) for header in headers))
                for i in (0, 1)
            ]
            yield [code, len(models), *sizes, statistics.geometric_mean(times) * 1000, max(times)]

    table(
        "The three codes (geometric means)",
        "code, models, CNF variables, clauses, count ms, slowest count s",
        rows(),
    )


def generated(size: int) -> str:
    pick, lines = random.Random(size), []
    name = functools.partial(pick.randrange, size)
    for v in range(size):
        lines.append(
            f"g{v} in 0..{2 if v % 5 == 0 else 1}\ng{v} <- 1 if g{name()} & !g{name()} | "
            f"g{name()} + g{name()} >= 2\n"
        )
    return "".join(lines)


def scaling(suite: Suite) -> None:
    def rows() -> Rows:
        for size in (1000, 10_000, 100_000):
            source = suite.scratch / "generated.mvn"
            source.write_text(generated(size))
            (sbml := source.with_suffix(".sbml")).write_text(
                output("convert", source, "--multivalued", "--to", "sbml")
            )
            yield [
                size,
                our_seconds("convert", source, "--multivalued"),
                our_seconds("convert", source),
                our_seconds("cnf", source),
                our_seconds("cnf", sbml),
                sbml.stat().st_size / 1e6,
                our_megabytes("cnf", sbml),
            ]

    table(
        "Growth with the input",
        "variables, read and rewrite s, convert s, cnf s, cnf from SBML s, SBML MB, its peak MB",
        rows(),
    )


TABLES = {"small": small_models, "threads": threads, "codes": codes, "scaling": scaling}
