"""What the methods of `Model` share: the library's model, and the ways to run a job on it.

A new job is a method in a subclass of `ModelBase`, as in _traps.py. `Model` inherits them all.
"""

from __future__ import annotations

import functools
import os
from collections.abc import Mapping
from typing import Any, TypeVar

from . import _core
from ._arguments import (
    RESULT_COLUMNS,
    WILD_TYPE,
    Changes,
    Guard,
    Levels,
    Mutants,
    Options,
    Start,
    named_mutant_lines,
    settings_from,
    spell_changes,
    spell_guard,
    spell_start,
)
from ._documents import Export
from ._errors import warn
from ._listing import Listing
from ._progress import Listener
from ._query import Query
from ._table import Table

Derived = TypeVar("Derived", bound="ModelBase")


class ModelBase:
    def __init__(self, handle: _core.Handle) -> None:
        if type(handle).__name__ != "PyCapsule":
            raise TypeError("a Model comes from stablesat.load() or stablesat.parse()")
        self._handle = handle

    def __getstate__(self) -> bytes:
        return _core.pack(self._handle)

    def __setstate__(self, packed: bytes) -> None:
        self._handle = _core.unpack(packed)

    @functools.cached_property
    def _variables(self) -> list[tuple[str, int, int, str | None, str]]:
        return _core.variables(self._handle)

    @functools.cached_property
    def _warnings(self) -> list[str]:
        return _core.warnings(self._handle)

    @functools.cached_property
    def _ranges(self) -> dict[str, range]:
        return {name: range(low, high + 1) for name, low, high, _, _ in self._variables}

    @property
    def name(self) -> str:
        """The name of its file, without the folder."""
        return os.path.basename(_core.describe(self._handle)[0])

    def _derive(self, kind: type[Derived], *changes: tuple[str, ...]) -> Derived:
        """A changed copy. It warns only of what the changes have brought."""
        model = kind(_core.changed(self._handle, changes))
        known = set(self._warnings)
        for text in model._warnings:
            if text not in known and changes[0][0] != "labels":
                warn(text)
        return model

    # Arguments, which may be rows of earlier results

    def _levels_of(self, row: Mapping[str, Levels]) -> dict[str, Levels]:
        """The row without its counts and probabilities."""
        return {
            name: cell
            for name, cell in row.items()
            if name not in RESULT_COLUMNS or name in self._ranges
        }

    def _changes(self, changes: Changes) -> str:
        """As in "A=0,B=1..2". A row of `screen`, `control` or `mutants` stands for its mutant."""
        if isinstance(changes, str) or not hasattr(changes, "items"):
            return spell_changes(changes)
        for column in ("mutant", "intervention", "changes"):
            if column in changes and column not in self._ranges:
                return spell_changes(str(changes[column]))
        return spell_changes(self._levels_of(changes))

    def _start(self, start: Start | None) -> list[str] | None:
        """The values of the setting `start`."""
        if start is None:
            return None
        starts = [start] if isinstance(start, str) or hasattr(start, "items") else start
        return [
            each if isinstance(each, str) else spell_start(self._levels_of(each))  # type: ignore[arg-type]
            for each in starts
        ]

    def _guard(self, guard: Guard) -> str:
        if isinstance(guard, str):
            return guard
        if not hasattr(guard, "items"):
            raise TypeError(f"expected a guard such as 'A & !B' or a dict of levels, not {guard!r}")
        return spell_guard(self._levels_of(guard))

    def _mutant_settings(self, mutants: Mutants | None) -> dict[str, Any]:
        if mutants is None or isinstance(mutants, str | os.PathLike):
            return {"mutants": mutants}
        if hasattr(mutants, "iterrows"):
            mutants = [row for _, row in mutants.iterrows()]
        if not isinstance(mutants, Mapping):
            return {"mutant_lines": "\n".join(self._changes(each) or WILD_TYPE for each in mutants)}
        if mutants and all(name in self._ranges for name in mutants):
            values = mutants.values()
            if not all(hasattr(each, "items") or "=" in str(each) for each in values):
                raise TypeError("`mutants` is a list of dicts; put this one in brackets")
        named = {name: self._changes(each) or WILD_TYPE for name, each in mutants.items()}
        return {"mutant_lines": named_mutant_lines(named)}

    # Jobs. `job` is a name that tables.c or models.c knows, and `settings` are its options.

    def _filtered(self, where: Guard | None) -> ModelBase:
        return self if where is None else self._derive(ModelBase, ("where", self._guard(where)))

    def _query(self, job: str, where: Guard | None, options: Options, **settings: Any) -> Query:
        return Query(job, self._filtered(where), settings_from(options, **settings))

    def _table(self, job: str, where: Guard | None, options: Options, **settings: Any) -> Table:
        return Table._run(self._query(job, where, options, **settings), options.get("progress"))

    def _listing(self, job: str, where: Guard | None, options: Options, **settings: Any) -> Listing:
        """For a job whose columns are all variables. Any other needs `_table`."""
        return Listing._start(self._query(job, where, options, **settings), options.get("progress"))

    def _number(self, job: str, where: Guard | None, options: Options, **settings: Any) -> int:
        query = self._query(job, where, options, **settings)
        return query.number(Listener(options.get("progress")))

    def _export(self, job: str, options: Options, **settings: Any) -> Export:
        return Export(job, self, settings_from(options, **settings))
