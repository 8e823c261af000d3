"""Where models come from."""

from __future__ import annotations

import os
from collections.abc import Iterable

from . import _core, _foreign
from ._arguments import Path, path_bytes, settings_from
from ._errors import InputError
from ._model import Model
from ._progress import Listener


def load(
    source: Path | object,
    format: str | None = None,
    *,
    labels: bool = False,
    cfg: Path | Iterable[Path] | None = None,
    timeout: float | None = None,
) -> Model:
    """Reads a model from a path or an open file, or takes a minibn, mpbn or AEON network.

    The content of a file decides its format, unless `format` gives a name such as "sbml". With
    `labels`, variables are named by their labels. `cfg` names the settings of a MaBoSS model.
    Whatever may not mean what its author meant becomes a `ModelWarning`.
    """
    if isinstance(source, Model):
        return source.with_labels() if labels else source
    if isinstance(source, str) and "\n" in source:
        raise InputError("load() takes a path; give the text of a model to parse()")
    if isinstance(source, str | os.PathLike):
        settings = settings_from({"timeout": timeout}, cfg=cfg, **{"from": format})
        with Listener(None) as listener:
            return Model._announce(_core.load(path_bytes(source), settings, listener), labels)
    if hasattr(source, "read"):
        text, name = source.read(), str(getattr(source, "name", "<file>"))
    else:
        (text, format), name = _foreign.translate(source), f"<{type(source).__name__}>"
    return parse(text, format, name=name, labels=labels, cfg=cfg, timeout=timeout)


def parse(
    text: str | bytes,
    format: str | None = None,
    *,
    name: str = "<text>",
    labels: bool = False,
    cfg: Path | Iterable[Path] | None = None,
    timeout: float | None = None,
) -> Model:
    """Like `load`, from the content of a file. `name` stands for it in messages and titles."""
    if not isinstance(text, str | bytes | bytearray | memoryview):
        raise TypeError(f"parse() takes text, not {type(text).__name__}; load() takes a path")
    # The mark outranks an encoding that an XML declaration names.
    content = text.lstrip("\ufeff").encode("utf-8-sig") if isinstance(text, str) else bytes(text)
    settings = settings_from({"timeout": timeout}, name=name, cfg=cfg, **{"from": format})
    with Listener(None) as listener:
        return Model._announce(_core.parse(content, settings, listener), labels)
