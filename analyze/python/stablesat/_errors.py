"""Exceptions and warnings."""

from __future__ import annotations

import errno
import os
import re
import sys
import warnings
from types import FrameType
from typing import Any


class Error(Exception):
    """Any failure. `file`, `line` and `column` say where, and are None if nothing is to blame.

    After a query fails, `partial` may hold the rows that it had found: right, but not all.
    """

    def __init__(
        self,
        message: str,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
    ) -> None:
        super().__init__(message)
        self.message, self.file, self.line, self.column = message, file, line, column
        self.partial: Any = None  # A Table, or None.

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        return f"{place}: {self.message}" if place else self.message

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.message,), self.__dict__


class InputError(Error, ValueError):
    """A model or an argument is wrong, or past a stated limit."""


class FileError(Error, OSError):
    """Reading, writing or starting a program failed."""


class MissingFileError(FileError, FileNotFoundError):
    """A file or its folder does not exist."""


class TimeLimitError(Error, TimeoutError):
    """The `timeout` has passed."""


class TooLargeError(Error, MemoryError):
    """Memory ran out, or would if the call went on."""


class InternalError(Error, RuntimeError):
    """A self-check failed. The fault is stablesat's; please report it."""


class ModelWarning(UserWarning):
    """Something that could change an answer, or leaves it incomplete."""


def respelled(text: str) -> str:
    """The library names the command's options, such as --max-size. Here that is `max_size`."""
    return re.sub(
        r"(?:^|(?<=[ (]))--([a-z][a-z-]*)", lambda name: f"`{name[1].replace('-', '_')}`", text
    )


def from_library(status: int, message: bytes, file: bytes, line: int, column: int) -> Error:
    text = respelled(message.decode(errors="replace"))
    kinds = {1: InputError, 2: FileError, 3: TooLargeError, 4: TimeLimitError, 6: InternalError}
    kind = kinds.get(status, Error)
    if kind is FileError and text.endswith(os.strerror(errno.ENOENT)):
        kind = MissingFileError
    return kind(text, respelled(os.fsdecode(file)).strip("`") or None, line or None, column or None)


def warn(text: str) -> None:
    """Warns at the line of the user's code that called the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(respelled(text), ModelWarning, stacklevel=level)
