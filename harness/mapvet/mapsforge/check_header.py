"""Check the header's fields, and how the zoom intervals share the levels and the file."""

from collections.abc import Iterator
from itertools import pairwise

from mapvet.core.faults import Fault
from mapvet.core.text import counted
from mapvet.mapsforge import rules
from mapvet.mapsforge.read import MapFile
from mapvet.mapsforge.read_grid import MICRO, is_on_globe
from mapvet.mapsforge.read_header import HEADER_SIZES, MAX_ZOOM, Header, Interval, tag_offsets
from mapvet.mapsforge.read_tile import utf8_fault
from mapvet_formats.layouts import mapsforge_header as layout
from mapvet_formats.layouts.mapsforge_map import HEADER_OFFSET, LEN_HEADER_OFFSET

_EARLIEST_DATE = 1_200_000_000_000
FIRST_VERSION_WITH_WILDCARDS = 5


def check_header_size(header: Header) -> Iterator[Fault]:
    """Allow spare bytes after the fields, unless a sub-file starts among them."""
    stated, used = header.stated_size, len(header.data) - HEADER_OFFSET
    next_start = min(interval.ofs_sub_file for interval in header.fields.intervals)
    overlaps = len(header.data) <= next_start < HEADER_OFFSET + stated
    if stated < used or overlaps or (stated != used and stated not in HEADER_SIZES):
        message = f"The header gives its size as {stated:,} bytes, but its fields take {used:,}."
        yield Fault(rules.MAPSFORGE_HEADER_SIZE_WRONG, message, LEN_HEADER_OFFSET, used, stated)


def check_header(file: MapFile) -> Iterator[Fault]:
    yield from _check_fields(file.header)
    yield from _check_optional_fields(file.header)
    yield from _check_tags(file.header, "poi_tags", "POI")
    yield from _check_tags(file.header, "way_tags", "Way")
    yield from _check_wildcards(file.header)
    yield from _check_zooms(file.intervals)
    yield from _check_extents(file)


def doubted_intervals(file: MapFile) -> set[Interval]:
    """Find those whose levels or extent are in question, which explains any damage in them."""
    clashing = {interval for pair in _zoom_clashes(file.intervals) for interval in pair}
    return clashing | {later for _, later in file.overlaps}


def _check_fields(header: Header) -> Iterator[Fault]:
    fields = header.fields
    if fields.created < _EARLIEST_DATE:
        date = header.created or f"{fields.created} ms"
        message = f"The creation date is {date}; readers take none before 2008-01-10."
        offset = HEADER_OFFSET + layout.CREATED_OFFSET
        yield Fault(rules.MAPSFORGE_DATE_INVALID, message, offset, actual=fields.created)
    if header.box_damage:
        yield Fault.of(rules.MAPSFORGE_BOUNDS_INVALID, header.box_damage)
    if fields.tile_pixels <= 0:
        message = f"The tile size is {fields.tile_pixels} pixels; writers store 256."
        offset = HEADER_OFFSET + layout.TILE_PIXELS_OFFSET
        yield Fault(rules.MAPSFORGE_TILE_PIXELS_INVALID, message, offset)
    if (projection := header.projection[:60]) != "Mercator":
        message = f"The projection is {projection!r}, not 'Mercator'."
        offset = HEADER_OFFSET + layout.PROJECTION_OFFSET
        yield Fault(rules.MAPSFORGE_PROJECTION_UNSUPPORTED, message, offset, "Mercator", projection)


def _check_optional_fields(header: Header) -> Iterator[Fault]:
    fields, offsets = header.fields, header.offsets
    if fields.reserved:
        message = f"The header has the reserved flags 0x{fields.reserved:02x} set."
        yield Fault(rules.MAPSFORGE_RESERVED_FLAG_SET, message, offsets["flags"])
    if fields.has_start_position:
        lat, lon = fields.start_position.lat, fields.start_position.lon
        if not is_on_globe(lon, lat):
            message = f"The start position has latitude {lat / MICRO} and longitude {lon / MICRO}."
            yield Fault(rules.MAPSFORGE_START_POSITION_INVALID, message, offsets["start_position"])
    if fields.has_start_zoom and not 0 <= (zoom := fields.start_zoom) <= MAX_ZOOM:
        message = f"The start zoom is {zoom}; it must be 0 to {MAX_ZOOM}."
        yield Fault(rules.MAPSFORGE_START_ZOOM_INVALID, message, offsets["start_zoom"], actual=zoom)
    for name, string in header.strings.items():
        if string and (fault := utf8_fault(string.data)):
            message = f"The header's {name.replace('_', '-')} field {fault}."
            yield Fault(rules.MAPSFORGE_TEXT_NOT_UTF8, message, offsets[name])


