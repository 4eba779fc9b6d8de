"""Names in a compressed MDR15."""

from tests.builders.garmin_mdr import compressed_strings

INPUT = {
    "codes": "MDR16, a Huffman table.",
    "strings": "MDR15.",
    "offsets": "As the records of the index store them.",
}
EXPECTED = {
    "names": "One for each offset, in the code page and without the NUL.",
    "error": "The name at the only offset does not decode.",
}
_NAMES = [b"HIGH STREET", b"A", "Z\u00dcRICH".encode("cp1252"), b"\x05E 35", b"SCHWEIZ\x1dCH"]


def _vector(name, names, *options):
    strings, codes, offsets = compressed_strings(names, *options)
    return name, {"codes": codes, "strings": strings, "offsets": offsets}, {"names": names}


def vectors():
    yield _vector("no quick index", _NAMES, 0)
    yield _vector("a quick index of 5 bits", _NAMES, 5)
    yield _vector("a quick index of 6 bits, and a bare byte at offset 0", _NAMES, 6, False)
    _, given, _ = _vector("", _NAMES[:1], 5)
    cut = given | {"strings": given["strings"][:-2]}
    yield "the section ends within a name", cut, {"error": "no closing NUL"}
