"""The tables about stablesat itself: start-up, threads, codes, ILP, scaling and open problems."""

import functools
import random
import re
import statistics
import subprocess
import time

from measure import STABLESAT, Rows, ours, output, sum_up, table, wall_time
from peers import Inputs
from suite import Suite

CODES = ("summing", "vanham", "gray")


def small_models(suite: Suite) -> None:
    ratios = [
        wall_time([STABLESAT, "stable", model.path]) / wall_time([STABLESAT, "--version"])
        for model in suite.having(0, 999)
        if model.variables < 100
    ]
    table(
        "Whole process on small models",
        "models, median time over that of --version, worst",
        [[len(ratios), statistics.median(ratios), max(ratios)]] if ratios else [],
    )


def pipes(suite: Suite) -> None:
    ratios = {}

    def rows() -> Rows:
        for model in suite.having(1_000_000, 13_000_000):
            listing = [
                "sh",
                "-c",
                '"$0" stable -q --threads 1 "$1" | $2',
                STABLESAT,
                str(model.path),
            ]
            size = int(subprocess.check_output([*listing, "wc -c"]))
            own, copy = (
                wall_time([*listing, "cat"]),
                wall_time(["sh", "-c", f"dd if=/dev/zero bs=64K count={size >> 16} | cat"]),
            )
            ratios[model.name] = own / copy
            yield [model.name, size / 1e6, own, copy, own / copy]

    table("Listing into a pipe", "model, MB, our s, copying s, ratio", rows())
    sum_up("Time over that of copying as many bytes", ratios, max)


def threads(suite: Suite) -> None:
    ratios: dict[str, dict[str, float]] = {"stable": {}, "count": {}}

    def rows() -> Rows:
        jobs = [("stable", model.path) for model in suite.having(1_000_000, 13_000_000)]
        jobs += [
            ("count", path)
            for path in [
                *(m.path for m in suite.models if m.seconds > 0.2),
                *suite.open,
                *suite.sparse,
            ]
            if output("count", path, "--timeout", min(suite.cap, 20))
        ]
        for command, path in jobs:
            one, two = (ours(command, path, threads=n).seconds for n in (1, 2))
            ratios[command][path.name] = one / two
            yield [command, path.name, one, two, one / two]

    table("Two threads against one", "command, model, one s, two s, times faster", rows())
    for command, found in ratios.items():
        sum_up(f"Times faster for {command}", found)


def codes(suite: Suite) -> None:
    models = [model for model in suite.having(0, None) if model.multivalued]

    def rows() -> Rows:
        for code in CODES if models else ():
            headers = [
                re.findall(r"p cnf (\d+) (\d+)", output("cnf", model.path, "--code", code))[0]
                for model in models
            ]
            times = [
                wall_time([STABLESAT, "count", model.path, "--code", code, "--threads", 1], 3)
                for model in models
            ]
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


def ilp(suite: Suite) -> None:
    models = [model for model in suite.having(0, 200) if model.multivalued]
    late = []

    def rows() -> Rows:
        for solver in ("glpsol", "cbc"):
            times = []
            for model in models:
                done = suite.attempt(
                    "compare",
                    model.path,
                    "--solver",
                    solver,
                    "--timeout",
                    suite.cap,
                    "--threads",
                    1,
                )
                if done.returncode == 3:
                    late.append(f"{model.name} ({solver})")
                elif done.returncode:
                    raise SystemExit(f"{model.name}, {solver}:\n{done.stdout}{done.stderr}")
                else:
                    times.append(
                        [
                            max(float(seconds), 1e-4)
                            for seconds in re.findall(r" (\d+\.\d{4}) ", done.stdout)[:2]
                        ]
                    )
            if times:
                sat, other = (
                    statistics.geometric_mean(pair[i] for pair in times) * 1000 for i in (0, 1)
                )
                yield [
                    solver,
                    len(models),
                    len(times),
                    sat,
                    other,
                    other / sat,
                    min(b / a for a, b in times),
                ]

    table(
        "SAT against ILP (geometric means)",
        "solver, models, agreed, SAT ms, ILP ms, times faster, at worst",
        rows(),
    )
    print(f"\nOver {suite.cap:g} s:", ", ".join(late) or "none")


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
            runs = [
                ours("convert", source, "--multivalued"),
                ours("convert", source),
                ours("cnf", source),
                ours("cnf", sbml),
            ]
            yield [
                size,
                *(run.seconds for run in runs),
                sbml.stat().st_size / 1e6,
                runs[-1].megabytes,
            ]

    table(
        "Growth with the input",
        "variables, read and rewrite s, convert s, cnf s, cnf from SBML s, SBML MB, its peak MB",
        rows(),
    )


def open_problems(suite: Suite) -> None:
    def rows() -> Rows:
        for path in (path for path in suite.open if not path.name.startswith("random")):
            limits = ["--timeout", suite.cap, "--memory", "6G", "--threads", 1]
            start = time.perf_counter()
            count = output("count", path, *limits).strip()
            seconds = time.perf_counter() - start
            if not count:
                yield [path.name, "not counted", seconds, "", ""]
                continue
            # The second route: a run for each value of an input, or else of any variable.
            network = output("convert", path)
            name = (
                re.findall(r"^(\w+), \1$", network, re.MULTILINE)
                or re.findall(r"^(\w+),", network, re.MULTILINE)[1:]
            )[0]
            parts = [
                output("count", path, "--where", guard, *limits)
                for guard in (f'"{name}"', f'!"{name}"')
            ]
            ganak = Inputs(path, suite.scratch).race(["Ganak"], False, suite.cap, int(count))
            yield [
                path.name,
                count,
                seconds,
                next((run.seconds for run in ganak.values() if run.finished), "not in time"),
                "yes" if all(parts) and sum(map(int, parts)) == int(count) else "NO",
            ]

    table(
        "Open problems",
        "model, stable states, s, Ganak agrees in s, equals the sum over an input",
        rows(),
    )


TABLES = {
    "pipe": pipes,
    "small": small_models,
    "threads": threads,
    "codes": codes,
    "ilp": ilp,
    "scaling": scaling,
    "open": open_problems,
}
