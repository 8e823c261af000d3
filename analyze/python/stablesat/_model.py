"""A model: what it is, and how to get another from it. It inherits the jobs; see _base.py."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from . import _core, _display
from ._arguments import (
    Changes,
    Guard,
    Levels,
    Options,
    list_item,
    quoted,
    spell_changes,
    spell_levels,
    spell_rule,
)
from ._attractors import AttractorJobs
from ._checks import CheckJobs
from ._errors import warn
from ._interventions import InterventionJobs
from ._pictures import PictureJobs
from ._query import Column
from ._saving import SavingJobs
from ._screen import ScreenJobs
from ._stable import StableJobs
from ._table import Table
from ._traps import TrapJobs

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _levels_in(definition: str) -> dict[str, Levels]:
    """The levels in text such as "A=1,B=0..1,B=3"."""
    allowed: dict[str, list[int]] = {}
    for name, low, high in re.findall(r'("(?:\\.|[^"])*"|\w+)=(\d+)(?:\.\.(\d+))?', definition):
        name = re.sub(r"\\(.)", r"\1", name[1:-1]) if name.startswith('"') else name
        allowed.setdefault(name, []).extend(range(int(low), int(high or low) + 1))
    return {name: _as_cell(levels) for name, levels in allowed.items()}


def _as_cell(levels: list[int]) -> Levels:
    whole = range(levels[0], levels[-1] + 1)
    if len(whole) != len(levels):
        return " or ".join(map(str, levels))
    return whole if len(whole) > 1 else levels[0]


class Model(
    CheckJobs,
    StableJobs,
    TrapJobs,
    AttractorJobs,
    ScreenJobs,
    InterventionJobs,
    PictureJobs,
    SavingJobs,
):
    """A multi-valued logical model, from `load` or `parse`. It never changes: `fix` and its kin
    return a new one. Threads may share it, and it can be pickled.

    `where` is a guard such as "p53 >= 1 & !Mdm2", or a row of levels, and keeps the results in
    which it holds. `show` names the variables to keep. `shard=(i, n)` does part i of n, counted
    from 1. Each question also takes these options:

    timeout   seconds, after which it raises `TimeLimitError`
    threads   at most so many; by default, all processors
    memory    the budget of caches, in bytes or as in "500M"
    code      the Boolean code: "vanham", "summing" or "gray"; all give the same answers
    progress  False for none, True even without a terminal or notebook, or a function of
              (unit, done, total)
    """

    @staticmethod
    def _announce(handle: _core.Handle, labels: bool) -> Model:
        model = Model(_core.changed(handle, (("labels",),)) if labels else handle)
        for text in model._warnings:
            warn(text)
        return model

    # What it is

    @property
    def format(self) -> str:
        """The format that it was read from, such as "sbml"."""
        return _core.describe(self._handle)[1]

    @property
    def variables(self) -> dict[str, range]:
        """The levels of each variable, in model order."""
        return dict(self._ranges)

    @property
    def inputs(self) -> list[str]:
        """The free inputs, which are stable at each of their levels."""
        return [name for name, _, _, _, kind in self._variables if kind == "input"]

    @property
    def labels(self) -> dict[str, str]:
        """The label of each variable that has one, such as SBML's `name`."""
        return {name: label for name, _, _, label, _ in self._variables if label}

    @property
    def rules(self) -> dict[str, str]:
        """The rule of each variable, as `with_rules` takes it."""
        return {name: _core.rule(self._handle, v) for v, (name, *_) in enumerate(self._variables)}

    @property
    def mutants(self) -> Table:
        """The mutants that the file stores: name, changes, and fault (why it is unusable)."""
        return self._table("stored", None, {})

    def _definitions(self, kind: str) -> dict[str, str]:
        rows = self._table("names", None, {})
        return {r["name"]: r["definition"] for r in rows if r["kind"] == kind and not r["fault"]}

    @property
    def states(self) -> dict[str, dict[str, Levels]]:
        """The states that the file stores, whose names work in guards and in `show`.

        Each gives a level or a range to some variables, and leaves the others open. Levels with a
        gap between them are text, such as "0 or 2".
        """
        return {name: _levels_in(text) for name, text in self._definitions("state").items()}

    @property
    def input_sets(self) -> dict[str, dict[str, Levels]]:
        """The environments that the file stores, for `with_inputs`, in the form of `states`."""
        return {name: _levels_in(text) for name, text in self._definitions("inputs").items()}

    @property
    def readouts(self) -> dict[str, str]:
        """The guard of each read-out, from `define` or from a .mvn file."""
        return self._definitions("read-out")

    def doubts(self, **options: Unpack[Options]) -> list[str]:
        """Likely mistakes: overlapping cases, levels never reached, regulators without effect."""
        return [row["doubt"] for row in self._table("doubts", None, options)]

    def sizes(self, **options: Unpack[Options]) -> Table:
        """For each code, the bits of the Boolean network and the size of the CNF."""
        return self._table("sizes", None, options)

    def _caption(self) -> str:
        variables = _display.counted(len(self._variables), "variable")
        return f"{self.name}: {variables}, {_display.counted(len(self.inputs), 'free input')}"

    def __repr__(self) -> str:
        return f"<stablesat.Model {self._caption()}>"

    def _repr_html_(self) -> str:
        is_short = len(self._variables) <= _display.ALL_ROWS_UP_TO
        shown = self._variables if is_short else self._variables[: _display.FIRST_ROWS]
        has_labels = any(label not in (None, name) for name, _, _, label, _ in shown)
        names = ["variable", *["label"] * has_labels, "levels", "rule"]
        rows = [
            (name, *[label or ""] * has_labels, f"{low}..{high}")
            + ("free input" if kind == "input" else _core.rule(self._handle, v),)
            for v, (name, low, high, label, kind) in enumerate(shown)
        ]
        caption = self._caption() + ("" if is_short else f"; the first {len(rows)} are shown")
        columns = [Column(name, "text", -1, -1) for name in names]
        return _display.as_html(columns, rows, caption, is_patterns=False)

    # Other models

    def _changed(self, *changes: tuple[str, ...]) -> Model:
        return self._derive(Model, *changes)

    def fix(self, changes: Changes = "", /, **levels: Levels) -> Model:
        """A mutant: `fix(p53=0)`, `fix({"NF-kB": range(1, 3)})` or `fix("p53=0,Mdm2=1..2")`.

        It clamps the target of each rule, so a level knocks out, overexpresses or sets an input.
        It also takes a row of `screen` or `control`, or the cell that names its changes.
        """
        texts = (self._changes(changes), spell_changes(levels))
        spelled = [("fix", text) for text in texts if text]
        return self._changed(*spelled) if spelled else self

    def mutant(self, name: str | Mapping[str, Any]) -> Model:
        """One of the `mutants` that the file stores, by its name or its row."""
        if not isinstance(name, str) and not (hasattr(name, "items") and "name" in name):
            raise TypeError("mutant() takes a name, or a row of `mutants`; fix() takes levels")
        return self._changed(("mutant", name if isinstance(name, str) else name["name"]))

    def pin_inputs(self) -> Model:
        """Holds each input at the start level that the file gives it, if any."""
        return self._changed(("pin-inputs",))

    def with_inputs(self, inputs: Changes = "", /, **levels: Levels) -> Model:
        """Holds all inputs, in place of whatever held them before.

        `with_inputs("pro_Th2")` takes one of `input_sets`, and leaves free what that does not list.
        `with_inputs(IL4=1)` holds every other input at its lowest level, and "*" leaves one free.
        Levels after a name override it.
        """
        if isinstance(inputs, str):
            items = [quoted(inputs) if inputs in self.input_sets else inputs]
        elif hasattr(inputs, "items"):
            items, levels = [], {**inputs, **levels}
        else:
            raise TypeError(f"expected the name of an input set or a dict, not {inputs!r}")
        items += [f"{list_item(name)}={spell_levels(each)}" for name, each in levels.items()]
        return self._changed(("inputs", ",".join(filter(None, items))))

    def define(self, readouts: Mapping[str, Guard] = {}, /, **named: Guard) -> Model:
        """Names guards: `define(Death="Apoptosis | NonACD")`.

        The name then works in other guards, and in `show` as a column of 0 or 1.
        """
        changes = [
            ("define", f"{quoted(name)}: {self._guard(guard)}")
            for name, guard in {**readouts, **named}.items()
        ]
        return self._changed(*changes) if changes else self

    def with_rules(self, rules: Mapping[str, str | int] = {}, /, **named: str | int) -> Model:
        """Replaces rules: `with_rules(A="B & !C", Y="2 if A & B; 1 if A; 0 otherwise")`."""
        changes = [
            ("rule", name, spell_rule(name, rule)) for name, rule in {**rules, **named}.items()
        ]
        return self._changed(*changes) if changes else self

    def with_labels(self) -> Model:
        """Names each variable after its label. The old names still work in arguments."""
        return self._changed(("labels",))

    def where(self, guard: Guard) -> Model:
        """Keeps only the results in which `guard` holds. Unlike `fix`, it changes no rule.

        A dict of levels, such as a row of a result, means that each variable is at its level.
        """
        return self._changed(("where", self._guard(guard)))
