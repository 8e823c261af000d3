"""Hears from a running call, and shows how far it is."""

from __future__ import annotations

import html
import sys
import threading
import time
from typing import Any

from ._arguments import Progress, plain
from ._errors import warn

QUIET_SECONDS = 1.0
SECONDS_BETWEEN_UPDATES = 0.25


def is_in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def describe(unit: str, done: int, total: int, seconds: float) -> str:
    if unit == "search" and total:
        return f"about {done / total:.0%} of the search, {seconds:.0f} s"
    if not unit or unit == "search":
        return f"searching, {seconds:.0f} s"
    return f"{done:,}{f' of {total:,}' if total else ''} {unit}, {seconds:.0f} s"


class Listener:
    """As a context, it covers one wait of the user's, and clears its display afterwards."""

    def __init__(self, progress: Progress, *, warns: bool = True) -> None:
        if progress is None and threading.current_thread() is not threading.main_thread():
            progress = False
        self.progress, self.warns = plain(progress), warns
        self.started = time.monotonic()
        self.next_update = self.started + QUIET_SECONDS
        self.display: Any = None  # IPython's handle. It is reused, since it cannot be removed.
        self.shown = ""

    def __enter__(self) -> Listener:
        self.started = time.monotonic()
        self.next_update = self.started + QUIET_SECONDS
        return self

    def __exit__(self, *_: object) -> None:
        if self.shown:
            self.show("", 0, 0)

    def warn(self, text: str) -> None:
        if self.warns:
            warn(text)

    def tick(self, unit: str, done: int, total: int) -> None:
        if callable(self.progress):
            self.progress(unit, done, total)
        elif self.progress is not False and (now := time.monotonic()) >= self.next_update:
            self.next_update = now + SECONDS_BETWEEN_UPDATES
            self.show(describe(unit, done, total, now - self.started), done, total)

    def show(self, text: str, done: int, total: int) -> None:
        if is_in_notebook():
            share = f' value="{done / total:.3f}"' if total else ""
            bar = f"<progress{share}></progress> {html.escape(text)}" if text else ""
            content = {"text/html": bar, "text/plain": text}
            if self.display:
                self.display.update(content, raw=True)
            else:
                display = sys.modules["IPython.display"].display
                self.display = display(content, raw=True, display_id=True)
        elif sys.stderr and (self.progress or sys.stderr.isatty()):
            sys.stderr.write("\r" + text.ljust(len(self.shown)) + ("" if text else "\r"))
            sys.stderr.flush()
        self.shown = text
