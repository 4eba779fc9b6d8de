"""Inputs of the benchmark: changed copies of the large maps, and two that are built."""

import itertools
import random
import re
import struct

import mapvet
from mapvet.core.parsing import stream_of
from mapvet.mapsforge.read_grid import Box, Grid
from mapvet_formats.mapsforge_map import MapsforgeMap
from tests.builders.garmin import container, named, patched, u
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_lists import mps
from tests.builders.garmin_tile import MAP_ID, Line, tile

TIMES = 10
_OFS_FILE_SIZE, _OFS_BOX, _LEN_INTERVAL, _LEN_SLOT = 28, 44, 19, 5
_MAPSFORGE_WORD = re.compile(rb"[A-Z][a-z][aeiou][a-z]{2}|[A-Z][aeiou][a-z]{3}")
_GARMIN_WORD = re.compile(rb"[A-Z]{6}(?=\0)")
_SAMPLED_FEATURES = 40_000
# In map units, and a whole number of steps at every level.
_GARMIN_SHIFT = 768


def _tiles_by_row(data, start, size, grid):
    slots = (data[start + n * _LEN_SLOT :][:_LEN_SLOT] for n in range(grid.count))
    offsets = [*(int.from_bytes(slot, "big") % (1 << 39) for slot in slots), size]
    tiles = [data[start + at : start + end] for at, end in itertools.pairwise(offsets)]
    return [tiles[row * grid.columns :][: grid.columns] for row in range(grid.rows)]


def _relaid_mapsforge(path, out, times=1, first=0):
    """Tiles hold offsets from their own corner, so each row can be repeated or rotated."""
    data = memoryview(path.read_bytes())
    end = 24 + MapsforgeMap(stream_of(bytes(data[: 1 << 20]))).len_header
    south, west, north, east = struct.unpack_from(">4i", data, _OFS_BOX)
    box = Box(west, south, east, north)
    wide = box._replace(east=west + times * (east - west))
    with mapvet.open(path) as map:
        num_intervals = len(map.info()["intervals"])
    header = bytearray(data[:end])
    struct.pack_into(">i", header, _OFS_BOX + 12, wide.east)
    with out.open("wb") as file:
        file.seek(end)
        for at in range(end - num_intervals * _LEN_INTERVAL, end, _LEN_INTERVAL):
            zoom, start, size = struct.unpack_from(">B2xQQ", data, at)
            columns = Grid(wide, zoom).columns
            rows = _tiles_by_row(data, start, size, Grid(box, zoom))
            tiles = [row[(first + n) % len(row)] for row in rows for n in range(columns)]
            *offsets, size = itertools.accumulate(
                (len(tile) for tile in tiles), initial=len(tiles) * _LEN_SLOT
            )
            struct.pack_into(">QQ", header, at + 3, file.tell(), size)
            file.writelines([*(offset.to_bytes(_LEN_SLOT, "big") for offset in offsets), *tiles])
        struct.pack_into(">Q", header, _OFS_FILE_SIZE, file.tell())
        file.seek(0)
        file.write(header)


def _tenfold_garmin(path, out):
    """Ten families in one container, each with its own map ids and index."""
    with mapvet.open(path) as map:
        subfiles = [subfile for subfile in map.inventory.subfiles if subfile.stem.isdigit()]
        files = {"MAKEGMAP.MPS": b""}
        for family in range(1, TIMES + 1):
            step, numbers = family * 10_000, []
            for subfile in subfiles:
                data, number = subfile.window.read(), int(subfile.stem) + step
                if subfile.kind == "TRE":
                    data = patched(data, 0x74, u(subfile.map_id + step, 4))
                    numbers.append(number)
                elif subfile.kind == "MDR":
                    for index, map_id in enumerate(subfile.map_ids):
                        data = patched(data, subfile.ofs_map_id(index), u(map_id + step, 4))
                files[f"{number:08}.{subfile.kind}"] = data
            files["MAKEGMAP.MPS"] += mps(numbers, family_id=family)
    out.write_bytes(container(files, len_block=1 << 14))


def tenfold(path, out):
    if path.suffix == ".map":
        _relaid_mapsforge(path, out, times=TIMES)
    else:
        _tenfold_garmin(path, out)


def _number(data, at, width):
    return int.from_bytes(data[at : at + width], "little")


def _section(data, position):
    start = _number(data, position, 4)
    return start, start + _number(data, position + 4, 4)


