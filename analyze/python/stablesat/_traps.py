"""The methods of `Model` about minimal trap spaces."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._arguments import Guard, Names, Options
from ._base import ModelBase
from ._listing import Listing

if TYPE_CHECKING:
    from typing_extensions import Unpack


class TrapJobs(ModelBase):
    def traps(
        self,
        where: Guard | None = None,
        *,
        show: Names | None = None,
        limit: int | None = None,
        oscillating: bool = False,
        **options: Unpack[Options],
    ) -> Listing:
        """The minimal trap spaces; with `oscillating`, only those that are not stable states.

        Each holds an attractor, but an attractor may also lie outside all of them.
        """
        return self._listing(
            "traps", where, options, show=show, limit=limit, oscillating=oscillating
        )

    def count_traps(
        self,
        where: Guard | None = None,
        *,
        show: Names | None = None,
        oscillating: bool = False,
        **options: Unpack[Options],
    ) -> int:
        """The exact number of rows of `traps`, without listing them."""
        return self._number("trap-count", where, options, show=show, oscillating=oscillating)
