"""Whole map sets from mkgmap, of two adjoining pieces of central Helsinki."""

import shutil

from tests.generators import cut, extract, mkgmap

SOUTH, NORTH = 60.1675, 60.1715
WEST, MIDDLE, EAST = 24.938, 24.943, 24.948
FAMILY = 4300

STYLE = f"""\
[_id]
FID={FAMILY}
ProductCode=1
CodePage=1252
[end]

[_drawOrder]
Type=0x13,1
[end]

[_polygon]
Type=0x13
Xpm="0 0 1 0"
"a c #C8B4A0"
String=0x04,Building
[end]
"""


def _set(work, name, family, *arguments):
    folder = work / name
    folder.mkdir()
    mkgmap(
        folder,
        f"--family-id={family}",
        f"--mapname={family}0001",
        f"--overview-mapnumber={family}0000",
        "--family-name=Helsinki",
        "--series-name=Helsinki",
        "--country-name=Suomi",
        "--country-abbr=FIN",
        "--route",
        "--index",
        *arguments,
    )
    return folder


def build(out, work):
    source = extract("Helsinki")
    west = cut(source, work / "west.osm.pbf", WEST, SOUTH, MIDDLE, NORTH)
    east = cut(source, work / "east.osm.pbf", MIDDLE, SOUTH, EAST, NORTH)
    style = work / "style.txt"
    style.write_text(STYLE, encoding="ascii")

    region = ("--region-name=Uusimaa", "--region-abbr=UUS")
    options = ("--latin1", "--housenumbers", "--split-name-index", "--tdbfile", "--gmapsupp")
    whole = _set(work, "whole", FAMILY, *region, *options, west, east, style)
    shutil.copytree(whole, out / "helsinki.mapset", ignore=shutil.ignore_patterns("ovm_*"))

    gmap = _set(work, "gmap", FAMILY + 1, "--latin1", "--lower-case", "--gmapi", west, east)
    shutil.copytree(gmap / "Helsinki.gmap", out / "helsinki.gmap")

    unicode = _set(work, "unicode", FAMILY + 2, "--unicode", "--lower-case", "--gmapsupp", west)
    shutil.copy(unicode / "gmapsupp.img", out / "helsinki-unicode.img")
