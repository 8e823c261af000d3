"""Finds the cycles in a graph of dependencies, for the checks of scripts/lint."""

import graphlib
import itertools
from collections.abc import Iterator, Mapping

# For each user, what it uses, and the name through which it does.
Uses = Mapping[str, Mapping[str, str]]


def cycles(uses: Uses) -> Iterator[str]:
    """A message for each cycle of a set that breaks them all. A file may use itself."""
    left = {user: set(used) - {user} for user, used in uses.items()}
    while True:
        try:
            graphlib.TopologicalSorter({user: sorted(left[user]) for user in left}).prepare()
            return
        except graphlib.CycleError as error:
            steps = list(itertools.pairwise(reversed(error.args[1])))
        yield "these use each other:" + "".join(
            f"\n  {user} uses {used} ({uses[user][used]})" for user, used in steps
        )
        for user, used in steps:
            left[user].remove(used)
