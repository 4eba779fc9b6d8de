"""Where the names of an index's entries are: in MDR15, or among the labels of the tiles."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from mapvet.core.errors import BadMapError
from mapvet.core.limits import MIB
from mapvet.core.windows import Window

if TYPE_CHECKING:
    from mapvet.garmin.tile.check import CheckedTile

LONGEST_NAME = 512
"""Bytes of a name that are looked at. A name offset has 8 bits, so this leaves enough."""
STRING_PAGE_BITS = 22
_KEPT_BYTES = 32 * MIB
_SIX_BIT = 6


class Labels(NamedTuple):
    data: bytes
    shift: int
    coding: int


class NameSources:
    """Loads a page of MDR15 or the labels of one tile at a time, and keeps what fits."""

    def __init__(
        self,
        strings: Window | None,
        map_ids: list[int],
        tiles: Mapping[int, "CheckedTile"],
        code_page: int,
    ) -> None:
        self.strings = strings
        self.map_ids = map_ids
        self._tiles = tiles
        self._code_page = code_page
        self._kept: dict[int, Labels | None] = {}
        self._room = _KEPT_BYTES
        self._latest: tuple[int, Labels | None] | None = None

    @property
    def has_labels(self) -> bool:
        return not self._tiles.keys().isdisjoint(self.map_ids)

    @property
    def num_pages(self) -> int:
        return (self.strings.size >> STRING_PAGE_BITS) + 1 if self.strings else 0

    def page(self, number: int) -> bytes:
        """With the end of the last name that starts in it."""
        assert self.strings
        return self.strings.read(number << STRING_PAGE_BITS, (1 << STRING_PAGE_BITS) + LONGEST_NAME)

    def labels(self, map_id: int) -> Labels | None:
        """None if the tile is absent, or its labels are unreadable or in another code page."""
        if map_id in self._kept:
            return self._kept[map_id]
        if not self._latest or self._latest[0] != map_id:
            labels = self._load(map_id)
            self._latest = map_id, labels
            size = len(labels.data) if labels else 0
            if size <= self._room:
                self._kept[map_id] = labels
                self._room -= size
        return self._latest[1]

    def _load(self, map_id: int) -> Labels | None:
        checked = self._tiles.get(map_id)
        lbl = checked.tile.fresh().lbl if checked and checked.labels.labels else None
        if lbl is None or (lbl.coding != _SIX_BIT and lbl.code_page != self._code_page):
            return None
        try:
            return Labels(lbl.labels_data, lbl.label_shift, lbl.coding)
        except BadMapError:
            return None
