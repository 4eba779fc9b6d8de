"""Read the header and its zoom intervals."""

from collections.abc import Callable
from copy import copy
from itertools import accumulate
from typing import TypeVar, cast

from kaitaistruct import KaitaiStruct, ValidationFailedError

from mapvet.core.caching import cached
from mapvet.core.errors import DamageError
from mapvet.core.parsing import PARSE_ERRORS, optional, stream_of
from mapvet.core.text import counted
from mapvet.core.windows import Window
from mapvet.mapsforge.read_blanks import find_zeros
from mapvet.mapsforge.read_grid import Box, Grid, is_on_globe
from mapvet.mapsforge.read_roles import roles_of
from mapvet_formats.layouts import mapsforge_header as layout
from mapvet_formats.layouts.mapsforge_map import HEADER_OFFSET
from mapvet_formats.layouts.mapsforge_tag_table import TAGS_OFFSET
from mapvet_formats.mapsforge_header import MapsforgeHeader
from mapvet_formats.mapsforge_map import MapsforgeMap
from mapvet_formats.mapsforge_string import MapsforgeString
from mapvet_formats.mapsforge_tag_table import MapsforgeTagTable

Struct = TypeVar("Struct", bound=KaitaiStruct)

MAX_ZOOM = 22
HEADER_SIZES = range(70, 1_000_001)
_MAX_BASE_ZOOM = 20
_VERSIONS = range(3, 6)


class TruncatedError(DamageError): ...


class VersionError(DamageError): ...


class IntervalCountError(DamageError): ...


class Header:
    """A header that could be read to its end."""

    def __init__(self, fields: MapsforgeHeader, data: bytes, stated_size: int) -> None:
        self.fields = fields
        self.data = data
        """From the start of the file to the end of the last field."""
        self.stated_size = stated_size
        corner, opposite = fields.south_west, fields.north_east
        self.box = Box(corner.lon, corner.lat, opposite.lon, opposite.lat)
        self.start_position = optional(lambda: fields.start_position, None)
        self.start_zoom = optional(lambda: fields.start_zoom, None)
        self.strings = {
            "languages": optional(lambda: fields.languages, None),
            "comment": optional(lambda: fields.comment, None),
            "created_by": optional(lambda: fields.created_by, None),
        }
        self.tag_tables = {"poi_tags": fields.poi_tags, "way_tags": fields.way_tags}
        self.projection = fields.projection.data.decode(errors="replace")
        languages, self.comment, self.created_by = (
            string.data.decode(errors="replace") if string else None
            for string in self.strings.values()
        )
        self.languages = [code for code in (languages or "").split(",") if code]

    @property
    def created(self) -> str | None:
        from datetime import UTC, datetime, timedelta

        try:
            time = datetime.fromtimestamp(0, UTC) + timedelta(milliseconds=self.fields.created)
        except OverflowError:
            return None
        return time.isoformat(timespec="seconds").replace("+00:00", "Z")

    @cached
    def offsets(self) -> dict[str, int]:
        """Where in the file each field after the projection starts."""
        fields = self.fields
        sizes = {
            "flags": layout.RESERVED_SIZE,
            "start_position": layout.START_POSITION_SIZE * fields.has_start_position,
            "start_zoom": layout.START_ZOOM_SIZE * fields.has_start_zoom,
            **{name: _len_string(string) for name, string in self.strings.items()},
            **{name: tag_offsets(table)[-1] for name, table in self.tag_tables.items()},
            "num_intervals": layout.NUM_INTERVALS_SIZE,
        }
        start = HEADER_OFFSET + layout.PROJECTION_OFFSET + _len_string(fields.projection)
        starts = accumulate(sizes.values(), initial=start)
        return dict(zip([*sizes, "intervals"], starts, strict=True))

    @cached
    def way_roles(self) -> bytes:
        return bytes(roles_of(*category_of(tag)) for tag in self.fields.way_tags.tags)

    @cached
    def box_damage(self) -> DamageError | None:
        west, south, east, north = self.box
        if (
            west <= east
            and south <= north
            and is_on_globe(west, south)
            and is_on_globe(east, north)
        ):
            return None
        box = self.box.bounds
        return DamageError(
            f"The bounding box runs from latitude {box.south} to {box.north} and from longitude "
            f"{box.west} to {box.east}; each must ascend, within 90 and 180 degrees.",
            HEADER_OFFSET + layout.SOUTH_WEST_OFFSET,
        )


class Interval:
    """A zoom interval and its sub-file."""

    def __init__(self, header: Header, number: int) -> None:
        stored = header.fields.intervals[number]
        self.header = header
        self.ofs_entry = header.offsets["intervals"] + number * layout.INTERVAL_SIZE
        self.base_zoom = stored.base_zoom
        self.min_zoom = stored.min_zoom
        self.max_zoom = stored.max_zoom
        self.start = stored.ofs_sub_file
        self.end = stored.ofs_sub_file + stored.len_sub_file
        self.has_signatures = header.fields.has_signatures
        self.has_grid = not (header.box_damage or self.zoom_damage)

    def __str__(self) -> str:
        return f"zoom {self.min_zoom} to {self.max_zoom}"

    @cached
    def name(self) -> str:
        """The base zoom, and the lowest level too in the odd map where two share a base."""
        bases = [other.base_zoom for other in self.header.fields.intervals]
        return f"{self.base_zoom}" + f"@{self.min_zoom}" * (bases.count(self.base_zoom) > 1)

    @property
    def num_levels(self) -> int:
        return self.max_zoom - self.min_zoom + 1

    @property
    def uses_sub_tiles(self) -> bool:
        """Readers look at a way's sub-tile bitmap only above the base zoom."""
        return self.max_zoom > self.base_zoom

    def at_other_bases(self) -> list["Interval"]:
        """Copy it with each other level as the base zoom, the nearest first."""
        others = []
        for zoom in range(self.min_zoom, min(self.max_zoom, _MAX_BASE_ZOOM) + 1):
            if zoom != self.base_zoom:
                others.append(other := copy(self))
                other.base_zoom = zoom
                vars(other).pop("grid", None)
        return sorted(others, key=lambda other: abs(other.base_zoom - self.base_zoom))

    @property
    def zoom_damage(self) -> DamageError | None:
        if (
            0 <= self.base_zoom <= _MAX_BASE_ZOOM
            and 0 <= self.min_zoom <= self.max_zoom <= MAX_ZOOM
        ):
            return None
        return DamageError(
            f"The interval of {self} has base zoom {self.base_zoom}; levels must ascend within "
            f"0 to {MAX_ZOOM}, and the base be 0 to {_MAX_BASE_ZOOM}.",
            self.ofs_entry,
        )

    @cached
    def grid(self) -> Grid:
        return Grid(self.header.box, self.base_zoom)


