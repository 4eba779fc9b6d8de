"""A tile's objects with their names, for those who want content rather than findings."""

from itertools import islice
from typing import Any

from mapvet.core.errors import BadMapError
from mapvet.garmin.lbl.poi_facts import PoiFacts
from mapvet.garmin.net.road_facts import RoadFacts
from mapvet.garmin.rgn.decoding import Decoder
from mapvet.garmin.rgn.records import DamageError, Record, Target
from mapvet.garmin.rgn.spans import KERNEL, UNKNOWN, Spans
from mapvet.garmin.tile.read import Tile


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
        self._lbl = lbl = tile.lbl
        self._pois = PoiFacts(lbl) if lbl else None
        self._roads = RoadFacts(tile, tile.net, lbl) if tile.net and lbl else None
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
            self._names[key] = self._name(*key)
        return self._names[key]

    def details_of(self, target: int, pointer: int) -> dict[str, Any]:
        """What a POI record or a road's records say besides the name; only what is stored."""
        key = (target, pointer)
        if key not in self._details:
            self._details[key] = self._read_details(target, pointer)
        return self._details[key]

    def _name(self, target: int, pointer: int) -> str | None:
        if target == Target.ROAD:
            return next(self._roads.names(pointer), None) if self._roads else None
        if target == Target.POI:
            return self._pois.name(pointer) if self._pois else None
        return self._lbl.text(pointer) if self._lbl else None

    def _read_details(self, target: int, pointer: int) -> dict[str, Any]:
        if target == Target.ROAD and self._roads:
            others = "; ".join(islice(self._roads.names(pointer), 1, None))
            properties = self._roads.properties(pointer)
            return {"other_names": others} | properties if others else properties
        return self._pois.details(pointer) if target == Target.POI and self._pois else {}
