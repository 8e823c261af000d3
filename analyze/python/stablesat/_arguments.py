"""Python values as the texts that the library's settings take."""

from __future__ import annotations

import csv
import io
import numbers
import os
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypedDict

from ._errors import InputError

Path = str | os.PathLike[str]
Names = str | Iterable[str]
Levels = int | range | str
Changes = str | Mapping[str, Levels]
Guard = str | Mapping[str, Levels]
Start = Changes | Iterable[Changes]
Mutants = Path | Iterable[Changes] | Mapping[str, Changes]
Shard = tuple[int, int] | str
Progress = bool | Callable[[str, int, int], object] | None
Settings = list[tuple[str, bytes]]

WILD_TYPE = "wild-type"
# Results have these beside the columns of variables.
RESULT_COLUMNS = {
    "stable_states",
    "trap_spaces",
    "states",
    "probability",
    "error",
    "step",
    "change",
}


class Options(TypedDict, total=False):
    """What every job takes. See `Model`."""

    code: Path
    threads: int | None
    memory: int | str
    timeout: float | None
    progress: Progress


def quoted(name: str) -> str:
    return '"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"'


def list_item(name: str) -> str:
    return quoted(name) if re.search(r'[,;=#"\t]|^ | $', str(name)) else name


def path_bytes(path: Path) -> bytes:
    return os.fsencode(os.path.expanduser(path))


def spell_levels(levels: Levels) -> str:
    if isinstance(levels, str):
        return levels
    if isinstance(levels, range):
        if levels.step != 1 or not levels:
            raise InputError(f"{levels} is not an interval of levels")
        return f"{levels[0]}..{levels[-1]}"
    # A row of a DataFrame may hold floats or NumPy's Booleans.
    if not hasattr(levels, "__float__") or not float(levels).is_integer():
        raise InputError(f"{levels!r} is not a level; give an int, a range, or text such as '1..2'")
    return str(int(levels))


def spell_changes(changes: Changes) -> str:
    """As in "A=0,B=1..2", and empty for no change. A variable at "*" is left out."""
    if isinstance(changes, str):
        return "" if changes == WILD_TYPE else changes
    if not hasattr(changes, "items"):
        raise TypeError(f"expected a dict of levels or text such as 'A=0,B=1', not {changes!r}")
    spelled = ((name, spell_levels(levels)) for name, levels in changes.items())
    return ",".join(f"{list_item(name)}={levels}" for name, levels in spelled if levels != "*")


def spell_start(levels: Mapping[str, Levels]) -> str:
    return ",".join(f"{list_item(name)}={spell_levels(cell)}" for name, cell in levels.items())


def spell_rule(name: str, rule: str | int) -> str:
    if isinstance(rule, str):
        return rule
    if not hasattr(rule, "__float__") or not float(rule).is_integer():
        raise InputError(f"{rule!r} is no rule for '{name}'; give a level, or text like 'A & !B'")
    return str(int(rule))


def spell_guard(row: Mapping[str, Levels]) -> str:
    """The guard that holds where each variable is within its levels."""
    tests = []
    for name, levels in row.items():
        text = spell_levels(levels).strip()
        if ends := re.fullmatch(r"(\d+)(?:\.\.(\d+))?", text):
            name, low, high = quoted(str(name)), ends[1], ends[2]
            tests.append(f"{name} >= {low} & {name} <= {high}" if high else f"{name} = {low}")
        elif text != "*":
            raise InputError(f"{text!r} is not a level of '{name}', nor a range such as '1..2'")
    return " & ".join(tests) or "true"


def named_mutant_lines(mutants: Mapping[str, str]) -> str:
    """A file for the setting `mutants`, with a name beside the changes of each."""
    text = io.StringIO()
    rows = [(changes, " ".join(str(name).split())) for name, changes in mutants.items()]
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows([("mutant", "name"), *rows])
    return text.getvalue()


def plain(value: Any) -> Any:
    """NumPy's Booleans, which the cells of a DataFrame are, become Python's."""
    is_boolean = getattr(getattr(value, "dtype", None), "kind", None) == "b" and not value.shape
    return bool(value) if is_boolean else value


def spell_names(option: str, names: Names) -> list[str]:
    listed = [names] if isinstance(names, str) else list(map(list_item, names))
    if not listed and option != "spare":
        raise InputError(f"`{option}` names no variable")
    return listed


def spell(option: str, value: Any) -> list[str]:
    if option in ("show", "genes", "spare"):
        return spell_names(option, value)
    if option == "start":
        return list(value)
    if option == "shard" and not isinstance(value, str):
        index, count = value
        return [f"{index}/{count}"]
    if option == "cfg":
        paths = [value] if isinstance(value, str | os.PathLike) else value
        return [os.fspath(path) for path in paths]
    if option in ("proof", "with", "boolean", "mutants", "layout", "code"):
        return [os.path.expanduser(value if isinstance(value, os.PathLike) else str(value))]
    if option == "memory" and not isinstance(value, str):
        return [f"{value / 2**20}M"]
    if isinstance(value, numbers.Integral) or (isinstance(value, float) and value.is_integer()):
        return [str(int(value))]
    return [os.fspath(value) if isinstance(value, os.PathLike) else str(value)]


def settings_from(options: Options, **particular: object) -> Settings:
    """None and False leave a setting at its default."""
    if unknown := options.keys() - Options.__optional_keys__:
        raise TypeError(f"unexpected keyword argument '{min(unknown)}'")
    return [
        (option.replace("_", "-"), text.encode(errors="surrogateescape"))
        for option, value in {**options, **particular}.items()
        if option != "progress" and value is not None and plain(value) is not False
        for text in spell(option, plain(value))
    ]
