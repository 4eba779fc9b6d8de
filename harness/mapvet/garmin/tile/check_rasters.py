"""Check a raster tile: its images in the LBL, and the polygons that place them."""

from collections.abc import Iterator
from contextlib import suppress

from mapvet.core.errors import BadMapError, Position
from mapvet.core.faults import Fault, first_of_each
from mapvet.core.ledger import Ledger
from mapvet.garmin.base.units import position_of
from mapvet.garmin.lbl.check_images import image_faults
from mapvet.garmin.lbl.read import Lbl
from mapvet.garmin.lbl.read_images import SECTIONS, Images
from mapvet.garmin.lbl.rules import LBL_IMAGES_UNCHECKED
from mapvet.garmin.rgn import rules
from mapvet.garmin.rgn.read import Objects, Spans
from mapvet.garmin.rgn.read_rasters import Placement, placements, polygon_area
from mapvet.garmin.rgn.read_records import Record
from mapvet.garmin.tile.read import Tile
from mapvet.garmin.tre.check import TOLERANCE

_FULL_TURN = 1 << 24


def _misses(record: Record, placed: Placement, slack: int) -> bool:
    own, box = polygon_area(record), placed.area
    if own.south - slack > box.north or own.north + slack < box.south:
        return True
    turns = (-_FULL_TURN, 0, _FULL_TURN)
    return not any(
        box.west - slack <= own.east + x and own.west + x <= box.east + slack for x in turns
    )


def _fault(images: Images, record: Record, placed: Placement | None, shift: int) -> Fault | None:
    if placed is None:
        return Fault(rules.RGN_IMAGE_PLACE_INVALID, "has too few bytes to place an image")
    number = placed.number
    if number >= images.count:
        text = f"shows image {number:,}, counted from 0, but the tile has {images.count:,}"
        return Fault(rules.RGN_IMAGE_NUMBER_INVALID, text, expected=images.count, actual=number)
    if not placed.is_possible or _misses(record, placed, TOLERANCE << shift):
        sides = ", ".join(f"{side:.5f}" for side in placed.area.bounds)
        text = f"gives image {number:,} the west, south, east and north {sides}"
        return Fault(rules.RGN_IMAGE_PLACE_INVALID, text)
    if (place := images.ranges[number]) is not None and len(place) != placed.len_image:
        text = f"gives image {number:,} {placed.len_image:,} bytes, and LBL28 {len(place):,}"
        return Fault(rules.RGN_IMAGE_LENGTH_MISMATCH, text, None, len(place), placed.len_image)
    return None


def _polygon_faults(
    tile: Tile, images: Images, places: dict[int, Position | None]
) -> Iterator[Fault]:
    """Judge the polygons that can be read, and note in `places` where each image lies."""
    if not (tile.tre and tile.rgn and tile.tre.has_levels):
        return
    objects = Objects(Spans(tile.tre, tile.rgn.fresh()))
    for number in range(1, objects.num_subdivisions + 1):
        home = objects.spans.subdivisions[number]
        # The check of the objects has reported damage to them.
        with suppress(BadMapError):
            for record, placed in placements(objects, number, images.count):
                position = position_of(*record.vertices[:2])
                if placed:
                    places[placed.number] = position
                if fault := _fault(images, record, placed, home.shift):
                    message = (
                        f"A polygon in subdivision {number} (level {home.level}) {fault.message}."
                    )
                    yield fault._replace(message=message, offset=record.offset, position=position)


def check_rasters(tile: Tile, lbl: Lbl, ledgers: dict[str, Ledger]) -> None:
    images, ledger = Images(lbl), ledgers["LBL"]
    if not lbl.is_sound(*SECTIONS):
        return
    if not images.is_readable or (tile.tre and tile.tre.is_locked):
        if length := images.section.length:
            message = f"The {length:,} bytes of LBL29 were not read."
            ledger.log.add(LBL_IMAGES_UNCHECKED, message, offset=images.index.ofs_field)
        return
    places: dict[int, Position | None] = {}
    for fault in first_of_each(_polygon_faults(tile, images, places)):
        fault.report(ledgers["RGN"].log)
    for fault in first_of_each(image_faults(images, places)):
        fault.report(ledger.log)
    if images.count:
        ledger.stats["images"] = images.count
        index = images.index
        ledger.bytes.claim(index.offset, index.length, decoded=images.count * index.len_record)
