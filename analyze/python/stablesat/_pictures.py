"""The methods of `Model` that draw it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._arguments import Changes, Guard, Mutants, Names, Options, Start, plain, spell_changes
from ._base import ModelBase
from ._documents import Drawing, Report

if TYPE_CHECKING:
    from typing_extensions import Unpack


class PictureJobs(ModelBase):
    def draw(
        self,
        state: Changes | None = None,
        *,
        kind: str | None = None,
        mode: str | None = None,
        layout: str | None = None,
        max_states: int | None = None,
        held_only: bool = False,
        admissible: bool = False,
        attractors: bool | int = False,
        oscillating: bool = False,
        start: Start | None = None,
        **options: Unpack[Options],
    ) -> Drawing:
        """The network, coloured by a `state`: a row of `stable`, `traps`, `attractors` or the like.

        `kind` is "interactions", "boolean", "support", "transitions" or "boolean-transitions". The
        last two take `mode` ("async" or "sync"), `max_states`, and `held_only`, which leaves out
        the levels that `fix` rules out. `layout` is "auto", "graphviz" or "plain".

        `attractors=True` with `kind="transitions"` draws only the attractors, of a model of any
        size; `oscillating` and `start` choose among them. `attractors=2` draws the second alone,
        and without `kind` shows it on the network.
        """
        if state is not None and not isinstance(state, str) and hasattr(state, "items"):
            ranges = self._ranges
            state = {
                name: ranges.get(name, levels) if levels == "*" else levels
                for name, levels in self._levels_of(state).items()
            }
        levels = None if state is None else spell_changes(state) or None
        row = None if isinstance(plain(attractors), bool) else attractors
        export = self._export(
            "graph",
            options,
            levels=levels,
            kind=kind,
            mode=mode,
            layout=layout,
            max_states=max_states,
            held_only=held_only,
            admissible=admissible,
            attractors=row is not None or attractors,
            state=row,
            oscillating=oscillating,
            start=self._start(start),
        )
        return Drawing(export, options.get("progress"))

    def report(
        self,
        *,
        show: Names | None = None,
        knockouts: bool = False,
        overexpressions: bool = False,
        pairs: bool = False,
        genes: Names | None = None,
        stored: bool = False,
        mutants: Mutants | None = None,
        traps: bool = False,
        attractors: bool = False,
        fates: bool = False,
        start: Start | None = None,
        mode: str | None = None,
        runs: int | None = None,
        seed: int | None = None,
        score: str | None = None,
        goal: Guard | None = None,
        max_size: int | None = None,
        spare: Names | None = None,
        where: Guard | None = None,
        layout: str | None = None,
        **options: Unpack[Options],
    ) -> Report:
        """A page with the network and its stable states.

        `show` adds the phenotypes, the arguments of `screen` a screen, and those of `control`
        the interventions that reach `goal`. `attractors` adds and draws the oscillating ones, and
        `fates` the probability of each fate from `start`.
        """
        export = self._filtered(where)._export(
            "report",
            options,
            show=show,
            knockouts=knockouts,
            overexpressions=overexpressions,
            pairs=pairs,
            genes=genes,
            stored=stored,
            traps=traps,
            attractors=attractors,
            fates=fates,
            start=self._start(start),
            mode=mode,
            runs=runs,
            seed=seed,
            score=score,
            goal=None if goal is None else self._guard(goal),
            max_size=max_size,
            spare=spare,
            layout=layout,
            **self._mutant_settings(mutants),
        )
        return Report(export, options.get("progress"))
