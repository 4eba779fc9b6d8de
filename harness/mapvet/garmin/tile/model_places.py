"""Join the LBL's places with the points in the RGN that name and position them."""

from collections.abc import Iterator, Sequence
from functools import cache

from mapvet.core.entries import Entry, EntryGroup, picked
from mapvet.core.errors import BadMapError
from mapvet.garmin.lbl.model_places import Places, Spot
from mapvet.garmin.lbl.read import Lbl
from mapvet.garmin.lbl.read_records import Point
from mapvet.garmin.rgn.read import Objects
from mapvet.garmin.rgn.read_records import Record, Segment, Target
from mapvet.garmin.tile.read import Tile


def places_of(tile: Tile, lbl: Lbl) -> Places:
    """Open the places of a tile's `lbl`. The RGN is read only if one of them is a point."""

    @cache
    def objects() -> Objects | None:
        try:
            return tile.rgn.objects(tile.tre) if tile.rgn and tile.tre else None
        except BadMapError:
            return None

    @cache
    def points(subdivision: int, segment: Segment) -> list[Record]:
        if not (found := objects()) or not 0 < subdivision <= found.num_subdivisions:
            return []
        try:
            return found.of_subdivision(subdivision, only=segment)
        except BadMapError:
            return []

    def find(point: Point) -> Spot | None:
        # Indexed points are counted first.
        records, index = points(point.subdivision, Segment.INDEXED_POINTS), point.number - 1
        if index >= len(records) and not point.is_indexed:
            records, index = points(point.subdivision, Segment.POINTS), index - len(records)
        if not 0 <= index < len(records):
            return None
        record = records[index]
        label = lbl.poi_label(record.pointer) if record.target == Target.POI else record.pointer
        return Spot(lbl.stored_text(label), tuple(record.vertices))

    return Places(lbl) if lbl.run.predates(2) else Places(lbl, find)


def places_group(stored: Tile, key: str) -> Iterator[EntryGroup]:
    """Give the tile's part of the layer `places`, if it has an LBL."""

    def read(numbers: Sequence[int] | None) -> Iterator[Entry]:
        tile = stored.fresh()
        if not tile.lbl:
            raise BadMapError(f"{tile.members['LBL'].title}: the LBL header is damaged")
        return picked(places_of(tile, tile.lbl).entries(), numbers)

    if "LBL" in stored.members:
        tre = stored.fresh().tre
        yield EntryGroup("places", key, tre.area.bounds if tre else None, stored.fingerprint, read)
