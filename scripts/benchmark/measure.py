"""Timing of stablesat, as a whole process, and of peers, in a forked child."""

import json
import os
import resource
import signal
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

STABLESAT = str(Path(__file__).resolve().parents[2] / "build/stablesat")

# A peer that wants more fails, and spares the machine.
PEER_MEMORY = 8 << 30

Rows = Iterator[list[object]]


@dataclass
class Run:
    seconds: float
    answer: int | None = None  # None if the run gives none that we can read.
    megabytes: float = 0
    finished: bool = True


def output(*words: object) -> str:
    """What stablesat prints; empty if it fails."""
    done = subprocess.run([STABLESAT, *map(str, words)], capture_output=True, text=True)
    return "" if done.returncode else done.stdout


def wall_time(command: Sequence[object], repeats: int = 5) -> float:
    """The median of several runs into /dev/null, and of fewer if they are long."""
    times: list[float] = []
    while len(times) < repeats and sum(times) < 2:
        start = time.perf_counter()
        subprocess.run(
            list(map(str, command)),
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            check=True,
        )
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def ours(*words: object, threads: int = 1) -> Run:
    command = [STABLESAT, *map(str, words), "--threads", str(threads)]
    memory = subprocess.run(
        ["/usr/bin/time", "-f", "%M", *command],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
    )
    return Run(wall_time(command), megabytes=int(memory.stderr.split()[-1]) / 1024)


def forked(job: Callable[[], int | None], cap: float) -> Run:
    """Times a job in a child that has its imports already, with its output going to /dev/null."""
    with tempfile.TemporaryFile("w+") as report:
        child = os.fork()
        if not child:
            try:
                os.setpgrp()
                resource.setrlimit(resource.RLIMIT_AS, (PEER_MEMORY, PEER_MEMORY))
                for stream in (1, 2):
                    os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
                start = time.perf_counter()
                answer = job()
                json.dump([time.perf_counter() - start, answer], report)
                report.flush()
            finally:
                os._exit(0)
        start = time.perf_counter()
        while not (ended := os.wait4(child, os.WNOHANG))[0]:
            if time.perf_counter() > start + cap:
                os.killpg(child, signal.SIGKILL)
            time.sleep(0.005)
        report.seek(0)
        text = report.read()
    seconds, answer = json.loads(text) if text else (min(cap, time.perf_counter() - start), None)
    return Run(seconds, answer, ended[2].ru_maxrss / 1024, bool(text))


def fastest(runs: dict[str, Run]) -> tuple[str, Run]:
    """If none finished, the longest attempt stands for them."""
    if finished := [peer for peer, run in runs.items() if run.finished]:
        peer = min(finished, key=lambda peer: runs[peer].seconds)
        return peer, runs[peer]
    return "none in time", max(runs.values(), key=lambda run: run.seconds)


def shortened(cap: float, run: Run) -> float:
    """The time for the next peer, which is stopped once it is clearly the slower."""
    return min(cap, max(run.seconds * 1.1, 0.1)) if run.finished else cap


def table(title: str, header: str, rows: Iterable[Sequence[object]]) -> None:
    columns = header.split(", ")
    print(f"\n## {title}\n\n| {' | '.join(columns)} |\n|{'---|' * len(columns)}", flush=True)
    for row in rows:
        cells = [
            (f"{cell:.3g}" if cell < 1000 else f"{cell:.0f}")
            if isinstance(cell, float)
            else str(cell)
            for cell in row
        ]
        print(f"| {' | '.join(cells)} |", flush=True)


def sum_up(what: str, ratios: dict[str, float], worst: Callable[..., str] = min) -> None:
    if ratios:
        name = worst(ratios, key=ratios.get)
        print(
            (
                f"\n{what}, over {len(ratios)} models: geometric mean "
                f"{statistics.geometric_mean(ratios.values()):.1f}, worst {ratios[name]:.2f} "
                f"({name})."
            ),
            flush=True,
        )
