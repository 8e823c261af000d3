"""Checks that includes point one way, and form no cycle. Usage: check_includes.py [ROOT]."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from cycles import cycles

ROOT = (Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent.parent).resolve()

# From the ground up. A folder includes itself and the rows before its own.
ROWS = [
    {"convert/base", "convert/base/os"},
    {"convert", "convert/formats", "convert/dd"},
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
ROW_OF = {folder: number for number, row in enumerate(ROWS) for folder in row}
# Within a row, a folder includes only these others.
NEIGHBOURS = {
    "convert/base": {"convert/base/os"},
    "convert/base/os": {"convert/base"},
    "convert": {"convert/dd", "convert/formats"},
    "convert/dd": {"convert"},
    "convert/formats": {"convert", "convert/dd"},
    "analyze/api": {"analyze/include"},
}
# Clients see the public headers, and of the rest only these.
CLIENTS = {
    "analyze/cli": {"convert/base", "convert/base/os", "analyze/output", "analyze/options"},
    "analyze/python": {"convert/base/os"},
}
PUBLIC = {f"stablesat/{path.name}": path for path in ROOT.glob("*/include/stablesat/*.h")}


def folder_of(path: Path) -> str:
    """The innermost folder around the path that has a row."""
    for parent in path.relative_to(ROOT).parents:
        if parent.as_posix() in ROW_OF:
            return parent.as_posix()
    sys.exit(f"{path.parent.relative_to(ROOT)} has no row in {Path(__file__).name}")


def includes(path: Path) -> Iterator[Path]:
    for name in re.findall(r'^\s*#\s*include [<"](.+?)[>"]', path.read_text(), re.MULTILINE):
        for candidate in (PUBLIC.get(name), ROOT / name, path.parent / name):
            if candidate and candidate.is_file():
                yield candidate.resolve()
                break


def may_include(path: Path, header: Path) -> bool:
    own, other = folder_of(path), folder_of(header)
    # Its status and error are the vocabulary of every folder.
    if own == other or header == PUBLIC.get("stablesat/model.h"):
        return True
    if own in CLIENTS:
        return header in PUBLIC.values() or other in CLIENTS[own]
    return ROW_OF[other] < ROW_OF[own] or other in NEIGHBOURS.get(own, ())


def faults() -> Iterator[str]:
    sources = [
        path
        for stage in ("convert", "cnf", "analyze")
        for path in sorted((ROOT / stage).rglob("*.[ch]"))
        if "tests" not in path.relative_to(ROOT).parts
    ]
    uses: dict[str, dict[str, str]] = {}
    for path in sources:
        own = str(path.relative_to(ROOT).with_suffix(""))
        for header in includes(path):
            if not may_include(path, header):
                yield f"{path.relative_to(ROOT)} must not include {header.relative_to(ROOT)}"
            other = str(header.relative_to(ROOT).with_suffix(""))
            uses.setdefault(own, {})[other] = f"in {path.name}"
    yield from cycles(uses)


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
