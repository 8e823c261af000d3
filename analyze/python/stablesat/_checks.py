"""Checks against other tools: `Model.verify`, `Model.compare` and `decode`."""

from __future__ import annotations

import contextlib
import csv
import io
import math
import numbers
import os
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, cast

from . import _core
from ._arguments import Guard, Options, Path, path_bytes, settings_from, spell_levels
from ._base import ModelBase
from ._errors import Error, InputError, respelled, warn
from ._query import Query, whole_number
from ._table import Table

if TYPE_CHECKING:
    from pandas import DataFrame
    from typing_extensions import Unpack

TOLERANCE = 1e-4  # How far a solver's value may lie from a whole number, as in ilp_solution.c.


class Verification(Table):
    """The claims of `Model.verify`, with a counterexample to each that fails.

    It is true if the network is verified.
    """

    _FACTS = ("verdict", "network")

    @property
    def verified(self) -> bool:
        """Whether the network is bisimilar, with no fixed point outside the admissible region."""
        return self._facts.get("verdict") == "yes"

    def __bool__(self) -> bool:
        return self.verified

    def _caption(self, size: int) -> str:
        if not self._is_finished:
            return super()._caption(size)
        return f"{'verified' if self else 'refuted'}: {self._facts['network']}"


class Comparison(Table):
    """Up to 20 states for each side that only it has. The column `found_by` is "sat" or "other".

    It is true if the verdict is "equal" or "member".
    """

    _FACTS = ("verdict", "cause", "advice", "sat-states", "sat-only", "other-states", "other-only")

    def _count(self, fact: str) -> int | None:
        text = self._facts.get(fact)
        return whole_number(text) if text else None

    @property
    def verdict(self) -> str:
        """One of "equal", "member", "different" and "undecided"."""
        return self._facts.get("verdict") or "undecided"

    @property
    def cause(self) -> str | None:
        """Why the other side may be incomplete; None if it is not."""
        cause = self._facts.get("cause")
        return respelled(cause) if cause else None

    @property
    def states(self) -> dict[str, int | None]:
        """How many states each side has, under the keys "sat" and "other"."""
        return {side: self._count(f"{side}-states") for side in ("sat", "other")}

    @property
    def only(self) -> dict[str, int | None]:
        """How many states only that side has; None for "sat" if only membership was checked."""
        return {side: self._count(f"{side}-only") for side in ("sat", "other")}

    def __bool__(self) -> bool:
        return self.verdict in ("equal", "member")

    def _caption(self, size: int) -> str:
        if not self._is_finished:
            return super()._caption(size)
        ours, theirs = self._facts["sat-states"], self._facts["other-states"]
        verdict = f"{self.verdict}: {ours} stable states, and {theirs} on the other side"
        return "; ".join(filter(None, (verdict, self.cause, self._facts["advice"])))


@contextlib.contextmanager
def as_file(name: str, content: bytes) -> Iterator[str]:
    """A temporary file for the library to read. Errors call it `name`."""
    import tempfile  # Here, because it loads three compression libraries with it.

    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, name)
        with open(path, "wb") as file:
            file.write(content)
        try:
            yield path
        except Error as error:
            error.message = error.message.replace(path, name)
            error.file = name if error.file == path else error.file
            raise


def spell_cell(value: Any) -> str:
    """The library refuses what is no level, and names its row."""
    if isinstance(value, range):
        return spell_levels(value)
    if isinstance(value, numbers.Real) and math.isfinite(number := float(value)):
        return str(round(number) if abs(number - round(number)) < TOLERANCE else number)
    return str(value)


def is_cell(value: Any) -> bool:
    return isinstance(value, str | range) or not isinstance(value, Collection)


def rows_of(results: Any) -> tuple[list[Mapping[Any, Any]], bool]:
    """The rows, and whether they are a single solution."""
    if hasattr(results, "iterrows"):
        return results.to_dict("records"), False
    if hasattr(results, "items"):
        mapping = dict(results.items())
        if all(map(is_cell, mapping.values())):
            return [mapping], True
        if any(map(is_cell, mapping.values())) or len(set(map(len, mapping.values()))) > 1:
            raise InputError("the columns of `results` differ in length")
        columns = zip(*mapping.values(), strict=True)
        return [dict(zip(mapping, row, strict=True)) for row in columns], False
    rows = list(results)
    if not all(hasattr(row, "items") for row in rows):
        raise TypeError("`results` needs names: give a DataFrame, a dict, or a list of dicts")
    return [dict(row.items()) for row in rows], False


