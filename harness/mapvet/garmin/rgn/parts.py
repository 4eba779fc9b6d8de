"""What `dump` shows of an RGN: a part for each level."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from mapvet.core.map import Part
from mapvet.garmin.rgn.objects import TileObjects
from mapvet.garmin.rgn.records import KIND_OF, Record, Segment, Target
from mapvet.garmin.tile.read import Tile
from mapvet.garmin.tre.levels import Level
from mapvet.garmin.tre.parts import position


def _describe(objects: TileObjects, number: int, record: Record) -> dict[str, Any]:
    vertices = record.vertices
    facts: dict[str, Any] = {
        "subdivision": number,
        "kind": KIND_OF[record.segment],
        "type": record.type_code,
        "name": objects.name_of(record),
        "coordinates": list(map(position, vertices[::2], vertices[1::2])),
    }
    if record.target != Target.LABEL:
        facts[Target(record.target).name.lower()] = record.pointer
    section = max(0, record.segment - Segment.ROAD_REFERENCES)
    start = record.offset + record.ofs_attributes - objects.spans.sections[section].offset
    is_coded = section and facts["kind"] != "point" and objects.spans.header.has_huffman_geometry
    optional = {
        "indexed": record.segment == Segment.INDEXED_POINTS,
        "directed": bool(record.is_directed),
        "nodes": record.nodes,
        "huffman_coded": is_coded,
        "attributes": objects.spans.data[section][start : start + record.len_attributes].hex(),
    }
    return facts | {key: value for key, value in optional.items() if value}


def _level(tile: Tile, level: Level) -> Iterator[dict[str, Any]]:
    objects = TileObjects(tile)
    for number in level.subdivisions:
        for record in objects.of_subdivision(number):
            yield _describe(objects, number, record)


def rgn_parts(tile: Tile) -> Iterator[Part]:
    """None without a TRE that can be read: the TRE's own parts say why."""
    if tile.tre and tile.tre.has_levels:
        for level in tile.tre.levels:
            yield Part(f"level/{level.number}", partial(_level, tile, level))
