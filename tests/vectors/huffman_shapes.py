"""Huffman-coded shapes of extended lines and polygons."""

from tests.builders.garmin_huffman import Code, shape_stream, shape_symbols

INPUT = {
    "table": "One Huffman table, with the size that opens it.",
    "stream": "The content of the record's geometry.",
    "is_line": "Otherwise it is a polygon.",
    "fraction_bits": "Those of its level, which has 24 bits.",
    "first": "The first vertex without its fractions, in map units.",
}
EXPECTED = {
    "vertices": "Longitude and latitude, in 2^-fraction_bits of a map unit.",
    "error": "Why the stream cannot be decoded.",
}
_ZIGZAG = [[3, -5], [33, -25], [-12, 35], [-12, 300], [63, 40], [33, 40], [3, 10]]


def _vector(name, steps=_ZIGZAG, is_line=False, fraction_bits=0, width=32, **form):
    code = Code(shape_symbols(steps, fraction_bits), width)
    given = {
        "table": code.table(**{"quick": 2} | form),
        "stream": shape_stream(code, steps, is_line=is_line, fraction_bits=fraction_bits),
        "is_line": is_line,
        "fraction_bits": fraction_bits,
        "first": [value >> fraction_bits for value in steps[0]],
    }
    return name, given, {"vertices": steps}


def vectors():
    yield _vector("polygon")
    yield _vector("no quick index", quick=0)
    yield _vector("every code in the quick index", quick=5)
    yield _vector("symbols of 11 bits", width=11)
    yield _vector("no array of symbols", has_symbols=False)
    yield _vector("line with mixed signs", is_line=True)
    yield _vector("line with shared signs", [[0, 0], [5, -7], [5, -9], [40, -9]], is_line=True)
    yield _vector("fractions", fraction_bits=3)
    yield _vector("a whole closing pair", [[0, 0], [0, 1]])
    name, given, _ = _vector("empty")
    yield name, given | {"stream": b""}, {"error": "It lacks the opening flag."}
