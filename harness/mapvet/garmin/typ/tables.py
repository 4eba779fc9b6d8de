"""The sections of a TYP, and following its tables to their styles."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from kaitaistruct import ValidationNotAnyOfError

from mapvet.core.features import Kind
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.garmin.base.sections import OffsetField
from mapvet_formats.garmin_typ_icon_set import GarminTypIconSet
from mapvet_formats.garmin_typ_line import GarminTypLine
from mapvet_formats.garmin_typ_point import GarminTypPoint
from mapvet_formats.garmin_typ_polygon import GarminTypPolygon

SECTIONS = (
    OffsetField("TYP1", "points", 0x17),
    OffsetField("TYP2", "lines", 0x1F),
    OffsetField("TYP3", "polygons", 0x27),
    OffsetField("TYP4", "point_table", 0x33, min_record=3),
    OffsetField("TYP5", "line_table", 0x3D, min_record=3),
    OffsetField("TYP6", "polygon_table", 0x47, min_record=3),
    OffsetField("TYP7", "draw_order", 0x51, min_record=5),
    OffsetField("TYP8", "icon_table", 0x5B, min_record=2),
    OffsetField("TYP9", "icons", 0x66),
    OffsetField("TYP10", "strings", 0x72),
    OffsetField("TYP11", "strings_by_offset", 0x82, min_record=3),
    OffsetField("TYP12", "strings_by_type", 0x92, min_record=3),
    OffsetField("TYP13", "selected_strings", 0x9C, min_record=3, may_share=True),
    OffsetField("TYP14", "routing_table", 0xA4, min_record=5),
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

STYLE_PARSERS = {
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
    def read(cls, table: str, offset: int, entry: Any) -> "Row":
        code = entry.selector if table == "routing_table" else entry.type_code
        return cls(table, offset, getattr(code, "value", code), entry.offset.value)

    @property
    def _is_plain(self) -> bool:
        """Plain lines and polygons have no subtype, and maps give their type in one byte."""
        number, subtype = divmod(self.code, 32)
        return self.table in ("line_table", "polygon_table") and number <= 0xFF and not subtype

    @property
    def type(self) -> int:
        """As map objects have it: 0x06, 0x2a0e or 0x10e02."""
        if self.table == "routing_table":
            return self.code
        number, subtype = divmod(self.code, 32)
        return number if self._is_plain else number << 8 | subtype

    @property
    def type_text(self) -> str:
        return f"0x{self.type:0{2 if self._is_plain else 4}x}"

    def __str__(self) -> str:
        noun = STYLE_TABLES[self.table].noun if self.table in STYLE_TABLES else "icon"
        return f"{noun} {self.type_text}"


def polygon_type_text(code: int) -> str:
    return Row("polygon_table", 0, code, 0).type_text


@dataclass
class Slot:
    """The bytes from one style's start to the next one's."""

    rows: list[Row]
    offset: int
    room: int
    style: Any = None
    """Parsed; None if it cannot be."""
    length: int = 0
    has_unknown_mode: bool = False

    @property
    def leftover(self) -> int:
        return self.room - self.length

    def read(self, data: bytes, parser: Any) -> None:
        """The specs' variant reading is believed only if it alone fills the slot exactly."""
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
    """By target, in order. No byte is parsed for two styles, however many rows point at it."""
    sharing: dict[int, list[Row]] = {}
    for row in rows:
        if row.target < len(data):
            sharing.setdefault(row.target, []).append(row)
    slots = {}
    for start, end in pairwise([*sorted(sharing), len(data)]):
        slots[start] = slot = Slot(sharing[start], ofs_section + start, end - start)
        slot.read(data[start:end], STYLE_PARSERS[name])
    return slots


def draw_levels(entries: list[Any]) -> Iterator[tuple[int, int]]:
    """Each polygon's type code, as its table has it, and the level on which it is drawn."""
    level = 1
    for entry in entries:
        if entry.subtypes:
            extended = (0x100 + entry.polygon_type) * 32
            yield from ((extended + bit, level) for bit in range(32) if entry.subtypes >> bit & 1)
        elif entry.polygon_type:
            yield entry.polygon_type * 32, level
        else:
            level += 1
