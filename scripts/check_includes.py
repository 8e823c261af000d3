"""Checks that includes point one way, and that no files use each other. See scripts/lint."""

import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# From the ground up. A folder includes itself and the rows before its own.
ROWS = [
    {"convert/base"},
    {"convert"},
    {"cnf"},
    {"analyze/sat", "analyze/output", "analyze/options"},
    {"analyze/count", "analyze/subspace", "analyze/step", "analyze/decide"},
    {f"analyze/{name}" for name in ("stable", "traps", "proof", "verify", "graphs", "external")},
    {"analyze/attractors"},
    {"analyze/fates"},
    {"analyze/screen", "analyze/control", "analyze/explain"},
    {"analyze/report"},
    {"analyze/api", "analyze/include"},
    {"analyze/cli", "analyze/python"},
]
# Clients see the public headers, and of the rest only these.
CLIENTS = {
    "analyze/cli": {"convert/base", "analyze/output", "analyze/options"},
    "analyze/python": set[str](),
}
PUBLIC = {f"stablesat/{path.name}": path for path in ROOT.glob("*/include/stablesat/*.h")}


def folder_of(path: Path) -> str:
    parts = path.relative_to(ROOT).parts
    inner = "/".join(parts[:2])
    return inner if parts[0] == "analyze" or inner == "convert/base" else parts[0]


def row_of(folder: str) -> int:
    for number, row in enumerate(ROWS):
        if folder in row:
            return number
    sys.exit(f"{folder} has no row in {Path(__file__).name}")


def includes(path: Path) -> Iterator[Path]:
    for name in re.findall(r'^\s*#\s*include [<"](.+?)[>"]', path.read_text(), re.MULTILINE):
        for candidate in (PUBLIC.get(name), ROOT / name, path.parent / name):
            if candidate and candidate.is_file():
                yield candidate.resolve()
                break


def may_include(path: Path, header: Path) -> bool:
    own, other = folder_of(path), folder_of(header)
    # Its status and error are the vocabulary of every folder.
    if own == other or header == PUBLIC["stablesat/model.h"]:
        return True
    if own in CLIENTS:
        return header in PUBLIC.values() or other in CLIENTS[own]
    return row_of(other) < row_of(own) or (own, other) == ("analyze/api", "analyze/include")


def faults() -> Iterator[str]:
    sources = [
        path
        for stage in ("convert", "cnf", "analyze")
        for path in sorted((ROOT / stage).rglob("*.[ch]"))
        if "tests" not in path.relative_to(ROOT).parts
    ]
    uses: dict[str, set[str]] = {}
    for path in sources:
        own = str(path.relative_to(ROOT).with_suffix(""))
        for header in includes(path):
            if not may_include(path, header):
                yield f"{path.relative_to(ROOT)} must not include {header.relative_to(ROOT)}"
            other = str(header.relative_to(ROOT).with_suffix(""))
            uses.setdefault(own, set()).update({other} - {own})
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        yield f"these use each other: {', '.join(error.args[1][1:])}"


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
