"""The tables of the commands that ask many questions of one model: their cost, and its growth."""

from collections.abc import Callable

from measure import Rows, our_seconds, ours, sum_up, table
from suite import Suite

# The rule of variable v among n, and the commands that are timed on that family.
FAMILIES: dict[str, tuple[Callable[[int, int], str], list[str]]] = {
    "chain of copies": (lambda v, n: f"x{max(v - 1, 1)}", ["screen"]),
    "chain of latches": (lambda v, n: f"x{v} & x{max(v - 1, 1)}", ["summary", "report"]),
    "tree of ORs": (
        lambda v, n: f"x{2 * v} | x{2 * v + 1}" if 2 * v < n else f"x{v}",
        ["summary", "report"],
    ),
    "undefined inputs": (lambda v, n: f"u{v}", ["info"]),
}


def beside_count(suite: Suite) -> None:
    ratios: dict[str, dict[str, float]] = {"summary": {}, "screen": {}}
    late = []

    def rows() -> Rows:
        for model in suite.models:
            for command, found in ratios.items():
                run = ours(command, model.path, cap=suite.cap)
                if not run.finished:
                    late.append(f"{command} {model.name} ({run.outcome})")
                elif (seconds := run.seconds) > 1:
                    count = our_seconds("count", model.path)
                    found[model.name] = seconds / count
                    yield [command, model.name, seconds, count, seconds / count]

    table(
        "Summaries and screens that take over a second",
        "command, model, its s, count s, times a count",
        rows(),
    )
    for command, found in ratios.items():
        sum_up(f"Times a count, for {command}", found, max)
    print("\nNot done:", ", ".join(late) or "none")


def tenfold(suite: Suite) -> None:
    def rows() -> Rows:
        for family, (rule, commands) in FAMILIES.items():
            for command in commands:
                times, sizes = [], []
                for n in (1000, 10_000):
                    path = suite.scratch / "family.bnet"
                    path.write_text("".join(f"x{v}, {rule(v, n)}\n" for v in range(1, n + 1)))
                    times.append(our_seconds(command, path))
                    sizes.append(len(suite.attempt(command, path).stdout))
                yield [family, command, *times, times[1] / times[0], sizes[1] / sizes[0]]

    table(
        "From 1,000 to 10,000 variables",
        "family, command, s for 1000, s for 10000, growth of the time, growth of the output",
        rows(),
    )


TABLES = {"surveys": beside_count, "tenfold": tenfold}
