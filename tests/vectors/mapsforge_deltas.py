"""Single and double delta in a Mapsforge way."""

from tests.builders.mapsforge import Way, corner, tile_at

INPUT = {
    "tile": "[base zoom, x, y].",
    "double_delta": "The way's flag.",
    "block": "One way block: the number of rings, then each ring's node count and offsets.",
}
EXPECTED = {
    "corner": "The tile's north-west corner as [longitude, latitude] in microdegrees.",
    "rings": "The nodes of each ring, likewise.",
}


def _block(rings, origin, double_delta):
    way, empty = (Way([each], double_delta=double_delta) for each in (rings, []))
    # Past the way's size and fields; an empty block is the one byte of its count.
    stored = way.encode(origin, (), False)
    len_size = next(at for at, byte in enumerate(stored, 1) if byte < 0x80)
    return stored[len_size + len(empty.encode(origin, (), False)) - 2 :]


def vectors():
    bend = [(0, 0), (310, -45), (655, -45), (600, 280), (600, 280), (-90, 1)]
    outline = [(0, 0), (900, 0), (900, 700), (0, 700), (0, 0)]
    hole = [(200, 100), (250, 400), (500, 150), (200, 100)]
    widths = [(0, 0), (63, -63), (127, -127), (8318, -8318), (16510, -16510), (1_065_086, 0)]
    for name, zoom, (lon, lat), shapes in (
        ("bends and a repeated node", 14, (11_400_000, 47_260_000), [bend]),
        ("even steps", 14, (11_400_000, 47_260_000), [[(70 * n, -30 * n) for n in range(6)]]),
        ("a hole starts afresh", 14, (24_940_000, 60_170_000), [outline, hole]),
        (
            "south and west, where the corner is cut towards 0",
            13,
            (-70_700_000, -33_500_000),
            [bend],
        ),
        ("corner at 0, 0, and nodes outside the tile", 10, (40, -20), [bend]),
        ("numbers of one to four bytes", 5, (139_000_000, 35_000_000), [widths]),
        ("the one tile of zoom 0", 0, (179_000_000, -84_000_000), [bend]),
    ):
        rings = [[(lon + x, lat + y) for x, y in shape] for shape in shapes]
        x, y = tile_at(lon, lat, zoom)
        origin = corner(x, y, zoom)
        for double in (False, True):
            given = {"tile": (zoom, x, y), "double_delta": double}
            yield (
                f"{'double' if double else 'single'}: {name}",
                given | {"block": _block(rings, origin, double)},
                {"corner": origin, "rings": rings},
            )
