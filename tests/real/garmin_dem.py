"""A tile whose heights mkgmap took from an invented terrain of known formula."""

import shutil
import struct

from tests.generators import mkgmap

# The terrain is one SRTM cell, sampled every 3 seconds of arc from its north-west corner.
CELL, CELL_WEST, CELL_NORTH, INTERVALS = "S21W011", -11, -20, 1200
WEST, SOUTH, EAST, NORTH = -10.995, -20.115, -10.825, -20.005
MAP_ID = 63240301
_VOID = -32768


def terrain(row, column):
    """None is a void. Each kind of ground is wide enough to fill a tile of 64 samples."""
    if row < 73:
        if column < 73:
            return None
        return -12 if column < 138 else -400 + 3 * row + (column - 138) ** 2 // 9
    if column < 66:
        return (row * row * 7919 + column * column * 104729 + row * column * 31) % 9000 - 400
    if 100 <= row < 110 and 90 <= column < 104:
        return None
    return 250 + row // 9 * 5 if column < 150 else abs(column - 170) * 11 - row


def build(out, work):
    heights = (terrain(r, c) for r in range(INTERVALS + 1) for c in range(INTERVALS + 1))
    stored = [_VOID if height is None else min(height, 8848) for height in heights]
    (work / f"{CELL}.hgt").write_bytes(struct.pack(f">{len(stored)}h", *stored))
    (work / "terrain.osm").write_text(
        f'<osm version="0.6"><bounds minlat="{SOUTH}" minlon="{WEST}" maxlat="{NORTH}" '
        f'maxlon="{EAST}"/><node id="1" lat="-20.06" lon="-10.9"><tag k="natural" v="peak"/>'
        '<tag k="name" v="Summit"/><tag k="ele" v="300"/></node></osm>'
    )
    options = (f"--dem={work}", "--dem-dists=9936,39744", "--dem-interpolation=bilinear")
    mkgmap(work, f"--mapname={MAP_ID}", *options, "terrain.osm")
    shutil.copy(work / f"{MAP_ID}.img", out / "terrain.img")
