"""Checks that no C files call each other. Usage: check_links.py BUILD_FOLDER.

Two files that share a header can do so without a cycle of includes, so this reads the objects.
"""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from cycles import cycles


def objects(build: Path) -> dict[str, str]:
    """The source of each object of the product. The tests have programs of their own."""
    return {
        entry["output"]: os.path.normpath(entry["file"]).removeprefix("../")
        for entry in json.loads((build / "compile_commands.json").read_text())
        if "tests" not in Path(entry["file"]).parts
    }


def faults(build: Path) -> Iterator[str]:
    sources = objects(build)
    symbols = subprocess.check_output(["nm", "-A", "-P", "-g", *sources], cwd=build, text=True)
    home, wanted = {}, []
    for line in symbols.splitlines():
        output, _, symbol = line.rpartition(": ")
        name, kind = symbol.split()[:2]
        if kind == "U":
            wanted.append((sources[output], name))
        else:
            home[name] = sources[output]
    uses: dict[str, dict[str, str]] = {source: {} for source in sources.values()}
    for user, name in wanted:
        if name in home:
            uses[user].setdefault(home[name], name)
    return cycles(uses)


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]))) or None)
