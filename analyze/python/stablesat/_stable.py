"""The methods of `Model` about stable states."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from ._arguments import Guard, Names, Options, Path, Shard, Start
from ._base import ModelBase
from ._listing import Listing
from ._table import Table

if TYPE_CHECKING:
    from typing_extensions import Unpack


class StableJobs(ModelBase):
    def stable(
        self,
        where: Guard | None = None,
        *,
        show: Names | None = None,
        limit: int | None = None,
        shard: Shard | None = None,
        engine: str | None = None,
        solver: str | None = None,
        start: Start | None = None,
        proof: Path | None = None,
        **options: Unpack[Options],
    ) -> Listing:
        """The stable states. With `show`, each combination of those variables that occurs, once.

        `engine="picosat"` runs nothing but PicoSAT on the CNF, and `solver` is the command of
        another SAT solver. `proof="p"` also writes p.cnf and p.drat, which prove that no row is
        missing. `start`, as in `attractors`, keeps those that it reaches.
        """
        return self._listing(
            "stable",
            where,
            options,
            show=show,
            limit=limit,
            shard=shard,
            engine=engine,
            solver=solver,
            start=self._start(start),
            proof=proof,
        )

    def patterns(
        self,
        where: Guard | None = None,
        *,
        show: Names | None = None,
        limit: int | None = None,
        proof: Path | None = None,
        **options: Unpack[Options],
    ) -> Listing:
        """The stable states as disjoint rows, with "*" for any level and ranges such as "1..2"."""
        return self._listing("patterns", where, options, show=show, limit=limit, proof=proof)

    def sample(
        self,
        n: int = 1,
        *,
        seed: int | None = None,
        where: Guard | None = None,
        show: Names | None = None,
        **options: Unpack[Options],
    ) -> Listing:
        """`n` independent uniform draws from the stable states. A `seed` makes them repeatable."""
        seed = int.from_bytes(os.urandom(4), "big") if seed is None else seed
        return self._listing("sample", where, options, sample=n, seed=seed, show=show)

    def count(
        self,
        where: Guard | None = None,
        *,
        show: Names | None = None,
        shard: Shard | None = None,
        engine: str | None = None,
        start: Start | None = None,
        **options: Unpack[Options],
    ) -> int:
        """The exact number of rows of `stable`, without listing them."""
        settings = {"show": show, "shard": shard, "engine": engine}
        return self._number("count", where, options, start=self._start(start), **settings)

    def phenotypes(
        self, show: Names, *, where: Guard | None = None, **options: Unpack[Options]
    ) -> Table:
        """Each combination of these variables that occurs, with its number of `stable_states`."""
        return self._table("phenotypes", where, options, show=show)

    def summary(
        self, where: Guard | None = None, *, show: Names | None = None, **options: Unpack[Options]
    ) -> Table:
        """The number of `stable_states` for each `variable` and `level`."""
        return self._table("summary", where, options, show=show)
