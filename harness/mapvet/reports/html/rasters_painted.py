"""The images of a raster map as one small picture."""

import base64
import io
from collections import Counter
from collections.abc import Sequence

from markupsafe import Markup
from PIL import Image

from mapvet.core.errors import MapvetError
from mapvet.core.features import union
from mapvet.core.rasters import RasterImage
from mapvet.core.text import counted
from mapvet.export.images import Grid, decode, paint
from mapvet.reports.html.drawing import WIDTH, Frame
from mapvet.reports.html.rasters_placed import Overview, level_notes

_IMAGES, _PIXELS, _BYTES = 1000, 1 << 27, 600_000
_QUALITIES = (80, 50, 20, 5)
_DAMAGED = Image.new("RGB", (1, 1), "#e58b8b")


def _data_url(canvas: Image.Image) -> Markup:
    for quality in _QUALITIES:
        out = io.BytesIO()
        canvas.save(out, "JPEG", quality=quality)
        if out.tell() <= _BYTES:
            break
    return Markup(f"data:image/jpeg;base64,{base64.b64encode(out.getvalue()).decode()}")


def painted(images: Sequence[RasterImage]) -> Overview:
    """Paint the most detailed level that has few enough images, or else the one with the fewest."""
    counts = Counter(image.level for image in images)
    level = min(counts, key=lambda level: (max(counts[level], _IMAGES), level))
    chosen = [image for image in images if image.level == level][:_IMAGES]
    frame = Frame.around(union(image.bounds for image in chosen), least_metres=1)
    west, south, east, north = frame.bounds
    grid = Grid(west, north, (east - west) / WIDTH, (north - south) / frame.height)
    canvas = Image.new("RGB", (WIDTH, frame.height), "white")
    room, shown, damaged = _PIXELS, 0, 0
    for image in chosen:
        try:
            picture = decode(image)
        except MapvetError:
            picture, damaged = _DAMAGED, damaged + 1
        paint(canvas, (0, 0), grid, image, picture, Image.Resampling.BOX)
        shown += 1
        if (room := room - picture.width * picture.height) < 0:
            break
    notes = level_notes(counts, level, shown)
    if damaged:
        notes.append(f"{counted(damaged, 'image')}, tinted red, could not be read.")
    return Overview(_data_url(canvas), notes)
