"""GMP files of any layout, and a reader of sections to judge them by."""

import struct

from tests.builders.garmin import patched, subfile, u

SLOTS = {"TRE": 0x19, "RGN": 0x1D, "LBL": 0x21, "NET": 0x25, "NOD": 0x29, "DEM": 0x2D}
SLOTS |= {"MAR": 0x31, "MET": 0x39}
# Positions of the (offset, length) pairs in each header.
PAIRS = {
    "TRE": (0x21, 0x29, 0x31, 0x4A, 0x58, 0x66, 0x7C, 0x8A, 0xAE, 0xBC, 0xD5, 0xE3, 0xF1, 0xFB),
    "RGN": (0x15, 0x1D, 0x39, 0x55, 0x71),
    "LBL": (0x15, 0x1F, 0x2D, 0x3B, 0x49, 0x57, 0x64, 0x72, 0x80, 0x8E, 0x9C, 0xB0, 0xB8, 0xC4),
    "NET": (0x15, 0x1E, 0x27, 0x43, 0x4C, 0x56),
    "NOD": (0x15, 0x25, 0x31, 0x3F, 0x67, 0x71),
    "MET": (0x15, 0x29, 0x31, 0x98, 0xA7, 0x120, 0x128),
    "MAR": (),
}
PAIRS["TRE"] += (0x127, 0x135)
PAIRS["LBL"] += (0xD0, 0xDE, 0xEC, 0xFA, 0x108, 0x116, 0x124, 0x132, 0x140, 0x14E, 0x15A, 0x168)
PAIRS["LBL"] += (0x176, 0x184, 0x192, 0x19A, 0x1A6, 0x1B2, 0x1BE, 0x1CA, 0x1D8, 0x1E6, 0x1F2, 0x200)
PAIRS["LBL"] += (0x210, 0x21E, 0x22C, 0x23A, 0x246, 0x254, 0x262, 0x26A, 0x278, 0x288, 0x295, 0x29D)


def _u4(data, at):
    return struct.unpack_from("<I", data, at)[0]


def header_of(data, start=0):
    return data[start : start + struct.unpack_from("<H", data, start)[0]]


def pointers(kind, data):
    """{position of an offset field: (offset, length)} of a separate subfile."""
    if kind != "DEM":
        reached = [at for at in PAIRS[kind] if at + 8 <= len(header_of(data))]
        return {at: struct.unpack_from("<II", data, at) for at in reached}
    (levels,), (len_level,) = (struct.unpack_from("<H", data, at) for at in (0x19, 0x1F))
    records = range(_u4(data, 0x21), _u4(data, 0x21) + levels * len_level, len_level)
    starts = {0x21: records.start}
    starts |= {at + field: _u4(data, at + field) for at in records for field in (0x20, 0x24)}
    found = {0x21: (records.start, levels * len_level)}
    for at in records:
        tiles = (_u4(data, at + 0x14) + 1) * (_u4(data, at + 0x18) + 1)
        table, streams = starts[at + 0x20], starts[at + 0x24]
        found[at + 0x20] = (table, tiles * struct.unpack_from("<H", data, at + 0x1E)[0])
        # A stream area states no length; it runs up to the next structure.
        others = [start for field, start in starts.items() if field != at + 0x24]
        found[at + 0x24] = (streams, min(s for s in [*others, len(data)] if s >= streams) - streams)
    return found


def meaning(kind, data):
    """A subfile's header and sections with every offset blanked: what relocation must keep."""
    found = pointers(kind, data)
    for position in found:
        data = patched(data, position, bytes(4))
    return [header_of(data), *(data[at : at + length] for at, length in found.values())]


def gmp(subfiles, *, len_header=61, arrange=list, gap=lambda: b"", notes=b""):
    """{kind: separate subfile} as one GMP. `arrange` orders all headers and sections.

    Sections that overlap in a subfile stay together, as do the TRE's header and its licence text.
    """
    pieces = []
    for kind, data in subfiles.items():
        sections = sorted(pair for pair in pointers(kind, data).values() if pair[1])
        first = sections[0][0] if kind == "TRE" and sections else 0
        spans = [[0, max(first, len(header_of(data)))]]
        for start, length in sections:
            if start < spans[-1][1]:
                spans[-1][1] = max(spans[-1][1], start + length)
            else:
                spans.append([start, start + length])
        pieces += [(kind, start, end) for start, end in spans]

    out, placed = bytearray(subfile("GMP", len_header, notes=notes)), {}
    for kind, start, end in arrange(pieces):
        placed[kind, start, end] = len(out)
        out += subfiles[kind][start:end] + gap()

    def moved(kind, offset):
        inside = (
            at + offset - start
            for (owner, start, end), at in placed.items()
            if owner == kind and start <= offset < end
        )
        return next(inside, len(out))

    for kind, data in subfiles.items():
        out[SLOTS[kind] : SLOTS[kind] + 4] = u(moved(kind, 0), 4)
        for position, (offset, _) in pointers(kind, data).items():
            if offset:
                at = moved(kind, position)
                out[at : at + 4] = u(moved(kind, offset), 4)
    return bytes(out)
