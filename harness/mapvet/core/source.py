"""An input file whose format is known."""

import posixpath
from typing import NamedTuple

from mapvet.core.windows import Window


class Source(NamedTuple):
    path: str
    """As typed, followed by the way through folders and a ZIP, joined by `/`."""
    format: str
    window: Window
    named: bool = False
    """Given by itself. If not, it was found in a folder or ZIP, and so was all that lies by it."""

    @property
    def name(self) -> str:
        return posixpath.basename(self.path.replace("\\", "/"))

    @property
    def folder(self) -> str:
        return posixpath.normpath(posixpath.dirname(self.path.replace("\\", "/")))
