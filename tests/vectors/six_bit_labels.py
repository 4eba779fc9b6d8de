"""Labels in the 6-bit coding of an LBL."""

import string

from tests.builders.garmin_lbl import SIX_BIT, LblBuilder

INPUT = {
    "labels": "The whole label section, LBL1.",
    "shift": "The header's label_shift.",
    "pointers": "As other subfiles store them.",
}
EXPECTED = {"texts": "One for each pointer, with control codes as U+0001 to U+001F."}


def _vector(name, texts, shift=0, stored=None):
    lbl = LblBuilder(SIX_BIT, label_shift=shift)
    pointers = [lbl.label(label) for label in stored or texts]
    given = {"labels": bytes(lbl.labels), "shift": shift, "pointers": pointers}
    return name, given, {"texts": texts}


def vectors():
    yield _vector("letters, digits and space", [string.ascii_uppercase, "0123456789", "A B"])
    yield _vector("the end code at each place in a byte", ["A", "AB", "ABC", "ABCD", "ABCDE"])
    yield _vector("symbol shift", ["@!\"#$%&'()*+,-./", ":;<=>?", "[\\]^_", "B&B (OLD)"])
    yield _vector("lower-case shift", ["`" + string.ascii_lowercase, "McAdam Way"])
    yield _vector("shifted codes that equal a shift", ["A;B<C", ";<"])
    yield _vector("shields", [f"{chr(shield)}E{shield}" for shield in range(1, 7)])
    yield _vector("separators", ["NORWAY\x1dNOR", "VIA\x1eROMA", "PEAK\x1f4810", "L\x1bA\x1cB"])
    yield _vector("pointers in units of 4 bytes", ["MILL LANE", "X", "QUAY"], shift=2)
    yield _vector("pointer 0", ["", "A"])
    # 000001 110000 0000, and 011011 100111 111111 111111.
    yield _vector("lowest end code", ["A"], stored=[b"\x07\x00"])
    yield _vector("digit after the lower-case shift", ["7"], stored=[b"\x6e\x7f\xff"])
