"""Make a tile's features, by joining the RGN's records with the facts in LBL, NET and NOD."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache, partial
from typing import TYPE_CHECKING, ClassVar, NamedTuple, Self, cast

from mapvet.core.dates import undated
from mapvet.core.errors import BadMapError
from mapvet.core.features import Feature, Kind
from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.base.units import FINEST_BITS, UNITS_PER_DEGREE
from mapvet.garmin.lbl.model import PoiFacts
from mapvet.garmin.lbl.model_labels import label_facts, road_label_facts, road_name, text_facts
from mapvet.garmin.lbl.read_text import shown
from mapvet.garmin.rgn.model_fields import Meaning, meanings
from mapvet.garmin.rgn.read import Objects
from mapvet.garmin.rgn.read_records import KIND_OF, NameReader, Record, Segment, Target
from mapvet.garmin.routing.model_addresses import TURNED
from mapvet.garmin.tile.model_places import places_of
from mapvet.garmin.tile.read import Tile
from mapvet.garmin.tre.model import type_name
from mapvet.garmin.tre.read import Tre

if TYPE_CHECKING:
    from mapvet.garmin.routing.model import RoadFacts

TILE_OUTLINE = ("polygon", 0x4A)
"""An overview map names these after a tile's description, which may hold the day of its build."""
# From motorway to roundabout, and trail: roads by custom, where no NET says what is one.
_ROAD_TYPES = frozenset({*range(0x01, 0x0D), 0x16})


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
    is_indexed: bool = False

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
        if self.is_indexed:
            properties["indexed"] = True
        properties |= self.read_details()
        properties.pop(TURNED, None)
        return properties

    @property
    def meaning(self) -> JsonObject:
        """What lies along a road is told from the western end of the line, however it is drawn."""
        meaning = super(GarminFeature, self).meaning
        turned = self.read_details().get(TURNED)
        if turned and self.rings[0][:2] > self.rings[0][-2:]:
            meaning |= turned
        if self.name and (self.kind, self.type_code) == TILE_OUTLINE:
            meaning["name"] = undated(self.name)
        return meaning

    @property
    def is_two_way(self) -> bool:
        if self.kind != "line" or self.is_directed:
            return False
        return not self.read_details().get("one_way", self.type_code not in _ROAD_TYPES)

    def is_copy_of(self, other: Feature) -> bool:
        return self == other and self.read_details() == cast(Self, other).read_details()


class FineGarminFeature(GarminFeature):
    """One with a vertex between map units. A shape has one form, whichever coding stores it."""

    __slots__ = ()
    units_per_degree: ClassVar[float] = UNITS_PER_DEGREE * (1 << FINEST_BITS)


class FactReaders(NamedTuple):
    """The functions take the target and the pointer of an object's record."""

    name_of: NameReader
    details_of: Callable[[int, int], JsonObject]
    pois: PoiFacts | None = None
    roads: "RoadFacts | None" = None


def fact_readers(tile: Tile) -> FactReaders:
    """Make the readers of the names and the details of a tile's objects."""
    if not (lbl := tile.lbl):
        return FactReaders(lambda target, pointer: None, lambda target, pointer: {})
    places, stored_text = places_of(tile, lbl), cache(lbl.stored_text)
    pois, roads = PoiFacts(places), None
    if tile.net:
        from mapvet.garmin.routing.model import RoadFacts

        roads = RoadFacts(tile.net, tile.nod, places, tile.is_garmins_own)

    def road_labels(pointer: int) -> list[str]:
        return list(map(stored_text, roads.labels(pointer))) if roads else []

    def name_of(target: int, pointer: int) -> str | None:
        if target == Target.ROAD:
            return road_name(road_labels(pointer))
        return shown(stored_text(lbl.poi_label(pointer) if target else pointer)) or None

    def details_of(target: int, pointer: int) -> JsonObject:
        if target != Target.ROAD:
            return pois.details(pointer) if target else label_facts(stored_text(pointer))
        properties = roads.properties(pointer) if roads else {}
        naming = road_label_facts(road_labels(pointer))
        return naming | properties if naming else properties

    return FactReaders(cache(name_of), cache(details_of), pois, roads)


def open_objects(tile: Tile) -> tuple[Tre, Objects]:
    """Open the records of a tile that has a TRE and an RGN. Raises BadMapError if it cannot."""
    tre, rgn = tile.tre, tile.rgn
    assert tre
    assert rgn
    objects = rgn.objects(tre)
    if (coding := objects.spans.coding) and not coding.table:
        raise BadMapError(f"{rgn.title}: its shapes are Huffman-coded with no usable table")
    return tre, objects


def _with_fields(feature: GarminFeature, fields: Meaning) -> None:
    """Add what the fields of an extended object say. A label takes precedence over their name."""
    facts, read_details = fields.properties, feature.read_details
    if fields.name and feature.name:
        facts = facts | text_facts("inline_name", fields.name)
    elif fields.name:
        feature.name, facts = shown(fields.name) or None, facts | label_facts(fields.name)
    if facts:
        feature.read_details = lambda: read_details() | facts


def features(
    stored: Tile, key: str, level: int, chosen: Mapping[int, Sequence[int]] | None = None
) -> Iterator[Feature]:
    """Make the features of a level, or only those `chosen` by subdivision and index."""
    tile = stored.fresh()
    tre, objects = open_objects(tile)
    every = (n for x in tre.subdivisions.levels if x.number == level for n in x.subdivisions)
    fields_of = None if objects.spans.rgn.run.predates(2) else meanings(objects, tile.lbl)
    yield from features_in(
        objects, fact_readers(tile), fields_of, key, level, chosen or every, chosen
    )


def features_in(
    objects: Objects,
    readers: FactReaders,
    fields_of: Callable[[Record], Meaning] | None,
    key: str,
    level: int,
    numbers: Iterable[int],
    chosen: Mapping[int, Sequence[int]] | None = None,
) -> Iterator[Feature]:
    """Make the features of the subdivisions with those numbers."""
    table, rgn = objects.spans.subdivisions, objects.spans.rgn
    name_of, details_of, *_ = readers
    for number in numbers:
        if table[number].segments >> Segment.ROAD_REFERENCES:
            raise BadMapError(f"{rgn.title}: its roads are in a form that is not decoded")
        records = objects.pick(number, chosen[number]) if chosen else objects.of_subdivision(number)
        for record in records:
            segment, _, type_code, target, pointer, is_directed, _, _, vertices, _, _, _, fine = (
                record
            )
            if record.is_undecoded:
                raise BadMapError(f"{rgn.title}: a shape is in a form that is not decoded")
            # Target 0 is a plain label, and label 0 is none.
            feature = (FineGarminFeature if fine else GarminFeature)(
                KIND_OF[segment],
                name_of(target, pointer) if target or pointer else None,
                level,
                (fine or vertices,),
                type_code,
                key,
                is_directed != 0,
                partial(details_of, target, pointer) if target or pointer else dict,
                segment == Segment.INDEXED_POINTS,
            )
            if record.len_attributes and fields_of:
                _with_fields(feature, fields_of(record))
            yield feature
