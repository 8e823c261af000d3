"""Results with a column for each variable, which may have more rows than any memory holds."""

from __future__ import annotations

import contextlib
import operator
import sys
import threading
import weakref
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, overload

from . import _core, _display, _memory
from ._arguments import Path, Progress, path_bytes
from ._errors import Error, InputError, TimeLimitError, TooLargeError
from ._progress import Listener
from ._query import Column, Query, columns_of
from ._table import Row, Table, require

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from pandas import DataFrame

HEAD_ROWS, HEAD_BYTES = 4096, 4 << 20  # The call that makes a listing finds this much.
MOST_KEPT_BYTES = 256 << 20  # Indexing keeps this much, and beyond it searches from the start.
UNCOUNTED_BYTES = 256 << 20
MOST_SKIPPED_ROWS = 10**9
MOST_ROWS_TO_COUNT_SINGLY = 10**6
SECONDS_FOR_A_QUICK_COUNT = 3
ALREADY_WATCHED = contextlib.nullcontext()
COUNTERS = {"stable": "count", "traps": "trap-count"}
ADVICE = "iterate over the rows, or narrow them with `where`, `show` or `limit`"


class RangeCells(dict[tuple[int, int], int | str]):
    """The cell of one column for the two bytes of a range."""

    def __init__(self, column: Column) -> None:
        self.column = column

    def __missing__(self, ends: tuple[int, int]) -> int | str:
        low, high = (self.column.lowest + end for end in ends)
        is_whole = (low, high) == (self.column.lowest, self.column.highest)
        self[ends] = low if low == high else "*" if is_whole else f"{low}..{high}"
        return self[ends]


class Rows(Iterator[Row]):
    """An iterator that threads may share. It refuses to be collected if the rows would not fit."""

    def __init__(self, listing: Listing) -> None:
        self.listing, self.names = listing, listing.columns
        # A callback that comes back here gets an exception from a generator, where it would crash
        # itertools.chain.
        self.rows = (cells for block in listing._blocks() for cells in listing._decode(block))
        self.lock = threading.RLock()
        self.given = 0

    def __next__(self) -> Row:
        with self.lock:
            cells = next(self.rows, None)
            if cells is None and self.given == self.listing._size:
                raise StopIteration
            if cells is None:
                raise Error("this iteration has failed or was interrupted; start another")
            self.given += 1
        return dict(zip(self.names, cells, strict=True))

    def __length_hint__(self) -> int:
        self.listing._check_fit_as_dicts()
        return 0


