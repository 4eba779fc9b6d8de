"""Finding what LBL6 stores of one point. poi_parts_kernel.pyx does the same, faster.

Each function gives None for a record that is cut short.
"""

from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.garmin.lbl.records import Digits, Label, Number, Value, poi_fields
from mapvet_formats.garmin_lbl_poi import GarminLblPoi
from mapvet_formats.garmin_lbl_pointer import GarminLblPointer

KERNEL = "mapvet.garmin.lbl.poi_parts_kernel"
DETAILS = ("house_number", "street", "city", "postcode", "phone", "exit_description", "highway")
Stored = int | tuple[int, ...]
"""A label's pointer, a record's number, or the pairs of a `Digits`."""


def name(data: bytes, start: int) -> int | None:
    try:
        return int(GarminLblPointer(stream_of(data[start : start + 3])).pointer)
    except PARSE_ERRORS:
        return None


def details(data: bytes, start: int, mask: int, counts: list[int]) -> dict[str, Stored] | None:
    """Those of DETAILS that the record has. `counts` are those of the SIZING_TABLES."""
    try:
        fields = poi_fields(GarminLblPoi(mask, *counts, stream_of(data, min(start, len(data)))))
    except PARSE_ERRORS:
        return None
    return {field: _stored(fields[field]) for field in DETAILS if field in fields}


def _stored(value: Value) -> Stored:
    assert isinstance(value, Label | Number | Digits)
    return value[-1]
