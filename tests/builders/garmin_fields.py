"""Builds the class fields and the local fields of extended objects."""

from tests.builders.garmin import u, varint

LIGHT_COLOURS = ("unlit", "red", "green", "white", "blue", "yellow", "violet", "amber")


def class_fields(flags, payload, long=False):
    if long or len(payload) > 3:
        return bytes([0xE0 | flags]) + varint(len(payload)) + payload
    return bytes([flags | (0x60 + 0x20 * len(payload) if payload else 0)]) + payload


def depth(steps, *, tenths=False, metres=True, position=None):
    """With a `position`, that of an obstruction."""
    top_bits = 0 if position is not None else 3
    size = 1 if steps < 0x100 << top_bits else 2 if steps < 1 << 16 else 3
    low = steps >> 8 * size if position is None else position
    return class_fields(metres << 4 | tenths << 3 | low, u(steps % (1 << 8 * size), size))


def _texts(pointers):
    flags = sum(2 << n for n, pointer in enumerate(pointers) if pointer)
    return flags, b"".join(u(pointer, 3) for pointer in pointers if pointer)


def buoy(colours, light=0, character=0, tenths=0, texts=()):
    """`texts` are the pointers of the note and the two designators."""
    flags, labels = _texts(texts)
    rhythm = bytes([character | 0x80, tenths]) if tenths else bytes([character])
    return class_fields(flags, u(colours | light << 6, 2) + labels + rhythm + b"\x01", long=True)


def light(sectors, character=0, tenths=0, height=0, texts=()):
    """`sectors` are (colour, nautical miles, tenths of a degree)."""
    flags, labels = _texts(texts)
    stored_height = u(height, 2).rstrip(b"\0")
    head = u(character | 0x80 | tenths >> 8 << 6 | (len(sectors) > 1) << 11, 2)
    head += bytes([0x22 | len(stored_height) << 6]) + stored_height + bytes([tenths & 0xFF])
    if len(sectors) == 1:
        colour, miles, _ = sectors[0]
        beams = bytes([colour << 5 | min(miles, 31), *[miles - 31] * (miles >= 31), 1])
    else:
        beams = b""
        for n, (colour, miles, angle) in enumerate(sectors, 1):
            beams += u(angle | colour << 12 | (n == len(sectors)) << 15, 2)
            beams += bytes([miles] if colour else [])
        beams += b"\x01\0"
    return class_fields(flags, head + labels + beams, long=True)


def navaid(colours, sectors):
    """One light, with every optional field present and filled with 0x55."""
    head = u(0x3F | 1 << 6 | 1 << 9, 4) + bytes([colours]) + b"\x55" * 11 + b"\xd5\x55"
    body = u(len(sectors) | 1 << 12 | 2 << 17 | 1 << 19 | 1 << 20, 4) + b"\x55" * 4 + b"\xd5\x55"
    for colour, miles, angle in sectors:
        body += bytes([colour | 1 << 6, miles])
        body += (u(angle, 2) + b"\x40\x55\x55") * (len(sectors) > 1)
    return head + varint(len(body)) + body


def local_fields(declared, values):
    """The three words of the header and a record's bytes. `declared` is {bit: size or None}."""
    bits = sorted(declared)
    codes = sum(
        (3 if declared[b] is None else declared[b] - 1) << 2 * n for n, b in enumerate(bits)
    )
    words = u(sum(1 << bit for bit in bits) | 1 << 29, 4) + u(codes, 8)
    stored = varint(sum(1 << n for n, bit in enumerate(bits) if bit in values))
    for bit in sorted(values):
        stored += (varint(len(values[bit])) if declared[bit] is None else b"") + values[bit]
    return words, stored
