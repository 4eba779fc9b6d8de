"""Unmasking an IMG container and joining the blocks of its subfiles."""

import re

from tests.builders.garmin import SECTOR, container, patched

INPUT = {"file": "The container, as pieces [bytes, times]: repeat each, and join them."}
EXPECTED = {"subfiles": "In directory order: each `name`, and its `content` as pieces."}


def _pieces(data):
    pieces, start = [], 0
    for run in re.finditer(rb"(.)\1{11,}", data, re.DOTALL):
        pieces += [[data[start : run.start()], 1], [run[1], len(run[0])]]
        start = run.end()
    return [piece for piece in [*pieces, [data[start:], 1]] if piece[0]]


def _content(size, first=1):
    """No two sectors are alike, so that any wrong order shows."""
    return bytes(first + at // SECTOR for at in range(size))


def _vector(name, files, data):
    subfiles = [{"name": key, "content": _pieces(content)} for key, content in files.items()]
    return name, {"file": _pieces(data)}, {"subfiles": subfiles}


def _scattered(blocks):
    return blocks[1::2] + blocks[::-1][len(blocks) % 2 == 0 :: 2]


def vectors():
    small = {"A.BIN": b"first", "LONGNAME.BIN": _content(1300), "B.X": _content(700, 0x40)}
    edges = {"EMPTY.BIN": b"", "FULL.BIN": _content(1024), "OVER.BIN": _content(513, 0x40)}
    long = {"LONG.BIN": _content(241 * SECTOR + 7), "NEXT.BIN": b"after"}
    for name, files, options in (
        ("blocks in order", small, {}),
        ("blocks scattered", small, {"arrange": _scattered}),
        ("masked", small, {"mask": 0x96, "arrange": _scattered}),
        ("blocks of 2048 bytes", small | {"C.BIN": _content(4100, 0x80)}, {"len_block": 2048}),
        ("sizes of 0, whole blocks and one byte more", edges, {}),
        ("directory in sector 8", small, {"directory_sector": 8}),
        ("subfile in two entries", long, {"arrange": reversed}),
    ):
        yield _vector(name, files, container(files, **options))
    yield _vector("directory sector given as 0", small, patched(container(small), 0x40, b"\0"))
    late = container(small, directory_sector=4)
    yield _vector("free slots before the first entry", small, patched(late, 0x40, b"\2"))
    deleted = patched(container(small), 4 * SECTOR, b"\0")
    kept = {name: small[name] for name in ("A.BIN", "B.X")}
    yield _vector("free slot that still has a name", kept, deleted)
