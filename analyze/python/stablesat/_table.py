"""Results that are held in memory."""

from __future__ import annotations

import importlib
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, TypeVar, overload

from . import _core, _display, _memory
from ._arguments import Progress
from ._errors import Error, InputError, TooLargeError, warn
from ._progress import Listener
from ._query import Column, Query, columns_of

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from pandas import DataFrame

Row = dict[str, Any]
Result = TypeVar("Result", bound="Table")

NOUNS = {
    "stable": "stable state",
    "patterns": "pattern",
    "sample": "sampled state",
    "phenotypes": "phenotype",
    "traps": "minimal trap space",
    "fates": "fate",
    "control": "minimal intervention",
    "explanation": "rule",
    "stored": "stored mutant",
    "sizes": "code",
}
BYTES_PER_CELL = 64


def require(package: str) -> Any:
    try:
        return importlib.import_module(package)
    except ImportError as error:
        raise ImportError(f"this method needs {package}: pip install {package}") from error


class Table(Sequence[Row]):
    """A result, as a sequence of dicts from column names to cells.

    Levels and counts are ints. A range of levels is "*" if it is the whole range of its variable,
    and else text such as "1..2". A real number is a float, or None where there is none.
    `pandas.DataFrame(table)` works, and `to_pandas()` is faster.
    """

    _FACTS: tuple[str, ...] = ()  # What a subclass wants in `_facts`; jobs.h names them.

    def __init__(
        self,
        query: Query | None,
        columns: list[Column],
        rows: list[tuple[Any, ...]],
        complete: bool | None,
    ) -> None:
        self._query, self._columns, self._rows, self._complete = query, columns, rows, complete
        self._is_finished = True
        self._facts: dict[str, str | None] = {}

    @classmethod
    def _run(cls: type[Result], query: Query, progress: Progress) -> Result:
        with Listener(progress) as listener, query.open(listener) as cursor:
            table = cls(query, columns_of(cursor), [], complete=False)
            try:
                table._fill(cursor)
            except Error as error:
                table._is_finished = False
                error.partial = table
                raise
            table._complete, timeouts = _core.is_complete(cursor), _core.fact(cursor, "timeouts")
            table._facts = {name: _core.fact(cursor, name) for name in cls._FACTS}
        if timeouts:
            warn(f"{timeouts} of the rows ran out of time, and hold 'timeout' in place of a count")
        return table

    def _fill(self, cursor: _core.Cursor) -> None:
        width, held, most = len(self._columns), 0, _memory.ALWAYS_FITS
        while (block := _core.step(cursor, False))[0]:
            cells = block[1]
            values = [map(column.value, cells[c::width]) for c, column in enumerate(self._columns)]
            self._rows += zip(*values, strict=True)
            held += BYTES_PER_CELL * len(cells) + sum(map(len, cells))
            if held > most and held > (most := _memory.budget()):
                raise TooLargeError(
                    f"the result outgrew memory after {len(self._rows):,} rows; ask for less"
                )

    @property
    def columns(self) -> list[str]:
        """The keys of each row."""
        return [column.name for column in self._columns]

    @property
    def size(self) -> int:
        """The exact number of rows, however large."""
        return len(self._rows)

    @property
    def complete(self) -> bool:
        """False if `limit` or a failure cut the rows, if a mutant timed out, and for a sample."""
        return bool(self._complete)

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[Row]:
        names = self.columns
        return (dict(zip(names, row, strict=True)) for row in self._rows)

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> Table: ...
    def __getitem__(self, index: int | slice) -> Row | Table:
        if isinstance(index, slice):
            return Table(None, self._columns, self._rows[index], complete=False)
        self._refuse_name(index)
        return dict(zip(self.columns, self._rows[index], strict=True))

    @staticmethod
    def _refuse_name(index: object) -> None:
        if isinstance(index, str):
            raise TypeError(f"rows have numbers; for a column, use to_pandas()[{index!r}]")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Table | list | tuple):
            return NotImplemented
        size = other.size if isinstance(other, Table) else len(other)
        return self.size == size and all(a == b for a, b in zip(self, other, strict=True))

    def to_pandas(self) -> DataFrame:
        """A DataFrame. Counts beyond 64 bits stay exact, as Python ints."""
        pandas = require("pandas")
        series = {}
        for c, column in enumerate(self._columns):
            cells = [row[c] for row in self._rows]
            is_small = all(isinstance(cell, int) and cell < 2**63 for cell in cells)
            kind = {"text": str, "real": float}.get(column.kind, "int64" if is_small else object)
            series[c] = pandas.Series(cells, dtype=kind)
        frame: DataFrame = pandas.DataFrame(series).set_axis(self.columns, axis="columns")
        return frame

    def to_numpy(self) -> NDArray[Any]:
        """An array with a row for each row: of int64 if every cell is one, and else of objects."""
        is_small = all(isinstance(cell, int) and cell < 2**63 for row in self._rows for cell in row)
        array: NDArray[Any] = require("numpy").array(
            self._rows, dtype="int64" if is_small else object
        )
        return array.reshape(len(self._rows), len(self._columns))

    def _first_rows(self, count: int) -> list[tuple[Any, ...]]:
        return self._rows[:count]

    def _quick_size(self) -> tuple[int, bool]:
        """The number of rows and True, or a number that it reaches and False."""
        return len(self._rows), True

    def _caption(self, size: int) -> str:
        query = self._query
        if query and query.name in ("stable", "traps") and query.get("show"):
            return _display.counted(size, "combination")
        return _display.counted(size, NOUNS.get(query.name, "row") if query else "row")

    def _preview(self) -> tuple[list[tuple[Any, ...]], str]:
        size, is_exact = self._quick_size()
        is_short = is_exact and size <= _display.ALL_ROWS_UP_TO
        rows = self._first_rows(size if is_short else _display.FIRST_ROWS)
        caption = ("" if is_exact else "at least ") + self._caption(size)
        if self._query and self._query.name != "sample" and self._complete is False:
            caption += " (incomplete)"
        if not is_short:
            caption += f"; the first {len(rows)} are shown"
        return rows, caption

    def __repr__(self) -> str:
        return _display.as_text(self._columns, *self._preview())

    def _repr_html_(self) -> str:
        is_patterns = self._query is not None and self._query.name == "patterns"
        return _display.as_html(self._columns, *self._preview(), is_patterns=is_patterns)


