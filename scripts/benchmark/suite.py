"""The models of a benchmark run."""

import functools
import re
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from measure import STABLESAT, output


@dataclass
class Model:
    path: Path
    states: int
    variables: int
    multivalued: bool
    seconds: float  # Of one count.

    @property
    def name(self) -> str:
        return f"{self.path.parent.name}/{self.path.name}"


class Suite:
    """Files that are no model are skipped. Two folders, known by name, have their own tables.

    Models in `open` have no known count. Those in `sparse` have few states, which are hard to find.
    """

    def __init__(self, folders: list[Path], scratch: Path, cap: float, screened: str) -> None:
        files = sorted(
            path
            for folder in folders
            for path in (folder.rglob("*") if folder.is_dir() else [folder])
            if path.is_file()
        )
        self.open = [path for path in files if path.parent.name == "open"]
        self.sparse = [path for path in files if path.match("sparse/*.bnet")]
        self.paths = [path for path in files if path.parent.name not in ("open", "sparse")]
        self.scratch, self.cap, self.screened = scratch, cap, screened

    @staticmethod
    def attempt(*words: object) -> subprocess.CompletedProcess[str]:
        return subprocess.run([STABLESAT, *map(str, words)], capture_output=True, text=True)

    def seconds_of(self, *words: object, cap: float | None = None) -> float | None:
        """Of one run; None if it is out of time."""
        command = [STABLESAT, *map(str, words)]
        start = time.perf_counter()
        try:
            subprocess.run(command, capture_output=True, timeout=cap or self.cap, check=True)
        except subprocess.TimeoutExpired:
            return None
        return time.perf_counter() - start

    @functools.cached_property
    def models(self) -> list[Model]:
        found = []
        for path in self.paths:
            start = time.perf_counter()
            done = self.attempt("count", path, "--timeout", self.cap, "--threads", 1)
            seconds = time.perf_counter() - start
            if done.returncode == 3:
                print(f"Not counted in {self.cap:g} s, and left out: {path}")
            if done.returncode == 0:
                ranges = re.findall(
                    r"^c variable .* (\d+)\.\.(\d+) bits", output("cnf", path), re.MULTILINE
                )
                found.append(
                    Model(
                        path,
                        int(done.stdout),
                        len(ranges),
                        any(int(b) - int(a) > 1 for a, b in ranges),
                        seconds,
                    )
                )
        return found

    def having(self, fewest: int, most: int | None) -> list[Model]:
        return [
            model
            for model in self.models
            if fewest <= model.states and (most is None or model.states <= most)
        ]
