"""Maps by mapsforge-map-writer, of OpenStreetMap data (© OpenStreetMap contributors, ODbL 1.0)."""

from tests.generators import cut, extract, osmosis

# West, south, east, north: the blocks around Helsinki's main station.
_STATION = (24.938, 60.168, 24.945, 60.172)


def _write(source, target, *options):
    osmosis("--rb", source, "--mw", f"file={target}", *options)


def build(out, work):
    helsinki, kouvola = extract("Helsinki"), extract("test")
    station = cut(helsinki, work / "station.osm.pbf", *_STATION)
    _write(helsinki, out / "helsinki.map", "tag-values=true", "preferred-languages=fi,sv,en")
    _write(
        kouvola,
        out / "kouvola-v3.map",
        "encoding=single",
        "map-start-position=60.53,26.95",
        "map-start-zoom=14",
        "comment=Map data (c) OpenStreetMap contributors",
    )
    _write(station, out / "station-v4-languages.map", "preferred-languages=fi,sv,en,ru,zh")
    _write(
        station,
        out / "station-v5-debug-double-delta.map",
        "tag-values=true",
        "debug-file=true",
        "encoding=double",
        "label-position=true",
        "zoom-interval-conf=8,0,11,16,12,21",
    )
