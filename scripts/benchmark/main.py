"""Benchmarks stablesat beside its peers. Start it with scripts/bench."""

import argparse
import importlib
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from peers import PRESENT
from suite import Suite

ROOT = Path(__file__).resolve().parents[2]
# A module of this folder adds its tables by naming them in a dict called TABLES.
TABLES: dict[str, Callable[[Suite], None]] = {
    name: table
    for path in sorted(Path(__file__).parent.glob("*.py"))
    if path.name != Path(__file__).name
    for name, table in getattr(importlib.import_module(path.stem), "TABLES", {}).items()
}


def main() -> None:
    known = [ROOT.parent / "shared" / name for name in ("corpus", "sparse")]
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument(
        "folders",
        nargs="*",
        type=Path,
        default=[folder for folder in known if folder.exists()] or [ROOT / "testdata"],
        help="models, or folders of them",
    )
    parser.add_argument("--only", default=",".join(TABLES), help="from %(default)s")
    parser.add_argument(
        "--cap", type=float, default=60, help="seconds for any one run (%(default)s)"
    )
    parser.add_argument(
        "--screened",
        default="Flobak",
        help="screen the models with this in their name (%(default)s)",
    )
    options = parser.parse_args()
    if unknown := set(options.only.split(",")) - set(TABLES):
        parser.error(f"unknown table {unknown.pop()}")
    if not PRESENT:
        sys.exit("no peer is installed")
    missing = sorted({"clingo", "clasp", "AEON", "mpbn", "Ganak"} - set(PRESENT))
    print(f"Peers: {', '.join(PRESENT)}. Missing: {', '.join(missing) or 'none'}.", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        suite = Suite(options.folders, Path(scratch), options.cap, options.screened)
        for name in options.only.split(","):
            TABLES[name](suite)


if __name__ == "__main__":
    main()
