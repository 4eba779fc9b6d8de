"""Follow the tables of a TYP to their styles, and unpack what the styles hold."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from enum import Enum
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from kaitaistruct import KaitaiStream, ValidationNotAnyOfError

from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.core.shapes import Kind
from mapvet.core.text import counted
from mapvet.garmin.base.codepages import decode
from mapvet_formats.garmin_typ import GarminTyp
from mapvet_formats.garmin_typ_bitmap import GarminTypBitmap
from mapvet_formats.garmin_typ_icon_set import GarminTypIconSet
from mapvet_formats.garmin_typ_labels import GarminTypLabels
from mapvet_formats.garmin_typ_line import GarminTypLine
from mapvet_formats.garmin_typ_point import GarminTypPoint
from mapvet_formats.garmin_typ_polygon import GarminTypPolygon
from mapvet_formats.layouts.garmin_typ import NUM_SUBTYPES

StoredStyle = GarminTypPoint | GarminTypLine | GarminTypPolygon | GarminTypIconSet
Parser = Callable[[bool, KaitaiStream], StoredStyle]
Entry = (
    GarminTyp.PointEntry
    | GarminTyp.LineEntry
    | GarminTyp.PolygonEntry
    | GarminTyp.IconEntry
    | GarminTyp.RoutingEntry
    | GarminTyp.StringByOffset
    | GarminTyp.StringByType
)

STRING_TABLES = ("strings_by_offset", "strings_by_type", "selected_strings")


class StyleTable(NamedTuple):
    name: str
    styles: str
    """The section that it points into."""
    noun: str
    kind: Kind


STYLE_TABLES = {
    table.name: table
    for table in (
        StyleTable("point_table", "points", "point", "point"),
        StyleTable("line_table", "lines", "line", "line"),
        StyleTable("polygon_table", "polygons", "polygon", "polygon"),
        StyleTable("icon_table", "icons", "icon", "point"),
        StyleTable("routing_table", "lines", "routing", "line"),
    )
}

STYLE_PARSERS: dict[str, Parser] = {
    "points": GarminTypPoint,
    "lines": GarminTypLine,
    "polygons": GarminTypPolygon,
    "icons": GarminTypIconSet,
}


class Row(NamedTuple):
    """One record of a table that points into another section."""

    table: str
    offset: int
    """Of the record, in the file."""
    code: int
    target: int
    """Within the section pointed into."""

    @classmethod
    def read(cls, table: str, offset: int, entry: Entry) -> "Row":
        code = entry.selector if isinstance(entry, GarminTyp.RoutingEntry) else entry.type_code
        return cls(table, offset, code if isinstance(code, int) else code.value, entry.offset.value)

    @property
    def _is_plain(self) -> bool:
        """Plain lines and polygons have no subtype, and maps give their type in one byte."""
        number, subtype = divmod(self.code, NUM_SUBTYPES)
        return self.table in ("line_table", "polygon_table") and number <= 0xFF and not subtype

    @property
    def type(self) -> int:
        """As map objects have it: 0x06, 0x2a0e or 0x10e02."""
        if self.table == "routing_table":
            return self.code
        number, subtype = divmod(self.code, NUM_SUBTYPES)
        return number if self._is_plain else number << 8 | subtype

    @property
    def type_text(self) -> str:
        return f"0x{self.type:0{2 if self._is_plain else 4}x}"

    def __str__(self) -> str:
        noun = STYLE_TABLES[self.table].noun if self.table in STYLE_TABLES else "icon"
        return f"{noun} {self.type_text}"


def listed(rows: list[Row]) -> str:
    """Name rows in a message: `line 0x01`, or `line 0x01 and 3 others`."""
    return f"{rows[0]}" + (f" and {counted(len(rows) - 1, 'other')}" if len(rows) > 1 else "")


def polygon_type_text(code: int) -> str:
    return Row("polygon_table", 0, code, 0).type_text


@dataclass
class Slot:
    """The bytes from one style's start to the next one's."""

    rows: list[Row]
    offset: int
    room: int
    style: StoredStyle | None = None
    """Parsed; None if it cannot be."""
    length: int = 0
    has_unknown_mode: bool = False

    @property
    def leftover(self) -> int:
        return self.room - self.length

    def read(self, data: bytes, parser: Parser) -> None:
        """Parse the style. Take the specs' variant reading only if it alone fills the slot."""
        for is_variant in (False, True):
            stream = stream_of(data)
            try:
                style = parser(is_variant, stream)
            except PARSE_ERRORS as refusal:
                if not is_variant:
                    self.has_unknown_mode = isinstance(refusal, ValidationNotAnyOfError)
                continue
            if not is_variant or stream.pos() == self.room:
                self.style, self.length = style, stream.pos()
            if self.length == self.room:
                return


