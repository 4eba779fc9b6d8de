"""The rules on a tile as a whole."""

from mapvet.core.rules import EITHER_CAUSE, error, info

TILE_SUBFILE_MISSING = error(
    "TILE_SUBFILE_MISSING",
    "A tile lacks one of its subfiles",
    why="A tile needs a TRE, an RGN and an LBL to be drawn, and a NET if it has a NOD or "
    "lines that point into one.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
TILE_SUBFILE_ALONE = info(
    "TILE_SUBFILE_ALONE",
    "A subfile was checked without the rest of its tile",
    why="Most of a tile's content can be read only with its TRE, RGN and LBL together.",
    fix="Check the folder that holds the tile.",
    leaves_unchecked=True,
)
TILE_POINTERS_MISS_SECTION = error(
    "TILE_POINTERS_MISS_SECTION",
    "Pointers from all over a tile miss the records of one section",
    why="Unrelated pointers do not go wrong together. The section is damaged, its header misstates "
    "it, or its subfile comes from another build than the rest of the tile.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
