"""A model, and the questions that it answers."""

from __future__ import annotations

import functools
import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from . import _core, _display
from ._arguments import (
    WILD_TYPE,
    Changes,
    Levels,
    Names,
    Options,
    Path,
    settings_from,
    spell_changes,
)
from ._documents import JOBS, Drawing, Export, Report, extension
from ._errors import warn
from ._listing import Listing
from ._progress import Listener
from ._query import Column, Query
from ._table import Table

if TYPE_CHECKING:
    from typing_extensions import Unpack

Shard = tuple[int, int] | str


class Model:
    """A multi-valued logical model, from `load` or `parse`. It never changes: `fix` and its kin
    return a new one. Threads may share it, and it can be pickled.

    `where` is a guard such as "p53 >= 1 & !Mdm2", and keeps the results in which it holds. `show`
    names the variables to keep. `shard=(i, n)` does part i of n, counted from 1. Each question also
    takes these options:

    timeout   seconds, after which it raises `TimeLimitError`
    threads   at most so many; by default, all processors
    memory    the budget of caches, in bytes or as in "500M"
    code      the Boolean code: "vanham", "summing" or "gray"; all give the same answers
    progress  False for none, True even without a terminal or notebook, or a function of
              (unit, done, total)
    """

    def __init__(self, handle: _core.Handle) -> None:
        if type(handle).__name__ != "PyCapsule":
            raise TypeError("a Model comes from stablesat.load() or stablesat.parse()")
        self._handle = handle

    @staticmethod
    def _announce(handle: _core.Handle, labels: bool) -> Model:
        model = Model(_core.changed(handle, (("labels",),)) if labels else handle)
        for text in model._warnings:
            warn(text)
        return model

    def __getstate__(self) -> bytes:
        return _core.pack(self._handle)

    def __setstate__(self, packed: bytes) -> None:
        self._handle = _core.unpack(packed)

    # What it is

    @functools.cached_property
    def _variables(self) -> list[tuple[str, int, int, str | None, str]]:
        return _core.variables(self._handle)

    @functools.cached_property
    def _warnings(self) -> list[str]:
        return _core.warnings(self._handle)

    @property
    def name(self) -> str:
        """The name of its file, without the folder."""
        return os.path.basename(_core.describe(self._handle)[0])

    @property
    def format(self) -> str:
        """The format that it was read from, such as "sbml"."""
        return _core.describe(self._handle)[1]

    @property
    def variables(self) -> dict[str, range]:
        """The levels of each variable, in model order."""
        return {name: range(low, high + 1) for name, low, high, _, _ in self._variables}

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
        model = Model(_core.changed(self._handle, changes))
        known = set(self._warnings)
        for text in model._warnings:
            if text not in known and changes[0][0] != "labels":
                warn(text)
        return model

    def fix(self, changes: Changes = "", /, **levels: Levels) -> Model:
        """A mutant: `fix(p53=0)`, `fix({"NF-kB": range(1, 3)})` or `fix("p53=0,Mdm2=1..2")`.

        It clamps the target of each rule, so a level knocks out, overexpresses or sets an input.
        The text may be a cell of `screen` or `control`.
        """
        spelled = [("fix", text) for text in map(spell_changes, (changes, levels)) if text]
        return self._changed(*spelled) if spelled else self

    def mutant(self, name: str) -> Model:
        """One of the `mutants` that the file stores."""
        return self._changed(("mutant", name))

    def pin_inputs(self) -> Model:
        """Holds each input at the start level that the file gives it, if any."""
        return self._changed(("pin-inputs",))

    def with_rules(self, rules: Mapping[str, str | int] = {}, /, **named: str | int) -> Model:
        """Replaces rules: `with_rules(A="B & !C", Y="2 if A & B; 1 if A; 0 otherwise")`."""
        changes = [
            ("rule", name, rule if isinstance(rule, str) else str(int(rule)))
            for name, rule in {**rules, **named}.items()
        ]
        return self._changed(*changes) if changes else self

    def with_labels(self) -> Model:
        """Names each variable after its label. The old names still work in arguments."""
        return self._changed(("labels",))

    def where(self, guard: str) -> Model:
        """Keeps only the results in which `guard` holds. Unlike `fix`, it changes no rule."""
        return self._changed(("where", guard))

    # Questions

    def _filtered(self, where: str | None) -> Model:
        return self if where is None else self.where(where)

    def _query(self, job: str, where: str | None, options: Options, **settings: Any) -> Query:
        return Query(job, self._filtered(where), settings_from(options, **settings))

    def _table(self, job: str, where: str | None, options: Options, **settings: Any) -> Table:
        query = self._query(job, where, options, **settings)
        return Table._run(query, Listener(options.get("progress")))

    def _listing(self, job: str, where: str | None, options: Options, **settings: Any) -> Listing:
        return Listing._start(self._query(job, where, options, **settings), options.get("progress"))

    def _number(self, job: str, where: str | None, options: Options, **settings: Any) -> int:
        query = self._query(job, where, options, **settings)
        return query.number(Listener(options.get("progress")))

    def stable(
        self,
        where: str | None = None,
        *,
        show: Names | None = None,
        limit: int | None = None,
        shard: Shard | None = None,
        engine: str | None = None,
        **options: Unpack[Options],
    ) -> Listing:
        """The stable states. With `show`, each combination of those variables that occurs, once.

        `engine="picosat"` runs nothing but PicoSAT on the CNF.
        """
        return self._listing(
            "stable", where, options, show=show, limit=limit, shard=shard, engine=engine
        )

    def patterns(
        self,
        where: str | None = None,
        *,
        show: Names | None = None,
        limit: int | None = None,
        **options: Unpack[Options],
    ) -> Listing:
        """The stable states as disjoint rows, with "*" for any level and ranges such as "1..2"."""
        return self._listing("patterns", where, options, show=show, limit=limit)

    def sample(
        self,
        n: int = 1,
        *,
        seed: int | None = None,
        where: str | None = None,
        show: Names | None = None,
        **options: Unpack[Options],
    ) -> Listing:
        """`n` independent uniform draws from the stable states. A `seed` makes them repeatable."""
        seed = int.from_bytes(os.urandom(4), "big") if seed is None else seed
        return self._listing("sample", where, options, sample=n, seed=seed, show=show)

    def count(
        self,
        where: str | None = None,
        *,
        show: Names | None = None,
        shard: Shard | None = None,
        engine: str | None = None,
        **options: Unpack[Options],
    ) -> int:
        """The exact number of rows of `stable`, without listing them."""
        return self._number("count", where, options, show=show, shard=shard, engine=engine)

    def phenotypes(
        self, show: Names, *, where: str | None = None, **options: Unpack[Options]
    ) -> Table:
        """Each combination of these variables that occurs, with its number of `stable_states`."""
        return self._table("phenotypes", where, options, show=show)

    def summary(
        self, where: str | None = None, *, show: Names | None = None, **options: Unpack[Options]
    ) -> Table:
        """The number of `stable_states` for each `variable` and `level`."""
        return self._table("summary", where, options, show=show)

    def traps(
        self,
        where: str | None = None,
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
        where: str | None = None,
        *,
        show: Names | None = None,
        oscillating: bool = False,
        **options: Unpack[Options],
    ) -> int:
        """The exact number of rows of `traps`, without listing them."""
        return self._number("trap-count", where, options, show=show, oscillating=oscillating)

    def screen(
        self,
        *,
        knockouts: bool = False,
        overexpressions: bool = False,
        pairs: bool = False,
        genes: Names | None = None,
        stored: bool = False,
        mutants: Path | Iterable[Changes] | None = None,
        show: Names | None = None,
        traps: bool = False,
        where: str | None = None,
        shard: Shard | None = None,
        mutant_timeout: float | None = None,
        **options: Unpack[Options],
    ) -> Table:
        """A row for the wild type and for each mutant, with its number of `stable_states`.

        It tries knockouts and overexpressions, unless you choose among them, the `stored` mutants,
        and `mutants`: a file, or a list of what `fix` takes. `pairs` adds every two single mutants,
        and `genes` narrows both. `show` adds the phenotypes that each has, gains and loses. `traps`
        goes by minimal trap spaces. A mutant that takes over `mutant_timeout` seconds is marked.
        """
        lines = None
        if mutants is not None and not isinstance(mutants, str | os.PathLike):
            if isinstance(mutants, Mapping):
                raise TypeError("`mutants` is a list of dicts; put this one in brackets")
            lines = "\n".join([spell_changes(each) or WILD_TYPE for each in mutants])
            mutants = None
        return self._table(
            "screen",
            where,
            options,
            knockouts=knockouts,
            overexpressions=overexpressions,
            pairs=pairs,
            genes=genes,
            stored=stored,
            mutants=mutants,
            mutant_lines=lines,
            show=show,
            traps=traps,
            shard=shard,
            mutant_timeout=mutant_timeout,
        )

    def control(
        self,
        goal: str,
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
            goal=goal,
            max_size=max_size,
            genes=genes,
            spare=spare,
            knockouts=knockouts,
            overexpressions=overexpressions,
            traps=traps,
            limit=limit,
        )

    def explain(self, where: str | None = None, **options: Unpack[Options]) -> Table:
        """A minimal set of rules that forbid a stable state with `where`; empty if there is one."""
        return self._table("explanation", where, options)

    # Documents

    def _export(self, job: str, options: Options, **settings: Any) -> Export:
        return Export(job, self, settings_from(options, **settings))

    def draw(
        self,
        state: Changes | None = None,
        *,
        kind: str | None = None,
        mode: str | None = None,
        layout: str | None = None,
        max_states: int | None = None,
        **options: Unpack[Options],
    ) -> Drawing:
        """The network, coloured by a `state`: a row of `stable`, `patterns` or `traps`.

        `kind` is "interactions", "boolean", "support", "transitions" or "boolean-transitions". The
        last two take `mode` ("async" or "sync") and `max_states`. `layout` is "auto", "graphviz" or
        "plain".
        """
        if state is not None and hasattr(state, "items"):
            ranges = self.variables
            state = {
                name: ranges.get(name, levels) if levels == "*" else levels
                for name, levels in state.items()
            }
        levels = None if state is None else spell_changes(state) or None
        export = self._export(
            "graph",
            options,
            levels=levels,
            kind=kind,
            mode=mode,
            layout=layout,
            max_states=max_states,
        )
        return Drawing(export, options.get("progress"))

    def report(
        self,
        *,
        show: Names | None = None,
        knockouts: bool = False,
        overexpressions: bool = False,
        pairs: bool = False,
        genes: Names | None = None,
        goal: str | None = None,
        max_size: int | None = None,
        **options: Unpack[Options],
    ) -> Report:
        """A page with the network and its stable states.

        `show` adds the phenotypes, the arguments of `screen` a screen, and `goal` interventions.
        """
        export = self._export(
            "report",
            options,
            show=show,
            knockouts=knockouts,
            overexpressions=overexpressions,
            pairs=pairs,
            genes=genes,
            goal=goal,
            max_size=max_size,
        )
        return Report(export, options.get("progress"))

    def _document(self, form: str, is_named: bool, boolean: bool, options: Options) -> Export:
        job, setting = JOBS.get(form, ("model", "to"))
        settings: dict[str, object] = {setting: form} if setting and is_named else {}
        if job == "model":
            settings["keep_levels"] = not boolean
        return self._export(job, options, **settings)

    def save(
        self,
        path: Path,
        format: str | None = None,
        *,
        boolean: bool = False,
        **options: Unpack[Options],
    ) -> None:
        """Writes the model in the `format`, or in the one that the extension names.

        A format that has no levels, such as "bnet" or "aeon", gets the bisimilar Boolean network,
        and with `boolean` any does. "cnf", "lp" and "mps" get the problem for other solvers. A name
        that ends in ".gz" is compressed. A failure leaves an existing file as it was.
        """
        document = self._document(format or extension(path), bool(format), boolean, options)
        document.run(options.get("progress"), path)

    def to_text(
        self, format: str = "mvn", *, boolean: bool = False, **options: Unpack[Options]
    ) -> str:
        """What `save` would write."""
        return self._document(format, True, boolean, options).run(options.get("progress"))
