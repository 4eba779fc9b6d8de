"""Check the index of a raster tile's images, and that each is a whole JPEG."""

from collections.abc import Iterator, Mapping

from mapvet.core import jpeg
from mapvet.core.errors import Position
from mapvet.core.faults import Fault
from mapvet.garmin.lbl import rules
from mapvet.garmin.lbl.read_images import Images


def _index_fault(images: Images, number: int) -> Fault:
    """Blame the record that leaves an image without its bytes."""
    starts, length = images.starts, images.section.length
    if starts[number] <= length < starts[number + 1]:
        number += 1
    flaw = (
        f"which has only {length:,} bytes"
        if starts[number] > length
        else "out of order with its neighbours"
    )
    message = f"Image {number:,} starts at offset {starts[number]:,} of LBL29, {flaw}."
    offset = images.index.offset + number * images.index.len_record
    return Fault(rules.LBL_IMAGE_OFFSET_INVALID, message, offset, actual=starts[number])


def image_faults(images: Images, places: Mapping[int, Position | None]) -> Iterator[Fault]:
    """`places` says where images lie, by their numbers."""
    section, blamed = images.section, None
    if section.length and not images.count:
        message = f"LBL29 has {section.length:,} bytes of images, and LBL28 lists none."
        yield Fault(rules.LBL_IMAGE_OFFSET_INVALID, message, images.index.ofs_field)
    if images.index.length != images.count * images.index.len_record:
        message = f"The {images.index.length:,} bytes of LBL28 end in the middle of a record."
        yield Fault(rules.LBL_IMAGE_OFFSET_INVALID, message, images.index.ofs_field)
    for number, place in enumerate(images.ranges):
        if place is None:
            fault = _index_fault(images, number)
            # One wrong record spoils the image before it too.
            if fault.offset != blamed:
                yield fault._replace(position=places.get(number))
            blamed = fault.offset
            continue
        try:
            jpeg.walk(images.read(number))
        except jpeg.JpegError as damage:
            message = f"Image {number:,} ({len(place):,} bytes) {damage.message}."
            offset = section.offset + place.start + (damage.offset or 0)
            yield Fault(rules.LBL_IMAGE_DAMAGED, message, offset, position=places.get(number))
