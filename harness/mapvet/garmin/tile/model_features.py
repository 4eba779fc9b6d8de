"""Make a tile's features, by joining the RGN's records with the facts in LBL, NET and NOD."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, lru_cache, partial
from hashlib import sha256
from itertools import islice
from typing import ClassVar, Self, cast

from mapvet.core.errors import BadMapError
from mapvet.core.features import Feature, FeatureTile, Kind
from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.base.read import LEN_COMMON_HEADER
from mapvet.garmin.base.units import UNITS_PER_DEGREE
from mapvet.garmin.lbl.model import PoiFacts
from mapvet.garmin.rgn.read_records import KIND_OF, NameReader, Segment, Target
from mapvet.garmin.tile.read import Tile
from mapvet.garmin.tre.model import type_name
from mapvet_formats.layouts.garmin_tre import OFS_LEVELS_SIZE as LEN_OFFSET_FIELD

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
    read_details: Callable[[], JsonObject] = field(compare=False, repr=False)
    """The address of a point, or the routing facts of a road: slow, so read only when asked."""

    @property
    def type_name(self) -> str | None:
        return type_name(self.kind, self.type_code)

    @property
    def categories(self) -> tuple[str, ...]:
        return _categories(self.kind, self.type_code)

    @property
    def properties(self) -> JsonObject:
        properties: JsonObject = {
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


def fact_readers(tile: Tile) -> tuple[NameReader, Callable[[int, int], JsonObject]]:
    """Make the readers of an object's name and of its details, each from a target and a pointer."""
    lbl = tile.lbl
    pois, roads = PoiFacts(lbl) if lbl else None, None
    if tile.net and lbl:
        from mapvet.garmin.routing.model import RoadFacts

        roads = RoadFacts(tile.net, tile.nod, lbl, tile.is_garmins_own)

    def name_of(target: int, pointer: int) -> str | None:
        if target == Target.ROAD:
            return next(roads.names(pointer), None) if roads else None
        if target == Target.POI:
            return pois.name(pointer) if pois else None
        return lbl.text(pointer) if lbl else None

    def details_of(target: int, pointer: int) -> JsonObject:
        if target == Target.ROAD and roads:
            others = "; ".join(islice(roads.names(pointer), 1, None))
            properties = roads.properties(pointer)
            return {"other_names": others} | properties if others else properties
        return pois.details(pointer) if target == Target.POI and pois else {}

    return cache(name_of), cache(details_of)


def _features(stored: Tile, key: str, level: int) -> Iterator[Feature]:
    tile = stored.fresh()
    tre, rgn = tile.tre, tile.rgn
    assert tre
    assert rgn
    objects, table = rgn.objects(tre), tre.subdivisions
    if rgn.header.has_huffman_geometry:
        raise BadMapError(f"{rgn.title}: its shapes are Huffman-coded, which is not decoded")
    name_of, details_of = fact_readers(tile)
    for number in (n for x in table.levels if x.number == level for n in x.subdivisions):
        if table[number].segments >> Segment.ROAD_REFERENCES:
            raise BadMapError(f"{rgn.title}: its roads are in a form that is not decoded")
        for record in objects.of_subdivision(number):
            segment, _, type_code, target, pointer, is_directed, _, _, vertices, _, _ = record
            # Target 0 is a plain label, which has no details, and label 0 is none.
            yield GarminFeature(
                KIND_OF[segment],
                name_of(target, pointer) if target or pointer else None,
                level,
                (vertices,),
                type_code,
                key,
                is_directed != 0,
                partial(details_of, target, pointer) if target else dict,
            )


def _fingerprint(stored: Tile) -> bytes:
    """Hash the headers without their dates and offsets, and the sections wherever they lie."""
    tile, digest = stored.fresh(), sha256()
    for member in filter(None, map(tile.usable, _KINDS_WITH_FEATURES)):
        header = bytearray(member.window.read(member.ofs_header, member.len_header))
        for section in member.sections.values():
            start = section.field.position
            if start + LEN_OFFSET_FIELD <= len(header):
                header[start : start + LEN_OFFSET_FIELD] = bytes(LEN_OFFSET_FIELD)
            for chunk in member.window.slice(section.offset, section.length).chunks():
                digest.update(chunk)
        digest.update(member.kind.encode() + header[LEN_COMMON_HEADER:])
    return digest.digest()


def feature_tile(stored: Tile, key: str) -> FeatureTile:
    """Describe a tile whose features are read on demand. Nothing is cached on `stored`."""
    tile = stored.fresh()
    if lacking := [kind for kind in tile.required if not tile.usable(kind)]:
        raise BadMapError(
            f"{tile.first.title}: the tile has no readable {' or '.join(lacking)}; "
            "give the folder or container that holds all of its subfiles"
        )
    tre = tile.tre
    assert tre
    levels = tuple(sorted(level.number for level in tre.levels))
    fingerprint, features = partial(_fingerprint, stored), partial(_features, stored, key)
    return FeatureTile(key, tre.area.bounds, levels, fingerprint, features)
