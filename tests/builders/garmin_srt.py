"""Builds an SRT whose order is plain: by the upper case of the unaccented letter."""

import unicodedata

from tests.builders.garmin import subfile, u

UNICODE = 65001
NO_PAGE = 0xFFFFFFFF
LEN_DIRECTORY = 16
EXPANSIONS = {"ß": "ss", "Æ": "AE", "æ": "ae"}


def _weight(character, width):
    if character < " ":
        return bytes(width)
    base, *accents = unicodedata.normalize("NFD", character)
    letter = ord(base.upper()[0])
    primary = letter if letter < 0x100 or width > 2 else 0x80 | letter & 0x7F
    accent, case = 1 + bool(accents), 1 + base.isupper()
    if width == 4:
        return u(primary, 2) + bytes([accent, case])
    return u(primary, width - 1) + bytes([case << 4 | accent])


def _character(character, width):
    category = 1 if character.isalpha() else 2 if character.isdigit() else 0
    if character in EXPANSIONS:
        first = 2 * list(EXPANSIONS).index(character) + 1
        return bytes([0x10 | category]) + u(first, width)
    return bytes([category]) + _weight(character, width)


def srt_tables(code_page=1252, *, len_weight=None, pages=(4,)):
    """{position in the collation's header: [record size, bytes]}. `pages` are Unicode's."""
    width = len_weight or (4 if code_page == UNICODE else 2)
    codec = f"cp{code_page}" if 1250 <= code_page <= 1258 else "latin-1"
    first_page = bytes(range(1, 256)).decode(codec, "replace")
    tables = {
        0x0C: [width + 1, b"".join(_character(c, width) for c in first_page)],
        0x1C: [width, b"".join(_weight(c, width) for c in "".join(EXPANSIONS.values()))],
    }
    if code_page == UNICODE:
        starts = {page: index * 256 * (width + 1) for index, page in enumerate(pages)}
        codes = [page * 256 + place for page in pages for place in range(256)]
        tables[0x3C] = [4, b"".join(u(starts.get(n + 1, NO_PAGE), 4) for n in range(max(pages)))]
        tables[0x4C] = [width + 1, b"".join(_character(chr(code), width) for code in codes)]
    return tables


def srt(
    code_page=1252,
    sort_ids=(7, 2),
    *,
    tables=None,
    len_header=29,
    entry=0,
    len_collation_header=None,
    description="Sort",
):
    """`entry` says which of a 37-byte header's two entries is in use."""
    tables = tables or srt_tables(code_page)
    head = bytearray(len_collation_header or (0x5C if 0x3C in tables else 0x34))
    head[:8] = u(len(head), 2) + u(sort_ids[0], 2) + u(sort_ids[1], 2) + u(code_page, 2)
    if 0x3C in tables:
        head[0x34:0x3C] = u(1, 4) + u(len(tables[0x3C][1]) // 4, 4)
    body = b""
    for position, (len_record, data) in tables.items():
        place = u(len(head) + len(body), 4) + u(len(data), 4) + u(len_record, 2)
        head[position : position + 10] = place
        body += data
    text, collation = description.encode() + b"\0", bytes(head) + body
    start = len_header + LEN_DIRECTORY
    directory = u(start, 4) + u(len(text), 4) + u(start + len(text), 4) + u(len(collation), 4)
    fields = {0x15 + 8 * entry: u(1, 2) + u(len_header, 4) + u(LEN_DIRECTORY, 2)}
    return subfile("SRT", len_header, fields, notes=directory + text + collation)
