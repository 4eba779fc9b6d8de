"""The records of an LBL as plain data."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

from mapvet.core import bitset
from mapvet.core.errors import BadMapError
from mapvet.core.map import Part
from mapvet.garmin.lbl.labels import label_scan, pointer_limit
from mapvet.garmin.lbl.pois import SIZING_TABLES, read_pois
from mapvet.garmin.lbl.records import TABLES, Digits, Fields, Label, Number, Point, Value
from mapvet.garmin.lbl.text import HUFFMAN

if TYPE_CHECKING:
    from mapvet.garmin.lbl.read import Lbl


def content_parts(lbl: "Lbl") -> Iterator[Part]:
    """Sections that are empty, or that cannot be decoded by their nature, have no part."""
    if lbl.header.len_labels and lbl.coding != HUFFMAN:
        yield Part("labels", partial(_labels, lbl))
    for name in TABLES:
        if lbl.sections[name].length and (name in lbl.tables or not lbl.is_sound(name)):
            yield Part(name, partial(_records, lbl, name))
    if lbl.header.len_poi_properties and not lbl.header.has_unknown_poi_fields:
        yield Part("poi_properties", partial(_pois, lbl))


def _labels(lbl: "Lbl") -> Iterator[dict[str, Any]]:
    starts = label_scan(lbl).starts
    return (
        {"pointer": pointer, "text": lbl.stored_text(pointer)}
        for pointer in range(1, pointer_limit(len(lbl.labels_data), lbl.label_shift))
        if bitset.holds(starts, pointer)
    )


def _records(lbl: "Lbl", name: str) -> Iterator[dict[str, Any]]:
    records = TABLES[name].read_all(lbl.read(name), lbl.sections[name].len_record)
    return ({"number": n} | _described(lbl, fields) for n, fields in enumerate(records, 1))


def damaged_pois(lbl: "Lbl") -> BadMapError:
    return BadMapError(f"{lbl.title}: the POI records are damaged; `mapvet check` says how")


def _pois(lbl: "Lbl") -> Iterator[dict[str, Any]]:
    if not lbl.is_sound(*SIZING_TABLES):
        raise damaged_pois(lbl)
    for pointer, _, fields in read_pois(lbl):
        if fields is None:
            raise damaged_pois(lbl)
        yield {"pointer": pointer} | _described(lbl, fields)


def _described(lbl: "Lbl", fields: Fields) -> dict[str, Any]:
    return {field: _plain(lbl, value) for field, value in fields.items()}


def _plain(lbl: "Lbl", value: Value) -> Any:
    match value:
        case Label(pointer):
            return lbl.stored_text(pointer) or None
        case Number(_, number):
            return number or None
        case Point(subdivision, number, _):
            return {"subdivision": subdivision, "number": number}
        case Digits():
            return str(value)
    return value
