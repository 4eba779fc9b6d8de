"""The bit stream of a line or polygon in an RGN."""

from tests.builders.garmin_tile import bit_stream

INPUT = {
    "centre": "Of the subdivision, as [longitude, latitude] in map units.",
    "shift": "24 less the bits of its level.",
    "first": "The record's longitude_delta and latitude_delta.",
    "extended": "Whether the record is of an extended type.",
    "has_node_flags": "The record's flag.",
    "stream": "The byte of the two bases, then the packed bits.",
}
EXPECTED = {
    "vertices": "Each as [longitude, latitude] in map units.",
    "nodes": "The indexes of the flagged vertices, from 0.",
    "error": "Stands alone, and says why the stream must be refused.",
}

_ZIGZAG = [(7, -4), (12, -1), (9, 6), (-2, 5), (-2, -9)]
_STAIRS = [(0, 0), (1, 2), (4, 3), (5, 6), (7, 7)]


def _vector(name, steps, *, centre=(0, 0), shift=0, cut=0, error=None, **options):
    stream = bit_stream(steps, **options)
    given = {
        "centre": centre,
        "shift": shift,
        "first": steps[0],
        "extended": options.get("extended", False),
        "has_node_flags": "nodes" in options,
        "stream": stream[: len(stream) - cut],
    }
    vertices = [(centre[0] + (x << shift), centre[1] + (y << shift)) for x, y in steps]
    expected = {"vertices": vertices, "nodes": options.get("nodes", ())}
    return name, given, {"error": error} if error else expected


def vectors():
    yield _vector("both signs shared and positive", [(3, 4), (9, 5), (20, 17)])
    yield _vector("both signs shared and negative", [(3, 4), (-9, 1), (-20, -17)])
    yield _vector("only longitude shares a sign", [(0, 0), (-5, 9), (-6, -3), (-13, 2)])
    yield _vector("only latitude shares a sign", [(0, 0), (9, 5), (-3, 6), (2, 13)])
    yield _vector("no sign shared", _ZIGZAG)
    yield _vector("a shared sign has no escape", [(0, 0), (2, 4), (5, 11), (7, 15)], bases=(0, 1))
    yield _vector("largest values without an escape", [(0, 0), (3, -3), (0, 0)], bases=(0, 0))
    yield _vector("one escape each way", [(0, 0), (4, -4), (-2, 2)], bases=(0, 0))
    yield _vector("many escapes", [(0, 0), (50, -31), (9, 40)], bases=(0, 1))
    yield _vector("bases 9 and 10", [(0, 0), (2047, -8191), (2040, 0)], bases=(9, 10))
    yield _vector("bases 15 and 12", [(0, 0), (4_000_000, 90_000), (-9, -7)], bases=(15, 12))
    yield _vector("no filler", _STAIRS[:4])
    yield _vector("filler that reads as a delta of 0, 0", _STAIRS[:3])
    yield _vector("a delta of 0, 0 before the end", [(0, 0), (2, 1), (2, 1), (3, 3)])
    yield _vector("an only delta of 0, 0", [(5, 5), (5, 5)])
    yield _vector("node flags", _ZIGZAG, nodes=(1, 3))
    yield _vector("node flags on both ends", _ZIGZAG, nodes=(0, 4))
    yield _vector("node flags and filler", _STAIRS, nodes=(2,))
    yield _vector("the last node flag is not stored", _STAIRS, nodes=(2,), cut=1)
    yield _vector("a flagged last delta of 0, 0", [(0, 0), (3, 1), (3, 1)], nodes=(2,))
    yield _vector("extended type", _ZIGZAG, extended=True)
    yield _vector("shift of 4", _ZIGZAG, centre=(1_162_003, 2_803_001), shift=4)
    yield _vector("shift of 10, south and west", _ZIGZAG, centre=(-3_294_000, -1_561_000), shift=10)
    yield _vector(
        "cut short after an escape",
        [(0, 0), (-1, -1), (40, 40)],
        bases=(0, 0),
        cut=3,
        error="the stream ends inside a delta",
    )
