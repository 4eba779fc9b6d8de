"""Wording the fault of a tile that a scan found damaged."""

from collections import deque
from typing import Any

from mapvet.core.findings import Log
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.mapsforge.intervals import Interval
from mapvet.mapsforge.records import TileReader
from mapvet.mapsforge.signatures import LEN_SIGNATURE
from mapvet.mapsforge.tile_rules import MAPSFORGE_TAG_COUNT_OVERFLOW, Place, TileDamageError
from mapvet_formats.mapsforge_tile import MapsforgeTile
from mapvet_formats.mapsforge_vbe_u import MapsforgeVbeU

_TAG_COUNT_WRAP = 16
# POIs have no size, so one that is misread may only show some POIs later.
_POIS_IN_DOUBT = 4
_POIS_AS_PROOF = 8


def resume_point(interval: Interval, fault: Place) -> Place:
    """Where to start reading: at the faulty record, unless an earlier one may be the cause."""
    # The writer that brought version 5 also stopped tag counts from overflowing.
    may_overflow = interval.header.fields.version < 5 and fault.ways_before == 0
    return Place() if may_overflow else fault


def describe_damage(
    interval: Interval, number: int, start: int, data: bytes, resume: Place, log: Log
) -> None:
    """`data` is the tile, which lies at `start` in the file."""
    reader = TileReader(interval, number, data)
    recent: deque[tuple[Place, str | None]] = deque(maxlen=_POIS_IN_DOUBT)
    name = interval.grid.name(number)
    try:
        reader.read_header()
        for _ in reader.records(resume):
            recent.append((reader.place, reader.subject))
    except TileDamageError as found:
        damage, place, subject = found, reader.place, reader.subject
    else:
        raise AssertionError(f"the engines disagree on tile {name}")
    if subject:
        in_pois = place.offset < reader.ofs_ways or place.pois_before < reader.num_pois
        for suspect in [*(recent if in_pois else ()), (place, subject)]:
            if count := _overflowed_tag_count(interval, reader, data, suspect[0]):
                predicate = f"has {count} tags, but its count holds no more than 15"
                damage = TileDamageError(MAPSFORGE_TAG_COUNT_OVERFLOW, predicate, actual=count)
                place, subject = suspect
                break
    lat, lon = interval.grid.centre(number)
    log.add(
        damage.rule,
        f"In tile {name}, {subject} {damage.predicate}."
        if subject
        else f"Tile {name} {damage.predicate}.",
        offset=start + place.offset,
        lat=lat,
        lon=lon,
        expected=damage.expected,
        actual=damage.actual,
    )


def _overflowed_tag_count(
    interval: Interval, reader: TileReader, data: bytes, place: Place
) -> int | None:
    """The true count of a record that is whole once 16 distinct tag ids are taken out."""
    fields, pois_left = interval.header.fields, reader.num_pois - place.pois_before
    table = fields.poi_tags if pois_left else fields.way_tags
    start = place.offset + LEN_SIGNATURE * interval.has_signatures
    stream = stream_of(data, start)
    try:
        if pois_left:
            MapsforgeTile.Delta(stream)
            end = reader.ofs_ways
        else:
            size = MapsforgeVbeU(stream).value
            start, end = stream.pos(), stream.pos() + size
            stream.read_u2be()
        stream.read_u1()
        ofs_ids = stream.pos()
        ids = {MapsforgeVbeU(stream).value for _ in range(_TAG_COUNT_WRAP)}
        if len(ids) < _TAG_COUNT_WRAP or max(ids) >= table.num_tags:
            return None
        rest = stream_of(data[start:ofs_ids] + data[stream.pos() : end])
        record: Any = (
            MapsforgeTile.Poi(False, table, rest)
            if pois_left
            else MapsforgeTile.WayBody(table, rest)
        )
        for _ in range(min(pois_left - 1, _POIS_AS_PROOF)):
            MapsforgeTile.Poi(interval.has_signatures, table, rest)
    except PARSE_ERRORS:
        return None
    ends_well = rest.is_eof() or pois_left - 1 > _POIS_AS_PROOF
    # The fifth bit of the count lands on the lowest of the layer.
    is_whole = ends_well and record.tagging.stored_layer % 2
    return _TAG_COUNT_WRAP + record.tagging.num_tags if is_whole else None
