"""The rules on a DEM."""

from mapvet.core.rules import (
    EITHER_CAUSE,
    NOTHING_TO_DO,
    REBUILD,
    Cause,
    error,
    info,
    warning,
)

DEM_GRID_INVALID = error(
    "DEM_GRID_INVALID",
    "A level's grid of heights is impossible",
    why="It has no samples or no spacing, or does not fit on the globe. Readers divide by these "
    "figures and set memory aside by them.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
DEM_TILE_RECORD_TOO_SHORT = error(
    "DEM_TILE_RECORD_TOO_SHORT",
    "A level's tile records are too short for their fields",
    why="The level states both the size of a record and the widths of its fields. A reader that "
    "goes by the wrong one misreads every tile.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
DEM_OFFSETS_NOT_RELOCATED = error(
    "DEM_OFFSETS_NOT_RELOCATED",
    "The offsets in a DEM's levels were not moved when it was packed into a GMP",
    why="Readers take other bytes of the GMP for heights. An Alpha 100 has refused such a map.",
    fix="The generator is at fault: build with a later version, or without GMPs. `mapvet gmp pack` "
    "moves these offsets.",
    leaves_unchecked=True,
    cause=Cause.GENERATOR,
)
DEM_LEVEL_NOT_DECODED = info(
    "DEM_LEVEL_NOT_DECODED",
    "A level of a DEM is stored in a way that is not decoded",
    why="Heights stored with a tolerance, and layers other than heights, have no public "
    "description.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
DEM_GRID_OUTSIDE_TILE = warning(
    "DEM_GRID_OUTSIDE_TILE",
    "The heights are for another place than their tile",
    why="The tile shows no shading or profile. The DEM may belong to another tile.",
    fix=REBUILD,
)
DEM_STREAM_OUT_OF_BOUNDS = error(
    "DEM_STREAM_OUT_OF_BOUNDS",
    "A tile's heights are said to lie outside their area",
    why="Readers take other bytes for heights, or fail.",
    fix=EITHER_CAUSE,
)
DEM_STREAM_OVERRUN = error(
    "DEM_STREAM_OVERRUN",
    "A tile's heights run on into what follows them",
    why="The stream, or the record that describes it, is damaged, so the heights are wrong.",
    fix=EITHER_CAUSE,
)
DEM_STREAM_LEFTOVER = error(
    "DEM_STREAM_LEFTOVER",
    "A tile's heights end before their bytes do",
    why="Streams follow each other directly. One that ends early has been decoded out of step, "
    "so the heights are wrong.",
    fix=EITHER_CAUSE,
)
DEM_STREAM_CODE_INVALID = error(
    "DEM_STREAM_CODE_INVALID",
    "A tile's heights hold a code that cannot occur",
    why="The stream is damaged. Readers show spikes and pits from there on, or fail.",
    fix=EITHER_CAUSE,
)
DEM_EDGE_TILE_UNCUT = warning(
    "DEM_EDGE_TILE_UNCUT",
    "Tiles at the edge of a level hold more heights than stated",
    why="The writer stored whole tiles where the level calls for cut ones. Readers carry on, but "
    "get wrong heights in a tile that is narrower than stored.",
    fix=REBUILD,
)
DEM_HEIGHT_OUT_OF_RANGE = warning(
    "DEM_HEIGHT_OUT_OF_RANGE",
    "Heights lie outside the range that their level states",
    why="Either the range or a tile's record is wrong. Programs scale shading and profiles by it.",
    fix=REBUILD,
)
