"""The methods of `Model` that draw it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._arguments import Changes, Guard, Mutants, Names, Options, spell_changes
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
        **options: Unpack[Options],
    ) -> Drawing:
        """The network, coloured by a `state`: a row of `stable`, `patterns` or `traps`.

        `kind` is "interactions", "boolean", "support", "transitions" or "boolean-transitions". The
        last two take `mode` ("async" or "sync"), `max_states`, and `held_only`, which leaves out
        the levels that `fix` rules out. `layout` is "auto", "graphviz" or "plain".
        """
        if state is not None and not isinstance(state, str) and hasattr(state, "items"):
            ranges = self._ranges
            state = {
                name: ranges.get(name, levels) if levels == "*" else levels
                for name, levels in self._levels_of(state).items()
            }
        levels = None if state is None else spell_changes(state) or None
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
        the interventions that reach `goal`.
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
            score=score,
            goal=None if goal is None else self._guard(goal),
            max_size=max_size,
            spare=spare,
            layout=layout,
            **self._mutant_settings(mutants),
        )
        return Report(export, options.get("progress"))