def read_slots(name: str, data: bytes, ofs_section: int, rows: list[Row]) -> dict[int, Slot]:
    """Parse the styles by target, in order, and no byte twice however many rows point at it."""
    sharing: dict[int, list[Row]] = {}
    for row in rows:
        if row.target < len(data):
            sharing.setdefault(row.target, []).append(row)
    slots = {}
    for start, end in pairwise([*sorted(sharing), len(data)]):
        slots[start] = slot = Slot(sharing[start], ofs_section + start, end - start)
        slot.read(data[start:end], STYLE_PARSERS[name])
    return slots


def trusted(slots: Iterable[Slot]) -> Iterator[Slot]:
    """Skip each slot after a spoiled one, since an offset into a style spoils both its halves."""
    after_spoiled = False
    for slot in slots:
        if not after_spoiled:
            yield slot
        after_spoiled = slot.style is None


def numbered(names: Iterable[str]) -> Iterator[str]:
    """Make names unique: `a`, `a-2`."""
    seen: Counter[str] = Counter()
    for name in names:
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name}-{seen[name]}"


def name_of(value: Enum | int, noun: str) -> str:
    return value.name if isinstance(value, Enum) else f"{noun}_{value}"


def stored_labels(style: StoredStyle) -> list[GarminTypLabels.Label]:
    if isinstance(style, GarminTypIconSet) or not style.has_labels:
        return []
    return style.labels.body.labels


def labels_of(style: StoredStyle, code_page: int) -> dict[str, str]:
    labels = stored_labels(style)
    languages = numbered(name_of(label.language, "language") for label in labels)
    return dict(zip(languages, (decode(label.text, code_page) for label in labels), strict=True))


def bitmaps_of(style: StoredStyle) -> list[GarminTypBitmap]:
    if isinstance(style, GarminTypIconSet):
        return [x for icon in style.icons for x in (icon.bitmap, *icon.additional_bitmaps)]
    if isinstance(style, GarminTypPoint):
        return [style.day, style.night] if style.has_night else [style.day]
    return []


@cache
def _unpacking(bits: int) -> list[bytes]:
    mask = (1 << bits) - 1
    return [bytes(byte >> shift & mask for shift in range(0, 8, bits)) for byte in range(256)]


def unpack(packed: bytes, bits: int) -> bytes:
    return packed if bits == 8 else b"".join(map(_unpacking(bits).__getitem__, packed))


def without_padding(bitmap: GarminTypBitmap, values: bytes, length: int) -> bytes:
    """Cut each row to `length` values."""
    if not values or not bitmap.has_padded_rows:
        return values[: length * bitmap.height]
    starts = range(0, len(values), len(values) // bitmap.height)
    return b"".join(values[start : start + length] for start in starts)


def indices(bitmap: GarminTypBitmap) -> bytes:
    """Unpack a bitmap with a palette to one byte a pixel."""
    return without_padding(bitmap, unpack(bitmap.pixels, bitmap.bits_per_pixel), bitmap.width)
