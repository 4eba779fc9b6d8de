"""The rules of the RGN."""

from mapvet.core.rules import (
    EITHER_CAUSE,
    NOTHING_TO_DO,
    REBUILD,
    REDOWNLOAD,
    Cause,
    error,
    info,
    warning,
)

RGN_DATA_ZEROED = error(
    "RGN_DATA_ZEROED",
    "A long run of zeros has replaced objects",
    why="A failing memory card, or a copy that was interrupted, leaves whole sectors blank. The "
    "objects that were there are gone.",
    fix="Copy the map again, to another card if it is on one.",
    leaves_unchecked=True,
    cause=Cause.TRANSIT,
)
RGN_HUFFMAN_UNCHECKED = info(
    "RGN_HUFFMAN_UNCHECKED",
    "The shapes of extended lines and polygons are Huffman-coded",
    why="Their table, or a flag in them, is of a form that mapvet cannot decode.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
RGN_HUFFMAN_TABLE_INVALID = error(
    "RGN_HUFFMAN_TABLE_INVALID",
    "The Huffman table of the shapes is missing or damaged",
    why="No extended line or polygon of the tile can be drawn without it.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
RGN_HUFFMAN_TABLE_IRREGULAR = warning(
    "RGN_HUFFMAN_TABLE_IRREGULAR",
    "The parts of the shapes' Huffman table do not add up",
    why="In Garmin's tables any bits open exactly one code, and no byte is spare. This one is "
    "probably damaged, and shapes then come out garbled.",
    fix=EITHER_CAUSE,
)
RGN_FORM_UNKNOWN = info(
    "RGN_FORM_UNKNOWN",
    "Objects of a compressed map do not follow the known layout",
    why="Garmin's own maps have records that no description covers, so this proves no damage.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
RGN_ROAD_REFERENCES_UNCHECKED = info(
    "RGN_ROAD_REFERENCES_UNCHECKED",
    "Roads are stored as references, in a fifth segment",
    why="Garmin's newer maps keep the shapes of roads in the NET and the NOD, in a form that "
    "mapvet does not decode.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
RGN_DATA_UNREFERENCED = warning(
    "RGN_DATA_UNREFERENCED",
    "Part of an RGN section belongs to no subdivision",
    why="Readers find objects only through the TRE, so any that are stored here are never drawn.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
RGN_SEGMENTS_INVALID = error(
    "RGN_SEGMENTS_INVALID",
    "A subdivision's data cannot be divided into points, lines and polygons",
    why="The TRE says which kinds of object a subdivision has, and pointers at the start of its "
    "data say where each kind begins. With either wrong, its objects are lost or misread.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
RGN_RECORD_TRUNCATED = error(
    "RGN_RECORD_TRUNCATED",
    "An object runs past the end of its segment",
    why="Objects are not counted: they must fill their segment exactly. This one is damaged, or "
    "one before it is and has put the reader out of step.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
RGN_RECORD_BLANK = error(
    "RGN_RECORD_BLANK",
    "An object consists of zeros",
    why="No generator writes one, so this part of the file has been wiped.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
RGN_GEOMETRY_INVALID = error(
    "RGN_GEOMETRY_INVALID",
    "The position or shape of an object cannot be decoded",
    why="Readers stop, or draw lines across the map.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
RGN_SUBDIVISION_OVERFLOW = error(
    "RGN_SUBDIVISION_OVERFLOW",
    "A subdivision has outgrown its 16-bit pointers",
    why="Its lines or polygons start more than 64 KiB into its data, which no pointer can say. "
    "That part of the map is missing or garbled on a device.",
    fix=REBUILD,
    leaves_unchecked=True,
)

_OTHER_BUILD = "The RGN is damaged, or the RGN and the LBL come from different builds."
RGN_LABEL_OUT_OF_RANGE = error(
    "RGN_LABEL_OUT_OF_RANGE",
    "An object's label or POI pointer leads past the end of its LBL section",
    why=f"Readers fail or show other bytes as its name. {_OTHER_BUILD}",
    fix=EITHER_CAUSE,
)
RGN_LABEL_MISALIGNED = error(
    "RGN_LABEL_MISALIGNED",
    "An object's label or POI pointer leads into the middle of a record",
    why=f"Its name comes out cut or garbled. {_OTHER_BUILD}",
    fix=EITHER_CAUSE,
)
RGN_OBJECT_OUTSIDE_TILE = error(
    "RGN_OBJECT_OUTSIDE_TILE",
    "An object lies outside its tile",
    why="Either its position is damaged or the tile's area is wrong. It is drawn in the wrong "
    "place or not at all.",
    fix=EITHER_CAUSE,
)
RGN_OBJECT_OUTSIDE_SUBDIVISION = error(
    "RGN_OBJECT_OUTSIDE_SUBDIVISION",
    "An object lies wholly outside its subdivision",
    why="Readers load only the subdivisions in view, so it is not drawn where it lies.",
    fix=EITHER_CAUSE,
)
RGN_OBJECT_OVERHANGS = warning(
    "RGN_OBJECT_OVERHANGS",
    "A line or polygon reaches out of its subdivision or tile",
    why="Readers load only what is in view, so it vanishes when only the overhanging part is on "
    "the screen. Where a single object does so, its shape is probably damaged.",
    fix=REBUILD,
)
RGN_GEOMETRY_LEFTOVER = warning(
    "RGN_GEOMETRY_LEFTOVER",
    "Bits are left over after the last vertex of a line or polygon",
    why="Every known generator ends a shape with fewer than eight zero bits, so this one is "
    "probably damaged.",
    fix=EITHER_CAUSE,
)
RGN_TYPE_UNLISTED = warning(
    "RGN_TYPE_UNLISTED",
    "An object's type is not listed for its level in the TRE",
    why="The TRE's overviews tell a reader which types to expect on which levels. One that relies "
    "on them passes the object over.",
    fix=REBUILD,
)
FIT_ROUTABLE_TYPE_WITHOUT_ROAD = warning(
    "FIT_ROUTABLE_TYPE_WITHOUT_ROAD",
    "A line has the type of a road but no road record, in a routable tile",
    why="Devices take a line of these types at the finest level for a road, so a route that "
    "starts or ends near it can fail. mkgmap logs this as a cause of routing errors.",
    fix="In the style, give the line a road_class or road_speed, or a type that is not routable, "
    "such as an extended one. mkgmap's --check-styles finds such rules.",
)
FIT_ROUTABLE_TYPE_IN_OLDER_MAP = info(
    "FIT_ROUTABLE_TYPE_IN_OLDER_MAP",
    "A line has the type of a road but no road record, in a routable tile of the older form",
    why="A route that starts or ends near it can fail. Ordinary maps from older releases of "
    "mkgmap, with their short NOD header, have a few such lines.",
    fix=REBUILD,
)
RGN_IMAGE_NUMBER_INVALID = error(
    "RGN_IMAGE_NUMBER_INVALID",
    "A polygon of a raster map names an image that does not exist",
    why="Its part of the map stays blank.",
    fix=EITHER_CAUSE,
)
RGN_IMAGE_PLACE_INVALID = error(
    "RGN_IMAGE_PLACE_INVALID",
    "An image of a raster map has no possible place",
    why="The sides of the image are missing, enclose nothing, or lie far from the polygon that "
    "is to show it.",
    fix=EITHER_CAUSE,
)
RGN_IMAGE_LENGTH_MISMATCH = warning(
    "RGN_IMAGE_LENGTH_MISMATCH",
    "The length of an image is stored twice, and differently",
    why="A reader that goes by the polygon's length gets too little of the image, or too much.",
    fix=EITHER_CAUSE,
)
