"""Benchmarks stablesat beside its peers, in CPU seconds.

The status is 1 if a peer disagrees or stablesat crashes.
"""

import argparse
import importlib
import os
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from measure import ROOT
from peers import PRESENT, PROGRAM_PEERS, PYTHON_PEERS
from suite import Cache, Suite

# A module of this folder adds its tables by naming them in a dict called TABLES. Its dict CAPS
# gives their CPU seconds for any one run.
MODULES = [
    importlib.import_module(path.stem)
    for path in sorted(Path(__file__).parent.glob("*.py"))
    if path.name != Path(__file__).name
]
TABLES: dict[str, Callable[[Suite], None]] = {
    name: table for module in MODULES for name, table in getattr(module, "TABLES", {}).items()
}
CAPS: dict[str, float] = {
    name: cap for module in MODULES for name, cap in getattr(module, "CAPS", {}).items()
}
USUAL_CAP = 10
CACHE = "build/bench-cache.jsonl"


def read_options() -> argparse.Namespace:
    names = ("corpus", "sparse", "control", "more/maboss")
    known = [ROOT.parent / "shared" / name for name in names]
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument(
        "folders",
        nargs="*",
        type=Path,
        default=[folder for folder in known if folder.exists()] or [ROOT / "testdata"],
        help="models, or folders of them",
    )
    parser.add_argument("--only", default=",".join(TABLES), help="tables, from %(default)s")
    parser.add_argument("--cap", type=float, help="CPU seconds for any one run (the table's own)")
    parser.add_argument("--all", action="store_true", help="every model, in place of a sample")
    parser.add_argument(
        "--cache",
        action="store_true",
        help=f"keep the peers' times and answers in {CACHE}, and reuse those that are there",
    )
    options = parser.parse_args()
    if unknown := set(options.only.split(",")) - set(TABLES):
        parser.error(f"unknown table {unknown.pop()}")
    return options


def cpu_seconds() -> float:
    return sum(os.times()[:4])


def main() -> None:
    options = read_options()
    missing = [tool for tool in PYTHON_PEERS | PROGRAM_PEERS if tool not in PRESENT]
    print(f"Peers: {', '.join(PRESENT)}. Missing: {', '.join(missing) or 'none'}.", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        cache = Cache(ROOT / CACHE if options.cache else None)
        suite = Suite(options.folders, Path(scratch), cache, not options.all)
        for name in options.only.split(","):
            suite.cap, start = options.cap or CAPS.get(name, USUAL_CAP), cpu_seconds()
            TABLES[name](suite)
            seconds = cpu_seconds() - start
            print(f"\n`{name}` took {seconds:.0f} s, with a cap of {suite.cap:g} s.", flush=True)
    if suite.faults:
        sys.exit("\n".join(["Faults:", *suite.faults]))


if __name__ == "__main__":
    main()
