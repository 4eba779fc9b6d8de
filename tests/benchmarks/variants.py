"""Copies of the large maps: ten times the size, changed in one name, and ruined throughout."""

import itertools
import random
import struct

import mapvet
from mapvet.core.parsing import stream_of
from mapvet.mapsforge.read_grid import Box, Grid
from mapvet_formats.mapsforge_map import MapsforgeMap
from tests.builders.garmin import container, patched, u
from tests.builders.garmin_lists import mps

TIMES = 10
_OFS_FILE_SIZE, _OFS_BOX, _LEN_INTERVAL, _LEN_SLOT = 28, 44, 19, 5


def _tiles_by_row(data, start, size, grid):
    slots = (data[start + n * _LEN_SLOT :][:_LEN_SLOT] for n in range(grid.count))
    offsets = [*(int.from_bytes(slot, "big") % (1 << 39) for slot in slots), size]
    tiles = [data[start + at : start + end] for at, end in itertools.pairwise(offsets)]
    return [tiles[row * grid.columns :][: grid.columns] for row in range(grid.rows)]


def _tenfold_mapsforge(path, out):
    """Tiles hold offsets from their own corner, so each row can be repeated eastward."""
    data = memoryview(path.read_bytes())
    end = 24 + MapsforgeMap(stream_of(bytes(data[: 1 << 20]))).len_header
    south, west, north, east = struct.unpack_from(">4i", data, _OFS_BOX)
    box = Box(west, south, east, north)
    wide = box._replace(east=west + TIMES * (east - west))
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
            tiles = [t for row in rows for t in itertools.islice(itertools.cycle(row), columns)]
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
        subfiles = [subfile for subfile in map.inventory.subfiles if subfile.kind != "MPS"]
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
    (_tenfold_mapsforge if path.suffix == ".map" else _tenfold_garmin)(path, out)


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
