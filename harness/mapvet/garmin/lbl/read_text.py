"""Decode the labels in LBL1. read_text.pxd does the same for kernels."""

import re
from binascii import b2a_base64
from typing import NamedTuple

from mapvet.core import bitset
from mapvet_formats.layouts.garmin_lbl import LABEL_CODING_SIX_BIT as SIX_BIT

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


class LabelScan(NamedTuple):
    """Offsets count from the start of LBL1."""

    starts: bytes
    """A bit set of pointers."""
    len_text: int
    ofs_unterminated: int | None
    num_unassigned: int
    """6-bit codes without a character, the first of them in the label at `ofs_unassigned`."""
    ofs_unassigned: int


def pointer_limit(length: int, shift: int) -> int:
    """Give the first pointer past the end of a section."""
    return -(-length >> shift)


def six_bit_codes(data: bytes, start: int, most: int) -> tuple[bytes, bool]:
    """Read a label's codes as plain characters, and tell whether they end within `most` bytes."""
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
    """Read a label with its control codes: in the map's code page, or ASCII if 6-bit."""
    start = pointer << shift
    if coding == SIX_BIT:
        return apply_shifts(six_bit_codes(data, start, LONGEST_LABEL)[0][:LONGEST_LABEL])
    end = data.find(0, start, start + LONGEST_LABEL)
    return data[start : end if end >= 0 else start + LONGEST_LABEL]


def scan_labels(data: bytes, shift: int, coding: int) -> LabelScan:
    pointers, pointer = [0], 1
    len_text = num_unassigned = ofs_unassigned = 0
    ofs_unterminated = None
    while (start := pointer << shift) < len(data):
        pointers.append(pointer)
        if coding == SIX_BIT:
            codes, ends = six_bit_codes(data, start, len(data))
            end = start + 6 * len(codes) // 8 + 1 if ends else 0
            if ends and (unassigned := apply_shifts(codes).count(UNASSIGNED)):
                ofs_unassigned = ofs_unassigned or start
                num_unassigned += unassigned
        else:
            end = data.find(0, start) + 1
        if not end:
            ofs_unterminated = start
            break
        len_text += end - start
        pointer = pointer_limit(end, shift)
    starts = bitset.pack(pointers, max(1, pointer_limit(len(data), shift)))
    return LabelScan(starts, len_text, ofs_unterminated, num_unassigned, ofs_unassigned)


def shown(stored: str) -> str:
    """Drop shields, show separators as a device does, and put an abbreviation in brackets."""
    if stored.isprintable():
        return stored
    name, _, abbreviation = (part.strip() for part in stored.translate(_SHOWN).partition("\x1d"))
    abbreviation = abbreviation.replace("\x1d", " ")
    return f"{name} ({abbreviation})" if name and abbreviation else name or abbreviation
