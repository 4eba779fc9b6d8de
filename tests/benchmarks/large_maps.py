"""Country-sized input from the real generators: central Helsinki, repeated on a grid."""

import re
import shutil
import tempfile
from pathlib import Path

from tests.generators import extract, mkgmap, osmosis, run

FIRST_TILE = 77770001
# A cell is a little larger than the extract, and a Garmin tile holds BLOCK x BLOCK cells.
WEST, SOUTH, WIDTH, HEIGHT = 24.935, 60.164, 0.02, 0.016
BLOCK = 2
# The same data takes less room in a Mapsforge file, which is to be the larger of the two.
MAPSFORGE_WIDENING = 1.3
_IDS_PER_CELL = 100_000
_VARYING = re.compile(r"(?:^|(?<= N)|(?<= M)|(?<=,))([nwr])(\d+)(?=[ ,@]|$)|(?<= )([xy])([\d.]+)")


def _cell(text, number, column, row):
    """OpenStreetMap's one-object-a-line format, with new ids and positions."""
    shifts = {"x": column * WIDTH, "y": row * HEIGHT}

    def moved(match):
        if match[1]:
            return f"{match[1]}{int(match[2]) + number * _IDS_PER_CELL}"
        return f"{match[3]}{float(match[4]) + shifts[match[3]]:.7f}"

    return "".join(_VARYING.sub(moved, line) + "\n" for line in text)


def _tile(text, work, number, side):
    row, column = (BLOCK * place for place in divmod(number, side))
    cells = (
        _cell(text, number * BLOCK**2 + n, column + n % BLOCK, row + n // BLOCK)
        for n in range(BLOCK**2)
    )
    (work / "cells.opl").write_text("".join(cells), "utf-8")
    run("osmium", "sort", "-O", work / "cells.opl", "-o", work / "cells.pbf")
    west, south = WEST + column * WIDTH, SOUTH + row * HEIGHT
    box = f"{west},{south},{west + BLOCK * WIDTH},{south + BLOCK * HEIGHT}"
    out = work / f"{number}.osm.pbf"
    run("osmium", "extract", "--set-bounds", "-b", box, work / "cells.pbf", "-o", out)
    return out


def build_large_maps(out, side):
    """Writes large.map, gmapsupp.img and its `side` x `side` tiles."""
    wide = round(side * MAPSFORGE_WIDENING)
    out.mkdir(parents=True, exist_ok=True)
    metadata = "opl,add_metadata=version+timestamp"
    text = run("osmium", "renumber", extract("Helsinki"), "-f", metadata).splitlines()
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        tiles = [_tile(text, work, number, wide) for number in range(wide * wide)]
        corner = [tiles[row * wide + column] for row in range(side) for column in range(side)]
        options = ("--latin1", "--route", "--index", "--gmapsupp", "--remove-ovm-work-files")
        mkgmap(out, "--family-id=7777", f"--mapname={FIRST_TILE}", *options, *corner)
        run("osmium", "merge", *tiles, "-o", work / "all.osm.pbf")
        box = f"{SOUTH},{WEST},{SOUTH + wide * BLOCK * HEIGHT},{WEST + wide * BLOCK * WIDTH}"
        writer = (f"file={work / 'large.map'}", f"bbox={box}", "tag-values=true", "threads=2")
        osmosis("--rb", work / "all.osm.pbf", "--mw", *writer)
        # Last, and whole: a folder that has it is taken to be complete.
        shutil.move(work / "large.map", out)
