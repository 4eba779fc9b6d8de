"""`mapvet export`."""

import argparse
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from mapvet.cli.common import Status, add_engine, say
from mapvet.cli.progress import progress_bar
from mapvet.core.entries import LAYERS, Layer
from mapvet.core.errors import BadMapError, UsageError
from mapvet.core.map import Map, View
from mapvet.core.output import refuse_to_overwrite, whole_file
from mapvet.core.parsing import readable
from mapvet.core.run import Run
from mapvet.core.shapes import Bounds
from mapvet.core.text import counted
from mapvet.export.geojson import write_geojson, write_layer
from mapvet.export.losses import LossError, Losses
from mapvet.export.mosaic import Mosaic
from mapvet.export.pictures import write_pictures
from mapvet.export.selection import Selection
from mapvet.maps.families import HEAD_BYTES, identify
from mapvet.maps.opening import open as open_map
from mapvet.mapsforge import identify as mapsforge

EXAMPLE = (
    "mapvet export monaco.map -o port.geojson --bbox 7.42,43.73,7.43,43.74\n"
    "  mapvet export gmapsupp.img -o graph.geojson --layer routing\n"
    "  mapvet export style.typ -o icons/\n"
    "  mapvet export gmapsupp.img -o heights.tif"
)

_FORMATS = {
    ".geojson": "geojson",
    ".json": "geojson",
    ".geojsonl": "geojsonl",
    ".jsonl": "geojsonl",
    ".ndjson": "geojsonl",
    ".tif": "geotiff",
    ".tiff": "geotiff",
    "": "png",
}
_CONTENT = {"geojson": "features", "geojsonl": "features", "geotiff": "heights", "png": "styles"}
_OUTPUTS = {"features": "NAME.geojson", "heights": "NAME.tif", "styles": "FOLDER"}


def _bbox(text: str) -> Bounds:
    try:
        west, south, east, north = map(float, text.split(","))
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not four numbers: W,S,E,N") from None
    if not (abs(west) <= 180 and abs(east) <= 180 and -90 <= south <= north <= 90):
        raise argparse.ArgumentTypeError(
            f"{text!r} is not W,S,E,N with longitudes within 180, latitudes within 90 "
            "and south below north"
        )
    return Bounds(west, south, east, north)


def configure(parser: argparse.ArgumentParser) -> None:
    # Otherwise argparse takes `-70.1,-33,-70,-32` for an option.
    parser._negative_number_matcher = re.compile(r"-\.?\d")
    parser.add_argument("path", metavar="PATH", help="a file, a folder or a ZIP")
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        required=True,
        help=".geojson or .geojsonl for features, .tif for heights or images, a folder for styles; "
        "- is standard output",
    )
    parser.add_argument("--format", choices=tuple(_CONTENT), help="default: by the name of OUT")
    parser.add_argument(
        "--layer",
        choices=("features", *LAYERS),
        default="features",
        metavar="LAYER",
        help=f"what to write as GeoJSON: features (the default), {', '.join(LAYERS)}",
    )
    parser.add_argument(
        "--bbox", type=_bbox, metavar="W,S,E,N", help="only what touches this box, in degrees"
    )
    parser.add_argument(
        "--level",
        type=int,
        metavar="N",
        help="a Garmin level or a Mapsforge base zoom; default: the most detailed",
    )
    parser.add_argument(
        "--tile",
        action="append",
        default=[],
        metavar="KEY",
        help="only this Garmin map id or Mapsforge ZOOM/X/Y; may be repeated",
    )
    parser.add_argument(
        "--keep-going",
        action="store_true",
        help="write all that is readable of a damaged map, say what was lost, and exit with 1",
    )
    add_engine(parser)


def _format_of(output: str) -> str:
    if output == "-":
        return "geojson"
    extension = os.path.splitext(output)[1].lower()
    if extension not in _FORMATS and not os.path.isdir(output):
        raise UsageError(
            f"cannot tell what to write to {output}: name a .geojson, .geojsonl or .tif file "
            "or a folder, or give --format"
        )
    return _FORMATS.get(extension, "png")


def _require_content(map: Map, wanted: str) -> None:
    if wanted == "features" and map.format in mapsforge.TITLES:
        # Such a map lists only the tiles that hold something, which may be none.
        return
    readers = {"features": map.tiles, "heights": map.height_grids, "styles": map.style_sheets}
    if next(readers.pop(wanted)(), None) is None:
        hints = [
            f"; for its {content}, give -o {_OUTPUTS[content]}"
            for content, read in readers.items()
            if next(read(), None) is not None
        ]
        raise UsageError(f"{map.path} holds no {wanted}{''.join(hints)}")


