"""The images of a raster map placed in an SVG, which leaves their decoding to the browser."""

import base64
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import quote

from markupsafe import Markup

from mapvet.core.errors import MapvetError
from mapvet.core.features import union
from mapvet.core.rasters import RasterImage
from mapvet.core.text import counted
from mapvet.reports.html.drawing import WIDTH, Frame

_IMAGES, _BYTES = 1000, 1_500_000


class Overview(NamedTuple):
    url: Markup
    notes: list[str]


def _files_that_fit(images: Sequence[RasterImage]) -> list[tuple[RasterImage, bytes]]:
    room, files = _BYTES, []
    for image in images[:_IMAGES]:
        try:
            jpeg = image.read()
        except MapvetError:
            jpeg = b""
        if (room := room - len(jpeg)) < 0:
            break
        files.append((image, jpeg))
    return files


def _element(number: int, image: RasterImage, jpeg: bytes, frame: Frame) -> str:
    west, south, east, north = frame.bounds

    def spot(lon: float, lat: float) -> tuple[float, float]:
        return WIDTH * (lon - west) / (east - west), frame.height * (north - lat) / (north - south)

    box = image.bounds
    (left, top), (right, bottom) = spot(box.west, box.north), spot(box.east, box.south)
    corners = [spot(*vertex) for vertex in image.outline]
    corners = corners or [(left, top), (right, top), (right, bottom), (left, bottom)]
    points = " ".join(f"{x:.1f},{y:.1f}" for x, y in corners)
    return (
        f'<clipPath id="c{number}"><polygon points="{points}"/></clipPath>'
        f'<image clip-path="url(#c{number})" preserveAspectRatio="none" x="{left:.1f}" '
        f'y="{top:.1f}" width="{right - left:.1f}" height="{bottom - top:.1f}" '
        f'href="data:image/jpeg;base64,{base64.b64encode(jpeg).decode()}"/>'
    )


def placed(images: Sequence[RasterImage]) -> Overview:
    """Place the most detailed level whose files fit in a page, or else a part of the coarsest."""
    counts = Counter(image.level for image in images)
    for level in sorted(counts):
        own = [image for image in images if image.level == level]
        if len(files := _files_that_fit(own)) == len(own):
            break
    frame = Frame.around(union(image.bounds for image in own), least_metres=1)
    parts = "".join(_element(number, *file, frame) for number, file in enumerate(files))
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {frame.height}">'
    notes = level_notes(counts, level, len(files))
    return Overview(Markup("data:image/svg+xml," + quote(f"{svg}{parts}</svg>", "/+=")), notes)


def level_notes(counts: Counter[int], level: int, shown: int) -> list[str]:
    notes = [f"Level {level}, {counted(counts[level], 'image')}."]
    if level != min(counts):
        notes.append(f"The map has more detail at level {min(counts)}.")
    if shown < counts[level]:
        notes.append(f"Only the first {shown:,} are shown; mapvet export writes them all.")
    return notes
