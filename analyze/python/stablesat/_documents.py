"""Files and pages about a model."""

from __future__ import annotations

import html
import os
from typing import NamedTuple

from . import _core
from ._arguments import Path, Progress, Settings, path_bytes
from ._progress import Listener
from ._query import Subject

# For each format that is not a model's: the job that writes it, and the setting that chooses it.
JOBS = {
    **dict.fromkeys(["cnf", "dimacs"], ("cnf", None)),
    **dict.fromkeys(["lp", "mps"], ("ilp", "to")),
    **dict.fromkeys(["svg", "dot", "gv", "png", "pdf", "eps"], ("graph", "format")),
    **dict.fromkeys(["html", "htm"], ("report", None)),
}


def extension(path: Path) -> str:
    return os.path.splitext(os.fspath(path).lower().removesuffix(".gz"))[1][1:]


class Export(NamedTuple):
    name: str
    model: Subject
    settings: Settings

    def run(self, progress: Progress, path: Path | None = None) -> str:
        """Writes the file, or else returns the text."""
        target = () if path is None else (path_bytes(path),)
        with Listener(progress) as listener:
            output = _core.export(self.name, self.model._handle, self.settings, listener, *target)
        return output.decode(errors="replace")


class Drawing:
    """A picture, which a notebook shows. `svg` is its text."""

    def __init__(self, export: Export, progress: Progress) -> None:
        self._export = export
        self.svg = export._replace(settings=[*export.settings, ("format", b"svg")]).run(progress)

    def save(self, path: Path) -> None:
        """Writes it as .svg, .png, .pdf, .eps or .dot, as the extension says."""
        self._export.run(None, path)

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return f"<stablesat.Drawing of {self._export.model.name}>"


class Report:
    """One self-contained page about a model, which a notebook shows. `html` is its text."""

    def __init__(self, export: Export, progress: Progress) -> None:
        self._name = export.model.name
        self.html = export.run(progress)

    def save(self, path: Path) -> None:
        """Writes the page."""
        with open(path_bytes(path), "w", encoding="utf-8") as file:
            file.write(self.html)

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles away from the notebook's.
        return (
            f'<iframe sandbox srcdoc="{html.escape(self.html)}" '
            'style="width:100%;height:640px;border:1px solid #aab2bd;resize:vertical"></iframe>'
        )

    def __repr__(self) -> str:
        return f"<stablesat.Report of {self._name}>"