def merge(shards: Iterable[Table]) -> Table:
    """Joins the results of `Model.screen(shard=(i, n))`, in any order, into that of a single run.

    It refuses shards that are missing or repeated, or that come from another model or screen.
    """
    parts: dict[int, Table] = {}
    jobs = set()
    for table in shards:
        query = table._query if isinstance(table, Table) else None
        if not query or query.name != "screen" or not (shard := query.get("shard")):
            raise InputError("merge() takes the results of screen(shard=(i, n))")
        index, count = map(int, shard.split("/"))
        whole = query.without(["shard", "threads", "memory", "timeout", "mutant-timeout"])
        jobs.add((_core.pack(query.model._handle), tuple(whole.settings), count))
        if len(jobs) > 1:
            raise InputError(f"shard {shard} is of another model, screen or number of shards")
        if index in parts:
            raise InputError(f"shard {shard} is repeated")
        if not table._is_finished:
            raise InputError(f"shard {shard} was cut short")
        parts[index] = table
    if not parts:
        raise InputError("there are no shards to merge")
    if missing := [str(index) for index in range(1, count + 1) if index not in parts]:
        raise InputError(f"missing shards {','.join(missing)} of {count}")
    rows = [row for index in sorted(parts) for row in parts[index]._rows]
    return Table(whole, parts[1]._columns, rows, all(part.complete for part in parts.values()))
