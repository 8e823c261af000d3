"""A question to the library that can be asked again, also in another process."""

from __future__ import annotations

import contextlib
from collections.abc import Collection, Iterator
from decimal import Decimal
from typing import Any, NamedTuple, Protocol

from . import _core
from ._arguments import Settings
from ._progress import Listener


class Subject(Protocol):
    """What a job needs of a model. It can be pickled, which its handle alone cannot."""

    _handle: _core.Handle

    @property
    def name(self) -> str: ...


def whole_number(text: str) -> int:
    """int() refuses more than 4,300 digits, and a count can have them."""
    return int(text) if len(text) < 600 else int(Decimal(text))


class Column(NamedTuple):
    name: str
    kind: str  # "level", "range", "number", "real" or "text".
    lowest: int  # These two are the range of a variable.
    highest: int

    def value(self, text: str) -> Any:
        """A cell is an int where it can be, but "*", "1..2" and "timeout" stay text."""
        if self.kind == "real":
            return float(text) if text else None
        return whole_number(text) if self.kind != "text" and text.isdigit() else text


class Query(NamedTuple):
    name: str
    model: Subject
    settings: Settings

    @contextlib.contextmanager
    def open(self, listener: Listener) -> Iterator[_core.Cursor]:
        """The search ends with the context, even if a traceback keeps the cursor."""
        cursor = _core.query(self.name, self.model._handle, self.settings, listener)
        try:
            yield cursor
        finally:
            _core.close(cursor)

    def get(self, option: str) -> str | None:
        return next((value.decode() for name, value in self.settings if name == option), None)

    def without(self, options: Collection[str]) -> Query:
        return self._replace(settings=[pair for pair in self.settings if pair[0] not in options])

    def with_setting(self, option: str, value: str) -> Query:
        return self._replace(settings=[*self.without([option]).settings, (option, value.encode())])

    def number(self, listener: Listener) -> int:
        """The answer of a query with one cell."""
        with listener, self.open(listener) as cursor:
            _, cells = _core.step(cursor, False)
            _core.step(cursor, False)
        return whole_number(cells[0])


def columns_of(cursor: _core.Cursor) -> list[Column]:
    return [Column(*column) for column in _core.columns(cursor)]
