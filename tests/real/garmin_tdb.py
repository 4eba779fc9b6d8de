"""The tile list and tile index that mkgmap writes for a few blocks of Helsinki."""

import shutil

from tests.generators import cut, extract, mkgmap

# Tile number: west, south, east, north.
TILES = {
    42420001: (24.940, 60.168, 24.943, 60.170),
    42420002: (24.943, 60.168, 24.946, 60.170),
}
FAMILY_ID = 4242
PRODUCT_ID = 3
SERIES = "Töölön kartta"


def build(out, work):
    settings = work / "settings.cfg"
    # In a file, since the locale decides how Java reads its command line.
    settings.write_text(f"series-name={SERIES}\nfamily-name={SERIES}\n", "utf-8")
    inputs = [cut(extract("Helsinki"), work / f"{n}.osm.pbf", *box) for n, box in TILES.items()]
    ids = (f"--family-id={FAMILY_ID}", f"--product-id={PRODUCT_ID}")
    for name, code_page in (("western", 1252), ("unicode", 65001)):
        options = ("--tdbfile", "--index", "--route", f"--code-page={code_page}", *ids)
        mkgmap(work, "-c", settings, *options, *inputs)
        shutil.copy(work / "osmmap.tdb", out / f"mkgmap-{name}.tdb")
    shutil.copy(work / "osmmap.mdx", out / "mkgmap.mdx")
