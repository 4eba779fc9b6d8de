"""One cause in a tile that would otherwise set off many rules."""

from functools import partial

from tests.builders.garmin import named, patched
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_routing import ladder
from tests.builders.garmin_tile import (
    Line,
    Point,
    Subdivision,
    build_tile,
    section_offset,
    tile,
    two_levels,
)
from tests.cases import case

folder = partial(named, "63240001")
mapset = case(".mapset")


def _named_points(name):
    lbl = LblBuilder()
    notice = lbl.label(name), lbl.label("Notice")
    points = [Point((n, n), label=lbl.label(f"{name} {n}")) for n in range(8)]
    return tile(points, copyrights=notice) | {"LBL": lbl.build()}


@mapset
def tile_pointers_miss_section__labels_of_another_build():
    return folder(_named_points("Oak") | {"LBL": _named_points("Chestnut")["LBL"]})


@mapset
def tile_pointers_miss_section__objects_of_another_build():
    def build(count):
        parts = [Subdivision([Point((5, 5))] * count + [Line([(0, n), (9, 9)])]) for n in range(8)]
        return build_tile(two_levels(*parts))

    return folder(build(1) | {"RGN": build(2)["RGN"], "LBL": LblBuilder().build()})


@mapset
def rgn_segments_invalid__lines_flagged_as_points():
    lines = [Line([(40 * n, 900), (40 * n + 9, 909)]) for n in range(16)]
    files = tile(lines) | {"LBL": LblBuilder().build()}
    flags = section_offset(files["TRE"], 0x29) + 16 + 3
    return folder(files | {"TRE": patched(files["TRE"], flags, b"\x10")})


@mapset
def subfile_bytes_blank__roads_erased():
    return folder(ladder(44).patch("NET1", 30, b"\xff" * 520))


@mapset
def rgn_data_zeroed__across_two_sections():
    points = [Point((n, n)) for n in range(1, 120)]
    lines = [Line([(n, 0), (n, 9)], 0x10E02) for n in range(1, 90)]
    files = tile(points + lines) | {"LBL": LblBuilder().build()}
    start = section_offset(files["RGN"], 0x39) - 600
    return folder(files | {"RGN": patched(files["RGN"], start, bytes(1200))})
