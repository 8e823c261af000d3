"""The methods of `Model` about attractors, and about where a start leads."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._arguments import Guard, Names, Options, Start
from ._base import ModelBase
from ._table import Table

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Fates(Table):
    """The rows of `Model.fates`, the likeliest first."""

    _FACTS = ("runs", "unfinished", "assumed")

    @property
    def runs(self) -> int:
        """The simulated runs behind the estimate; 0 if the probabilities are exact."""
        return int(self._facts.get("runs") or 0)

    @property
    def unfinished(self) -> float:
        """The share of the runs that were stopped before they met an attractor."""
        return float(self._facts.get("unfinished") or 0)

    def _caption(self, size: int) -> str:
        how = f"estimated from {self.runs:,} runs" if self.runs else "solved exactly"
        assumed = self._facts.get("assumed")
        return f"{super()._caption(size)}, {how}" + (f"; {assumed}" if assumed else "")


class Trajectory(Table):
    """The states of `Model.path`. It is empty, and so false, if there is no path."""

    _FACTS = ("exists", "shortest")

    @property
    def exists(self) -> bool:
        """Whether the goal can be reached."""
        return self._facts.get("exists") == "yes"

    @property
    def is_shortest(self) -> bool:
        """Whether it is known that no path is shorter."""
        return self._facts.get("shortest") == "yes"

    def _caption(self, size: int) -> str:
        if self._is_finished and not self.exists:
            return "no path leads from the start to the goal"
        kind = "a shortest path" if self.is_shortest else "a path"
        return f"{kind} of {size - 1:,} step{'s' * (size != 2)}"


class AttractorJobs(ModelBase):
    def attractors(
        self,
        where: Guard | None = None,
        *,
        mode: str | None = None,
        start: Start | None = None,
        show: Names | None = None,
        limit: int | None = None,
        oscillating: bool = False,
        sizes: bool = False,
        states: int | None = None,
        **options: Unpack[Options],
    ) -> Table:
        """Every attractor, or those that `start` reaches, with the levels that each variable takes.

        `mode` is "async" (the default) or "sync". `sizes` adds the column `states`, and `states=K`
        lists the states of row K instead, counted from 1. A start is a dict or row of levels, with
        "*" for any, or the name of a stored state, or a list of these in which later ones win.
        Variables that a dict does not name start at their lowest level.
        """
        return self._table(
            "attractors",
            where,
            options,
            mode=mode,
            start=self._start(start),
            show=show,
            limit=limit,
            oscillating=oscillating,
            sizes=sizes,
            states=states,
        )

    def count_attractors(
        self,
        where: Guard | None = None,
        *,
        mode: str | None = None,
        start: Start | None = None,
        show: Names | None = None,
        oscillating: bool = False,
        **options: Unpack[Options],
    ) -> int:
        """The exact number of rows of `attractors`. Independent parts need not be listed."""
        return self._number(
            "attractor-count",
            where,
            options,
            mode=mode,
            start=self._start(start),
            show=show,
            oscillating=oscillating,
        )

    def fates(
        self,
        start: Start | None = None,
        *,
        where: Guard | None = None,
        mode: str | None = None,
        show: Names | None = None,
        limit: int | None = None,
        runs: int | None = None,
        seed: int | None = None,
        **options: Unpack[Options],
    ) -> Fates:
        """The `probability` of ending in each attractor, with its `error`. `show` adds up rows.

        Without `start` it takes the file's own, or else every state. It is exact while up to a
        million states matter, and else, or with `runs`, an estimate.
        """
        settings = {"mode": mode, "show": show, "limit": limit, "runs": runs, "seed": seed}
        query = self._query("fates", where, options, start=self._start(start), **settings)
        return Fates._run(query, options.get("progress"))

    def path(
        self,
        goal: Guard,
        start: Start | None = None,
        *,
        mode: str | None = None,
        show: Names | None = None,
        **options: Unpack[Options],
    ) -> Trajectory:
        """The states on a way from the start to the goal, with the `change` that leads to each."""
        settings = {"goal": self._guard(goal), "mode": mode, "show": show}
        query = self._query("path", None, options, start=self._start(start), **settings)
        return Trajectory._run(query, options.get("progress"))