def _refuse_to_replace_input(output: str, path: str) -> None:
    refuse_to_overwrite(output, [path])
    if os.path.isdir(path) and os.path.isfile(output):
        # Any map may be one of the folder's, if only through a link.
        with open(output, "rb") as file:
            if identify(file.read(HEAD_BYTES), os.path.getsize(output)):
                raise UsageError(f"{output} is a map, and maps are never changed")


@contextmanager
def _stream(output: str, path: str) -> Iterator[BinaryIO]:
    if output == "-":
        yield sys.stdout.buffer
    else:
        _refuse_to_replace_input(output, path)
        with whole_file(output) as file:
            yield file


def _export_images(map: Map, selection: Selection, output: str, run: Run) -> str:
    from mapvet.export.geotiff import write_geotiff
    from mapvet.export.images import ImageMosaic

    if not (images := list(map.raster_images())):
        raise UsageError(f"{map.path} holds no images")
    mosaic = ImageMosaic.of(map.path, images, selection)
    with _stream(output, map.path) as out:
        write_geotiff(mosaic, out, run.progress)
    return f"{mosaic.columns:,} by {mosaic.rows:,} pixels"


def _export(map: Map, format: str, selection: Selection, output: str, run: Run) -> str:
    """Returns what was written, in words."""
    if format == "geotiff" and not any(map.height_grids()) and any(map.raster_images()):
        return _export_images(map, selection, output, run)
    _require_content(map, _CONTENT[format])
    if format == "png":
        if selection != Selection():
            raise UsageError("--bbox, --level and --tile do not apply to styles")
        count = write_pictures(map.style_sheets(), output, [map.path], run.progress)
        return counted(count, "picture")
    if format == "geotiff":
        from mapvet.export.geotiff import write_geotiff

        mosaic = Mosaic.of(map.path, list(map.height_grids()), selection)
        with _stream(output, map.path) as out:
            write_geotiff(mosaic, out, run.progress)
        return f"{mosaic.columns:,} by {mosaic.rows:,} heights"
    with _stream(output, map.path) as out:
        count = write_geojson(map, selection, out, run, lines=format == "geojsonl")
    return counted(count, "feature")


def _export_layer(
    map: Map, layer: Layer, format: str, selection: Selection, output: str, run: Run
) -> str:
    if (layer, format) == ("rasters", "geotiff"):
        return _export_images(map, selection, output, run)
    if _CONTENT[format] != "features":
        raise UsageError(f"the layer {layer} is written as GeoJSON: give -o NAME.geojson")
    if selection.level is not None:
        raise UsageError(f"--level does not apply to the layer {layer}")
    if next(map.entry_groups(layer), None) is None:
        raise UsageError(f"{map.path} has no layer {layer}")
    with _stream(output, map.path) as out:
        count = write_layer(map, layer, selection, out, run, lines=format == "geojsonl")
    return counted(count, "entry", "entries")


def run(options: argparse.Namespace) -> Status:
    format = options.format or _format_of(options.output)
    selection = Selection(options.level, options.bbox, tuple(options.tile))
    if options.output == "-" and _CONTENT[format] != "features":
        raise UsageError("only features can go to standard output")
    losses = Losses(selection, options.keep_going)
    try:
        written = _write(options, format, selection, losses)
    except LossError as loss:
        reason = str(loss).removesuffix(".")
        raise BadMapError(f"{reason}. --keep-going writes all that is readable") from None
    except UsageError as refusal:
        if not losses:
            raise
        # What was asked for may be among what is lost.
        raise BadMapError(f"nothing was written: of what is readable, {refusal}") from None
    finally:
        for line in losses.lines():
            say(line)
    if options.output != "-":
        say(f"wrote {written} to {options.output}")
    return Status.FAILED if losses else Status.PASSED


def _write(options: argparse.Namespace, format: str, selection: Selection, losses: Losses) -> str:
    with (
        open_map(options.path, engine=options.engine) as whole,
        readable(whole.path),
        progress_bar("Exporting") as progress,
    ):
        map = whole.view(View(losses.note, salvages=True))
        work = Run(options.engine, progress=progress)
        if options.layer == "features":
            return _export(map, format, selection, options.output, work)
        return _export_layer(map, options.layer, format, selection, options.output, work)
