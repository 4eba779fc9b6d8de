"""What `info` and `dump` show of an RGN."""

from collections.abc import Iterator
from functools import partial

from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Part
from mapvet.garmin.base.dump import header_info
from mapvet.garmin.base.units import FINEST_BITS, degrees
from mapvet.garmin.rgn.read import Rgn
from mapvet.garmin.rgn.read_records import (
    EXTENDED_SHAPES,
    KIND_OF,
    NameReader,
    Record,
    Segment,
    Target,
)
from mapvet.garmin.tre.dump import position
from mapvet.garmin.tre.read import Tre
from mapvet.garmin.tre.read_subdivisions import Level

info = header_info


def _coordinates(record: Record) -> list[list[float]]:
    if not (fine := record.fine_vertices):
        return list(map(position, record.vertices[::2], record.vertices[1::2]))
    angles = [round(degrees(value / (1 << FINEST_BITS)), 8) for value in fine]
    return list(map(list, zip(angles[::2], angles[1::2], strict=True)))


def _level(rgn: Rgn, tre: Tre, name_of: NameReader, level: Level) -> Iterator[JsonObject]:
    objects, has_huffman = rgn.objects(tre), rgn.header.has_huffman_geometry
    for number in level.subdivisions:
        for record in objects.of_subdivision(number):
            facts: JsonObject = {
                "subdivision": number,
                "kind": KIND_OF[record.segment],
                "type": record.type_code,
                "name": name_of(record.target, record.pointer),
                "coordinates": _coordinates(record),
            }
            if record.target != Target.LABEL:
                facts[Target(record.target).name.lower()] = record.pointer
            if_any = {
                "indexed": record.segment == Segment.INDEXED_POINTS,
                "directed": bool(record.is_directed),
                "nodes": record.nodes,
                "huffman_coded": has_huffman and record.segment in EXTENDED_SHAPES,
                "undecoded": bool(record.is_undecoded),
                "attributes": objects.attributes(record).hex(),
            }
            yield facts | {key: value for key, value in if_any.items() if value}


def parts(rgn: Rgn, tre: Tre, name_of: NameReader) -> Iterator[Part]:
    """Give a part for each level. Where the levels cannot be read, the TRE's parts say why."""
    for level in tre.levels if tre.has_levels else ():
        yield Part(f"level/{level.number}", partial(_level, rgn, tre, name_of, level))