def spell_results(rows: list[Mapping[Any, Any]], variables: Collection[str]) -> str:
    """A table for the setting `with`. Its header names the variables, or the ILP's columns."""
    if not rows:
        return "NO RESULTS\n"
    keys = list(dict.fromkeys(key for row in rows for key in row))
    levels = [f"x{number + 1}" for number in range(len(variables))]
    header, absent = list(map(str, keys)), ""
    if set(header) == set(levels) != set(variables):
        keys, header = list(levels), list(variables)
    elif all(re.fullmatch(r"[xb]\d+", name) for name in header) and set(header) - set(variables):
        # Scripts often keep only the values that are not 0.
        keys = list(dict.fromkeys([*levels, *header, "b1"]))
        header, absent = keys, "0"
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    writer.writerow(header)
    writer.writerows(
        [spell_cell(row.get(key, absent or "nothing")) for key in keys] for row in rows
    )
    return text.getvalue()


class CheckJobs(ModelBase):
    def verify(
        self,
        boolean: Path | ModelBase | None = None,
        *,
        mode: Path | None = None,
        against: Path | None = None,
        **options: Unpack[Options],
    ) -> Verification:
        """Proves or refutes that a Boolean network is bisimilar to this model.

        The network is a file or a `Model` whose bits are called NAME_bK, and by default our own
        conversion.
        """
        with contextlib.ExitStack() as files:
            if isinstance(boolean, ModelBase):
                text = boolean._export("model", {}, to="mvn", multivalued=True).run(None).encode()
                boolean = files.enter_context(as_file(boolean.name or "network", text))
            query = self._query(
                "verification", None, options, boolean=boolean, mode=mode, against=against
            )
            return Verification._run(query, options.get("progress"))

    def compare(
        self,
        results: Path | DataFrame | Mapping[str, Any] | Iterable[Mapping[str, Any]] | None = None,
        *,
        solver: Path | None = None,
        limit: int | None = None,
        partial: bool = False,
        where: Guard | None = None,
        **options: Unpack[Options],
    ) -> Comparison:
        """Compares the stable states with `results`, or with those that an ILP `solver` finds.

        The solver is "glpsol" (the default), "cbc", "highs" or "scip". The results are a file, or
        a DataFrame or list of dicts with all the states, or a dict with one. Their keys are the
        variables, or the columns x1, b1, ... of `to_text("lp")`. One state is only checked for
        membership, and so are several with `partial`.
        """
        with contextlib.ExitStack() as files:
            if results is not None and not isinstance(results, str | os.PathLike):
                rows, is_single = rows_of(results)
                partial |= is_single
                text = spell_results(rows, self._ranges).encode(errors="surrogateescape")
                results = files.enter_context(as_file("results", text))
            settings = {"with": results, "solver": solver, "limit": limit, "partial": partial}
            query = self._query("comparison", where, options, **settings)
            return Comparison._run(query, options.get("progress"))


class Decoded(Table):
    _FACTS = ("more", "solutions")


class DecodedFiles:
    """Takes the place of the model in a query. tables.c expects the two paths."""

    def __init__(self, cnf: Path, solutions: Path) -> None:
        self._handle = cast("_core.Handle", (path_bytes(cnf), path_bytes(solutions)))
        self.name = os.path.basename(cnf)


def spell_assignments(assignments: Iterable[Any]) -> str:
    listed = list(assignments)
    if listed and isinstance(listed[0], numbers.Integral):
        listed = [listed]
    lines = (" ".join(str(literal) for literal in each if literal) + " 0\n" for each in listed)
    return "".join(lines) or "s UNSATISFIABLE\n"


def decode(
    cnf: Path,
    solutions: Path | bytes | Iterable[int] | Iterable[Iterable[int]],
    *,
    partial: bool = False,
    **options: Unpack[Options],
) -> Table:
    """The stable states in a SAT solver's answer to a file from `Model.save("model.cnf")`.

    Each argument is a path, or the text itself if it has a line end. The solutions may also be a
    list of literals, or a list of such lists, as PySAT gives them. Several that are not all of them
    need `partial`. A solver that gave up raises `TimeLimitError`.
    """

    def path_of(name: str, given: Any) -> Path:
        if isinstance(given, os.PathLike) or (isinstance(given, str) and "\n" not in given):
            return given
        if not isinstance(given, str | bytes):
            given = spell_assignments(given)
        content = given if isinstance(given, bytes) else given.encode(errors="surrogateescape")
        return files.enter_context(as_file(name, content))

    with contextlib.ExitStack() as files:
        paths = DecodedFiles(path_of("cnf", cnf), path_of("solutions", solutions))
        query = Query("decoding", paths, settings_from(options, partial=partial))
        found = Decoded._run(query, options.get("progress"))
    if (more := found._facts["more"]) and not partial:
        verb = "has" if more == "yes" else "may have"
        warn(f"the solver gave {found._facts['solutions']}; the CNF {verb} more solutions")
    return Table(query, found._columns, found._rows, found.complete)
