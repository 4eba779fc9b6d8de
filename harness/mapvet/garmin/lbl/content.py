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
from mapvet.garmin.lbl.text import HUFFMAN, LONGEST_LABEL

if TYPE_CHECKING:
    from mapvet.garmin.lbl.subfile import Lbl

_DETAILS = ("house_number", "street", "city", "postcode", "phone", "exit_description", "highway")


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


def _damaged(lbl: "Lbl") -> BadMapError:
    return BadMapError(f"{lbl.title}: the POI records are damaged; `mapvet check` says how")


def _whole_pois(lbl: "Lbl", start: int) -> Iterator[tuple[int, Fields]]:
    if not lbl.is_sound(*SIZING_TABLES):
        raise _damaged(lbl)
    for pointer, _, fields in read_pois(lbl, start):
        if fields is None:
            raise _damaged(lbl)
        yield pointer, fields


def _pois(lbl: "Lbl") -> Iterator[dict[str, Any]]:
    return ({"pointer": at} | _described(lbl, fields) for at, fields in _whole_pois(lbl, 0))


def poi_details(lbl: "Lbl", pointer: int) -> dict[str, str | None]:
    if lbl.header.has_unknown_poi_fields or not lbl.header.poi_mask:
        return dict.fromkeys(_DETAILS)
    for _, fields in _whole_pois(lbl, pointer):
        return {field: _text(lbl, fields.get(field)) for field in _DETAILS}
    raise _damaged(lbl)


def _text(lbl: "Lbl", value: Value | None) -> str | None:
    match value:
        case Label(pointer):
            return lbl.text(pointer)
        case Number(table, number) if number:
            size = lbl.sections[table].len_record
            if record := lbl.tables.get(table, b"")[(number - 1) * size : number * size]:
                return _text(lbl, TABLES[table].read(record).get("name"))
            raise _damaged(lbl)
        case Digits():
            return str(value)[:LONGEST_LABEL]
    return None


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
