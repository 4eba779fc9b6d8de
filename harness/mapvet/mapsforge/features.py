"""POIs and ways as features."""

from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, repeat
from typing import Any, ClassVar

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError, TooLargeError
from mapvet.core.features import Feature, Kind
from mapvet.mapsforge.grid import MICRO
from mapvet.mapsforge.intervals import Interval
from mapvet.mapsforge.records import Record, Ring, TileReader
from mapvet.mapsforge.scanning import kernel_reader
from mapvet.mapsforge.tags import TagSet, TagSets, split_tag, tag_set
from mapvet.mapsforge.text import default_name, translations
from mapvet.mapsforge.tile_rules import TileDamageError

# Features share their tags, and the blocks of a way its texts, but every export spells them out.
MOST_LETTERS_PER_BYTE = 512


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
    def properties(self) -> dict[str, Any]:
        properties: dict[str, Any] = {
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
        return properties


class FeatureDecoder:
    def __init__(self, interval: Interval, kernel: Any | None) -> None:
        self._interval = interval
        self._kernel = kernel
        fields = interval.header.fields
        self._tag_sets = TagSets(fields.poi_tags), TagSets(fields.way_tags)

    @cached
    def _reader(self) -> Any:
        return kernel_reader(self._kernel, self._interval)

    def decode(self, number: int, data: bytes) -> list[MapsforgeFeature]:
        """The whole tile, or BadMapError."""
        features: list[MapsforgeFeature] | None
        if self._kernel:
            level = self._interval.base_zoom
            features = self._reader.features(
                data, number, level, MapsforgeFeature, default_name, *self._tag_sets
            )
        else:
            try:
                features = list(self._parse(number, data))
            except TileDamageError:
                features = None
        if features is None:
            name = self._interval.grid.name(number)
            raise BadMapError(f"tile {name} is damaged; `mapvet check` says how")
        sharing = features if self._has_long_tags else [each for each in features if each.block]
        if sum(map(_letters, sharing)) > MOST_LETTERS_PER_BYTE * len(data):
            raise TooLargeError(
                f"the features of tile {self._interval.grid.name(number)} repeat texts to over "
                f"{MOST_LETTERS_PER_BYTE} times its length"
            )
        return features

    @cached
    def _has_long_tags(self) -> bool:
        fields = self._interval.header.fields
        tags = (*fields.poi_tags.tags, *fields.way_tags.tags)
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
        name, house_number, ref, elevation = (
            getattr(fields, field).value if hasattr(fields, field) else None
            for field in ("name", "house_number", "reference", "elevation")
        )
        tags = tag_set(fields.tagging)
        for block, rings in enumerate(record.blocks):
            yield MapsforgeFeature(
                kind=_kind(rings),
                name=None if name is None else default_name(name),
                level=self._interval.base_zoom,
                rings=tuple(array("i", ring) for ring in rings),
                tag_set=tags,
                min_zoom=min_zoom,
                stored_name=name,
                house_number=house_number,
                ref=ref,
                elevation=elevation,
                label_position=record.label,
                osm_id=record.osm_id,
                block=block,
                sub_tiles=getattr(fields, "sub_tiles", None),
                is_double_delta=getattr(fields, "is_double_delta", False),
            )


def _letters(feature: MapsforgeFeature) -> int:
    tags = feature.tag_set.by_key
    texts = (feature.stored_name, feature.house_number, feature.ref, *tags, *tags.values())
    return sum(len(text) for text in texts if text)


def _kind(rings: list[Ring]) -> Kind:
    """The format has no flag for areas."""
    outline = rings[0]
    if len(outline) == 2:
        return "point"
    is_closed = len(outline) >= 8 and outline[:2] == outline[-2:]
    return "polygon" if is_closed or len(rings) > 1 else "line"
