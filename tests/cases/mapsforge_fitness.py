"""Well-formed Mapsforge maps that do not work, and near misses that do."""

from tests.builders.mapsforge import Interval, Map, Poi, Tile, Way
from tests.cases.mapsforge import EAST, HOME, plain

COAST_TAGS = ("highway=residential", "natural=sea", "natural=nosea", "bridge=yes")
STREET, SEA, LAND, BRIDGE = range(4)
# It straddles the border of two tiles at zoom 5, and of two at zoom 8.
WIDE_BOX = (11_100_000, 46_900_000, 11_400_000, 47_000_000)


def area(tag, west=8_990_000, east=9_020_000):
    corners = [(west, 46_990_000), (east, 46_990_000), (east, 47_020_000), (west, 47_020_000)]
    return Way([[[*corners, corners[0]]]], tags=(tag,))


def streets(count=3, tags=(STREET,)):
    lines = ([(9_001_000 + 100 * n, 47_001_000), (9_001_000, 47_002_000)] for n in range(count))
    return [Way([[line]], tags=tags, name="Quay") for line in lines]


def coast(*ways, next_door=()):
    tiles = {HOME: Tile([], list(ways)), EAST: Tile([], list(next_door))}
    return Map([Interval(tiles)], way_tags=COAST_TAGS)


def two_towns(east_at_low_zoom=b"", east_tag=0, east_zoom=8):
    west = Tile([Poi((11_150_000, 46_950_000), name="Weston")])
    east = Tile([Poi((11_350_000, 46_950_000), name="Easton", tags=(east_tag,), zoom=east_zoom)])
    low = Interval({0: west, 1: east_at_low_zoom}, 5, 0, 7)
    deep = Interval({0: west, 1: east}, 8, 8, 11)
    return Map([low, deep], WIDE_BOX, poi_tags=("place=city", "place=village"))


_MAPS = {
    "fit_start_position_outside": lambda: plain(start_position=(47_010_000, 9_005_000)),
    "fit_low_zoom_tile_empty": two_towns,
    "fit_low_zoom_tile_empty--blank_zoom_table": lambda: two_towns(Tile()),
    "ok--low_zoom_tile_without_cities": lambda: two_towns(east_tag=1),
    "fit_land_polygons_missing": lambda: coast(area(SEA), *streets()),
    "fit_land_polygons_patchy": lambda: coast(area(SEA), *streets(), next_door=[area(LAND)]),
    "ok--land_over_sea": lambda: coast(area(SEA), area(LAND), *streets()),
    "ok--sea_beside_streets": lambda: coast(area(SEA, west=9_005_000), *streets()),
    "ok--bridges_over_sea": lambda: coast(area(SEA), *streets(tags=(STREET, BRIDGE))),
}

CASES = {f"{name}.map": build for name, build in _MAPS.items()}
