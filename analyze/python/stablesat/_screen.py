"""The method of `Model` that screens mutants."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from ._arguments import Guard, Mutants, Names, Options, Shard, Start
from ._base import ModelBase
from ._errors import InputError
from ._table import Table

if TYPE_CHECKING:
    from typing_extensions import Unpack


class ScreenJobs(ModelBase):
    def screen(
        self,
        *,
        knockouts: bool = False,
        overexpressions: bool = False,
        pairs: bool = False,
        genes: Names | None = None,
        stored: bool = False,
        mutants: Mutants | None = None,
        show: Names | None = None,
        traps: bool = False,
        attractors: bool = False,
        fates: bool = False,
        start: Start | None = None,
        mode: Literal["async", "sync"] | None = None,
        runs: int | None = None,
        seed: int | None = None,
        inputs: Literal["all"] | None = None,
        tidy: bool = False,
        score: str | None = None,
        differs: bool = False,
        where: Guard | None = None,
        shard: Shard | None = None,
        mutant_timeout: float | None = None,
        **options: Unpack[Options],
    ) -> Table:
        """A row for the wild type and for each mutant, with its number of `stable_states`.

        It tries knockouts and overexpressions, unless you choose among them, the `stored` mutants,
        and `mutants`: a file, a list of what `fix` takes, or a dict from names to such changes.
        `pairs` adds every two single mutants, and `genes` narrows both. `show` adds the phenotypes
        that each has, gains and loses. `traps` goes by minimal trap spaces. A mutant that takes
        over `mutant_timeout` seconds is marked.

        `tidy` gives a row for each mutant and phenotype, with a numeric column for each shown
        variable. `score`, such as "Survival - Apoptosis", adds each mutant's mean of it, and with
        `pairs` the `excess` of a pair over the lower of its singles. `differs` adds a column that
        says how a mutant differs from the wild type.

        `attractors` goes by attractors, and `fates` gives each phenotype's `probability` and its
        `change` from the wild type. Both take `start` and `mode`, and `fates` also `runs` and
        `seed`. `inputs="all"` goes through the stored `input_sets`, with only the wild type unless
        mutants are asked for.
        """
        if inputs not in (None, "all"):
            raise InputError(
                '`inputs` can only be "all"; for one set, use with_inputs(...).screen()'
            )
        return self._table(
            "screen",
            where,
            options,
            knockouts=knockouts,
            overexpressions=overexpressions,
            pairs=pairs,
            genes=genes,
            stored=stored,
            show=show,
            traps=traps,
            attractors=attractors,
            fates=fates,
            start=self._start(start),
            mode=mode,
            runs=runs,
            seed=seed,
            all_inputs=inputs == "all",
            tidy=tidy,
            score=score,
            differs=differs,
            shard=shard,
            mutant_timeout=mutant_timeout,
            **self._mutant_settings(mutants),
        )
