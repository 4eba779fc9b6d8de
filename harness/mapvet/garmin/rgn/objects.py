"""A tile's objects with their names, for those who want content rather than findings."""

from collections.abc import Iterator
from typing import Any

from mapvet.core.allowance import Allowance
from mapvet.core.errors import BadMapError
from mapvet.garmin.net.properties import road_properties
from mapvet.garmin.rgn.decoding import Decoder
from mapvet.garmin.rgn.records import DamageError, Record, Target
from mapvet.garmin.rgn.spans import KERNEL, UNKNOWN, Spans
from mapvet.garmin.tile.tile import Tile


class TileObjects:
    """Raises BadMapError for whatever is damaged."""

    def __init__(self, tile: Tile) -> None:
        tre, rgn = tile.tre, tile.rgn
        assert tre
        assert rgn
        self.title = rgn.title
        self.spans = Spans(tre, rgn)
        if UNKNOWN in self.spans.bounds:
            raise BadMapError(f"{rgn.title} does not match its TRE; `mapvet check` says how")
        self._decoder = Decoder(self.spans, rgn.run.kernel(KERNEL))
        self._tile, self._lbl, self._net = tile, tile.lbl, tile.net
        # Each road is read once, so only records that overlap can add up to more than there is.
        len_roads = self._net.sections["roads"].length if self._net else 0
        self._roads = Allowance(2 * len_roads, f"{rgn.title}: the records of its roads overlap")
        self._details: dict[tuple[int, int], dict[str, Any]] = {}
        self._names: dict[tuple[int, int], str | None] = {}

    def of_subdivision(self, number: int) -> list[Record]:
        try:
            return self._decoder.records_of(number)
        except DamageError as damage:
            raise BadMapError(f"{self.title}: {damage}") from None

    def name_of(self, record: Record) -> str | None:
        key = (record.target, record.pointer)
        if key not in self._names:
            self._names[key] = next(filter(None, self._labels(*key)), None)
        return self._names[key]

    def details_of(self, target: int, pointer: int) -> dict[str, Any]:
        """What a POI record or a road's records say besides the name; only what is stored."""
        if target == Target.LABEL or not self._lbl:
            return {}
        if (target, pointer) not in self._details:
            if target == Target.POI:
                details = self._lbl.poi_details(pointer)
            else:
                others = list(filter(None, self._labels(target, pointer)))[1:]
                details = {"other_names": "; ".join(others) or None}
                details |= road_properties(self._tile, pointer, self._roads)
            self._details[target, pointer] = {k: v for k, v in details.items() if v is not None}
        return self._details[target, pointer]

    def _labels(self, target: int, pointer: int) -> Iterator[str | None]:
        if not self._lbl:
            return
        if target == Target.POI:
            yield self._lbl.poi_name(pointer)
        elif target == Target.LABEL:
            yield self._lbl.text(pointer)
        elif self._net:
            yield from map(self._lbl.text, self._net.label_pointers(pointer))
