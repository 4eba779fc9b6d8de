"""Reading the header, and the rules without which nothing after it can be found."""

from datetime import UTC, datetime, timedelta
from typing import Any

from kaitaistruct import ValidationFailedError

from mapvet.core.caching import cached
from mapvet.core.findings import Log
from mapvet.core.parsing import stream_of
from mapvet.core.rules import REBUILD, REDOWNLOAD, error
from mapvet.core.text import counted
from mapvet.core.windows import Window
from mapvet.mapsforge.grid import Box
from mapvet.mapsforge.partial import parse_partly
from mapvet.mapsforge.zeros import ZeroRuns
from mapvet_formats.mapsforge_header import MapsforgeHeader
from mapvet_formats.mapsforge_map import MapsforgeMap

MAPSFORGE_TRUNCATED = error(
    "MAPSFORGE_TRUNCATED",
    "The map is cut short",
    why="A download or a copy stopped before the end. Apps refuse the file with 'invalid file "
    "size'.",
    fix="Download or copy the map again, and check that there is room for it. A card formatted "
    "as FAT32 cannot hold a file above 4 GB.",
    leaves_unchecked=True,
)
MAPSFORGE_VERSION_UNSUPPORTED = error(
    "MAPSFORGE_VERSION_UNSUPPORTED",
    "The format version is not 3, 4 or 5",
    why="Readers refuse every other version. Versions 1 and 2 went out of use in 2012.",
    fix="Get a current build of the map.",
    leaves_unchecked=True,
)
MAPSFORGE_HEADER_SIZE_WRONG = error(
    "MAPSFORGE_HEADER_SIZE_WRONG",
    "The header misstates its own size",
    why="Readers take that many bytes as the header. The size counts neither the 20 bytes of the "
    "magic nor its own 4, and must be 70 to 1,000,000.",
    fix=REDOWNLOAD,
)
MAPSFORGE_HEADER_MALFORMED = error(
    "MAPSFORGE_HEADER_MALFORMED",
    "The header cannot be read to its end",
    why="A count, a flag or the length of a string is wrong, so the zoom intervals cannot be "
    "found and no reader opens the file.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
MAPSFORGE_INTERVAL_COUNT_INVALID = error(
    "MAPSFORGE_INTERVAL_COUNT_INVALID",
    "The header lists no zoom interval",
    why="A map needs 1 to 127 of them. Drafts of version 3, from before March 2012, read like "
    "this because their header has other fields.",
    fix=REBUILD,
    leaves_unchecked=True,
)

OFS_LEN_HEADER = 20
OFS_VERSION = 24
OFS_LEN_FILE = 28
OFS_CREATED = 36
OFS_BOX = 44
OFS_TILE_PIXELS = 60
OFS_PROJECTION = 62
LEN_INTERVAL = 19

_VERSIONS = range(3, 6)
_LEN_HEADER = range(70, 1_000_001)
_FIELDS_IN_WORDS = {
    "projection": "projection",
    "poi_tags": "optional fields or the POI tags",
    "way_tags": "way tags",
}


class Header:
    """A header that could be read to its end. `fields` is the generated structure."""

    def __init__(self, fields: Any, data: bytes) -> None:
        self.fields = fields
        self.data = data
        """From the start of the file to the end of the last field."""
        corner, opposite = fields.south_west, fields.north_east
        self.box = Box(corner.lon, corner.lat, opposite.lon, opposite.lat)

    def text(self, name: str) -> str | None:
        string = getattr(self.fields, name, None)
        return None if string is None else str(string.data.decode(errors="replace"))

    @property
    def created(self) -> str | None:
        try:
            time = datetime.fromtimestamp(0, UTC) + timedelta(milliseconds=self.fields.created)
        except OverflowError:
            return None
        return time.isoformat(timespec="seconds").replace("+00:00", "Z")

    @cached
    def offsets(self) -> dict[str, int]:
        """Where each field from the projection on starts, of those present."""
        fields = self.fields
        sizes = {"projection": _len_string(fields.projection), "flags": 1}
        sizes |= {n: size for n, size in (("start_position", 8), ("start_zoom", 1)) if self._has(n)}
        for name in ("languages", "comment", "created_by"):
            if self._has(name):
                sizes[name] = _len_string(getattr(fields, name))
        for name in ("poi_tags", "way_tags"):
            sizes[name] = 2 + sum(map(len_tag, getattr(fields, name).tags))
        offsets, position = {}, OFS_PROJECTION
        for name, size in (sizes | {"num_intervals": 1, "intervals": 0}).items():
            offsets[name] = position
            position += size
        return offsets

    def _has(self, name: str) -> bool:
        return hasattr(self.fields, name)


def _len_string(string: Any) -> int:
    return int(string.len_data.width + string.len_data.value)


def len_tag(tag: Any) -> int:
    return int(tag.len_text.width + tag.len_text.value)


def report_truncation(log: Log, size: int, expected: int | None) -> None:
    extent = (
        f"The file ends inside its header, after {counted(size, 'byte')}"
        if expected is None
        else f"The file has {size:,} of the {expected:,} bytes that its header announces"
    )
    message = f"{extent}: an unfinished download or copy. Download it again."
    log.add(MAPSFORGE_TRUNCATED, message, offset=size, expected=expected, actual=size)


def read_header(window: Window, log: Log, zeros: ZeroRuns) -> Header | None:
    """The fields are read whatever size the header states, so that a wrong size can be named."""
    start, _ = parse_partly(MapsforgeMap, stream_of(window.read(0, OFS_VERSION)))
    stated_size = getattr(start, "len_header", 0)
    stream = stream_of(window.slice(0, OFS_VERSION + _LEN_HEADER.stop), OFS_VERSION)
    fields, failure = parse_partly(MapsforgeHeader, stream)
    version = getattr(fields, "version", _VERSIONS.start)
    if failure is None and version in _VERSIONS:
        header = Header(fields, window.read(0, stream.pos()))
        if not _has_lost_its_place(header, stated_size):
            _check_size(header, stated_size, log)
            return header

    len_file = getattr(fields, "len_file", None)
    cut_short = len_file is None or window.size < min(len_file, OFS_VERSION + stated_size)
    if version not in _VERSIONS:
        if version or not zeros.explain(OFS_VERSION, OFS_LEN_FILE):
            message = f"The format version is {version}; readers take 3, 4 and 5."
            log.add(MAPSFORGE_VERSION_UNSUPPORTED, message, offset=OFS_VERSION, actual=version)
    elif cut_short:
        report_truncation(log, window.size, len_file)
    elif not zeros.explain(OFS_VERSION, stream.pos()):
        _report_malformed(fields, failure, stream.pos(), log)
    return None


def _report_malformed(fields: Any, failure: Exception | None, position: int, log: Log) -> None:
    count = getattr(fields, "num_intervals", 1)
    if count < 1:
        message = f"The number of zoom intervals is {count}; it must be 1 to 127."
        log.add(MAPSFORGE_INTERVAL_COUNT_INVALID, message, offset=position - 1, actual=count)
        return
    if failure is None:
        message = (
            f"The header's fields, read as {counted(count, 'zoom interval')}, end at byte "
            f"{position:,}, and agree neither with its stated size nor with the file."
        )
        log.add(MAPSFORGE_HEADER_MALFORMED, message, offset=position - count * LEN_INTERVAL - 1)
        return
    missing = (words for name, words in _FIELDS_IN_WORDS.items() if not hasattr(fields, name))
    cause = (
        "a count or length is out of range"
        if isinstance(failure, ValidationFailedError)
        else "they run past the end of the header"
    )
    message = f"The header breaks off in the {next(missing, 'zoom intervals')}: {cause}."
    log.add(MAPSFORGE_HEADER_MALFORMED, message, offset=position)


def _has_lost_its_place(header: Header, stated: int) -> bool:
    """A wrong count or length makes the fields end in the wrong place, and the intervals wrong."""
    spare, fields = OFS_VERSION + stated - len(header.data), header.fields
    starts = [interval.ofs_sub_file for interval in fields.intervals]
    end = max(interval.ofs_sub_file + interval.len_sub_file for interval in fields.intervals)
    if not spare or min(starts) == len(header.data):
        return False
    lacks_intervals = spare % LEN_INTERVAL == 0 and end < fields.len_file
    is_astray = min(starts) < len(header.data) or max(starts) >= fields.len_file
    return bool(lacks_intervals or is_astray)


def _check_size(header: Header, stated: int, log: Log) -> None:
    """Spare bytes after the fields are legal, unless a sub-file starts among them."""
    used = len(header.data) - OFS_VERSION
    next_start = min(interval.ofs_sub_file for interval in header.fields.intervals)
    overlaps = len(header.data) <= next_start < OFS_VERSION + stated
    if stated < used or overlaps or (stated != used and stated not in _LEN_HEADER):
        message = f"The header gives its size as {stated:,} bytes, but its fields take {used:,}."
        log.add(
            MAPSFORGE_HEADER_SIZE_WRONG,
            message,
            offset=OFS_LEN_HEADER,
            expected=used,
            actual=stated,
        )
