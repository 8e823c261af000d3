"""Run where only the wheel is installed: it works, and takes nothing but libc from the system."""

import os
import re
import subprocess
import sys
from pathlib import Path

MODEL = "a in 0..2\nb in 0..1\nb <- 1 if a >= 1\n"
C_LIBRARY = re.compile(r"(ld-linux.*|lib(c|m|dl|rt|util|pthread))\.so")


def loaded(*command: str) -> set[Path]:
    """The libraries that a command loads. It must print the model's count."""
    done = subprocess.run(
        command, input=MODEL, env=os.environ | {"LD_DEBUG": "libs"}, capture_output=True, text=True
    )
    if done.returncode or done.stdout != "3\n":
        sys.exit(f"{command} failed:\n{done.stdout}{done.stderr[-2000:]}")
    return {Path(path).resolve() for path in re.findall(r"calling init: (.+)", done.stderr)}


def main() -> None:
    home = Path(sys.prefix).resolve()
    bundled = set(home.glob("lib/*/site-packages/stablesat.libs/*"))
    ours = {path.name.rpartition("-")[0] for path in bundled}
    needed = ("picosat", "gmp", "z", "minizip", "expat", "jansson", "utf8proc")
    if missing := {f"lib{name}" for name in needed} - ours:
        sys.exit(f"the wheel lacks {', '.join(sorted(missing))}")
    python = Path(sys.base_prefix).resolve()
    usual = loaded(sys.executable, "-Ic", "print(3)")
    count = "import stablesat, sys; print(stablesat.load(sys.stdin).count())"
    for command in ([sys.executable, "-Ic", count], [f"{home}/bin/stablesat", "count", "-"]):
        libraries = loaded(*command)
        foreign = {
            path
            for path in libraries - usual
            if not (path.is_relative_to(home) or C_LIBRARY.match(path.name))
            and not (path.is_relative_to(python) and path.parent.name == "lib-dynload")
        }
        if foreign or not bundled <= libraries:
            sys.exit(f"{command[0]} loads {foreign} from the system, and not {bundled - libraries}")


if __name__ == "__main__":
    main()
