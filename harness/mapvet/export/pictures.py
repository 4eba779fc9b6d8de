"""The icons and patterns of style sheets as PNG."""

import io
import os
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, suppress

from mapvet.core.errors import PathError
from mapvet.core.output import refuse_to_overwrite, whole_files
from mapvet.core.run import Progress
from mapvet.core.styles import Picture, StyleSheet
from mapvet.core.text import file_name


def png(picture: Picture) -> bytes:
    from PIL import Image

    out = io.BytesIO()
    Image.frombytes("RGBA", (picture.width, picture.height), picture.rgba).save(out, "PNG")
    return out.getvalue()


def distinct_sheets(sheets: Iterable[StyleSheet]) -> Iterator[StyleSheet]:
    """A generator's folder has its TYP loose, in gmapsupp.img and in a .gmap."""
    seen = set()
    for sheet in sheets:
        pictures = tuple((style.key, style.day, style.night) for style in sheet.styles)
        identity = (sheet.family_id, sheet.product_id, hash(pictures))
        if identity not in seen:
            seen.add(identity)
            yield sheet


def _pictures_by_path(sheets: list[StyleSheet], folder: str) -> dict[str, Picture]:
    pictures = {}
    for number, sheet in enumerate(sheets, 1):
        inner = file_name(f"{number}-{os.path.basename(sheet.name)}") if len(sheets) > 1 else ""
        for style in sheet.styles:
            for ending, picture in ((".png", style.day), ("-night.png", style.night)):
                if picture and picture.width and picture.height:
                    pictures[os.path.join(folder, inner, file_name(style.key + ending))] = picture
    return pictures


def _make_folder(folder: str, undo: ExitStack) -> None:
    def remove() -> None:
        with suppress(OSError):
            os.rmdir(folder)

    if not os.path.isdir(folder):
        try:
            os.mkdir(folder)
        except OSError as error:
            raise PathError.caused_by(f"cannot make the folder {folder}", error) from error
        undo.callback(remove)


def write_pictures(
    sheets: Iterable[StyleSheet], folder: str, inputs: list[str], progress: Progress
) -> int:
    """Returns the number of files written. Other files in the folder are left alone."""
    pictures = _pictures_by_path(list(distinct_sheets(sheets)), folder)
    progress.expect(len(pictures))
    with ExitStack() as undo:
        _make_folder(folder, undo)
        for path in pictures:
            refuse_to_overwrite(path, inputs)
            _make_folder(os.path.dirname(path), undo)
        with whole_files(pictures) as drafts:
            for draft, picture in zip(drafts, pictures.values(), strict=True):
                with open(draft, "wb") as file:
                    file.write(png(picture))
                progress.advance(1)
        undo.pop_all()
    return len(pictures)
