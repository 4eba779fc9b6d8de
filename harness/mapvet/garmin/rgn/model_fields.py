"""What the class fields and the local fields of extended objects mean."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from mapvet.core.errors import BadMapError
from mapvet.core.jsonstream import JsonObject
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.garmin.base.model import value_facts
from mapvet.garmin.base.units import RASTER_POLYGON
from mapvet.garmin.lbl.read import Lbl
from mapvet.garmin.lbl.read_images import Images
from mapvet.garmin.rgn import model_marks as marks
from mapvet.garmin.rgn.model_marks import Told, number
from mapvet.garmin.rgn.read import Objects
from mapvet.garmin.rgn.read_fields import LONG_FORM, FieldReader, Fields
from mapvet.garmin.rgn.read_rasters import placement_of
from mapvet.garmin.rgn.read_records import Record, Segment
from mapvet_formats.garmin_rgn import GarminRgn

_POINTS, _LINES = Segment.EXTENDED_POINTS, Segment.EXTENDED_LINES
_POLYGONS = Segment.EXTENDED_POLYGONS
_MARINE_POINTS = range(0x10100, 0x10A00)

# Bits of the first byte of the class fields. They mean something else in each class.
_HAS_NAME, _IN_TENTHS, _IN_METRES = 0x01, 0x08, 0x10
_POSITION, _COLOUR, _SHORT_DEPTH = 0x07, 0x0F, 0x3F

_POSITIONS = {2: "doubtful", 3: "existence doubtful", 4: "approximate", 5: "reported"}
_FACILITIES = (
    *("boat ramp", "drinking water", "restrooms", "picnic area", "campground", "marina", "fuel"),
    *("marine supply", "bait and tackle", "groceries", "restaurant", "water and power"),
    *("boat rental", "guide service", "lodging", "dump station", "accessible"),
)

Teller = Callable[[int, bytes, Lbl | None], Told | None]
"""Takes the first byte and the payload of class fields. Gives None for a form that is unknown."""


class Meaning(NamedTuple):
    name: str
    """With its control codes. A label takes precedence."""
    properties: JsonObject
    unknown: JsonObject
    """All that the other two leave out."""


def _length(key: str, flags: int, value: int) -> JsonObject:
    return {
        f"{key}_{'m' if flags & _IN_METRES else 'ft'}": value / 10 if flags & _IN_TENTHS else value
    }


def _vertical(key: str) -> Teller:
    def tell(flags: int, payload: bytes, lbl: Lbl | None) -> Told | None:
        if flags >= LONG_FORM:
            return None
        if not payload:
            return Told({f"{key}_ft": flags & _SHORT_DEPTH}, {"flags": flags & ~_SHORT_DEPTH})
        top = 0x07 if len(payload) == 1 else 0x03
        value = number(payload + bytes([flags & top]))
        return Told(_length(key, flags, value), {"flags": flags & 0x07 & ~top})

    return tell


def _obstruction(flags: int, payload: bytes, lbl: Lbl | None) -> Told | None:
    position = flags & _POSITION
    skipped = int(position == _POSITION)
    if flags >= LONG_FORM or len(payload) <= skipped:
        return None
    facts = _length("depth", flags, number(payload[skipped:]))
    if position:
        facts["position"] = _POSITIONS.get(position, f"code {position}")
    return Told(facts, {"position": payload[:skipped].hex()})


def _text(flags: int, payload: bytes, lbl: Lbl | None) -> Told | None:
    return (
        None if payload else Told({"colour_number": flags & _COLOUR}, {"flags": flags & ~_COLOUR})
    )


def _line(flags: int, payload: bytes, lbl: Lbl | None) -> Told | None:
    if flags >= LONG_FORM or len(payload) > 1:
        return None
    if payload:
        style = GarminRgn.LineStyle(stream_of(payload))
        looks = {"dash_style": style.dashes, "direction_style": style.direction}
        unknown = {"flags": flags & 0x10, "style": style.flag_2 << 2 | style.flags_5_to_7 << 5}
    else:
        looks, unknown = {"dash_style": flags >> 4 & 3}, {"flags": flags & 0xC0}
    return Told({"colour_number": flags & _COLOUR} | {k: x for k, x in looks.items() if x}, unknown)


def _facilities(flags: int, payload: bytes, lbl: Lbl | None) -> Told | None:
    stored = flags & 0x1F | number(payload) << 5
    # Bit 15 is stored twice.
    if flags >= LONG_FORM or len(payload) != 2 or stored >> 18 or (stored >> 15 & 3) in (1, 2):
        return None
    bits = stored & 0xFFFF | stored >> 17 << 16
    names = "; ".join(name for bit, name in enumerate(_FACILITIES) if bits >> bit & 1)
    return Told({"facilities": names or "none"}, {})


def _name(flags: int, payload: bytes, lbl: Lbl | None) -> Told | None:
    if not (flags & _HAS_NAME and payload and lbl):
        return None
    text = lbl.inline_text(payload)
    # Only a Huffman-coded label cannot do without its end mark.
    shorter = payload[: -1 if lbl.has_huffman_labels else -2]
    is_all = text and "\ufffd" not in text and lbl.inline_text(shorter) != text
    return Told({"name": text}, {"flags": flags & 0x1E, "name": "" if is_all else payload.hex(" ")})


def _raster(flags: int, payload: bytes, lbl: Lbl | None) -> Told | None:
    """Leave to the layer `rasters` what it has."""
    count = Images(lbl).count if lbl else 0
    placed = placement_of(payload, count) if count and flags >= LONG_FORM else None
    return Told({}, {"flags": flags & ~LONG_FORM, "rest": placed.rest.hex(" ")}) if placed else None


_CLASSES: tuple[tuple[Segment, int, int, Teller], ...] = (
    (_POINTS, 0x10100, 0x101FF, marks.light),
    (_POINTS, 0x10200, 0x102FF, marks.buoy),
    (_POINTS, 0x10300, 0x10302, _vertical("depth")),
    (_POINTS, 0x10303, 0x103FF, _vertical("height")),
    (_POINTS, 0x10400, 0x104FF, _obstruction),
    (_POINTS, 0x10500, 0x105FF, _text),
    (_POINTS, 0x10903, 0x10903, _facilities),
    (_LINES, 0x10105, 0x10105, _vertical("depth")),
    (_LINES, 0x10106, 0x10107, _vertical("height")),
    (_LINES, 0x10300, 0x103FF, _vertical("depth")),
    (_LINES, 0x10400, 0x106FF, _line),
    (_POLYGONS, 0x10300, 0x103FF, _vertical("depth")),
    (_POLYGONS, RASTER_POLYGON, RASTER_POLYGON, _raster),
)
"""Segment, first and last type, and what tells their class fields."""
_NUMBERS = {(_POLYGONS, 4): ("time_zone", (2,)), (_POINTS, 3): ("symbol_number", (1, 2))}
"""By segment and bit, the local fields that are one number, with the sizes that it may have."""
_NAVAID = (_POINTS, 2)


def _teller(segment: int, type_code: int) -> Teller | None:
    if segment == _POINTS and type_code not in _MARINE_POINTS:
        return _name
    return next(
        (x for own, low, high, x in _CLASSES if own == segment and low <= type_code <= high), None
    )


def _bytes(key: str, data: bytes) -> JsonObject:
    return {key: " ".join(map(str, value_facts(data).values())) or "empty"}


def meaning_of(segment: int, type_code: int, fields: Fields, lbl: Lbl | None) -> Meaning:
    """Tell what is understood of a record's fields, and keep the rest as bytes."""
    facts: JsonObject = {}
    unknown: JsonObject = {}
    if fields.flags is not None:
        told, tell = None, _teller(segment, type_code)
        with suppress(BadMapError, *PARSE_ERRORS):
            told = tell(fields.flags, fields.payload, lbl) if tell else None
        if told:
            facts |= told.facts
            unknown |= {key: x for key, x in told.unknown.items() if x}
        else:
            unknown |= _bytes("class_fields", bytes([fields.flags]) + fields.payload)
    for bit, data in fields.local:
        key, sizes = _NUMBERS.get((Segment(segment), bit), ("", ()))
        if len(data) in sizes:
            facts[key] = number(data)
            continue
        unknown |= _bytes(f"local_field_{bit}", data)
        if (segment, bit) == _NAVAID:
            with suppress(*PARSE_ERRORS):
                navaid = marks.navaid(data)
                unknown |= {f"overridden_{key}": facts[key] for key in navaid if key in facts}
                facts |= navaid
    if fields.global_fields:
        unknown |= _bytes("global_fields", fields.global_fields)
    return Meaning(facts.pop("name", ""), facts, unknown)


def meanings(objects: Objects, lbl: Lbl | None) -> Callable[[Record], Meaning]:
    """Make the reader of a tile's fields. Many objects have the same ones."""
    reader = FieldReader(objects)

    @cache
    def of(segment: int, type_code: int, fields: Fields) -> Meaning:
        return meaning_of(segment, type_code, fields, lbl)

    return lambda record: of(record.segment, record.type_code, reader.read(record))
