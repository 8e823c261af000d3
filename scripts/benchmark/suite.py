"""The models of a benchmark run, and its options."""

import csv
import dataclasses
import functools
import hashlib
import json
import re
import subprocess
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, TypeVar

from measure import STABLESAT, ours, output

T = TypeVar("T")

# CPU seconds in which a model must be counted, if it is to take part.
COUNTING_CAP = 10


@dataclasses.dataclass
class Model:
    path: Path
    states: int
    variables: int
    multivalued: bool
    seconds: float  # Of one count.

    @property
    def name(self) -> str:
        return name_of(self.path)


def name_of(path: Path) -> str:
    return f"{path.parent.name}/{path.name}"


def rows_of(text: str) -> list[dict[str, str]]:
    return list(csv.DictReader(text.splitlines(), delimiter="\t"))


def count_rows(listing: str) -> int:
    return listing.count("\n") - 1


def options_of(row: dict[str, str], *columns: str) -> list[str]:
    """The options that these columns of a question stand for. A dash is none."""
    return [
        word for column in columns if row[column] != "-" for word in (f"--{column}", row[column])
    ]


def shuffled(items: Iterable[T], name: Callable[[T], str]) -> list[T]:
    """In the order of the names' hashes, which no added or missing item disturbs."""
    return sorted(items, key=lambda item: hashlib.sha256(name(item).encode()).digest())


def label_of(item: object) -> str:
    if isinstance(item, Model):
        return item.name
    return name_of(item) if isinstance(item, Path) else str(item)


class Cache:
    """Results that outlast a run, as lines of JSON. Without a path it only lasts for this run."""

    def __init__(self, path: Path | None) -> None:
        self.path = path
        lines = path.read_text().splitlines() if path and path.exists() else []
        self.known: dict[str, Any] = dict(map(json.loads, lines))

    def keep(self, key: str, value: Any) -> None:
        self.known[key] = value
        if self.path:
            with self.path.open("a") as file:
                file.write(json.dumps([key, value]) + "\n")

    def get(self, key: str, compute: Callable[[], Any]) -> Any:
        if key not in self.known:
            self.keep(key, compute())
        return self.known[key]


def describe(path: Path) -> list[Any] | None:
    """The fields of a Model after its path, or None if it is not counted."""
    count = ours("count", path, cap=COUNTING_CAP, read=int)
    if not count.finished:
        return None
    ranges = re.findall(r"^c variable .* (\d+)\.\.(\d+) bits", output("cnf", path), re.MULTILINE)
    return [count.answer, len(ranges), any(int(b) - int(a) > 1 for a, b in ranges), count.seconds]


class Suite:
    """Files that are no model are skipped. Some folders, known by name, have their own tables.

    Models in `open` have no known count. Those in `sparse` have few states, which are hard to find.
    Those in `control` come with goals, and those in `maboss` with rates.
    """

    def __init__(self, folders: list[Path], scratch: Path, cache: Cache, samples: bool) -> None:
        self.files = sorted(
            path
            for folder in folders
            for path in (folder.rglob("*") if folder.is_dir() else [folder])
            if path.is_file()
        )
        self.open, self.sparse = self.matching("open/*"), self.matching("sparse/*.bnet")
        special = ("open", "sparse", "control", "maboss")
        self.paths = [p for p in self.files if p.parent.name not in special and p.suffix != ".tsv"]
        self.scratch, self.cache, self.samples = scratch, cache, samples
        self.cap = 0.0  # CPU seconds for any one run of the present table.
        self.faults: list[str] = []  # Disagreements, and crashes of our own.

    def matching(self, pattern: str) -> list[Path]:
        return [path for path in self.files if path.match(pattern)]

    def questions(self, listing: str) -> list[tuple[Path, dict[str, str]]]:
        """The rows of the tables with this name, each with the model in its column `file`."""
        return [
            (path.parent / row["file"], row)
            for path in self.matching(listing)
            for row in rows_of(path.read_text())
        ]

    @staticmethod
    def attempt(*words: object) -> subprocess.CompletedProcess[str]:
        return subprocess.run([STABLESAT, *map(str, words)], capture_output=True, text=True)

    @functools.cached_property
    def every_file(self) -> list[Model]:
        found = {
            path: self.cache.get(f"model {name_of(path)}", functools.partial(describe, path))
            for path in self.paths
        }
        if left_out := [name_of(path) for path, fields in found.items() if not fields]:
            print(f"\nNo model, or not counted in {COUNTING_CAP} s: {', '.join(left_out)}.")
        return [Model(path, *fields) for path, fields in found.items() if fields]

    @functools.cached_property
    def identities(self) -> dict[Path, Path]:
        """For each file, one that stands for all the files of the same model.

        Files are taken for one model if their names start with the same number or stem, or if they
        have as many variables and as many stable states. That errs towards fewer models.
        """
        leader = {model.path: model.path for model in self.every_file}

        def find(path: Path) -> Path:
            return path if leader[path] == path else find(leader[path])

        first: dict[object, Path] = {}
        for model in self.every_file:
            stem = re.split(r"(?<=^\d{3})[-_]|\.", model.path.name)[0]
            for key in (stem, (model.variables, model.states)):
                leader[find(model.path)] = find(first.setdefault(key, model.path))
        return {path: find(path) for path in leader}

    def once(self, items: Iterable[T], path_of: Callable[[T], Path]) -> list[T]:
        """One of the items for each model, chosen by the hash of its file's name."""
        chosen = {
            self.identities.get(path_of(item), path_of(item)): item
            for item in shuffled(items, lambda item: name_of(path_of(item)))
        }
        return sorted(chosen.values(), key=path_of)

    def having(self, fewest: int, most: int | None) -> list[Model]:
        """The models with so many stable states, each once."""
        fitting = [
            model
            for model in self.every_file
            if fewest <= model.states and (most is None or model.states <= most)
        ]
        return self.once(fitting, lambda model: model.path)

    @property
    def models(self) -> list[Model]:
        return self.having(0, None)

    def sample(self, items: Sequence[T], size: int, name: Callable[[T], str] = label_of) -> list[T]:
        """A seeded sample, in the given order. It is announced, and `--all` turns it off."""
        if not self.samples or len(items) <= size:
            return list(items)
        print(f"\nA sample of {size} among {len(items)}.")
        # The salt keeps the sample independent of the choice among a model's files.
        chosen = shuffled(items, lambda item: f"sample {name(item)}")[:size]
        return [item for item in items if item in chosen]
