"""What the Python tests of all stages share: running the command, and reading its tables."""

import contextlib
import csv
import fcntl
import io
import os
import pty
import re
import shutil
import struct
import subprocess
import tempfile
import termios
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("STABLESAT_BUILD", ROOT / "build"))
STABLESAT = str(BUILD / "stablesat")
DATA = ROOT / "testdata"
EXAMPLE = DATA / "running-example.mvn"
LAC = DATA / "lac-operon.mvn"
CODES = ("summing", "vanham", "gray")
IS_SANITIZED = BUILD.name.endswith("san")
TARGET = os.environ.get("STABLESAT_TARGET")
IS_EMULATED = TARGET in ("windows", "linux-arm64")


def needs(program):
    if TARGET == "windows":
        return unittest.skip(f"Wine cannot run this system's {program}")
    return unittest.skipUnless(shutil.which(program), f"{program} is not installed")


def rounds(count):
    """Seeds for a property test. A sanitized or emulated process is slow, so it gets a few."""
    count *= int(os.environ.get("STABLESAT_ROUNDS", 1))
    return range(max(count // 8, 2) if IS_SANITIZED or IS_EMULATED else count)


def cells(text, delimiter="\t"):
    return list(csv.reader(io.StringIO(text), delimiter=delimiter))


def free_inputs(count):
    return "".join(f"i{i} in 0..1\n" for i in range(count))


def pigeonholes(holes):
    """A model whose search takes far longer than any test, once `go` is 1."""
    pigeons = range(holes + 1)
    names = [f"p{p}_{h}" for p in pigeons for h in range(holes)]
    claims = ["(" + " | ".join(f"p{p}_{h}" for h in range(holes)) + ")" for p in pigeons]
    claims += [f"!(p{p}_{h} & p{q}_{h})" for h in range(holes) for p in pigeons for q in range(p)]
    text = "".join(f"{name} in 0..1\n" for name in ["go", "z", *names])
    return text + f"z <- 1 if !z & go & !({' & '.join(claims)})\n"


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def call(self, *words, status=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        done = subprocess.run(
            [STABLESAT, *map(str, words)],
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            timeout=120,
            **options,
        )
        if status is not None:
            self.assertEqual(
                done.returncode, status, f"{words}\n{done.stderr}\n{(done.stdout or '')[:2000]}"
            )
        return done

    def out(self, *words, **options):
        return self.call(*words, **options).stdout

    def screen_of(self, *words, status=0, **options):
        """What stays on a terminal of 24 lines and 80 columns."""
        leader, follower = pty.openpty()
        fcntl.ioctl(follower, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
        output = b""
        with subprocess.Popen(
            [STABLESAT, *map(str, words)], stdout=follower, stderr=follower, **options
        ) as process:
            os.close(follower)
            with contextlib.suppress(OSError):
                while chunk := os.read(leader, 65536):
                    output += chunk
        os.close(leader)
        self.assertEqual(process.returncode, status, output)
        text = re.sub(r"\r\x1b\[K[^\r\n]*(?=\r\x1b)|\r\x1b\[K", "", output.decode())
        return text.replace("\r\n", "\n")

    def rows(self, *words, **options):
        """The rows of a table of levels, sorted but with any repeats kept."""
        return sorted(tuple(map(int, row)) for row in cells(self.out(*words, **options))[1:])

    def states(self, *words):
        return self.rows("stable", *words)

    def count(self, *words):
        return int(self.out("count", *words))

    def refuses(self, message, *words, **options):
        done = self.call(*words, status=2, **options)
        self.assertIn(message, done.stderr)
        self.assertEqual(done.stdout, "")

    def transitions(self, *words):
        rows = cells(self.out("graph", "--kind", "transitions", "--format", "tsv", *words))[1:]
        return {tuple(tuple(map(int, state.split(","))) for state in row[:2]) for row in rows}
