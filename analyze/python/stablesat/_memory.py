"""How much a result may take. Linux grants more than it has, and then kills the process."""

from __future__ import annotations

import contextlib
import os
import sys
from collections.abc import Iterator

ALWAYS_FITS = 32 << 20


def read(path: str) -> str:
    try:
        with open(path) as file:
            return file.read()
    except OSError:
        return ""


def group_limits() -> Iterator[int]:
    """Containers and Slurm set these, on the process's control group or on one above it."""
    for line in read("/proc/self/cgroup").splitlines():
        _, controllers, group = line.split(":", 2)
        if controllers not in ("", "memory"):
            continue
        name = "memory.limit_in_bytes" if controllers else "memory.max"
        parts = group.split("/")
        for depth in range(len(parts)):
            with contextlib.suppress(ValueError):
                yield int(
                    read("/".join(["/sys/fs/cgroup", controllers, *parts[: depth + 1], name]))
                )


def free_bytes() -> int:
    if sys.platform == "win32":
        import ctypes

        # MEMORYSTATUSEX: its size, the physical memory, the free part of it, and five more.
        status = (ctypes.c_uint64 * 8)(64)
        ctypes.windll.kernel32.GlobalMemoryStatusEx(status)
        return int(status[2])
    import resource

    page = os.sysconf("SC_PAGE_SIZE")
    mapped, resident = (
        page * int(pages) for pages in (read("/proc/self/statm") or "0 0").split()[:2]
    )
    room = [page * os.sysconf("SC_PHYS_PAGES"), *(limit - resident for limit in group_limits())]
    room += [
        1024 * int(line.split()[1])
        for line in read("/proc/meminfo").splitlines()
        if line.startswith("MemAvailable:")
    ]
    if (limit := resource.getrlimit(resource.RLIMIT_AS)[0]) != resource.RLIM_INFINITY:
        room.append(limit - mapped)
    return min(room)


def budget() -> int:
    """Half of the bytes that this process can still get."""
    return max(free_bytes() // 2, ALWAYS_FITS)


def fits(size: int) -> bool:
    return size <= ALWAYS_FITS or size <= budget()
