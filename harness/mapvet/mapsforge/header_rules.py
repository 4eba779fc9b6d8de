"""The rules about single fields of the header."""

from typing import Any

from mapvet.core.findings import Log
from mapvet.core.rules import REBUILD, REDOWNLOAD, error, warning
from mapvet.mapsforge.grid import MAX_LAT, MAX_LON, MICRO
from mapvet.mapsforge.header import (
    OFS_BOX,
    OFS_CREATED,
    OFS_PROJECTION,
    OFS_TILE_PIXELS,
    Header,
    len_tag,
)
from mapvet.mapsforge.oddities import MAPSFORGE_RESERVED_FLAG_SET, MAPSFORGE_VERSION_TOO_LOW
from mapvet.mapsforge.text import MAPSFORGE_TEXT_NOT_UTF8, utf8_fault

MAPSFORGE_DATE_INVALID = error(
    "MAPSFORGE_DATE_INVALID",
    "The creation date is before 2008",
    why="The Mapsforge reader refuses such a file. The writer's clock was unset, or it stored "
    "seconds instead of milliseconds.",
    fix=REBUILD,
)
MAPSFORGE_BOUNDS_INVALID = error(
    "MAPSFORGE_BOUNDS_INVALID",
    "The bounding box is impossible",
    why="Readers find every tile from the box. It must lie on the globe with its minima below its "
    "maxima, so it cannot cross the 180th meridian.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
MAPSFORGE_TILE_PIXELS_INVALID = warning(
    "MAPSFORGE_TILE_PIXELS_INVALID",
    "The tile size in pixels is not positive",
    why="Decoding does not depend on it, but a renderer may scale by it.",
    fix=REBUILD,
)
MAPSFORGE_PROJECTION_UNSUPPORTED = error(
    "MAPSFORGE_PROJECTION_UNSUPPORTED",
    "The projection is not 'Mercator'",
    why="Readers refuse every other name.",
    fix=REDOWNLOAD,
)
MAPSFORGE_START_POSITION_INVALID = error(
    "MAPSFORGE_START_POSITION_INVALID",
    "The start position is not on the globe",
    why="The Mapsforge reader refuses the whole file.",
    fix="Rebuild the map with a correct map-start-position, latitude first.",
)
MAPSFORGE_START_ZOOM_INVALID = error(
    "MAPSFORGE_START_ZOOM_INVALID",
    "The start zoom is not 0 to 22",
    why="The Mapsforge reader refuses the whole file.",
    fix="Rebuild the map with a correct map-start-zoom.",
)
MAPSFORGE_TAG_MALFORMED = error(
    "MAPSFORGE_TAG_MALFORMED",
    "A tag in the header is not key=value",
    why="The Mapsforge reader refuses a file with an empty tag, or one that lacks '='.",
    fix=REDOWNLOAD,
)
MAPSFORGE_TAG_DUPLICATE = warning(
    "MAPSFORGE_TAG_DUPLICATE",
    "A tag is in its table twice",
    why="Readers cope, but writers store each tag once, so one of the two may be damaged.",
    fix=REBUILD,
)

MAX_ZOOM = 22
_EARLIEST_DATE = 1_200_000_000_000
_FIRST_VERSION_WITH_WILDCARDS = 5


def _on_globe(lat: int, lon: int) -> bool:
    return abs(lat) <= MAX_LAT and abs(lon) <= MAX_LON


def has_possible_box(header: Header) -> bool:
    west, south, east, north = header.box
    return _on_globe(south, west) and _on_globe(north, east) and west <= east and south <= north


def check_fields(header: Header, log: Log) -> None:
    fields = header.fields
    if fields.created < _EARLIEST_DATE:
        date = header.created or f"{fields.created} ms"
        message = f"The creation date is {date}; readers take none before 2008-01-10."
        log.add(MAPSFORGE_DATE_INVALID, message, offset=OFS_CREATED, actual=fields.created)
    if not has_possible_box(header):
        west, south, east, north = header.box.bounds
        message = (
            f"The bounding box runs from latitude {south} to {north} and from longitude {west} "
            f"to {east}; each must ascend, within 90 and 180 degrees."
        )
        log.add(MAPSFORGE_BOUNDS_INVALID, message, offset=OFS_BOX)
    if fields.tile_pixels <= 0:
        message = f"The tile size is {fields.tile_pixels} pixels; writers store 256."
        log.add(MAPSFORGE_TILE_PIXELS_INVALID, message, offset=OFS_TILE_PIXELS)
    if (projection := (header.text("projection") or "")[:60]) != "Mercator":
        log.add(
            MAPSFORGE_PROJECTION_UNSUPPORTED,
            f"The projection is {projection!r}, not 'Mercator'.",
            offset=OFS_PROJECTION,
            expected="Mercator",
            actual=projection,
        )
    _check_optional_fields(header, log)
    _check_tags(header, "poi_tags", "POI", log)
    _check_tags(header, "way_tags", "Way", log)
    _check_wildcards(header, log)


def _check_optional_fields(header: Header, log: Log) -> None:
    fields, offsets = header.fields, header.offsets
    if fields.reserved:
        message = f"The header has the reserved flags 0x{fields.reserved:02x} set."
        log.add(MAPSFORGE_RESERVED_FLAG_SET, message, offset=offsets["flags"])
    if fields.has_start_position:
        lat, lon = fields.start_position.lat, fields.start_position.lon
        if not _on_globe(lat, lon):
            message = f"The start position has latitude {lat / MICRO} and longitude {lon / MICRO}."
            log.add(MAPSFORGE_START_POSITION_INVALID, message, offset=offsets["start_position"])
    if fields.has_start_zoom and not 0 <= (zoom := fields.start_zoom) <= MAX_ZOOM:
        message = f"The start zoom is {zoom}; it must be 0 to {MAX_ZOOM}."
        log.add(MAPSFORGE_START_ZOOM_INVALID, message, offset=offsets["start_zoom"], actual=zoom)
    for name in ("languages", "comment", "created_by"):
        if name in offsets and (fault := utf8_fault(getattr(fields, name).data)):
            message = f"The header's {name.replace('_', '-')} field {fault}."
            log.add(MAPSFORGE_TEXT_NOT_UTF8, message, offset=offsets[name])


def _check_tags(header: Header, table: str, owner: str, log: Log) -> None:
    end = header.offsets[table] + 2
    seen: dict[bytes, int] = {}
    for number, tag in enumerate(getattr(header.fields, table).tags):
        offset, end = end, end + len_tag(tag)
        text = header.data[offset + tag.len_text.width : end]
        if fault := utf8_fault(text):
            log.add(MAPSFORGE_TEXT_NOT_UTF8, f"{owner} tag {number} {fault}.", offset=offset)
        elif tag.text.key_data == text:
            message = f"{owner} tag {number} is {text.decode()[:60]!r}, which has no '='."
            log.add(MAPSFORGE_TAG_MALFORMED, message, offset=offset)
        elif seen.setdefault(text, number) != number:
            message = f"{owner} tags {seen[text]} and {number} are both {text.decode()[:60]!r}."
            log.add(MAPSFORGE_TAG_DUPLICATE, message, offset=offset)


def _check_wildcards(header: Header, log: Log) -> None:
    fields: Any = header.fields
    if fields.version < _FIRST_VERSION_WITH_WILDCARDS:
        for table in ("poi_tags", "way_tags"):
            if any(tag.text.wildcard_code for tag in getattr(fields, table).tags):
                message = f"Tags have variable values, which need version 5, not {fields.version}."
                log.add(MAPSFORGE_VERSION_TOO_LOW, message, offset=header.offsets[table])
                return
