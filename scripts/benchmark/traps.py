"""The table of minimal trap spaces."""

import statistics

from measure import Rows, Run, fastest, forked, ours, output, shortened, sum_up, table
from peers import PRESENT, Inputs
from suite import Model, Suite
from trap_peers import counting_job

# Up to this many we list them all, and beyond it we count. The peers only count.
MOST_LISTED = 1_000_000


def race(suite: Suite, model: Model, expected: int) -> tuple[dict[str, Run], list[str]]:
    """The runs that are right or out of time, and the peers that give another number."""
    inputs, cap = Inputs(model.path, suite.scratch), suite.cap
    runs, dissenters = {}, []
    order = ["clingo", "mpbn", "AEON"] if expected < 20_000 else ["AEON", "clingo", "mpbn"]
    for peer in (peer for peer in order if peer in PRESENT):
        try:
            run = forked(counting_job(inputs, peer, model.multivalued), cap)
        except LookupError:
            continue
        if run.finished and run.answer != expected:
            dissenters.append(f"{peer} on {model.name} ({run.answer} for {expected})")
            continue
        runs[peer] = run
        cap = shortened(cap, run)
    return runs, dissenters


def traps(suite: Suite) -> None:
    ratios: dict[str, float] = {}
    quick, late, unmatched, dissent, unconfirmed = [], [], [], [], []

    def rows() -> Rows:
        for model in suite.models:
            count = output("traps", model.path, "--count", "--timeout", suite.cap, "--threads", 1)
            if not count:
                late.append(model.name)
                continue
            own = ours("traps", model.path, *["--count"] * (int(count) > MOST_LISTED))
            runs, dissenters = race(suite, model, int(count))
            dissent.extend(dissenters)
            if not runs:
                unmatched.append(f"{model.name} ({own.seconds:.2g} s)")
                continue
            peer, best = fastest(runs)
            ratio = best.seconds / own.seconds
            if best.seconds <= 0.05:
                quick.append(ratio)
                continue
            ratios[model.name] = ratio
            if not best.finished:
                unconfirmed.append(model.name)
            yield [model.name, int(count), own.seconds, peer, best.seconds, ratio]

    table(
        "Minimal trap spaces, where the fastest peer needs over 50 ms",
        "model, trap spaces, our s, fastest peer, its s, times faster",
        rows(),
    )
    sum_up("Times faster than the fastest peer", ratios)
    if quick:
        print(f"\nOn the other {len(quick)}: {statistics.geometric_mean(quick):.1f}.")
    print(f"\nNo peer finished on {len(unconfirmed)}; the cap counts as its time.")
    for what, names in {
        f"We do not count in {suite.cap:g} s": late,
        "No peer takes": unmatched,
        "Other answers": dissent,
    }.items():
        print(f"\n{what}: {', '.join(names) or 'none'}.")


TABLES = {"traps": traps}
