"""Tiles that mkgmap made of a few streets in Helsinki, one for each label coding."""

import shutil

from tests.generators import cut, extract, mkgmap

BOX = (24.940, 60.166, 24.947, 60.170)
OPTIONS = {
    "six-bit": (),
    "code-page-routable": ("--code-page=1252", "--lower-case", "--route", "--housenumbers"),
    "unicode": ("--unicode", "--net"),
    "extended-types": ("--code-page=1257", "--style-file=style"),
}
# mkgmap turns the tags under mkgmap:xt- into extra bytes.
_STYLE = {
    "version": "0",
    "options": "levels = 0:24, 1:22, 2:19",
    "points": """
        amenity=restaurant { name '${name}' } [0x11501 resolution 22]
        amenity=bench { set mkgmap:xt-depth=3.5 } [0x10301 resolution 24]
        amenity=cafe { name '${name}'; set mkgmap:xt-colour=red; set mkgmap:xt-light='red,5';
            set mkgmap:xt-type=flashing; set mkgmap:xt-period=4 } [0x10201 resolution 24]
        shop=* { name '${name}' } [0x2e00 resolution 24]
    """,
    "lines": """
        highway=footway { set mkgmap:xt-style=dashed } [0x10401 resolution 24]
        highway=* & name=* { name '${name}' } [0x10e02 resolution 19]
        railway=tram [0x14 resolution 22]
    """,
    "polygons": """
        building=* { name '${name}' } [0x10f04 resolution 22]
        leisure=park { name '${name}' } [0x17 resolution 19]
    """,
}


def build(out, work):
    source = cut(extract("Helsinki"), work / "streets.osm.pbf", *BOX)
    (work / "style").mkdir()
    for name, text in _STYLE.items():
        (work / "style" / name).write_text(text + "\n")
    for map_id, (name, options) in enumerate(OPTIONS.items(), 63240101):
        mkgmap(work, f"--mapname={map_id}", f"--description={name}", *options, source.name)
        shutil.copy(work / f"{map_id}.img", out / f"{name}.img")