def _longitudes_in_tre(tre):
    yield from (0x18, 0x1E)
    levels, at = range(*_section(tre, 0x21), 4), _section(tre, 0x29)[0]
    for level in levels:
        for _ in range(_number(tre, level + 2, 2)):
            yield at + 4
            at += 14 if level == levels[-1] else 16


def _longitudes_in_nod(nod, tre):
    north, east, south, west = (_number(tre, at, 3) for at in range(0x15, 0x21, 3))
    # Tables are aligned, and are told from nodes by a centre that lies in the tile.
    for at in range(*_section(nod, 0x15), 1 << nod[0x21]):
        if west <= _number(nod, at + 1, 3) <= east and south <= _number(nod, at + 4, 3) <= north:
            yield at + 1
    for position in (0x31, 0x3F):
        if position + 8 <= _number(nod, 0, 2):
            yield from range(*_section(nod, position), _number(nod, 0x39, 2))


def _shifted_garmin(path, out):
    with mapvet.open(path) as map:
        files = {x.name: bytearray(x.window.read()) for x in map.inventory.subfiles}
    for name in [name for name in files if name.endswith(".TRE")]:
        tre, nod = files[name], files.get(name.replace(".TRE", ".NOD"))
        places = [(tre, at) for at in _longitudes_in_tre(tre)]
        places += [(nod, at) for at in _longitudes_in_nod(nod, tre)] if nod else []
        for data, at in places:
            data[at : at + 3] = u(_number(data, at, 3) + _GARMIN_SHIFT, 3)
    out.write_bytes(container(files, len_block=1 << 14))


def unrelated(path, out):
    """A sound map of the same area and size that has every feature somewhere else."""
    if path.suffix == ".map":
        _relaid_mapsforge(path, out, first=1)
    else:
        _shifted_garmin(path, out)


def hundredth_renamed(path, out):
    """Change a letter in names throughout the file, so that about 1% of the features differ."""
    data = bytearray(path.read_bytes())
    if path.suffix == ".map":
        # Each feature stores its own name.
        ends = [x.end() for x in _MAPSFORGE_WORD.finditer(data, len(data) // 1000)]
        stats = mapvet.check(path).files[0].stats
        count = (stats["pois"] + stats["ways"]) // 100
    else:
        ends = [x.end() for x in _GARMIN_WORD.finditer(data)]
        with mapvet.open(path) as map:
            names = [x.name or "" for x in itertools.islice(map.features(), _SAMPLED_FEATURES)]
        with_word = sum(bool(_GARMIN_WORD.search(f"{name}\0".encode())) for name in names)
        count = len(ends) * len(names) // (100 * with_word)
    for end in random.Random(1).sample(ends, min(count, len(ends))):
        data[end - 1] = ord("x" if path.suffix == ".map" else "X")
    out.write_bytes(data)


def one_name_changed(path, out):
    data = path.read_bytes()
    with mapvet.open(path) as map:
        names = (feature.name or "" for feature in map.features() if feature.kind == "line")
        name = next(n for n in names if len(n) > 12 and n.isascii() and n.isalpha()).encode()
    at = data.index(name) + len(name) - 1
    out.write_bytes(patched(data, at, b"X" if name.isupper() else b"x"))


def ruined(path, out):
    """One wrong byte in every kilobyte, but for the headers at the start."""
    data, rng = bytearray(path.read_bytes()), random.Random(1)
    for start in range(len(data) // 100, len(data) - 1000, 1000):
        data[start + rng.randrange(1000)] ^= 0xFF
    out.write_bytes(data)


def tiny_tiles(count, out):
    """One container of tiles side by side, each with three contour lines."""
    files = {"MAKEGMAP.MPS": mps(range(MAP_ID, MAP_ID + count))}
    for n in range(count):
        y, x = (2048 * place for place in divmod(n, 64))
        lbl = LblBuilder()
        lines = [
            Line(
                [(x + 200 * step, y + 500 * k + (n + step) % 90) for step in range(1, 10)],
                type_code=0x20,
                label=lbl.label(str(10 * k + n)),
            )
            for k in range(1, 4)
        ]
        subfiles = tile(lines, map_id=MAP_ID + n, area=(x, y, x + 2048, y + 2048))
        files |= named(MAP_ID + n, subfiles | {"LBL": lbl.build()})
    out.write_bytes(container(files))
