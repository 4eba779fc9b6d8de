"""Reading one label. text.pxd does the same for kernels."""

import re
from binascii import b2a_base64

SIX_BIT, SINGLE_BYTE, MULTI_BYTE, HUFFMAN = 6, 9, 10, 11
CODINGS = {
    SIX_BIT: "six_bit",
    SINGLE_BYTE: "single_byte",
    MULTI_BYTE: "multi_byte",
    HUFFMAN: "huffman",
}

# Text is cut off here, so that many pointers to one endless label cost little.
LONGEST_LABEL = 4096
UNASSIGNED = b"\x7f"
"""Stands for a 6-bit code that has no character."""

_BASE64 = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
_END = b"\0"
_PLAIN = b" ABCDEFGHIJKLMNOPQRSTUVWXYZ\x1b\x1c\x1d\x1e\x1f0123456789\x01\x02\x03\x04\x05\x06"
_SHIFTED = {
    0x1B: b"`abcdefghijklmnopqrstuvwxyz%b0123456789%b\x1b\x1c%b"
    % (UNASSIGNED * 5, UNASSIGNED, UNASSIGNED * 3),
    0x1C: b"@!\"#$%%&'()*+,-./%b:;<=>?%b[\\]^_" % (UNASSIGNED * 10, UNASSIGNED * 11),
}
_TO_PLAIN = bytes.maketrans(_BASE64, _PLAIN + _END * 16)
_SHIFT = re.compile(rb"[\x1b\x1c].?", re.DOTALL)

_SHOWN = {
    **dict.fromkeys([*range(0x01, 0x07), 0x1B, 0x1C], ""),
    **dict.fromkeys([0x07, 0x1E, 0x1F], " "),
}


def six_bit_codes(data: bytes, start: int, most: int) -> tuple[bytes, bool]:
    """A label's codes, each as its plain character, and whether they end within `most` bytes."""
    length = 48
    while True:
        # Base64 is the same cut into 6-bit codes, high bit first.
        spelled = b2a_base64(data[start : start + min(length, most)], newline=False)
        codes, end, _ = spelled.translate(_TO_PLAIN, b"=").partition(_END)
        if end or length >= min(most, len(data) - start):
            return codes, bool(end)
        length *= 4


def _shifted(pair: re.Match[bytes]) -> bytes:
    if len(pair[0]) == 1:
        return UNASSIGNED
    code = _PLAIN.index(pair[0][1])
    return _SHIFTED[pair[0][0]][code : code + 1]


def apply_shifts(codes: bytes) -> bytes:
    return _SHIFT.sub(_shifted, codes)


def label_bytes(data: bytes, pointer: int, shift: int, coding: int) -> bytes:
    """In the map's code page, or ASCII if 6-bit, with its control codes."""
    start = pointer << shift
    if coding == SIX_BIT:
        return apply_shifts(six_bit_codes(data, start, LONGEST_LABEL)[0][:LONGEST_LABEL])
    end = data.find(0, start, start + LONGEST_LABEL)
    return data[start : end if end >= 0 else start + LONGEST_LABEL]


def shown(stored: str) -> str:
    """Without shields, with separators as a device shows them, and an abbreviation in brackets."""
    if stored.isprintable():
        return stored
    name, _, abbreviation = (part.strip() for part in stored.translate(_SHOWN).partition("\x1d"))
    abbreviation = abbreviation.replace("\x1d", " ")
    return f"{name} ({abbreviation})" if name and abbreviation else name or abbreviation
