"""The meaning of an LBL: its settings, and the addresses and exits of points."""

from collections.abc import Callable
from functools import cache
from itertools import count
from typing import Protocol, cast
from zlib import crc32

from mapvet.core import digests
from mapvet.core.budget import Budget
from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.base.model import unsigned
from mapvet.garmin.lbl.model_labels import label_facts, text_facts
from mapvet.garmin.lbl.model_places import Places
from mapvet.garmin.lbl.read import KERNEL
from mapvet.garmin.lbl.read_records import SIZING_TABLES, Digits, Fields, Label, Stored, poi_details
from mapvet.garmin.lbl.read_text import LONGEST_LABEL, shown

_LONGEST_NAME_LIST = 4000
_TABLE_OF = {"city": "cities", "postcode": "postcodes", "highway": "highways"}
_DIRECTIONS = ("north", "south", "east", "west", "inner", "outer", "both", None)


def settings(places: Places, with_sums: bool = True) -> JsonObject:
    lbl = places.lbl
    return {
        "code_page": lbl.code_page,
        "sort_ids": lbl.sort_ids and list(lbl.sort_ids),
        "sort_name": lbl.sort_name and unsigned(lbl.sort_name),
    } | (_sums(places) if with_sums else {})


def _sums(places: Places) -> JsonObject:
    """Give the settings that sum up the places."""
    lbl = places.lbl
    return {
        "countries": places.names("countries"),
        "regions": places.names("regions"),
        "cities": lbl.sections["cities"].num_records,
        "city_names": _in_brief(places, "cities"),
        "postcodes": lbl.sections["postcodes"].num_records,
        "postcode_names": _in_brief(places, "postcodes"),
    }


def _in_brief(places: Places, table: str) -> str:
    """Join the names unless they are many: the settings of all tiles are in memory together."""
    text = "; ".join(places.names(table))
    if len(text) <= _LONGEST_NAME_LIST:
        return text
    is_digested = places.lbl.run.predates(2)
    return f"digest {crc32(text.encode()):08x}" if is_digested else "many: see the places"


class Digester(Protocol):
    """Digests the names and details that pointers lead to. `slowly` does so for a rare one."""

    def of_labels(self, pointers: list[int], slowly: Callable[[int], int]) -> list[int]: ...
    def of_pois(self, pointers: list[int], slowly: Callable[[int], int]) -> list[int]: ...
    def of_roads(self, roads: list[list[int]], slowly: Callable[..., int]) -> list[int]: ...


class PoiFacts:
    """Look up the records of LBL6 by their pointers. Raises BadMapError for damage."""

    def __init__(self, places: Places) -> None:
        self._places, self._lbl = places, (lbl := places.lbl)
        self._read_details = lbl.fastest(poi_details)
        self._mask = 0 if lbl.header.has_unknown_poi_fields else lbl.header.poi_mask
        self._has_sound_tables = lbl.is_sound(*SIZING_TABLES)
        self._text = cache(lbl.stored_text)
        most = lbl.sections["poi_properties"].length + lbl.sections["exit_facilities"].length
        self._facilities = Budget(most, f"{lbl.title}: the facilities of its exits overlap")

    def details(self, pointer: int) -> JsonObject:
        """Give all that a record says besides the text of its name."""
        lbl = self._lbl
        facts = label_facts(self._text(lbl.poi_label(pointer)))
        if not self._mask:
            return facts
        start = lbl.poi_start(pointer)
        stored = self._read_details(lbl.poi_data, start, self._mask, lbl.sizing_counts)
        if stored is None or not self._has_sound_tables:
            raise lbl.damaged_pois()
        for field, value in stored.items():
            facts |= self._in_words(field, value)
        return facts

    def digester(self) -> Digester | None:
        """Open the kernel's digests, if there is a kernel and the tables are sound."""
        lbl = self._lbl
        if not (kernel := lbl.run.kernel(KERNEL)) or not self._has_sound_tables:
            return None
        of_place = cache(lambda field, number: digests.of_fields(self._in_words(field, number)))
        return cast(Digester, kernel.Digester(lbl, self._mask, lbl.decode, of_place))

    def _in_words(self, field: str, value: Stored) -> JsonObject:
        if isinstance(value, tuple):
            return {field: str(Digits(value))[:LONGEST_LABEL]}
        if not value:
            return {}
        if field == "overnight_parking":
            return {field: True}
        if field == "facility":
            return {"exit_facilities": "; ".join(self._facilities_from(value))}
        if field not in _TABLE_OF:
            return text_facts(field, self._text(value))
        if (address := self._places.address(_TABLE_OF[field], value)) is None:
            raise self._lbl.damaged_pois()
        return dict(address)

    def _facilities_from(self, first: int) -> list[str]:
        found = []
        for number in count(first):
            if (facility := self._lbl.record("exit_facilities", number)) is None:
                break
            self._facilities.spend(1)
            found.append(self._facility(facility))
            if facility["is_last"]:
                break
        if not found:
            raise self._lbl.damaged_pois()
        return found

    def _facility(self, facility: Fields) -> str:
        stored = self._text(cast(Label, facility["name"]).pointer)
        notes = (
            f"kind {facility['kind']}",
            _DIRECTIONS[cast(int, facility["direction"])],
            facility["amenities"] and f"amenities {facility['amenities']:#04x}",
            *(f"{key} {fact}" for key, fact in label_facts(stored).items()),
        )
        return f"{shown(stored)} ({', '.join(str(note) for note in notes if note)})".lstrip()