def _check_tags(header: Header, name: str, owner: str) -> Iterator[Fault]:
    table, start = header.tag_tables[name], header.offsets[name]
    seen: dict[bytes, int] = {}
    for number, (offset, end) in enumerate(pairwise(start + at for at in tag_offsets(table))):
        tag = table.tags[number]
        text = header.data[offset + tag.len_text.width : end]
        if fault := utf8_fault(text):
            yield Fault(rules.MAPSFORGE_TEXT_NOT_UTF8, f"{owner} tag {number} {fault}.", offset)
        elif tag.text.key_data == text:
            message = f"{owner} tag {number} is {text.decode()[:60]!r}, which has no '='."
            yield Fault(rules.MAPSFORGE_TAG_MALFORMED, message, offset)
        elif seen.setdefault(text, number) != number:
            message = f"{owner} tags {seen[text]} and {number} are both {text.decode()[:60]!r}."
            yield Fault(rules.MAPSFORGE_TAG_DUPLICATE, message, offset)


def _check_wildcards(header: Header) -> Iterator[Fault]:
    version = header.fields.version
    is_old = version < FIRST_VERSION_WITH_WILDCARDS
    for name, table in header.tag_tables.items():
        if is_old and any(tag.text.wildcard_code for tag in table.tags):
            message = f"Tags have variable values, which need version 5, not {version}."
            yield Fault(rules.MAPSFORGE_VERSION_TOO_LOW, message, header.offsets[name])
            return


def _check_zooms(intervals: list[Interval]) -> Iterator[Fault]:
    for interval in intervals:
        if damage := interval.zoom_damage:
            yield Fault.of(rules.MAPSFORGE_INTERVAL_ZOOM_INVALID, damage)
        elif not interval.min_zoom <= interval.base_zoom <= interval.max_zoom:
            message = f"The interval of {interval} has base zoom {interval.base_zoom}."
            yield Fault(rules.MAPSFORGE_BASE_ZOOM_OUTSIDE_INTERVAL, message, interval.ofs_entry)
    for lower, upper in _zoom_clashes(intervals):
        overlap = upper.min_zoom <= lower.max_zoom
        rule = rules.MAPSFORGE_INTERVALS_OVERLAP if overlap else rules.MAPSFORGE_INTERVALS_GAP
        verb = "overlap" if overlap else "leave a gap"
        message = f"The intervals of {lower} and of {upper} {verb}."
        yield Fault(rule, message, upper.ofs_entry, lower.max_zoom + 1, upper.min_zoom)


def _zoom_clashes(intervals: list[Interval]) -> Iterator[tuple[Interval, Interval]]:
    """Find the neighbours whose levels overlap or leave a gap."""
    if any(interval.zoom_damage for interval in intervals):
        return
    lower, *rest = sorted(intervals, key=lambda interval: interval.min_zoom)
    for upper in rest:
        if upper.min_zoom != lower.max_zoom + 1:
            yield lower, upper
        lower = max(lower, upper, key=lambda interval: interval.max_zoom)


def _check_extents(file: MapFile) -> Iterator[Fault]:
    stated, size = file.header.fields.len_file, file.window.size
    if file.truncation:
        yield Fault.of(rules.MAPSFORGE_TRUNCATED, file.truncation)
    elif file.end < size:
        message = (
            f"The map ends at byte {stated:,}, but the file goes on for another "
            f"{counted(size - stated, 'byte')}."
        )
        yield Fault(rules.MAPSFORGE_TRAILING_DATA, message, stated, stated, size)
    elif stated != size:
        message = f"The header gives the file size as {stated:,} bytes, but the file has {size:,}."
        offset = HEADER_OFFSET + layout.LEN_FILE_OFFSET
        yield Fault(rules.MAPSFORGE_FILE_SIZE_WRONG, message, offset, size, stated)
    for damage in file.misplaced.values():
        yield Fault.of(rules.MAPSFORGE_SUB_FILE_OUT_OF_RANGE, damage)
    for damage in file.overlaps.values():
        yield Fault.of(rules.MAPSFORGE_SUB_FILES_OVERLAP, damage)


def check_unused_bytes(file: MapFile) -> Iterator[Fault]:
    """Find gaps in a file without errors. After an error, a gap is likely its consequence."""
    len_header = len(file.header.data)
    gaps = [(len_header, min(interval.start for interval in file.intervals) - len_header)]
    for start, size in gaps + [(each.end, size) for each, size in file.len_unused_after.items()]:
        if size:
            message = f"Nothing uses the {counted(size, 'byte')} from {start:,} on."
            yield Fault(rules.MAPSFORGE_BYTES_UNUSED, message, start)