def _len_string(string: MapsforgeString | None) -> int:
    return string.len_data.width + string.len_data.value if string else 0


def tag_offsets(table: MapsforgeTagTable) -> list[int]:
    """List where in the table each tag starts, and where the last ends."""
    sizes = (tag.len_text.width + tag.len_text.value for tag in table.tags)
    return list(accumulate(sizes, initial=TAGS_OFFSET))


def split_tag(tag: MapsforgeTagTable.Tag) -> tuple[str, str]:
    return tag.text.key_data.decode(errors="replace"), tag.text.value_data.decode(errors="replace")


def category_of(tag: MapsforgeTagTable.Tag) -> tuple[str, str]:
    """Give its key and its value, which is `*` where each object has one of its own."""
    key, value = split_tag(tag)
    return key, "*" if tag.text.wildcard_code else value


def parse_partly(parser: type[Struct], *arguments: object) -> tuple[Struct, Exception | None]:
    """Run a parser, and keep the fields that it read before any failure."""
    struct = parser.__new__(parser)
    try:
        cast("Callable[..., None]", parser.__init__)(struct, *arguments)
    except PARSE_ERRORS as failure:
        return struct, failure
    return struct, None


def truncation(size: int, expected: int | None) -> TruncatedError:
    extent = (
        f"The file ends inside its header, after {counted(size, 'byte')}"
        if expected is None
        else f"The file has {size:,} of the {expected:,} bytes that its header announces"
    )
    message = f"{extent}: an unfinished download or copy. Download it again."
    return TruncatedError(message, size, expected, size)


def read_header(window: Window) -> Header:
    """Read the fields whatever size the header states, so that a wrong size can be named."""
    start, _ = parse_partly(MapsforgeMap, stream_of(window.read(0, HEADER_OFFSET)))
    stated_size = optional(lambda: start.len_header, 0)
    stream = stream_of(window.slice(0, HEADER_OFFSET + HEADER_SIZES.stop), HEADER_OFFSET)
    fields, failure = parse_partly(MapsforgeHeader, stream)
    version = optional(lambda: fields.version, _VERSIONS.start)
    if version not in _VERSIONS:
        offset = HEADER_OFFSET + layout.VERSION_OFFSET
        zeros = None if version else find_zeros(window, offset, offset + layout.VERSION_SIZE)
        message = f"The format version is {version}; readers take 3, 4 and 5."
        raise zeros or VersionError(message, offset, actual=version)
    if failure is None and not _has_lost_its_place(fields, stream.pos(), stated_size):
        return Header(fields, window.read(0, stream.pos()), stated_size)
    len_file = optional(lambda: fields.len_file, None)
    if len_file is None or window.size < min(len_file, HEADER_OFFSET + stated_size):
        raise truncation(window.size, len_file)
    raise find_zeros(window, HEADER_OFFSET, stream.pos()) or _damage(fields, failure, stream.pos())


def _damage(fields: MapsforgeHeader, failure: Exception | None, position: int) -> DamageError:
    """Describe fields that break off, or end in the wrong place, at `position`."""
    count = optional(lambda: fields.num_intervals, 1)
    if count < 1:
        message = f"The number of zoom intervals is {count}; it must be 1 to 127."
        return IntervalCountError(message, position - layout.NUM_INTERVALS_SIZE, actual=count)
    if failure is None:
        return DamageError(
            f"The header's fields, read as {counted(count, 'zoom interval')}, end at byte "
            f"{position:,}, and agree neither with its stated size nor with the file.",
            position - count * layout.INTERVAL_SIZE - layout.NUM_INTERVALS_SIZE,
        )
    parts = {
        "projection": optional(lambda: fields.projection, None),
        "optional fields or the POI tags": optional(lambda: fields.poi_tags, None),
        "way tags": optional(lambda: fields.way_tags, None),
    }
    missing = next((words for words, part in parts.items() if part is None), "zoom intervals")
    cause = (
        "a count or length is out of range"
        if isinstance(failure, ValidationFailedError)
        else "they run past the end of the header"
    )
    return DamageError(f"The header breaks off in the {missing}: {cause}.", position)


def _has_lost_its_place(fields: MapsforgeHeader, position: int, stated_size: int) -> bool:
    """Tell whether a wrong count or length made the fields end at the wrong `position`."""
    spare = HEADER_OFFSET + stated_size - position
    starts = [interval.ofs_sub_file for interval in fields.intervals]
    end = max(interval.ofs_sub_file + interval.len_sub_file for interval in fields.intervals)
    if not spare or min(starts) == position:
        return False
    lacks_intervals = spare % layout.INTERVAL_SIZE == 0 and end < fields.len_file
    return lacks_intervals or min(starts) < position or max(starts) >= fields.len_file
