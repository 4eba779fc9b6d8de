"""The debug signatures that may precede each index, tile, POI and way."""

import re

from mapvet.core.rules import REDOWNLOAD, error

MAPSFORGE_SIGNATURE_INVALID = error(
    "MAPSFORGE_SIGNATURE_INVALID",
    "A debug signature is missing or malformed",
    why="The header says that the map has signatures. A reader drops a tile that lacks one.",
    fix=REDOWNLOAD,
)
MAPSFORGE_SIGNATURE_WRONG_TILE = error(
    "MAPSFORGE_SIGNATURE_WRONG_TILE",
    "A tile's signature names another tile",
    why="The index and the bounding box put the tile elsewhere than its writer did, so it is drawn "
    "in the wrong place.",
    fix=REDOWNLOAD,
)

LEN_SIGNATURE = 32
INDEX_SIGNATURE = b"+++IndexStart+++"
TILE_SIGNATURE = re.compile(rb"###TileStart(0|[1-9]\d*),(0|[1-9]\d*)### *")
POI_SIGNATURE = re.compile(rb"\*\*\*POIStart(-?\d+)\*\*\* *")
WAY_SIGNATURE = re.compile(rb"---WayStart(-?\d+)--- *")
