"""The faults that make a tile unreadable. The first one ends the reading of that tile."""

from typing import NamedTuple

from mapvet.core.findings import Value
from mapvet.core.rules import REBUILD, REDOWNLOAD, Rule, error

MAPSFORGE_TILE_HEADER_MALFORMED = error(
    "MAPSFORGE_TILE_HEADER_MALFORMED",
    "A tile's zoom table or first way offset does not fit in the tile",
    why="Readers leave the tile blank.",
    fix=REDOWNLOAD,
)
MAPSFORGE_POI_SECTION_MISMATCH = error(
    "MAPSFORGE_POI_SECTION_MISMATCH",
    "A tile's POIs do not end where its ways begin",
    why="The zoom table, the first way offset or a POI is wrong. Readers lose POIs, or the tile.",
    fix=REDOWNLOAD,
)
MAPSFORGE_WAY_SECTION_MISMATCH = error(
    "MAPSFORGE_WAY_SECTION_MISMATCH",
    "A tile's ways do not end where the tile does",
    why="The zoom table or the index is wrong. Readers lose ways, or the tile.",
    fix=REDOWNLOAD,
)
MAPSFORGE_WAY_SIZE_WRONG = error(
    "MAPSFORGE_WAY_SIZE_WRONG",
    "A way's content does not have the size that it states",
    why="Readers skip ways by their size when zoomed in and decode them otherwise, so at some zoom "
    "levels they lose their place, and with it the rest of the tile.",
    fix=REDOWNLOAD,
)
MAPSFORGE_NUMBER_TOO_LONG = error(
    "MAPSFORGE_NUMBER_TOO_LONG",
    "A variable-length number does not fit in 32 bits",
    why="Readers silently get another value.",
    fix=REDOWNLOAD,
)
MAPSFORGE_TAG_ID_OUT_OF_RANGE = error(
    "MAPSFORGE_TAG_ID_OUT_OF_RANGE",
    "An object refers to a tag that the header does not have",
    why="Readers log 'invalid tag ID' and leave the tile blank.",
    fix=REDOWNLOAD,
)
MAPSFORGE_TAG_COUNT_OVERFLOW = error(
    "MAPSFORGE_TAG_COUNT_OVERFLOW",
    "An object has more than 15 tags",
    why="The count has four bits. Before version 0.9.0, mapsforge-map-writer let it overflow, and "
    "readers then lose their place and leave the tile blank.",
    fix="Rebuild the map with a current writer, and a tag mapping that keeps fewer tags.",
)
MAPSFORGE_BLOCK_COUNT_INVALID = error(
    "MAPSFORGE_BLOCK_COUNT_INVALID",
    "A way has no geometry, or too many rings",
    why="Readers need at least one data block, each of 1 to 32,767 coordinate blocks.",
    fix=REDOWNLOAD,
)
MAPSFORGE_NODE_COUNT_INVALID = error(
    "MAPSFORGE_NODE_COUNT_INVALID",
    "A line or ring does not have 2 to 32,767 nodes",
    why="Readers log 'invalid number of way nodes' and lose the rest of the tile. Writers from "
    "before November 2015 stored empty geometries, and none enforces the maximum.",
    fix=REBUILD,
)
MAPSFORGE_COORDINATE_IMPOSSIBLE = error(
    "MAPSFORGE_COORDINATE_IMPOSSIBLE",
    "A position is not on the globe",
    why="The Mapsforge reader fails with 'invalid latitude' or 'invalid longitude'.",
    fix=REDOWNLOAD,
)


class Place(NamedTuple):
    """A point between two records of a tile, from which reading can go on."""

    offset: int = 0
    pois_before: int = 0
    ways_before: int = 0


class TileDamageError(Exception):
    """`predicate` completes a sentence about the record that was being read."""

    def __init__(
        self, rule: Rule, predicate: str, expected: Value | None = None, actual: Value | None = None
    ) -> None:
        super().__init__(predicate)
        self.rule = rule
        self.predicate = predicate
        self.expected = expected
        self.actual = actual
