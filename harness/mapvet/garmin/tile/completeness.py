"""Whether a tile has the subfiles that it needs."""

from mapvet.core.findings import Log
from mapvet.core.rules import REDOWNLOAD, error, info
from mapvet.garmin.tile.read import REQUIRED, Tile

TILE_SUBFILE_MISSING = error(
    "TILE_SUBFILE_MISSING",
    "A tile lacks one of its subfiles",
    why="A tile needs a TRE, an RGN and an LBL to be drawn, and a NET if it has a NOD or "
    "lines that point into one.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
TILE_SUBFILE_ALONE = info(
    "TILE_SUBFILE_ALONE",
    "A subfile was checked without the rest of its tile",
    why="Most of a tile's content can be read only with its TRE, RGN and LBL together.",
    fix="Check the folder that holds the tile.",
    leaves_unchecked=True,
)


def check_completeness(tile: Tile, listed: set[str], has_roads: bool, log: Log) -> None:
    """`listed` are the kinds that the tile has, readable or not."""
    first = tile.first
    is_loose = not first.name and not first.ofs_header
    # A DEM needs no other subfile, and is built and passed around by itself.
    if listed == {"DEM"} and not first.ofs_header:
        return
    needed = (*REQUIRED, "NET") if has_roads or "NOD" in listed else REQUIRED
    missing = " or ".join(kind for kind in needed if kind not in listed)
    if missing and is_loose and len(listed) == 1:
        log.add(TILE_SUBFILE_ALONE, f"There is no {missing} of tile {tile.name} with it.")
    elif missing:
        log.add(TILE_SUBFILE_MISSING, f"Tile {tile.name} has no {missing}.")
