"""Walk the markers of a JPEG file without decoding it (ITU-T T.81, annex B)."""

import re
from typing import NamedTuple

from mapvet.core.errors import DamageError

_START, _END, _SCAN, _TABLES, _BASELINE = b"\xff\xd8", 0xD9, 0xDA, 0xC4, 0xC0
_FRAMES = frozenset(range(0xC0, 0xD0)) - {_TABLES, 0xC8, 0xCC}
_WITHOUT_LENGTH = frozenset({0x01, *range(0xD0, 0xD8)})
_MARKER = re.compile(rb"\xff+([^\x00\xff])")
_END_OF_SCAN = re.compile(rb"\xff[^\x00\xd0-\xd7\xff]")
_FIRST_AC_TABLE, _LEN_TABLE_HEAD = 0x10, 17
_BLANK_SECTOR = bytes(512)


class JpegError(DamageError):
    """The bytes are no whole JPEG. The message goes on from a subject; the offset is in them."""


class Jpeg(NamedTuple):
    width: int
    height: int
    num_scans: int


def _may_be_blank(tables: bytes) -> bool | None:
    """Tell whether zeros alone code a plain area. None if these tables do not decide that."""
    start = 0
    while len(tables) > start + _LEN_TABLE_HEAD:
        symbols = start + _LEN_TABLE_HEAD
        if tables[start] == _FIRST_AC_TABLE:
            # The first symbol has the code of zeros, and symbol 0 ends a block.
            return tables[symbols] == 0
        start = symbols + sum(tables[start + 1 : symbols])
    return None


def walk(data: bytes) -> Jpeg:
    """Find its size, and that it has a frame, a scan and an end. Raises JpegError."""
    if not data.startswith(_START):
        flaw = "does not start as a JPEG" if data.strip(b"\0") else "is all zeros"
        raise JpegError(flaw if data else "is empty", 0)
    position, width, height, num_scans = len(_START), 0, 0, 0
    is_baseline, may_be_blank = False, None
    while match := _MARKER.match(data, position):
        marker, start = match[1][0], match.end()
        if marker == _END:
            if not num_scans:
                raise JpegError("ends before it has a picture", position)
            return Jpeg(width, height, num_scans)
        if marker in _WITHOUT_LENGTH:
            position = start
            continue
        position = start + max(2, int.from_bytes(data[start : start + 2]))
        if position > len(data):
            break
        if marker in _FRAMES and not width:
            height, width = (int.from_bytes(data[start + n : start + n + 2]) for n in (3, 5))
            is_baseline = marker == _BASELINE
        elif marker == _TABLES and may_be_blank is None:
            may_be_blank = _may_be_blank(data[start + 2 : position])
        elif marker == _SCAN:
            if not (width and height):
                raise JpegError("states no size", start)
            found = _END_OF_SCAN.search(data, position)
            end = found.start() if found else len(data)
            blank = data.find(_BLANK_SECTOR, position, end)
            if blank >= 0 and is_baseline and may_be_blank is False:
                raise JpegError("has a run of zeros in place of its picture", blank)
            position, num_scans = end, num_scans + 1
    if position >= len(data) - 1:
        raise JpegError("is cut short", max(0, len(data) - 1))
    raise JpegError("has no JPEG marker where one is due", position)
