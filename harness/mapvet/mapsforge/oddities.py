"""What tiles may hold many times over without being damaged: counted, then worded once."""

from enum import IntEnum, auto

from mapvet.core.rules import NOTHING_TO_DO, REBUILD, REDOWNLOAD, Rule, error, info, warning

MAPSFORGE_POI_BYTE_VALUE_TOO_WIDE = error(
    "MAPSFORGE_POI_BYTE_VALUE_TOO_WIDE",
    "POIs store a %b tag value in two bytes",
    why="A bug in mapsforge-map-writer: a POI tag with a numeric wildcard and a whole value from "
    "-128 to 127 is written as two bytes, but read as one. Readers lose their place and drop the "
    "tile.",
    fix="In the tag mapping, give POI keys %s or fixed values instead of %f, and rebuild the map.",
)
MAPSFORGE_TEXT_EMPTY = warning(
    "MAPSFORGE_TEXT_EMPTY",
    "A name or tag value is stored with no text",
    why="The Mapsforge reader logs a warning and hands the app a null.",
    fix=REBUILD,
)
MAPSFORGE_NAME_MALFORMED = warning(
    "MAPSFORGE_NAME_MALFORMED",
    "A name in several languages does not split into codes and texts",
    why="Readers skip the parts that they cannot split.",
    fix="Remove control characters from the names in the source data, and rebuild the map.",
)
MAPSFORGE_VERSION_TOO_LOW = warning(
    "MAPSFORGE_VERSION_TOO_LOW",
    "The map uses a feature of a later format version than it states",
    why="Current readers cope. An app that knows only the stated version accepts the file and then "
    "misreads it.",
    fix=REBUILD,
)
MAPSFORGE_LAYER_OUT_OF_RANGE = warning(
    "MAPSFORGE_LAYER_OUT_OF_RANGE",
    "A layer is above 5",
    why="Writers keep layers within -5 to 5, and renderers have no more.",
    fix=REDOWNLOAD,
)
MAPSFORGE_RESERVED_FLAG_SET = warning(
    "MAPSFORGE_RESERVED_FLAG_SET",
    "A reserved flag is set",
    why="Readers ignore it, but no writer sets it: the file is damaged, or of a newer format.",
    fix=REDOWNLOAD,
)
MAPSFORGE_OBJECT_OUTSIDE_TILE = warning(
    "MAPSFORGE_OBJECT_OUTSIDE_TILE",
    "A POI or way does not lie in the tile that stores it",
    why="Readers look for it where it is not, so it is never drawn, or only at some zoom levels.",
    fix=REDOWNLOAD,
)
MAPSFORGE_RING_OPEN = warning(
    "MAPSFORGE_RING_OPEN",
    "A ring of a polygon with holes is not closed",
    why="Each ring should end on its first node. Renderers may not fill the area.",
    fix=REDOWNLOAD,
)
MAPSFORGE_LONGITUDE_PAST_LIMIT = warning(
    "MAPSFORGE_LONGITUDE_PAST_LIMIT",
    "A way passes the 180th meridian by a hair",
    why="The current Mapsforge reader moves such a node onto the meridian. Older ones fail with "
    "'invalid longitude'.",
    fix=REBUILD,
)
MAPSFORGE_OLD_READER_LIMIT = info(
    "MAPSFORGE_OLD_READER_LIMIT",
    "The map exceeds a limit of old readers",
    why="Early versions of the Mapsforge library leave a tile blank if it has more than 2,500,000 "
    "bytes, more than 65,536 POIs or ways, or a ring of more than 8,192 nodes.",
    fix=f"{NOTHING_TO_DO} If tiles are blank, update the app.",
)


class Oddity(IntEnum):
    """The kernel numbers them in the same order."""

    WIDE_BYTE = 0
    EMPTY_TEXT = auto()
    MALFORMED_NAME = auto()
    MULTILINGUAL_TOO_EARLY = auto()
    HIGH_LAYER = auto()
    RESERVED_FLAG = auto()
    OUTSIDE_TILE = auto()
    OPEN_RING = auto()
    PAST_MERIDIAN = auto()
    MANY_NODES = auto()
    MANY_OBJECTS = auto()
    MANY_BYTES = auto()


# Each completes to "<what>: 3, the first in tile 14/1/2."
WORDING: dict[Oddity, tuple[Rule, str]] = {
    Oddity.WIDE_BYTE: (
        MAPSFORGE_POI_BYTE_VALUE_TOO_WIDE,
        "Tiles whose POIs can be read only if %b tag values have two bytes instead of one, as a "
        "bug in the map writer makes them",
    ),
    Oddity.EMPTY_TEXT: (MAPSFORGE_TEXT_EMPTY, "Objects with a string of length 0"),
    Oddity.MALFORMED_NAME: (MAPSFORGE_NAME_MALFORMED, "Names with a malformed translation"),
    Oddity.MULTILINGUAL_TOO_EARLY: (
        MAPSFORGE_VERSION_TOO_LOW,
        "Names in several languages, which need version 4, not 3",
    ),
    Oddity.HIGH_LAYER: (MAPSFORGE_LAYER_OUT_OF_RANGE, "Objects on a layer above 5"),
    Oddity.RESERVED_FLAG: (MAPSFORGE_RESERVED_FLAG_SET, "Objects with a reserved flag set"),
    Oddity.OUTSIDE_TILE: (MAPSFORGE_OBJECT_OUTSIDE_TILE, "Objects that lie away from their tile"),
    Oddity.OPEN_RING: (MAPSFORGE_RING_OPEN, "Polygons with holes that have an open ring"),
    Oddity.PAST_MERIDIAN: (
        MAPSFORGE_LONGITUDE_PAST_LIMIT,
        "Ways that pass longitude 180 by less than 0.001 degrees",
    ),
    Oddity.MANY_NODES: (MAPSFORGE_OLD_READER_LIMIT, "Ways with a ring of more than 8,192 nodes"),
    Oddity.MANY_OBJECTS: (MAPSFORGE_OLD_READER_LIMIT, "Tiles with more than 65,536 POIs or ways"),
    Oddity.MANY_BYTES: (MAPSFORGE_OLD_READER_LIMIT, "Tiles of more than 2,500,000 bytes"),
}
