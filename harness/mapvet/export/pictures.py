"""The icons and patterns of style sheets as PNG."""

import struct
import zlib
from collections.abc import Iterable, Iterator

from mapvet.core.output import write_folder
from mapvet.core.run import Progress
from mapvet.core.styles import Picture, StyleSheet

_PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_EIGHT_BIT_RGBA = b"\x08\x06\0\0\0"


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png(picture: Picture) -> bytes:
    """Encode without Pillow, which the browser's page lacks. Few colours need no row filter."""
    step = 4 * picture.width
    rows = b"".join(b"\0" + picture.rgba[y * step : (y + 1) * step] for y in range(picture.height))
    header = struct.pack(">II", picture.width, picture.height) + _EIGHT_BIT_RGBA
    chunks = ((b"IHDR", header), (b"IDAT", zlib.compress(rows)), (b"IEND", b""))
    return _PNG_SIGNATURE + b"".join(_chunk(*chunk) for chunk in chunks)


def distinct_sheets(sheets: Iterable[StyleSheet]) -> Iterator[StyleSheet]:
    """A generator's folder has its TYP loose, in gmapsupp.img and in a .gmap."""
    seen = set()
    for sheet in sheets:
        pictures = tuple((style.key, style.day, style.night) for style in sheet.styles)
        identity = (sheet.family_id, sheet.product_id, hash(pictures))
        if identity not in seen:
            seen.add(identity)
            yield sheet


def write_pictures(
    sheets: Iterable[StyleSheet], folder: str, inputs: list[str], progress: Progress
) -> int:
    """Returns the number of files written. Other files in the folder are left alone."""

    def chunks(picture: Picture) -> Iterator[bytes]:
        yield png(picture)
        progress.advance(1)

    distinct = list(distinct_sheets(sheets))
    files = {}
    for number, sheet in enumerate(distinct, 1):
        prefix = f"{number}-family-{sheet.family_id}-" if len(distinct) > 1 else ""
        for style in sheet.styles:
            for ending, picture in ((".png", style.day), ("-night.png", style.night)):
                if picture and picture.width and picture.height:
                    files[prefix + style.key + ending] = chunks(picture)
    progress.expect(len(files))
    return len(write_folder(folder, files, inputs=inputs, overwrite=True))
