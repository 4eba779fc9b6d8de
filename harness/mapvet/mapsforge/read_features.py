"""Decode POIs and ways into features, with their tags as OpenStreetMap would write them."""

import math
import struct
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise, repeat
from typing import ClassVar, NamedTuple

from mapvet.core.caching import cached
from mapvet.core.errors import DamageError
from mapvet.core.features import Feature, Kind
from mapvet.core.jsonstream import JsonObject
from mapvet.core.parsing import stream_of
from mapvet.core.text import printable
from mapvet.mapsforge.read import MapFile, StoredTile
from mapvet.mapsforge.read_grid import MICRO
from mapvet.mapsforge.read_header import Interval, category_of, split_tag
from mapvet.mapsforge.read_roles import DIRECTED, ROAD, roles_of
from mapvet.mapsforge.read_tile import (
    KernelReader,
    Record,
    Ring,
    TileReader,
    default_name,
    tile_context,
    translations,
)
from mapvet_formats.layouts import mapsforge_tag_table as layout
from mapvet_formats.mapsforge_tag_table import MapsforgeTagTable
from mapvet_formats.mapsforge_tile import MapsforgeTile

# Features share their tags, and the blocks of a way its texts, but every export spells them out.
MOST_LETTERS_PER_BYTE = 512
_CACHED_TAG_SETS = 50_000
_OPAQUE = "ff"


class TagSet(NamedTuple):
    """Shared by all features that have the same layer and tags."""

    layer: int
    by_key: dict[str, str]
    """Sorted by key. Several values of one key are joined by `;`."""
    categories: tuple[str, ...]
    """`key=value`, or `key=*` where each object has a value of its own."""
    roles: int = 0


@dataclass(slots=True)
class MapsforgeFeature(Feature):
    """A POI, or one data block of a way. Coordinates are exact microdegrees."""

    units_per_degree: ClassVar[float] = MICRO

    tag_set: TagSet
    min_zoom: int
    """The lowest zoom level of its interval at which it is drawn."""
    stored_name: str | None
    house_number: str | None
    ref: str | None
    elevation: int | None
    label_position: tuple[int, int] | None
    """Longitude and latitude. The blocks of one way share it."""
    osm_id: int | None
    """Only maps with debug signatures have it."""
    block: int
    """Its place among the data blocks of its way."""
    sub_tiles: int | None
    """A way's bitmap of the 16 parts of its tile in which it is drawn above the base zoom."""
    is_double_delta: bool

    @property
    def layer(self) -> int:
        return self.tag_set.layer

    @property
    def tags(self) -> dict[str, str]:
        return self.tag_set.by_key.copy()

    @property
    def names(self) -> dict[str, str]:
        """By language code, without the default `name`."""
        stored = self.stored_name
        return translations(stored) if stored and stored is not self.name else {}

    @property
    def categories(self) -> tuple[str, ...]:
        return self.tag_set.categories

    @property
    def label(self) -> str:
        """Its name and its first tag, for a message."""
        tag = printable(next(iter(self.categories), self.kind))
        return f"{self.name!r} ({tag})" if self.name else tag

    @property
    def is_two_way(self) -> bool:
        return self.kind == "line" and self.tag_set.roles & (ROAD | DIRECTED) == ROAD

    @property
    def properties(self) -> JsonObject:
        properties: JsonObject = {
            "kind": self.kind,
            "name": self.name,
            "tags": self.tag_set.by_key.copy(),
            "names": {} if self.stored_name is self.name else self.names,
            "layer": self.tag_set.layer,
            "min_zoom": self.min_zoom,
        }
        if self.house_number is not None:
            properties["house_number"] = self.house_number
        if self.ref is not None:
            properties["ref"] = self.ref
        if self.elevation is not None:
            properties["elevation"] = self.elevation
        if self.label_position is not None:
            properties["label_position"] = [angle / MICRO for angle in self.label_position]
        if self.sub_tiles is not None:
            properties["sub_tiles"] = self.sub_tiles
        # A comparison takes polygons either way round, but a roundabout has a direction.
        is_directed_ring = self.kind == "polygon" and self.tag_set.roles & DIRECTED
        if is_directed_ring and (area := _twice_the_area(self.rings[0])):
            properties["winding"] = "counterclockwise" if area > 0 else "clockwise"
        return properties


def _twice_the_area(ring: "array[int]") -> int:
    """Sum it up in 64 bits, as the kernel does. It is positive if the ring is counterclockwise."""
    nodes = list(zip(ring[::2], ring[1::2], strict=True))
    total = sum(a[0] * b[1] - b[0] * a[1] for a, b in pairwise([nodes[-1], *nodes]))
    return (total + 2**63) % 2**64 - 2**63


