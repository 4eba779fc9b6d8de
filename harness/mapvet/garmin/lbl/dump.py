"""What `info` and `dump` show of an LBL."""

from collections.abc import Iterator
from functools import partial

from mapvet.core import bitset
from mapvet.core.jsonstream import Json, JsonObject
from mapvet.core.map import Part
from mapvet.garmin.base.dump import header_info
from mapvet.garmin.lbl.read import CODINGS, Lbl
from mapvet.garmin.lbl.read_records import (
    SIZING_TABLES,
    TABLES,
    Digits,
    Fields,
    Label,
    Number,
    Point,
    Value,
)
from mapvet.garmin.lbl.read_text import pointer_limit


def info(lbl: Lbl) -> JsonObject:
    return header_info(lbl) | {
        "label_coding": CODINGS.get(lbl.coding, str(lbl.coding)),
        "code_page": lbl.code_page,
        "sort_ids": lbl.sort_ids and list(lbl.sort_ids),
        "sort_name": lbl.sort_name,
    }


def parts(lbl: Lbl) -> Iterator[Part]:
    """List the sections that have content of a known layout."""
    if lbl.header.len_labels and (not lbl.has_huffman_labels or lbl.coded_labels):
        yield Part("labels", partial(_labels, lbl))
    for name in TABLES:
        if lbl.sections[name].length and (name in lbl.tables or not lbl.is_sound(name)):
            yield Part(name, partial(_records, lbl, name))
    if lbl.header.len_poi_properties and not lbl.header.has_unknown_poi_fields:
        yield Part("poi_properties", partial(_pois, lbl))


def _labels(lbl: Lbl) -> Iterator[JsonObject]:
    starts = lbl.scan_labels().starts
    return (
        {"pointer": pointer, "text": lbl.stored_text(pointer)}
        for pointer in range(1, pointer_limit(len(lbl.labels_data), lbl.label_shift))
        if bitset.holds(starts, pointer)
    )


def _records(lbl: Lbl, name: str) -> Iterator[JsonObject]:
    records = lbl.records(name)
    return ({"number": n} | _described(lbl, fields) for n, fields in enumerate(records, 1))


def _pois(lbl: Lbl) -> Iterator[JsonObject]:
    if not lbl.is_sound(*SIZING_TABLES):
        raise lbl.damaged_pois()
    for pointer, _, fields in lbl.pois():
        if fields is None:
            raise lbl.damaged_pois()
        yield {"pointer": pointer} | _described(lbl, fields)


def _described(lbl: Lbl, fields: Fields) -> JsonObject:
    return {field: _plain(lbl, value) for field, value in fields.items()}


def _plain(lbl: Lbl, value: Value) -> Json:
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
