"""Exact stable states, trap spaces and interventions of multi-valued logical models.

>>> import stablesat
>>> model = stablesat.parse("a, !b\\nb, !a")
>>> list(model.stable())
[{'a': 0, 'b': 1}, {'a': 1, 'b': 0}]
>>> model.fix(a=0).count()
1
"""

from . import _core
from ._attractors import Fates, Trajectory
from ._checks import Comparison, Verification, decode
from ._documents import Drawing, Report
from ._errors import (
    Error,
    FileError,
    InputError,
    InternalError,
    MissingFileError,
    ModelWarning,
    TimeLimitError,
    TooLargeError,
)
from ._interventions import Explanation
from ._listing import Listing
from ._loading import load, parse
from ._model import Model
from ._table import Table, merge

__version__: str = _core.version()
__all__ = [
    "Comparison",
    "Drawing",
    "Error",
    "Explanation",
    "Fates",
    "FileError",
    "InputError",
    "InternalError",
    "Listing",
    "MissingFileError",
    "Model",
    "ModelWarning",
    "Report",
    "Table",
    "TimeLimitError",
    "TooLargeError",
    "Trajectory",
    "Verification",
    "decode",
    "load",
    "merge",
    "parse",
]

# Tracebacks, help() and pickles then show the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
