"""Relocating offsets between separate subfiles and a GMP."""

from tests.builders.garmin import subfile, u
from tests.builders.garmin_dem import Level, dem, hill
from tests.builders.garmin_gmp import PAIRS, SLOTS, gmp, meaning

INPUT = {
    "subfiles": "Separate subfiles by kind, to be packed. Their sections hold arbitrary bytes.",
    "gmp": "A GMP of the same subfiles, to be split.",
}
EXPECTED = {
    "parts": "By kind, what both forms hold wherever they put it: the `header`, and the `sections` "
    "of the offset fields that it reaches, in the order of `offset_fields`. A DEM's are its level "
    "records, then each level's tile table and streams. All offset fields are zeroed."
}

_MAPPED = {"TRE": 317, "RGN": 125, "LBL": 681, "NET": 100, "NOD": 127, "DEM": 41, "MET": 370}
TABLES = {
    "table_keys": {
        "slots": "Where the GMP's header has the u32 offset of each kind's header.",
        "offset_fields": "Where each kind's header has a u32 offset. A u32 length follows it, "
        "except in a DEM.",
        "dem_level_offset_fields": "Where each level record of a DEM has a u32 offset.",
        "mapped_header_lengths": "A header that is not all zeros from here on may have more.",
    },
    "slots": SLOTS,
    "offset_fields": {kind: (PAIRS | {"DEM": (0x21,)})[kind] for kind in _MAPPED},
    "dem_level_offset_fields": (0x20, 0x24),
    "mapped_header_lengths": _MAPPED,
}


def _filled(kind, len_header):
    sections = {at: f"{kind}{number}".encode() for number, at in enumerate(PAIRS[kind], 1)}
    return subfile(kind, len_header, sections=sections)


def _interleaved(pieces):
    return sorted(pieces, key=lambda piece: -piece[1])


def vectors():
    short = {kind: _filled(kind, n) for kind, n in (("TRE", 116), ("RGN", 29), ("LBL", 170))}
    longest = {kind: _filled(kind, length) for kind, length in _MAPPED.items() if kind != "DEM"}
    # Absent, empty at the end of the file, and two that overlap.
    spans = {0x21: (0, 0), 0x29: (124, 0), 0x31: (116, 6), 0x4A: (118, 6)}
    fields = {at: u(offset, 4) + u(length, 4) for at, (offset, length) in spans.items()}
    odd = short | {"TRE": subfile("TRE", 116, fields) + b"overlaps"}
    # What follows a short header is no field, however much it looks like one.
    lookalike = short | {"RGN": subfile("RGN", 29, sections={0x15: u(29, 4) + u(4, 4)})}
    heights = short | {"DEM": dem(Level(hill(), 4), Level(hill(3, 3)))}
    scattered = {"arrange": _interleaved, "gap": lambda: b"\0\0\0"}
    for name, subfiles, layout in (
        ("short headers, one subfile after another", short, {"len_header": 49}),
        ("interleaved, with gaps and a notice", short, scattered | {"notes": b"Notice\0"}),
        ("every known offset field", longest, {"arrange": _interleaved}),
        ("absent, empty and overlapping sections", odd, scattered),
        ("data that looks like an offset field", lookalike, {}),
        ("offsets in the level records of a DEM", heights, {"arrange": _interleaved}),
    ):
        given = {"subfiles": subfiles, "gmp": gmp(subfiles, **layout)}
        yield name, given, {"parts": parts_of(subfiles)}


def parts_of(subfiles):
    parts = {}
    for kind, data in subfiles.items():
        header, *sections = (piece.hex() for piece in meaning(kind, data))
        parts[kind] = {"header": header, "sections": sections}
    return parts
