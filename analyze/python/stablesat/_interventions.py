"""The methods of `Model` that ask how to reach a goal, and what forbids it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._arguments import Guard, Names, Options
from ._base import ModelBase
from ._display import cell_text
from ._table import Table

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Explanation(Table):
    """The rules that `Model.explain` blames. Where there is no row, `verdict` says why."""

    _FACTS = ("exists", "parts", "loop")

    @property
    def exists(self) -> bool:
        """Whether some stable state meets the guard, so that there is nothing to explain."""
        return self._facts.get("exists") == "yes"

    @property
    def verdict(self) -> str:
        """The answer in words, with the parts of the guard that matter and any negative loop."""
        parts, loop = self._facts.get("parts"), self._facts.get("loop")
        if self.exists:
            return "there is nothing to explain: such a stable state exists"
        if not self._rows:
            return f"no rule is to blame: no state at all has {parts}"
        subject = "1 rule allows" if len(self) == 1 else f"{len(self):,} rules together allow"
        text = f"{subject} no stable state {f'with {parts}' if parts else 'at all'}"
        return f"{text}; negative loop: {loop}" if loop else text

    def _caption(self, size: int) -> str:
        return cell_text(self.verdict) if self._is_finished else super()._caption(size)


class InterventionJobs(ModelBase):
    def control(
        self,
        goal: Guard,
        *,
        max_size: int | None = None,
        genes: Names | None = None,
        spare: Names | None = None,
        knockouts: bool = False,
        overexpressions: bool = False,
        traps: bool = False,
        limit: int | None = None,
        **options: Unpack[Options],
    ) -> Table:
        """The minimal interventions after which there is a stable state, and all meet `goal`.

        Each changes at most `max_size` variables (by default 3), among `genes` and outside `spare`.
        With `traps`, every state of every minimal trap space must meet the goal. `fix` takes the
        cells of the column `intervention`.
        """
        return self._table(
            "control",
            None,
            options,
            goal=self._guard(goal),
            max_size=max_size,
            genes=genes,
            spare=spare,
            knockouts=knockouts,
            overexpressions=overexpressions,
            traps=traps,
            limit=limit,
        )

    def explain(self, where: Guard | None = None, **options: Unpack[Options]) -> Explanation:
        """A minimal set of rules that forbid a stable state with `where`.

        It has no row if there is such a state, or if the guard contradicts itself. Its `exists`
        and `verdict` tell the two apart.
        """
        return Explanation._run(self._query("explanation", where, options), options.get("progress"))
