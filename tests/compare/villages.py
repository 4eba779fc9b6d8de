"""One small map in each family, built with the independent builders."""

from tests.builders import mapsforge as mf
from tests.builders.garmin import container, named
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_tile import MAP_ID, Line, Point, tile

NAMES = ("Copper Kettle", "Mill Street")


def garmin_subfiles(names=NAMES, *, note="Village", cafes=1, map_id=MAP_ID, west=-1024, **common):
    """The note is stored first, so its length shifts every other label."""
    lbl = LblBuilder()
    copyrights = [lbl.label(note)]
    objects = [
        Point((west + 1490 - x % 900, 233 + x // 900), 0x2A0E, lbl.label(name))
        for x, name in enumerate([names[0], *(f"Cafe {x}" for x in range(1, cafes))][:cafes])
    ]
    objects.append(Line([(west + 10, 10), (west + 40, 25)], label=lbl.label(names[1])))
    area = (west, -1024, west + 2048, 1024)
    subfiles = tile(objects, map_id=map_id, area=area, copyrights=copyrights, **common)
    return named(str(map_id), subfiles | {"LBL": lbl.build(**common)})


def garmin_village(names=NAMES, **options):
    return container(
        garmin_subfiles(names, **options),
        date=options.get("date"),
        description=options.get("note", "Village"),
    )


def mapsforge_village(names=NAMES, *, note="Village", cafes=1, **options):
    pois = [
        mf.Poi((9_001_000 + x, 47_001_000), name=f"Cafe {x}" if x else names[0])
        for x in range(cafes)
    ]
    interval = mf.Interval({2: mf.Tile(pois, [mf.Way(name=names[1])])})
    return bytes(mf.Map([interval], comment=note, **options))


VILLAGES = {"village.img": garmin_village, "village.map": mapsforge_village}
# Of the first cafe, as latitude and longitude.
PLACES = {"village.img": "0.00500, 0.01000", "village.map": "47.00100, 9.00100"}


def write(path, content):
    """Bytes, or {name: bytes} for a folder."""
    if isinstance(content, dict):
        for name, data in content.items():
            write(path / name, data)
    else:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    return path
