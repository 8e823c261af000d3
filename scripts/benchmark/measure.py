"""The CPU time of one run: of a process, or of a Python job in a forked child.

CPU time is user plus system time. Unlike the clock, it stays valid on a busy machine.
"""

import dataclasses
import enum
import json
import os
import resource
import select
import signal
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from pathlib import Path
from typing import IO, Any

ROOT = Path(__file__).resolve().parents[2]
STABLESAT = str(ROOT / "build/stablesat")

# Bytes of address space. A run that wants more crashes, and spares the machine.
MOST_MEMORY = 8 << 30
# A run is repeated this often, but only until the repeats have taken this many seconds.
MOST_REPEATS, REPEAT_SECONDS = 3, 0.1

Rows = Iterator[list[object]]


class Outcome(enum.StrEnum):
    FINISHED = "finished"
    STOPPED = "out of time"
    CRASHED = "crashed"


@dataclasses.dataclass
class Run:
    seconds: float
    answer: Any = None  # None if the run gives none that we read.
    outcome: Outcome = Outcome.FINISHED
    error: str = ""

    @property
    def finished(self) -> bool:
        return self.outcome == Outcome.FINISHED


def output(*words: object) -> str:
    """What stablesat prints; empty if it fails."""
    done = subprocess.run([STABLESAT, *map(str, words)], capture_output=True, text=True)
    return "" if done.returncode else done.stdout


def seconds_used(child: int) -> float:
    """By a running process and the children that it has waited for."""
    fields = Path(f"/proc/{child}/stat").read_text().rpartition(")")[2].split()
    return sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK")


def wait_for(child: int, cap: float, statuses: Container[int], errors: IO[str]) -> Run:
    """Waits for the leader of a process group, and ends the group after `cap` CPU seconds."""
    handle, ended = os.pidfd_open(child), False
    give_up = time.monotonic() + 60 + 50 * cap  # For a process that hangs without working.
    try:
        resource.prlimit(child, resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
        while not ended and (left := cap - seconds_used(child)) > 0 and time.monotonic() < give_up:
            ended = bool(select.select([handle], [], [], min(max(left, 0.01), 1))[0])
    finally:
        os.close(handle)
        if not ended:
            os.killpg(child, signal.SIGKILL)
    _, status, usage = os.wait4(child, 0)
    seconds, status = usage.ru_utime + usage.ru_stime, os.waitstatus_to_exitcode(status)
    if not ended and left <= 0:
        return Run(cap, None, Outcome.STOPPED)
    if status in statuses:
        return Run(seconds)
    errors.seek(0)
    cause = f"status {status}" if status >= 0 else signal.Signals(-status).name
    last_lines = " ".join(errors.read().strip().splitlines()[-2:])
    return Run(seconds, None, Outcome.CRASHED, f"{cause if ended else 'hangs'}: {last_lines[:200]}")


def best_of(attempt: Callable[[], Run]) -> Run:
    """The quickest of a few runs, or the first that does not finish."""
    runs: list[Run] = []
    while len(runs) < MOST_REPEATS and sum(run.seconds for run in runs) < REPEAT_SECONDS:
        runs.append(attempt())
        if not runs[-1].finished:
            return runs[-1]
    return min(runs, key=lambda run: run.seconds)


def process(
    command: Sequence[object],
    cap: float,
    read: Callable[[str], Any] | None = None,
    statuses: Container[int] = (0,),
) -> Run:
    """Times a whole process. `read` gives the answer in its output, which else is discarded."""
    words = list(map(str, command))

    def attempt() -> Run:
        with (
            tempfile.TemporaryFile("w+") if read else open(os.devnull, "w") as printed,
            tempfile.TemporaryFile("w+", errors="replace") as errors,
        ):
            streams = [
                (os.POSIX_SPAWN_DUP2, printed.fileno(), 1),
                (os.POSIX_SPAWN_DUP2, errors.fileno(), 2),
            ]
            child = os.posix_spawnp(words[0], words, os.environ, file_actions=streams, setpgroup=0)
            run = wait_for(child, cap, statuses, errors)
            if read and run.finished:
                printed.seek(0)
                run.answer = read(printed.read())
            return run

    return best_of(attempt)


def ours(*words: object, cap: float = 60, read: Callable[[str], Any] | None = None) -> Run:
    """Times stablesat as a whole process, on one thread."""
    return process([STABLESAT, *words, "--threads", 1], cap, read)


def our_seconds(*words: object) -> float:
    """The same, for a run that must finish."""
    run = ours(*words)
    if not run.finished:
        raise SystemExit(f"stablesat {' '.join(map(str, words))}: {run.outcome} {run.error}")
    return run.seconds


def our_megabytes(*words: object) -> float:
    """The peak memory. A child of Python would report at least Python's, so GNU time starts it."""
    command = ["/usr/bin/time", "-f", "%M", STABLESAT, *map(str, words), "--threads", "1"]
    done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    return int(done.stderr.split()[-1]) / 1024


def forked(job: Callable[[], Any], cap: float) -> Run:
    """Times a job in a child that has its imports already. What it prints is discarded.

    The job returns its answer, which must fit JSON.
    """

    def in_child(report: IO[str], errors: IO[str]) -> None:
        try:
            os.setpgrp()
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            os.dup2(errors.fileno(), 2)
            start = time.process_time()
            answer = job()
            json.dump([time.process_time() - start, answer], report)
            report.flush()
            os._exit(0)
        except BaseException as error:
            os.write(2, f"\n\n{error!r}".encode())
        finally:
            os._exit(1)

    def attempt() -> Run:
        with (
            tempfile.TemporaryFile("w+") as report,
            tempfile.TemporaryFile("w+", errors="replace") as errors,
        ):
            if not (child := os.fork()):
                in_child(report, errors)
            os.setpgid(child, child)
            run = wait_for(child, cap, (0,), errors)
            report.seek(0)
            return Run(*json.load(report)) if run.finished else run

    return best_of(attempt)


def table(title: str, header: str, rows: Iterable[Sequence[object]]) -> None:
    columns = header.split(", ")
    print(f"\n## {title}\n\n| {' | '.join(columns)} |\n|{'---|' * len(columns)}", flush=True)
    for row in rows:
        cells = [figure(cell) if isinstance(cell, float) else str(cell) for cell in row]
        print(f"| {' | '.join(cells)} |", flush=True)


def figure(number: float) -> str:
    return f"{number:.3g}" if number < 999 else f"{number:.0f}"


def sum_up(what: str, ratios: dict[str, float], worst: Callable[..., str] = min) -> None:
    if ratios:
        name = worst(ratios, key=ratios.get)
        print(
            f"\n{what}, over {len(ratios)} cases: geometric mean "
            f"{figure(statistics.geometric_mean(ratios.values()))}, "
            f"worst {figure(ratios[name])} ({name}).",
            flush=True,
        )
