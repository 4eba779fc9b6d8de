"""Digest and count the features of a tile in the kernel, without making them."""

import struct
from functools import partial

from mapvet.core import digests
from mapvet.core.caching import cached
from mapvet.core.features import Summary
from mapvet.core.parsing import stream_of
from mapvet.mapsforge.read import MapFile, StoredTile
from mapvet.mapsforge.read_features import (
    MOST_LETTERS_PER_BYTE,
    FeatureDecoder,
    TagSets,
    variable_value,
)
from mapvet.mapsforge.read_header import category_of, split_tag
from mapvet_formats.layouts.mapsforge_tile import TAG_LIST_NUM_TAGS_MASK
from mapvet_formats.mapsforge_tag_table import MapsforgeTagTable
from mapvet_formats.mapsforge_tile import MapsforgeTile

# The digests of a tag's key and of the whole tag, and the number of its category.
_FACTS = struct.Struct("=3Q")
_LONGEST_NUMBER = 32


class Summariser:
    """Serves all intervals of one file, which share the work on its tags."""

    def __init__(self, file: MapFile) -> None:
        self._file = file
        self._tables = list(file.header.tag_tables.values())

    @cached
    def _tags(self) -> tuple[object, object, list[str]]:
        """The kernel's tables of POI tags and of way tags, and the categories of both."""
        assert self._file.kernel
        numbers: dict[str, int] = {}
        poi_tags, way_tags = (
            self._file.kernel.TagTable(
                b"".join(_facts(tag, numbers) for tag in table.tags),
                partial(_of_number, table),
                partial(_of_all, TagSets(table)),
            )
            for table in self._tables
        )
        return poi_tags, way_tags, list(numbers)

    @cached
    def _most_letters(self) -> int:
        """The most that the tags of one feature can spell out, besides what the tile stores."""
        lengths = (tag.len_text.value for table in self._tables for tag in table.tags)
        return TAG_LIST_NUM_TAGS_MASK * (max(lengths, default=0) + _LONGEST_NUMBER)

    def summarise(self, decoder: FeatureDecoder, tile: StoredTile) -> Summary | None:
        """Leave to the decoder any tile that it might refuse."""
        if not decoder.reader or decoder.has_long_tags:
            return None
        data = self._file.read(tile)
        found = decoder.reader.summary(data, tile.number, *self._tags)
        if found is None:
            return None
        feature_digests, categories, later_blocks, len_repeated = found
        if later_blocks * self._most_letters + len_repeated > MOST_LETTERS_PER_BYTE * len(data):
            return None
        return Summary(feature_digests, categories, partial(decoder.pick, tile.number, data))


def _facts(tag: MapsforgeTagTable.Tag, numbers: dict[str, int]) -> bytes:
    key, value = map(digests.of_text, split_tag(tag))
    category = numbers.setdefault("=".join(category_of(tag)), len(numbers))
    return _FACTS.pack(key, digests.join(key, value), category)


def _of_number(table: MapsforgeTagTable, number: int, stored: bytes) -> int:
    tag = table.tags[number]
    key, value = (
        split_tag(tag)[0],
        MapsforgeTile.TagValue(tag.text.wildcard_code, stream_of(stored)),
    )
    return digests.of_fields({key: variable_value(key, value)})


def _of_all(tag_sets: TagSets, stored: bytes) -> int:
    return digests.of_fields(tag_sets[stored].by_key)
