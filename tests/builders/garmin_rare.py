"""MD2, MET, TRF, IDX, QSI and MAR, laid out as Herbert Oppmann describes them."""

from tests.builders.garmin import patched, subfile, timestamp, u

MET_SECTIONS = {
    0x15: b"\0\x4b",
    0x29: b"\xa9 Nobody\x1f2024\0Someone else\x1f2023\0",
    0x31: u(0x22, 4) + u(0x48, 4),
    0x98: bytes(range(16)),
    0xA7: bytes(range(5)),
    0x120: b"",
    0x128: b"seven",
}


def met(len_header=370):
    fields = {0xA0: u(4, 2), 0xAF: u(5, 2), 0xB6: b"Synthetic L\xe4ke", 0x130: b"Lake"}
    return subfile("MET", len_header, fields | {0x164: b"006-X0000-00"}, MET_SECTIONS)


def trf(strings="Töölö\0\0Kallio\0".encode(), code_page=65001):  # noqa: B008
    sections = {0x17: b"one", 0x1F: strings, 0x29: b"three"}
    data = subfile("TRF", 73, {0x15: b"\x18\x16", 0x27: u(code_page, 2)}, sections)
    for position, len_record in ((0x31, 40), (0x3B, 7)):
        data = patched(data, position, u(len(data), 4) + u(len_record, 2) + u(2 * len_record, 4))
        data += bytes(range(2 * len_record))
    return data


def md2():
    data = patched((u(236, 4) + timestamp()).ljust(236, b"\0"), 0x5B, b"000-00000-00")
    for position, len_record, content in (
        (0x0B, 4, u(1, 4) + u(9, 4)),
        (0x27, 0, b"\xff" * 10),
        (0x33, 0, b"\xff" * 3),
        (0x3F, 0, b""),
        (0x4B, 8, b"\xff" * 16),
        (0x6C, 7, b"AB1" + u(5, 4)),
    ):
        descriptor = u(len(data), 4) + u(len(content), 4) + u(len_record, 4)
        data = patched(data, position, descriptor) + content
    return data


def idx():
    constants = bytes(2) + b"".join(u(value, 4) for value in (2, 0, 20, 24)) + bytes(1)
    return u(52, 4) + b"ISM.IDX".ljust(22, b"\0") + timestamp() + constants + bytes(range(44))


def qsi():
    return b"QSI" + bytes(range(1, 30))


def mar():
    return subfile("MAR", 40) + bytes(range(20))