class Listing(Table):
    """Stable states, patterns, samples or trap spaces.

    A short listing is held in memory. Of a long one only the first rows are, and each pass over it
    runs the search again, in the same order and in constant memory. A call that needs more memory
    than there is, such as `list()` or `to_numpy()`, raises `TooLargeError`.
    """

    def __init__(self, query: Query | None, columns: list[Column], progress: Progress) -> None:
        super().__init__(query, columns, [], complete=None)
        self._progress = progress
        self._has_ranges = any(column.kind == "range" for column in columns)
        self._row_size = len(columns) * (2 if self._has_ranges else 1)
        self._head = b""  # The first rows, as the library packs them.
        self._size: int | None = None
        self._is_hard_to_count = False
        self._newest_iterator: weakref.ref[Rows] | None = None

    @staticmethod
    def _start(query: Query, progress: Progress) -> Listing:
        with Listener(progress) as listener, query.open(listener) as cursor:
            # A proof is written after the last row, and only once. Its limits bound the rows.
            has_proof = query.get("proof") is not None
            listing = Listing(query.without(["proof"]), columns_of(cursor), progress)
            head = bytearray()
            enough = min(HEAD_ROWS * listing._row_size, HEAD_BYTES)
            try:
                for block in listing._read(cursor):
                    head += block
                    if len(head) > enough and not has_proof:
                        break
            except Error as error:
                error.partial = listing._part(bytes(head))
                raise
        listing._head = bytes(head)
        return listing

    def _part(self, rows: bytes) -> Listing:
        part = Listing(None, self._columns, False)
        part._head, part._size, part._complete = rows, len(rows) // self._row_size, False
        return part

    def __getstate__(self) -> dict[str, Any]:
        progress = None if callable(self._progress) else self._progress
        head = self._head if self._size == self._held else self._head[: HEAD_ROWS * self._row_size]
        return self.__dict__ | {"_head": head, "_newest_iterator": None, "_progress": progress}

    @property
    def _held(self) -> int:
        return len(self._head) // self._row_size

    def _read(
        self,
        cursor: _core.Cursor,
        waiting: contextlib.AbstractContextManager[object] = ALREADY_WATCHED,
    ) -> Iterator[bytes]:
        size = 0
        while True:
            with waiting:
                count, block = _core.step(cursor, True)
            if not count:
                break
            size += count
            yield block
        self._size, self._complete = size, _core.is_complete(cursor)

    def _blocks(self, listener: Listener | None = None) -> Iterator[bytes]:
        """All rows. Without a listener, progress shows only during a long wait for the next."""
        head = self._head
        chunk = max(HEAD_BYTES // 16 // self._row_size, 1) * self._row_size
        yield from (head[start : start + chunk] for start in range(0, len(head), chunk))
        if not self._query or self._size == len(head) // self._row_size:
            return
        own = listener or Listener(self._progress, warns=False)
        repeated = len(head)
        with self._query.open(own) as cursor:
            for block in self._read(cursor, ALREADY_WATCHED if listener else own):
                if len(block) > repeated:
                    yield block[repeated:]
                repeated = max(repeated - len(block), 0)

    def _watched_blocks(self) -> Iterator[bytes]:
        """All rows, for a caller that keeps the user waiting until it has enough."""
        with Listener(self._progress, warns=False) as listener:
            yield from self._blocks(listener)

    def _decode(self, block: bytes) -> Iterator[tuple[Any, ...]]:
        step = self._row_size
        if self._has_ranges:
            cells: list[Any] = [
                map(
                    RangeCells(column).__getitem__,
                    zip(block[2 * c :: step], block[2 * c + 1 :: step], strict=True),
                )
                for c, column in enumerate(self._columns)
            ]
        else:
            cells = [
                map(column.lowest.__add__, block[c::step]) if column.lowest else block[c::step]
                for c, column in enumerate(self._columns)
            ]
        return zip(*cells, strict=True)

    # The number of rows

    def _count(self, query: Query) -> None:
        """Sets the size, by a counting query if there is one and else by a pass over the rows."""
        limit, sample = query.get("limit"), query.get("sample")
        listener = Listener(self._progress, warns=False)
        if sample:
            self._size = int(sample)
        elif query.name in COUNTERS and (not limit or int(limit) > MOST_ROWS_TO_COUNT_SINGLY):
            counter = query.without(["limit", "solver"])._replace(name=COUNTERS[query.name])
            total = counter.number(listener)
            self._size = min(total, int(limit)) if limit else total
            self._complete = self._size == total
        else:
            with listener, query.open(listener) as cursor:
                for _ in self._read(cursor):
                    pass

    def _quick_size(self) -> tuple[int, bool]:
        if self._size is None and self._query and not self._is_hard_to_count:
            try:
                self._count(self._query.with_setting("timeout", str(SECONDS_FOR_A_QUICK_COUNT)))
            except TimeLimitError:
                self._is_hard_to_count = True
        return (self._held, False) if self._size is None else (self._size, True)

    @property
    def size(self) -> int:
        """The exact number of rows, however large. For a long listing this runs a count."""
        if self._size is None and self._query:
            self._count(self._query)
        return self._size or 0

    @property
    def complete(self) -> bool:
        """False if `limit` cut the rows, and for a sample or a slice."""
        if self._complete is None and self._query:
            if self._query.name == "sample" or not self._query.get("limit"):
                return self._query.name != "sample"
            self._count(self._query)
        return bool(self._complete)

    def _refusal(self, form: str) -> TooLargeError:
        rows = "the rows" if self._size is None else _display.counted(self._size, "row")
        return TooLargeError(f"{rows} would not fit in memory {form}; {ADVICE}")

    def _check_fit_as_dicts(self) -> None:
        row_size = sys.getsizeof(dict.fromkeys(self.columns)) + 32 * len(self._columns)
        if not _memory.fits(self.size * row_size):
            is_close = _memory.fits(self.size * self._row_size)
            raise self._refusal("as dicts" + (", though to_pandas() fits" if is_close else ""))

    def __len__(self) -> int:
        # A length is harmless, except as the first step of collecting the rows. list() and its kin
        # ask for it between making an iterator and starting it. pandas asks for it before either.
        iterator = self._newest_iterator and self._newest_iterator()
        caller = sys._getframe().f_back
        if (iterator and not iterator.given and self._head) or (
            caller and caller.f_globals.get("__name__", "").startswith("pandas.")
        ):
            self._check_fit_as_dicts()
        if self.size > sys.maxsize:
            raise TooLargeError(
                f"{_display.counted(self.size, 'row')} are too many for len(), and for memory; "
                f"`size` has the exact number; {ADVICE}"
            )
        return self.size

    def __bool__(self) -> bool:
        return bool(self._head)

    # Rows

    def __iter__(self) -> Iterator[Row]:
        iterator = Rows(self)
        self._newest_iterator = weakref.ref(iterator)
        return iterator

    def _first_rows(self, count: int) -> list[tuple[Any, ...]]:
        return list(self._decode(self._head[: count * self._row_size]))

    def _between(self, start: int, stop: int) -> bytes:
        """The rows from `start` to just before `stop`, or as many of them as there are."""
        head = self._head  # Another thread may replace it.
        held = len(head) // self._row_size
        if stop > held and self._size != held:
            if stop > HEAD_ROWS + MOST_ROWS_TO_COUNT_SINGLY:
                stop = min(stop, self.size)
            if start >= stop:
                return b""
            if start > MOST_SKIPPED_ROWS:
                raise TooLargeError(f"row {_display.number(start)} is too far down; use sample()")
            if not _memory.fits(2 * (stop - start) * self._row_size):
                raise self._refusal("as one slice")
            if stop * self._row_size > MOST_KEPT_BYTES:
                return self._search_between(start, stop)
            head = self._search_between(0, max(stop, 4 * held))
            self._head = max(self._head, head, key=len)
        return head[start * self._row_size : stop * self._row_size]

    def _search_between(self, start: int, stop: int) -> bytes:
        first, end, rows = start * self._row_size, stop * self._row_size, []
        for block in self._watched_blocks():
            if first < len(block):
                rows.append(block[max(first, 0) : end])
            first, end = first - len(block), end - len(block)
            if end <= 0:
                break
        return b"".join(rows)

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> Listing: ...
    def __getitem__(self, index: int | slice) -> Row | Listing:
        if isinstance(index, slice):
            return self._slice(index)
        self._refuse_name(index)
        index = operator.index(index) + (self.size if index < 0 else 0)
        row = self._between(index, index + 1) if index >= 0 else b""
        if not row:
            raise IndexError("there is no such row")
        return dict(zip(self.columns, next(self._decode(row)), strict=True))

    def _slice(self, part: slice) -> Listing:
        needs_size = part.stop is None or min(part.start or 0, part.stop, part.step or 1) < 0
        wanted = range(self.size if needs_size else part.stop)[part]
        if not wanted:
            return self._part(b"")
        ends = sorted((wanted[0], wanted[-1]))
        rows, size = self._between(ends[0], ends[1] + 1), self._row_size
        if wanted.step != 1:
            starts = range(0, len(rows), size)[:: wanted.step]
            rows = b"".join(rows[start : start + size] for start in starts)
        return self._part(rows)

    # All at once

    def _all_bytes(self, growth: int, form: str) -> NDArray[Any]:
        """`growth` is the memory that the caller needs for each byte."""
        numpy = require("numpy")
        most = len(self._head) if self._size == self._held else _memory.budget() // growth
        limit = self._query and (self._query.get("limit") or self._query.get("sample"))
        bound = (int(limit) if self._size is None and limit else self._size or 0) * self._row_size
        is_bounded = 0 < bound <= most
        # Pages cost nothing until they are filled, and this way nothing is ever moved.
        rows: NDArray[Any] = numpy.empty(bound if is_bounded else most, "uint8")
        end = 0
        for block in self._watched_blocks():
            start, end = end, end + len(block)
            # A count refuses at once what would take long to fill memory.
            if not is_bounded and start <= UNCOUNTED_BYTES < end:
                self._quick_size()
            if max(end, (self._size or 0) * self._row_size) > len(rows):
                raise self._refusal(form)
            rows[start:end] = numpy.frombuffer(block, "uint8")
        rows.resize(end, refcheck=False)
        return rows

    def to_numpy(self) -> NDArray[Any]:
        """The levels, with the shape (rows, variables), as int8 if all levels are below 128.

        Patterns and trap spaces have the shape (rows, variables, 2): the ends of each range.
        """
        numpy = require("numpy")
        highest = max(column.highest for column in self._columns)
        cell = numpy.dtype("int8" if highest < 2**7 else "int16" if highest < 2**15 else "int32")
        array = self._all_bytes(1 if cell.itemsize == 1 else 1 + cell.itemsize, "as an array")
        array = array.view(cell) if cell.itemsize == 1 else array.astype(cell)
        array = array.reshape(-1, len(self._columns), 2 if self._has_ranges else 1)
        if any(column.lowest for column in self._columns):
            array += numpy.array([[column.lowest] for column in self._columns], cell)
        result: NDArray[Any] = array if self._has_ranges else array[:, :, 0]
        return result

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return self.to_numpy() if dtype is None else self.to_numpy().astype(dtype)

    def to_pandas(self) -> DataFrame:
        """A DataFrame over `to_numpy()`. A column with ranges holds the same cells as the rows."""
        pandas = require("pandas")
        frame: DataFrame
        if self._has_ranges:
            frame = pandas.DataFrame(dict(enumerate(self._range_columns())), copy=False)
            frame.columns = pandas.Index(self.columns)
        else:
            frame = pandas.DataFrame(self.to_numpy(), columns=self.columns, copy=False)
        return frame

    def _range_columns(self) -> Iterator[NDArray[Any]]:
        numpy = require("numpy")
        packed = self._all_bytes(6, "as a DataFrame")
        pairs = packed.view("<u2").reshape(-1, len(self._columns))
        for c, column in enumerate(self._columns):
            codes, cells = pairs[:, c].copy(), RangeCells(column)
            present = numpy.flatnonzero(numpy.bincount(codes)).tolist()
            values = [cells[code & 255, code >> 8] for code in present]
            is_mixed = any(isinstance(value, str) for value in values)
            lookup = numpy.zeros(max(present, default=0) + 1, object if is_mixed else "int32")
            lookup[present] = numpy.array(values, lookup.dtype)
            yield lookup[codes]

    def save(self, path: Path, format: str | None = None) -> None:
        """Runs the search and writes the rows as the command does, in constant memory.

        `format` is "tsv", "csv", "json" or "jsonl"; by default the extension decides. A name that
        ends in ".gz" is compressed. A failure leaves an existing file as it was.
        """
        if not self._query:
            raise InputError("only a whole result can be saved; use `limit`, or to_pandas()")
        query = self._query.with_setting("format", format) if format else self._query
        with Listener(self._progress, warns=False) as listener, query.open(listener) as cursor:
            _core.write(cursor, path_bytes(path))
