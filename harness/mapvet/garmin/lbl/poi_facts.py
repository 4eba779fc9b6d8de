"""What a point's features say of it, for `export` and `diff`."""

from functools import cache
from typing import TYPE_CHECKING

from mapvet.garmin.lbl import poi_parts
from mapvet.garmin.lbl.content import damaged_pois
from mapvet.garmin.lbl.poi_parts import KERNEL, Stored
from mapvet.garmin.lbl.pois import SIZING_TABLES
from mapvet.garmin.lbl.records import TABLES, Digits, Label
from mapvet.garmin.lbl.text import LONGEST_LABEL

if TYPE_CHECKING:
    from mapvet.garmin.lbl.read import Lbl

_TABLE_OF = {"city": "cities", "postcode": "postcodes", "highway": "highways"}


class PoiFacts:
    """Of the records in LBL6, by their pointers. Raises BadMapError for damage."""

    def __init__(self, lbl: "Lbl") -> None:
        self._lbl, header = lbl, lbl.header
        self._parts = lbl.run.kernel(KERNEL) or poi_parts
        self._shift = header.poi_shift
        self._mask = 0 if header.has_unknown_poi_fields else header.poi_mask
        self._counts = [lbl.sections[table].num_records for table in SIZING_TABLES]
        self._has_sound_tables = lbl.is_sound(*SIZING_TABLES)
        self._text = cache(lbl.text)
        self._places: dict[tuple[str, int], str | None] = {}

    def _start(self, pointer: int) -> int:
        return min(pointer << self._shift, len(self._lbl.poi_data))

    def name(self, pointer: int) -> str | None:
        label = self._parts.name(self._lbl.poi_data, self._start(pointer))
        if label is None:
            raise damaged_pois(self._lbl)
        return self._text(label)

    def details(self, pointer: int) -> dict[str, str]:
        """Address, phone and exit as text. A city that is named only by its point is left out."""
        if not self._mask:
            return {}
        data, start = self._lbl.poi_data, self._start(pointer)
        stored = self._parts.details(data, start, self._mask, self._counts)
        if stored is None or not self._has_sound_tables:
            raise damaged_pois(self._lbl)
        return {
            field: text
            for field, value in stored.items()
            if (text := self._in_words(field, value)) is not None
        }

    def _in_words(self, field: str, value: Stored) -> str | None:
        if isinstance(value, tuple):
            return str(Digits(value))[:LONGEST_LABEL]
        if field not in _TABLE_OF:
            return self._text(value)
        if (field, value) not in self._places:
            self._places[field, value] = self._place(_TABLE_OF[field], value) if value else None
        return self._places[field, value]

    def _place(self, table: str, number: int) -> str | None:
        size = self._lbl.sections[table].len_record
        record = self._lbl.tables.get(table, b"")[(number - 1) * size : number * size]
        if not record:
            raise damaged_pois(self._lbl)
        label = TABLES[table].read(record).get("name")
        return self._text(label.pointer) if isinstance(label, Label) else None
