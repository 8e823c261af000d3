"""The table of minimal trap spaces."""

from measure import ours, table
from peers import Inputs
from race import HEADER, Race
from suite import Model, Suite
from trap_peers import trap_counters

# Up to this many we list them all, and beyond it we count. The peers only count.
MOST_LISTED = 1_000_000


def traps(suite: Suite) -> None:
    race = Race(suite, "traps")

    def row(model: Model) -> list[object]:
        own = ours("traps", model.path, "--count", cap=suite.cap, read=int)
        if own.finished and (count := own.answer) <= MOST_LISTED:
            own = ours("traps", model.path, cap=suite.cap)
            own.answer = count
        peers = trap_counters(Inputs(model.path, suite.scratch), model.multivalued)
        return race.row(model.name, own, peers)

    table("Minimal trap spaces", HEADER, map(row, suite.sample(suite.models, 50)))
    race.sum_up(hard=0.05)


TABLES = {"traps": traps}
CAPS = {"traps": 1}
