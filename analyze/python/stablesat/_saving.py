"""The methods of `Model` that write it for other programs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._arguments import Options, Path
from ._base import ModelBase
from ._documents import JOBS, Export, extension

if TYPE_CHECKING:
    from typing_extensions import Unpack


class SavingJobs(ModelBase):
    def _document(self, form: str, is_named: bool, boolean: bool, options: Options) -> Export:
        job, setting = JOBS.get(form, ("model", "to"))
        settings: dict[str, object] = {setting: form} if setting and is_named else {}
        if job == "model":
            settings["keep_levels"] = not boolean
        return self._export(job, options, **settings)

    def save(
        self,
        path: Path,
        format: str | None = None,
        *,
        boolean: bool = False,
        **options: Unpack[Options],
    ) -> None:
        """Writes the model in the `format`, or in the one that the extension names.

        A format that has no levels, such as "bnet" or "aeon", gets the bisimilar Boolean network,
        and with `boolean` any does. "cnf", "lp" and "mps" get the problem for other solvers. A name
        that ends in ".gz" is compressed. A failure leaves an existing file as it was.
        """
        document = self._document(format or extension(path), bool(format), boolean, options)
        document.run(options.get("progress"), path)

    def to_text(
        self, format: str = "mvn", *, boolean: bool = False, **options: Unpack[Options]
    ) -> str:
        """What `save` would write."""
        return self._document(format, True, boolean, options).run(options.get("progress"))
