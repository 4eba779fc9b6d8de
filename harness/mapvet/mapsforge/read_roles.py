"""Say what a way's tags make of it, by the conventions of OpenStreetMap and of the themes."""

# Bits, as in tile_walk.pxd.
SEA, LAND, ROAD, OFF_GROUND, DIRECTED = 1, 2, 4, 8, 16

_SIDES = frozenset({"left", "right", "forward", "backward"})
_DIRECTED_KEYS = _SIDES | {"oneway", "incline", "direction", "conveying", "aerialway"}
_LANE_KEYS = frozenset({"cycleway", "busway", "sidewalk", "footway", "shoulder"})
_BY_VALUE = {
    "natural": {"sea": SEA, "issea": SEA, "nosea": LAND}
    | dict.fromkeys(("coastline", "cliff", "earth_bank"), DIRECTED),
    "highway": dict.fromkeys(("motorway", "motorway_link"), DIRECTED),
    "junction": dict.fromkeys(("roundabout", "circular"), DIRECTED),
    "waterway": dict.fromkeys(("river", "stream", "canal", "ditch", "drain"), DIRECTED),
    "barrier": dict.fromkeys(("retaining_wall", "city_wall", "kerb", "guard_rail"), DIRECTED),
    "man_made": {"embankment": DIRECTED, "pier": OFF_GROUND, "breakwater": OFF_GROUND},
    "piste:type": dict.fromkeys(("downhill", "sled"), DIRECTED),
}


def roles_of(key: str, value: str) -> int:
    """Give the roles of one tag. `value` is `*` where each way has its own."""
    roles = _BY_VALUE.get(key, {}).get(value, 0) | ROAD * (key == "highway")
    if key in ("bridge", "tunnel") and value != "no":
        roles |= OFF_GROUND
    words = key.replace("_", ":").split(":")
    if (
        (value != "no" and not _DIRECTED_KEYS.isdisjoint(words))
        or not _SIDES.isdisjoint(words)
        or value in _SIDES
        or value.startswith("opposite")
        or (value == "*" and key in _LANE_KEYS)
    ):
        roles |= DIRECTED
    return roles


def is_street(roles: int) -> bool:
    return roles & (ROAD | OFF_GROUND) == ROAD
