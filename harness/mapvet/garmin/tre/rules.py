"""The rules of the TRE."""

from mapvet.core.rules import (
    EITHER_CAUSE,
    NOTHING_TO_DO,
    REBUILD,
    Cause,
    error,
    info,
    warning,
)

TRE_LOCKED = info(
    "TRE_LOCKED",
    "The map is locked",
    why="A locked map works only on a device with its unlock code. Its table of levels is "
    "scrambled, and mapvet does not unlock it, so its objects are not checked.",
    fix="If the device refuses the map, ask its seller for the unlock code.",
    leaves_unchecked=True,
)
TRE_BOUNDS_INVALID = error(
    "TRE_BOUNDS_INVALID",
    "A tile's area is impossible",
    why="Devices choose the tiles to draw by their areas, so this one is skipped or refused.",
    fix=EITHER_CAUSE,
)
TRE_TILE_EMPTY = info(
    "TRE_TILE_EMPTY",
    "A tile has no area and no objects",
    why="mkgmap writes such an overview map when it is given no tiles.",
    fix=NOTHING_TO_DO,
)
TRE_DESCRIPTOR_BLANK = warning(
    "TRE_DESCRIPTOR_BLANK",
    "A long TRE header has zeros where a section should be described",
    why="A header that was lengthened with zeros, and a record size of 0 in its later part, have "
    "made devices drop the tile or crash.",
    fix=f"Write a 188-byte header instead. {REBUILD}",
)
TRE_COPYRIGHT_INVALID = error(
    "TRE_COPYRIGHT_INVALID",
    "A copyright entry does not point to a label",
    why="Devices read the notices when they load a map. The TRE is damaged, or the TRE and the "
    "LBL come from different builds.",
    fix=EITHER_CAUSE,
)
TRE_LEVELS_INVALID = error(
    "TRE_LEVELS_INVALID",
    "The table of levels is impossible",
    why="The levels say how precise positions are and when each part of the map is drawn. "
    "No object can be placed without them.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
TRE_SUBDIVISION_COUNT_MISMATCH = error(
    "TRE_SUBDIVISION_COUNT_MISMATCH",
    "The levels count more or fewer subdivisions than are stored",
    why="Readers take each level's records by its count, so they miss or misread subdivisions.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
TRE_OVERVIEW_COUNT_MISMATCH = warning(
    "TRE_OVERVIEW_COUNT_MISMATCH",
    "The header counts more or fewer extended types than are listed",
    why="The counts divide the list into lines, polygons and points, so a reader that relies on "
    "it takes some types for the wrong kind.",
    fix=REBUILD,
)

_FOLLOWS_LINKS = (
    "A device finds what to draw by following links down from the coarsest level, so it leaves "
    "areas blank that a viewer, which scans every subdivision, still shows."
)
TRE_CHILD_LINK_INVALID = error(
    "TRE_CHILD_LINK_INVALID",
    "A subdivision's children are not on the next level",
    why=f"{_FOLLOWS_LINKS} A link that leads back up can make it loop.",
    fix=REBUILD,
)
TRE_SUBDIVISION_SHARED = error(
    "TRE_SUBDIVISION_SHARED",
    "A subdivision is the child of two others",
    why=f"A link or an end-of-chain flag is wrong. {_FOLLOWS_LINKS}",
    fix=REBUILD,
)
TRE_SUBDIVISION_UNREACHABLE = error(
    "TRE_SUBDIVISION_UNREACHABLE",
    "A subdivision is the child of no other",
    why=_FOLLOWS_LINKS,
    fix=REBUILD,
)
TRE_SUBDIVISION_OUTSIDE_PARENT = error(
    "TRE_SUBDIVISION_OUTSIDE_PARENT",
    "A subdivision lies wholly outside its parent",
    why="Objects are placed from their subdivision's centre. Either they are in the wrong place, "
    "or a device that descends through the parent never finds them.",
    fix=EITHER_CAUSE,
)
TRE_SUBDIVISION_COUNT_OVERFLOW = error(
    "TRE_SUBDIVISION_COUNT_OVERFLOW",
    "A tile has more subdivisions than 16 bits can count",
    why="Counts and links wrap round at 65,536, so readers silently lose much of the tile.",
    fix="Split the area into smaller tiles and build the map again.",
    cause=Cause.GENERATOR,
)
TRE_SUBDIVISION_DEGENERATE = info(
    "TRE_SUBDIVISION_DEGENERATE",
    "A subdivision has no width or no height",
    why="It is legal, and usual round a single point or a straight line, but GPXSee 7.35 dropped "
    "the whole level for it.",
    fix="Nothing, unless a level is missing in a viewer; then update the viewer.",
)
TRE_LEVELS_UNORDERED = warning(
    "TRE_LEVELS_UNORDERED",
    "The numbers of the levels do not fall",
    why="The format does not demand it, but every known writer lists the coarsest level first, "
    "with the highest number, and readers may rely on that. mapvet takes the coarsest to be the "
    "one with the fewest bits.",
    fix=f"List the levels from the highest number to the lowest. {REBUILD}",
)
TRE_LEVEL_EMPTY = warning(
    "TRE_LEVEL_EMPTY",
    "A level has no subdivision",
    why="No link can lead from the level above it to those below, and GPXSee drops the whole tile.",
    fix=f"Give every level a subdivision, if only an empty one. {REBUILD}",
)
TRE_LEVELS_ALL_INHERITED = warning(
    "TRE_LEVELS_ALL_INHERITED",
    "Every level of a tile is marked as inherited",
    why="An inherited level is drawn from a coarser map, so nothing of this tile is. GPXSee drops "
    "it.",
    fix=f"Set the flag on the empty top level only. {REBUILD}",
)
TRE_UNUSED_OFFSET_WRONG = warning(
    "TRE_UNUSED_OFFSET_WRONG",
    "A subdivision without objects has an impossible offset into the RGN",
    why="The offset has no meaning, but a reader may take it for the end of the objects of the "
    "subdivision before.",
    fix=REBUILD,
)
TRE_OBJECT_OFFSET_INVALID = error(
    "TRE_OBJECT_OFFSET_INVALID",
    "A subdivision's offset into the RGN is out of range or out of order",
    why="A subdivision's objects run from its offset to the next one's. The TRE is damaged, or "
    "the TRE and the RGN come from different builds.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
