"""The table of SAT against ILP."""

import re
import statistics

from measure import Rows, table
from suite import Suite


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


TABLES = {"ilp": ilp}
