"""The base of the subfiles that make up a tile."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from mapvet.core.map import Part
from mapvet.garmin.sectioned import SectionedSubfile

if TYPE_CHECKING:
    from mapvet.garmin.tile.audit import Audit
    from mapvet.garmin.tile.tile import Tile


class TileMember(SectionedSubfile):
    """The checks are called only on a member with a usable header, and never raise for bad bytes.

    Each step is taken for all members, in the order of TILE_KINDS, before the next step.
    """

    def check_outline(self, audit: "Audit") -> None:
        """Step 1: what `--quick` covers too. Header values and small directories."""

    def check_body(self, audit: "Audit") -> None:
        """Step 2: the content. Leaves on `audit` what later members need."""

    def check_links(self, audit: "Audit") -> None:
        """Step 3: pointers to members that come later in the order."""

    def settings_in(self, tile: "Tile") -> dict[str, Any]:
        """`settings`, and those that take another member to read."""
        return self.settings()

    def content_parts(self, tile: "Tile") -> Iterator[Part]:
        """The parts that follow the header."""
        return iter(())