class FeatureDecoder:
    """Decodes the tiles of one interval."""

    def __init__(self, file: MapFile, interval: Interval) -> None:
        self._file, self._interval = file, interval
        self._tag_sets = [TagSets(table) for table in file.header.tag_tables.values()]

    @cached
    def reader(self) -> KernelReader | None:
        kernel = self._file.kernel
        return kernel.Reader(*tile_context(self._interval)) if kernel else None

    def decode(self, tile: StoredTile) -> list[MapsforgeFeature]:
        """Decode the whole tile, or raise BadMapError."""
        number, data = tile.number, self._file.read(tile)
        if self.reader:
            decoders = (default_name, *self._tag_sets)
            features = self.reader.features(data, number, None, MapsforgeFeature, *decoders)
        else:
            try:
                features = list(self._parse(number, data))
            except DamageError:
                features = None
        if features is None:
            raise self._file.refusal(f"tile {tile.name} is damaged; `mapvet check` says how")
        sharing = features if self.has_long_tags else [each for each in features if each.block]
        if sum(map(_letters, sharing)) > MOST_LETTERS_PER_BYTE * len(data):
            excess = f"repeat texts to over {MOST_LETTERS_PER_BYTE} times its length"
            raise self._file.refusal(f"the features of tile {tile.name} {excess}")
        return features

    def pick(self, number: int, data: bytes, picks: Sequence[int]) -> Iterator[MapsforgeFeature]:
        """Decode some features of a tile that the kernel has summarised."""
        assert self.reader
        decoders = (default_name, *self._tag_sets)
        return iter(self.reader.features(data, number, picks, MapsforgeFeature, *decoders) or ())

    @cached
    def has_long_tags(self) -> bool:
        tags = (tag for table in self._file.header.tag_tables.values() for tag in table.tags)
        return any(sum(map(len, split_tag(tag))) > MOST_LETTERS_PER_BYTE for tag in tags)

    def _parse(self, number: int, data: bytes) -> Iterator[MapsforgeFeature]:
        reader = TileReader(self._interval, number, data)
        reader.read_header()
        zooms = chain.from_iterable(
            repeat(zoom, count)
            for counts in (reader.pois_by_level, reader.ways_by_level)
            for zoom, count in enumerate(counts, self._interval.min_zoom)
        )
        for record in reader.records():
            yield from self._features(record, next(zooms))

    def _features(self, record: Record, min_zoom: int) -> Iterator[MapsforgeFeature]:
        fields = record.fields
        name = fields.name.value if fields.has_name else None
        way = fields if isinstance(fields, MapsforgeTile.WayBody) else None
        poi = fields if isinstance(fields, MapsforgeTile.Poi) else None
        tags = _tag_set(fields.tagging)
        for block, rings in enumerate(record.blocks):
            yield MapsforgeFeature(
                kind=_kind(rings),
                name=None if name is None else default_name(name),
                level=self._interval.base_zoom,
                rings=tuple(array("i", ring) for ring in rings),
                tag_set=tags,
                min_zoom=min_zoom,
                stored_name=name,
                house_number=fields.house_number.value if fields.has_house_number else None,
                ref=way.reference.value if way and way.has_reference else None,
                elevation=poi.elevation.value if poi and poi.has_elevation else None,
                label_position=record.label,
                osm_id=record.osm_id,
                block=block,
                sub_tiles=way.sub_tiles if way else None,
                is_double_delta=way.is_double_delta if way else False,
            )


def _letters(feature: MapsforgeFeature) -> int:
    tags = feature.tag_set.by_key
    texts = (feature.stored_name, feature.house_number, feature.ref, *tags, *tags.values())
    return sum(len(text) for text in texts if text)


def _kind(rings: list[Ring]) -> Kind:
    """Tell areas by their shape, as the format has no flag for them."""
    outline = rings[0]
    if len(outline) == 2:
        return "point"
    is_closed = len(outline) >= 8 and outline[:2] == outline[-2:]
    return "polygon" if is_closed or len(rings) > 1 else "line"


def float_text(value: float) -> str:
    """Write the shortest decimal that is stored as the same 32 bits."""
    if not math.isfinite(value):
        return str(value)
    decimals = (float(f"{value:.{digits}g}") for digits in range(1, 10))
    return repr(next(d for d in decimals if _as_float32(d) == value)).removesuffix(".0")


def _as_float32(value: float) -> float:
    try:
        return float(struct.unpack("<f", struct.pack("<f", value))[0])
    except OverflowError:
        return math.inf


def variable_value(key: str, stored: MapsforgeTile.TagValue) -> str:
    code = stored.wildcard_code
    if code == layout.WILDCARDS_TEXT:
        return stored.text_value.value
    if code == layout.WILDCARDS_FLOAT32:
        return float_text(stored.float32_value)
    if code == layout.WILDCARDS_INT32:
        argb = struct.pack(">i", stored.int32_value).hex()
        is_colour = "colour" in key and argb.startswith(_OPAQUE)
        return f"#{argb.removeprefix(_OPAQUE)}" if is_colour else str(stored.int32_value)
    return str(stored.int8_value if code == layout.WILDCARDS_INT8 else stored.int16_value)


def _tag_set(tagging: MapsforgeTile.TagList) -> TagSet:
    pairs, categories, roles = set(), set(), 0
    for tag_id, stored in zip(tagging.tag_ids, tagging.tag_values, strict=True):
        key, value = category_of(tagging.table.tags[tag_id.value])
        categories.add(f"{key}={value}")
        roles |= roles_of(key, value)
        pairs.add((key, variable_value(key, stored) if stored.wildcard_code else value))
    by_key: dict[str, str] = {}
    for key, value in sorted(pairs):
        by_key[key] = f"{by_key[key]};{value}" if key in by_key else value
    return TagSet(tagging.layer, by_key, tuple(sorted(categories)), roles)


class TagSets(dict[bytes, TagSet]):
    """A cache by stored bytes, from the layer to the last value. A map has few distinct ones."""

    def __init__(self, table: MapsforgeTagTable) -> None:
        self._table = table

    def __missing__(self, stored: bytes) -> TagSet:
        if len(self) >= _CACHED_TAG_SETS:
            self.clear()
        found = self[stored] = _tag_set(MapsforgeTile.TagList(self._table, stream_of(stored)))
        return found
