"""The methods of `Model` that write it for other programs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._arguments import Names, Options, Path, Start
from ._base import ModelBase
from ._documents import JOBS, Export, extension

if TYPE_CHECKING:
    from typing_extensions import Unpack


class SavingJobs(ModelBase):
    def _document(
        self, form: str, is_named: bool, boolean: bool, options: Options, **settings: object
    ) -> Export:
        job, setting = JOBS.get(form, ("model", "to"))
        if setting and is_named:
            settings[setting] = form
        if job == "model":
            settings["keep_levels"] = not boolean
        return self._export(job, options, **settings)

    def save(
        self,
        path: Path,
        format: str | None = None,
        *,
        boolean: bool = False,
        start: Start | None = None,
        show: Names | None = None,
        **options: Unpack[Options],
    ) -> None:
        """Writes the model in the `format`, or in the one that the extension names.

        A format that has no levels, such as "bnet" or "aeon", gets the bisimilar Boolean network,
        and with `boolean` any does. "cnf", "lp" and "mps" get the problem for other solvers. A name
        that ends in ".gz" is compressed. A failure leaves an existing file as it was.

        A MaBoSS model, "x.bnd", comes with "x.cfg". That has the `start`, and makes all nodes
        internal but those in `show`.
        """
        settings = {"start": self._start(start), "show": show}
        form = format or extension(path)
        document = self._document(form, bool(format), boolean, options, **settings)
        document.run(options.get("progress"), path)

    def to_text(
        self, format: str = "mvn", *, boolean: bool = False, **options: Unpack[Options]
    ) -> str:
        """What `save` would write."""
        return self._document(format, True, boolean, options).run(options.get("progress"))
