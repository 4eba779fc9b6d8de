"""The meaning of an LBL: its settings, and the names and addresses of points."""

from functools import cache
from zlib import crc32

from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.lbl.read import Lbl
from mapvet.garmin.lbl.read_records import SIZING_TABLES, Digits, Stored, poi_details, poi_name
from mapvet.garmin.lbl.read_text import LONGEST_LABEL

_LONGEST_NAME_LIST = 4000
_TABLE_OF = {"city": "cities", "postcode": "postcodes", "highway": "highways"}


def settings(lbl: Lbl) -> JsonObject:
    return {
        "code_page": lbl.code_page,
        "sort_ids": lbl.sort_ids and list(lbl.sort_ids),
        "countries": _names(lbl, "countries"),
        "regions": _names(lbl, "regions"),
        "cities": lbl.sections["cities"].num_records,
        "city_names": _names_in_brief(lbl, "cities"),
        "postcodes": lbl.sections["postcodes"].num_records,
        "postcode_names": _names_in_brief(lbl, "postcodes"),
    }


def _names(lbl: Lbl, table: str) -> list[str]:
    return sorted(filter(None, set(map(lbl.text, lbl.place_labels(table)))))


def _names_in_brief(lbl: Lbl, table: str) -> str:
    """Join the names, or give their digest: the settings of all tiles are in memory together."""
    text = "; ".join(_names(lbl, table))
    return text if len(text) <= _LONGEST_NAME_LIST else f"digest {crc32(text.encode()):08x}"


class PoiFacts:
    """Look up the records of LBL6 by their pointers. Raises BadMapError for damage."""

    def __init__(self, lbl: Lbl) -> None:
        self._lbl, header = lbl, lbl.header
        self._read_name, self._read_details = lbl.fastest(poi_name), lbl.fastest(poi_details)
        self._shift = header.poi_shift
        self._mask = 0 if header.has_unknown_poi_fields else header.poi_mask
        self._counts = lbl.sizing_counts
        self._has_sound_tables = lbl.is_sound(*SIZING_TABLES)
        self._text = cache(lbl.text)
        self._places: dict[tuple[str, int], str | None] = {}

    def _start(self, pointer: int) -> int:
        return min(pointer << self._shift, len(self._lbl.poi_data))

    def name(self, pointer: int) -> str | None:
        label = self._read_name(self._lbl.poi_data, self._start(pointer))
        if label is None:
            raise self._lbl.damaged_pois()
        return self._text(label)

    def details(self, pointer: int) -> dict[str, str]:
        """Give address, phone and exit as text, without a city that only its point names."""
        if not self._mask:
            return {}
        data, start = self._lbl.poi_data, self._start(pointer)
        stored = self._read_details(data, start, self._mask, self._counts)
        if stored is None or not self._has_sound_tables:
            raise self._lbl.damaged_pois()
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
        label = self._lbl.place_label(table, number)
        if label is None:
            raise self._lbl.damaged_pois()
        return self._text(label)
