"""Compiles all headers in one file, so that no name has two meanings.

Usage: check_headers.py BUILD_FOLDER [ROOT]. The build gives the folders to search and the macros.
Those for Windows are left to scripts/cross.
"""

import json
import re
import shlex
import subprocess
import sys
from pathlib import Path


def flags(build: Path) -> list[str]:
    found = [
        word
        for entry in json.loads((build / "compile_commands.json").read_text())
        if "tests" not in Path(entry["file"]).parts
        for word in shlex.split(entry["command"])
        if re.match("-I|-isystem.|-D|-std=", word)
    ]
    return list(dict.fromkeys(found))


def main(build: Path, root: Path) -> int:
    headers = [
        path
        for stage in ("convert", "cnf", "analyze")
        for path in sorted((root / stage).rglob("*.h"))
        if not {"tests", "windows"} & set(path.relative_to(root).parts)
    ]
    # Python.h must come before any header of the system.
    headers.sort(key=lambda path: path.parent.name != "python")
    return subprocess.run(
        ["cc", *flags(build), "-Werror", "-Wredundant-decls", "-fsyntax-only", "-xc", "-"],
        input="".join(f'#include "{path}"\n' for path in headers),
        cwd=build,
        text=True,
    ).returncode


if __name__ == "__main__":
    checkout = Path(sys.argv[2]) if sys.argv[2:] else Path(__file__).parent.parent
    sys.exit(main(Path(sys.argv[1]), checkout.resolve()))
