"""What `dump` shows of a tile's subfiles, each read with the siblings that it needs."""

from collections.abc import Iterator

from mapvet.core.map import Part
from mapvet.garmin.base.dump import header_part
from mapvet.garmin.tile.read import Tile


def parts(tile: Tile, kind: str) -> Iterator[Part]:
    yield header_part(tile.members[kind])

    if kind == "TRE" and tile.tre:
        from mapvet.garmin.tre import dump as tre_dump

        yield from tre_dump.parts(tile.tre, tile.lbl.text if tile.lbl else None)

    if kind == "LBL" and tile.lbl:
        from mapvet.garmin.lbl import dump as lbl_dump

        yield from lbl_dump.parts(tile.lbl)

    if kind == "RGN" and tile.rgn and tile.tre:
        from mapvet.garmin.rgn import dump as rgn_dump
        from mapvet.garmin.tile.model_features import fact_readers

        yield from rgn_dump.parts(tile.rgn, tile.tre, fact_readers(tile).name_of)

    if subfile := {"NET": tile.net, "NOD": tile.nod}.get(kind):
        from mapvet.garmin.routing import dump as routing_dump

        yield from routing_dump.parts(subfile, tile.net, tile.lbl)

    if kind == "DEM" and tile.dem:
        from mapvet.garmin.dem import dump as dem_dump

        yield from dem_dump.parts(tile.dem)
