"""Sorting features into the layers of a drawing, by Garmin type or Mapsforge tag."""

from typing import TypeVar

from mapvet.core.features import Feature

Member = TypeVar("Member", int, str)

# From the bottom up. Each is a class in report.css.
AREAS = ("sea", "land", "built", "area", "green", "water", "building")
LINES = ("line", "boundary", "ferry", "stream", "path", "rail", "street", "road", "highway")
POINTS = ("point", "place")


def _inverted(layers: dict[str, list[Member]]) -> dict[Member, str]:
    return {member: layer for layer, members in layers.items() for member in members}


def _tags(key: str, values: str) -> list[str]:
    return [f"{key}={value}" for value in values.split()]


_BACKGROUND = "background"
_AREA_TYPES = _inverted(
    {
        _BACKGROUND: [0x4A, 0x4B],
        "sea": [0x28, 0x32],
        "land": [0x27],
        "built": [0x01, 0x02, 0x03, 0x05, 0x06, 0x07, 0x08, 0x0A, 0x0B, 0x0C, 0x10],
        "green": [*range(0x14, 0x1B), 0x1E, 0x1F, 0x20, *range(0x4E, 0x53)],
        "water": [0x09, 0x29, *range(0x3B, 0x4A), 0x4C],
        "building": [0x13],
    }
)
_LINE_TYPES = _inverted(
    {
        "highway": [0x01, 0x02, 0x03, 0x09, 0x0B],
        "road": [0x04, 0x05, 0x08],
        "street": [0x06, 0x07, 0x0C],
        "path": [0x0A, 0x16],
        "rail": [0x14],
        "stream": [0x15, 0x18, 0x1F, 0x26],
        "ferry": [0x1A, 0x1B],
        "boundary": [0x19, 0x1C, 0x1D, 0x1E],
    }
)
# From the largest city to the smallest settlement.
_PLACE_TYPES = range(0x0100, 0x1200)

# A bare key stands for any value that is not listed.
_AREA_TAGS = _inverted(
    {
        "sea": _tags("natural", "sea issea"),
        "land": ["natural=nosea"],
        "built": _tags("landuse", "residential commercial industrial retail railway construction"),
        "green": [
            *_tags("landuse", "forest wood grass meadow orchard vineyard cemetery allotments"),
            *_tags("landuse", "recreation_ground village_green"),
            *_tags("leisure", "park garden pitch golf_course playground common"),
            *_tags("natural", "wood forest scrub heath grassland wetland marsh"),
        ],
        "water": [
            *_tags("natural", "water bay"),
            *_tags("landuse", "reservoir basin"),
            *_tags("leisure", "marina swimming_pool"),
            *_tags("waterway", "riverbank dock"),
        ],
        "building": ["building"],
        "area": ["amenity", "landuse", "leisure", "natural"],
    }
)
_LINE_TAGS = _inverted(
    {
        "highway": _tags("highway", "motorway motorway_link trunk trunk_link primary primary_link"),
        "road": _tags("highway", "secondary secondary_link tertiary tertiary_link"),
        "street": ["highway"],
        "path": _tags("highway", "path footway cycleway bridleway steps track"),
        "rail": ["railway"],
        "stream": ["waterway", "natural=coastline"],
        "ferry": ["route=ferry"],
        "boundary": ["boundary", "admin_level"],
    }
)
_PLACE_TAGS = ("country", "city", "town", "village", "suburb", "hamlet")


def _by_tags(tags: dict[str, str], table: dict[str, str], order: tuple[str, ...]) -> str | None:
    found = (table.get(f"{key}={value}") or table.get(key) for key, value in tags.items())
    return max(filter(None, found), key=order.index, default=None)


def layer_of(feature: Feature) -> tuple[str, int] | None:
    """The layer and, for a place, its rank (0 is the largest); None for what is not drawn."""
    # Not from `properties`, for which a Garmin road is looked up in the routing data.
    type = getattr(feature, "type_code", None)
    if type is None:
        tags = feature.properties["tags"]
        if feature.kind == "point":
            place = tags.get("place")
            return ("place", _PLACE_TAGS.index(place)) if place in _PLACE_TAGS else ("point", 0)
        area = _by_tags(tags, _AREA_TAGS, AREAS) if feature.kind == "polygon" else None
        line = _by_tags(tags, _LINE_TAGS, LINES)
        return (line or area if area == "area" else area or line) or "line", 0
    if feature.kind == "point":
        return ("place", type >> 8) if type in _PLACE_TYPES else ("point", 0)
    if feature.kind == "line":
        return _LINE_TYPES.get(type, "line"), 0
    layer = _AREA_TYPES.get(type, "area")
    return None if layer == _BACKGROUND else (layer, 0)
