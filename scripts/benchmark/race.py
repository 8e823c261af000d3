"""One table of stablesat against the fastest of its peers."""

import collections
import dataclasses
import operator
from collections.abc import Callable, Mapping
from typing import Any

from measure import Outcome, Run, figure, sum_up
from suite import Suite

# Runs a peer for at most so many CPU seconds. It first translates the model, which is not timed.
Peer = Callable[[float], Run]

HEADER = "model, answer, our s, fastest peer, its s, times faster"
# The peers take turns with these caps in seconds, and then with the table's. So a slow peer that
# comes first wastes little.
EARLY_CAPS = (0.1, 1.0)


class UnfitError(Exception):
    """The peer cannot take this model."""


class Race:
    """Gives a row for each case, and then sums them up.

    A peer that crashes or disagrees is listed as such, and its time never counts. If the others are
    all out of time, the cap counts as their time, so the ratio is a lower bound.
    """

    def __init__(
        self, suite: Suite, job: str, agree: Callable[[Any, Any], bool] = operator.eq
    ) -> None:
        self.suite, self.job, self.agree = suite, job, agree
        self.times: dict[str, tuple[float, float]] = {}  # Ours, and the fastest peer's.
        self.winners = collections.Counter[str]()
        self.notes = collections.defaultdict[str, list[str]](list)

    def attempt(self, case: str, name: str, peer: Peer, cap: float) -> Run:
        key = f"{self.job}, {case}, {name}"
        if fields := self.suite.cache.known.get(key):
            run = Run(**fields)
            if run.outcome != Outcome.STOPPED or run.seconds >= cap:
                return run
        run = peer(cap)
        self.suite.cache.keep(key, dataclasses.asdict(run))
        return run

    def is_valid(self, case: str, name: str, run: Run, expected: Any) -> bool:
        if run.outcome == Outcome.CRASHED:
            self.notes["Peers that crashed"].append(f"{name} on {case} ({run.error})")
            return False
        if None not in (run.answer, expected) and not self.agree(expected, run.answer):
            text = f"{name} on {case} ({run.answer!s:.200} for our {expected!s:.200})"
            self.notes["Peers that DISAGREE"].append(text)
            self.suite.faults.append(f"{self.job}: {text}")
            return False
        return True

    def fastest(
        self, case: str, peers: Mapping[str, Peer], expected: Any
    ) -> tuple[str, Run] | None:
        """None if no peer is left. A peer is stopped once it is slower than the best so far."""
        left, best = dict(peers), None
        early_caps = [cap for cap in EARLY_CAPS if cap < self.suite.cap and len(peers) > 1]
        for cap in (*early_caps, self.suite.cap):
            for name, peer in list(left.items()):
                try:
                    # The margin is for the start of a forked child, which is not timed.
                    run = self.attempt(case, name, peer, best[1].seconds + 0.02 if best else cap)
                except UnfitError:
                    del left[name]
                    continue
                if not self.is_valid(case, name, run, expected):
                    del left[name]
                elif run.finished and (not best or run.seconds < best[1].seconds):
                    best = name, run
            if best or not left:
                return best
        return "none in time", Run(self.suite.cap, None, Outcome.STOPPED)

    def row(
        self, case: str, own: Run, peers: Mapping[str, Peer], shown: Any = None
    ) -> list[object]:
        """The peers' answers are compared with own.answer. The row has `shown` in its place."""
        answer = next((each for each in (shown, own.answer) if each is not None), "")
        found = self.fastest(case, peers, own.answer)
        if own.outcome == Outcome.CRASHED:
            self.suite.faults.append(f"{self.job}: stablesat crashed on {case} ({own.error})")
            return [case, "", "crashed", "", "", ""]
        if not own.finished:
            self.notes["We are out of time, and the cap counts as our time"].append(case)
        if not found:
            self.notes["No peer gives a valid run"].append(case)
            return [case, answer, own.seconds, "none", "", ""]
        name, best = found
        self.winners[name] += 1
        self.times[case] = own.seconds, best.seconds
        ours = own.seconds if own.finished else f"over {own.seconds:g}"
        return [case, answer, ours, name, best.seconds, best.seconds / own.seconds]

    def sum_up(self, hard: float = 0) -> None:
        """Cases on which the fastest peer needs over `hard` seconds are summed up apart."""
        ratios = {case: theirs / own for case, (own, theirs) in self.times.items()}
        slow = {case: ratio for case, ratio in ratios.items() if self.times[case][1] > hard}
        sum_up("Times faster" + f", where the peer needs over {hard:g} s" * bool(hard), slow)
        sum_up("On the others", {case: ratios[case] for case in ratios.keys() - slow.keys()})
        lost = sorted((case for case in ratios if ratios[case] < 1), key=ratios.__getitem__)
        slowest = sorted(self.times, key=lambda case: -self.times[case][0])[:3]
        lists = {
            "Fastest peers": [f"{name} ({wins})" for name, wins in self.winners.most_common()],
            f"We lose {len(lost)}": [f"{case} ({figure(ratios[case])})" for case in lost],
            "Our slowest": [f"{case} ({figure(self.times[case][0])} s)" for case in slowest],
        }
        for what, cases in (lists | self.notes).items():
            print(f"\n{what}: {', '.join(cases) or 'none'}.", flush=True)
