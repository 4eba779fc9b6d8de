"""Well-formed Garmin maps with chosen content, tile layouts and display settings."""

from tests.builders.garmin import container, named, u
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_lists import mps
from tests.builders.garmin_routing import routable_tile
from tests.builders.garmin_sets import FAMILY, FIRST
from tests.builders.garmin_tile import Line, Polygon, minimal_tile, tile

SIDE = 2000
SEA, LAND, BACKGROUND = 0x32, 0x27, 0x4B
TRANSPARENT = {0x3F: b"\2"}
PARAMETERS = {0x43: u(0x110301, 4)}


def cell(column, row=0):
    """The area of one square of a grid."""
    west, south = 0x110000 + column * SIDE, 0x2A0000 + row * SIDE
    return west, south, west + SIDE, south + SIDE


def box(area, type_code, west=0, south=0, east=SIDE, north=SIDE):
    """A rectangle, in units from the south-west corner of `area`."""
    corners = [(west, south), (east, south), (east, north), (west, north)]
    return Polygon([(area[0] + x, area[1] + y) for x, y in corners], type_code)


def streets(area, count=6):
    """They lie in the northern half of `area`."""
    rows = (area[1] + 1100 + 800 * n // count for n in range(count))
    return [Line([(area[0] + 200, y), (area[0] + 900, y + 10)]) for y in rows]


def plain_tile(objects, map_id=FIRST, area=None, **options):
    return tile(objects, map_id=map_id, area=area or cell(0), **options) | {
        "LBL": LblBuilder().build()
    }


def device_map(tiles, family_id=FAMILY, **more):
    """A gmapsupp.img of {map id: subfiles}. `more` are further subfiles, by kind."""
    files = {"MAKEGMAP.MPS": mps(tuple(tiles), family_id=family_id)} | named("MORE", more)
    for number, subfiles in tiles.items():
        files |= named(number, subfiles)
    return container(files)


def one_tile_map(map_id, family_id, area, **options):
    return device_map({map_id: minimal_tile(map_id, area, **options)}, family_id)


def grid(picture, *, roads=False, numbered=False, **options):
    """Tiles where `picture` has an X. A dot is a tile left out, whose id is too if `numbered`.

    With `roads`, one crosses the middle of each edge to another tile or to a dot.
    """
    signs = {(x, y): sign for y, row in enumerate(picture.split()) for x, sign in enumerate(row)}
    signs = {place: sign for place, sign in signs.items() if sign in "X."}
    tiles, map_id = {}, FIRST
    for (x, y), sign in signs.items():
        west, south, east, north = area = cell(x, y)
        if sign == "X" and roads:
            across, up = west + SIDE // 2, south + SIDE // 2
            ends = {(-1, 0): (west, up), (1, 0): (east, up), (0, -1): (across, south)}
            ends[0, 1] = (across, north)
            boundary = [end for (dx, dy), end in ends.items() if (x + dx, y + dy) in signs]
            tiles[map_id] = routable_tile(map_id, area, boundary, **options)
        elif sign == "X":
            tiles[map_id] = minimal_tile(map_id, area, **options)
        map_id += sign == "X" or numbered
    return tiles
