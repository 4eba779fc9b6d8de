"""A tile's objects as features."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache, partial
from hashlib import sha256
from typing import Any, ClassVar, Self, cast

from mapvet.core.errors import BadMapError
from mapvet.core.features import Feature, FeatureTile, Kind
from mapvet.garmin.base.read import LEN_COMMON_HEADER
from mapvet.garmin.base.units import UNITS_PER_DEGREE
from mapvet.garmin.rgn.objects import TileObjects
from mapvet.garmin.rgn.records import KIND_OF, Segment
from mapvet.garmin.tile.read import Tile
from mapvet.garmin.tre.type_names import type_name

_KINDS_WITH_FEATURES = ("TRE", "RGN", "LBL", "NET", "NOD")


@lru_cache(4096)
def _categories(kind: Kind, type_code: int) -> tuple[str, ...]:
    code, name = f"{kind} {type_code:#0{6 if kind == 'point' else 4}x}", type_name(kind, type_code)
    return (f"{code} {name}" if name else code,)


@dataclass(slots=True)
class GarminFeature(Feature):
    units_per_degree: ClassVar[float] = UNITS_PER_DEGREE

    type_code: int
    """A point's is type * 0x100 + subtype. Extended types start at 0x10000."""
    tile: str
    is_directed: bool
    read_details: Callable[[], dict[str, Any]] = field(compare=False, repr=False)
    """The address of a point, or the routing facts of a road: slow, so read only when asked."""

    @property
    def type_name(self) -> str | None:
        return type_name(self.kind, self.type_code)

    @property
    def categories(self) -> tuple[str, ...]:
        return _categories(self.kind, self.type_code)

    @property
    def properties(self) -> dict[str, Any]:
        properties: dict[str, Any] = {
            "kind": self.kind,
            "name": self.name,
            "type": self.type_code,
            "type_name": self.type_name,
            "level": self.level,
            "tile": self.tile,
        }
        if self.is_directed:
            properties["directed"] = True
        return properties | self.read_details()

    def is_copy_of(self, other: Feature) -> bool:
        return self == other and self.read_details() == cast(Self, other).read_details()


def _features(tile: Tile, key: str, level: int) -> Iterator[Feature]:
    objects = TileObjects(tile.fresh())
    table = objects.spans.subdivisions
    if objects.spans.header.has_huffman_geometry:
        raise BadMapError(f"{objects.title}: its shapes are Huffman-coded, which is not decoded")
    name_of, details_of = objects.name_of, objects.details_of
    for number in (n for x in table.levels if x.number == level for n in x.subdivisions):
        if table[number].segments >> Segment.ROAD_REFERENCES:
            raise BadMapError(f"{objects.title}: its roads are in a form that is not decoded")
        for record in objects.of_subdivision(number):
            segment, _, type_code, target, pointer, is_directed, _, _, vertices, _, _ = record
            # Target 0 is a plain label, which has no details, and label 0 is none.
            yield GarminFeature(
                KIND_OF[segment],
                name_of(record) if target or pointer else None,
                level,
                (vertices,),
                type_code,
                key,
                is_directed != 0,
                partial(details_of, target, pointer) if target else dict,
            )


def _fingerprint(stored: Tile) -> bytes:
    """Of headers without their dates and offsets, and of the sections wherever they lie."""
    tile, digest = stored.fresh(), sha256()
    for member in filter(None, map(tile.usable, _KINDS_WITH_FEATURES)):
        header = bytearray(member.window.read(member.ofs_header, member.len_header))
        for section in member.sections.values():
            position = section.field.position
            if position + 4 <= len(header):
                header[position : position + 4] = bytes(4)
            for chunk in member.window.slice(section.offset, section.length).chunks():
                digest.update(chunk)
        digest.update(member.kind.encode() + header[LEN_COMMON_HEADER:])
    return digest.digest()


def feature_tile(tile: Tile, key: str) -> FeatureTile:
    tre = tile.fresh().tre
    assert tre
    levels = tuple(sorted(level.number for level in tre.levels))
    fingerprint, features = partial(_fingerprint, tile), partial(_features, tile, key)
    return FeatureTile(key, tre.area.bounds, levels, fingerprint, features)
