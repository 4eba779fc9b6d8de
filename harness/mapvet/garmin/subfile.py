"""One Garmin file of any kind, loose or in a container."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

from mapvet.core.ledger import Ledger
from mapvet.core.map import Part
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.styles import StyleSheet
from mapvet.core.windows import Window


@dataclass(eq=False)
class Subfile:
    """Making one reads nothing. This base stands for a kind of which nothing is known."""

    kind: ClassVar[str] = ""

    source: Source
    name: str | None
    """In its container, such as `63240001.TRE`; None for a loose file."""
    window: Window
    run: Run
    ofs_header: int = 0
    """Not 0 only inside a GMP, whose name and window the subfile then shares."""
    set_aside: frozenset[str] = frozenset()
    """Sections whose fault is reported elsewhere, such as a collision with another in a GMP."""

    @property
    def file_name(self) -> str:
        return self.name or self.source.name

    @property
    def stem(self) -> str:
        return self.file_name.rpartition(".")[0] or self.file_name

    @property
    def title(self) -> str:
        """How a message names it."""
        return f"{self.name} in {self.source.path}" if self.name else self.source.path

    def fresh(self) -> Self:
        """A copy with empty caches. Work on copies keeps memory from growing with the map."""
        return replace(self)

    def new_ledger(self) -> Ledger:
        return Ledger(self.source.path, self.window.size, self.name)

    def check(self, ledger: Ledger) -> None:
        """Apply the rules that need no other file. Never raises for bad bytes."""
        ledger.bytes.claim(0, self.window.size)

    def info(self) -> dict[str, Any]:
        """See `Map.info`."""
        return {}

    def settings(self) -> dict[str, Any]:
        """See `Map.settings`."""
        return {}

    def parts(self) -> Iterator[Part]:
        """See `Map.parts`. The caller puts the subfile's name before each part's."""
        return iter(())

    def style_sheets(self) -> Iterator[StyleSheet]:
        return iter(())
