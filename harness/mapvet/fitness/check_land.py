"""Find Mapsforge tiles whose streets lie on a sea polygon with no land polygon over it."""

from array import array
from collections.abc import Iterator

from mapvet.core import limits
from mapvet.core.faults import Fault
from mapvet.core.text import counted
from mapvet.fitness import rules
from mapvet.fitness.rings import Point, encloses
from mapvet.mapsforge.check import Coast
from mapvet.mapsforge.read import MapFile, StoredTile
from mapvet.mapsforge.read_features import FeatureDecoder, MapsforgeFeature
from mapvet.mapsforge.read_header import Interval
from mapvet.mapsforge.read_roles import SEA, is_street

_STREETS_TRIED = 8
_DECODED_BYTES = 4 * limits.MIB
# A map whose sea polygons follow the coast needs no land, and has this many dry tiles at once.
_DRY_TILES = 3
# Fewer may be a causeway or a pier that is not tagged as one.
_FEWEST_STREETS = 3
_MANY_TILES = 8


def check_land(file: MapFile, interval: Interval, coast: Coast) -> Iterator[Fault]:
    decoder, room, num_dry = FeatureDecoder(file, interval), _DECODED_BYTES, 0
    flooded: list[tuple[int, StoredTile, MapsforgeFeature]] = []
    for streets, tile in coast.awash:
        if room <= 0 or num_dry == _DRY_TILES or len(flooded) == _MANY_TILES:
            break
        room -= tile.end - tile.start
        if street := _flooded_street(decoder.decode(tile)):
            flooded.append((streets, tile, street))
        else:
            num_dry += 1
    if coast.has_land or num_dry:
        flooded = [each for each in flooded if each[0] >= _FEWEST_STREETS]
    if not flooded:
        return
    streets, tile, street = flooded[0]
    count = len(flooded) if num_dry else coast.num_awash
    others = f" The same goes for {counted(count - 1, 'other tile')}." if count > 1 else ""
    message = (
        f"Tile {tile.name} has natural=sea and no natural=nosea, so the sea covers its "
        f"{counted(streets, 'street')}, such as {street.label}.{others}"
    )
    is_flood = not coast.has_land or len(flooded) == _MANY_TILES or room <= 0
    rule = rules.FIT_LAND_POLYGONS_MISSING if is_flood else rules.FIT_LAND_POLYGONS_PATCHY
    yield Fault(rule, message, tile.start, actual=count, position=street.coordinates[0][0])


def _flooded_street(features: list[MapsforgeFeature]) -> MapsforgeFeature | None:
    """Give one, with a name if possible, if most of a sample of the streets lie in the sea."""
    seas = [x for x in features if x.kind == "polygon" and x.tag_set.roles & SEA]
    streets = [x for x in features if x.kind != "point" and is_street(x.tag_set.roles)]
    sample = streets[:: max(1, len(streets) // _STREETS_TRIED)]
    wet = [x for x in sample if any(_covers(sea, _middle(x.rings[0])) for sea in seas)]
    return max(wet, key=lambda x: bool(x.name)) if 2 * len(wet) > len(sample) else None


def _middle(ring: "array[int]") -> Point:
    """Find a point on a way that is not one of its ends, which clipping puts on the sea's edge."""
    at = (len(ring) // 2 - 1) // 2 * 2
    return (ring[at] + ring[at + 2]) // 2, (ring[at + 1] + ring[at + 3]) // 2


def _covers(polygon: MapsforgeFeature, point: Point) -> bool:
    return sum(encloses(ring, point) for ring in polygon.rings) % 2 == 1
