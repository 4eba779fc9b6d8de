"""Lights, buoys and other aids to navigation, in the words of a chart."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from mapvet.core.errors import BadMapError
from mapvet.core.jsonstream import JsonObject
from mapvet.core.parsing import PARSE_ERRORS, optional, stream_of
from mapvet.garmin.lbl.model_labels import text_facts
from mapvet.garmin.lbl.read import Lbl
from mapvet.garmin.rgn.read_fields import LONG_FORM
from mapvet_formats.garmin_rgn import GarminRgn

_HAS_RACON, _UNKNOWN_FLAG = 0x01, 0x10
_TEXT_FLAGS = (0x02, 0x04, 0x08)
_USUAL_END = b"\x01"

_LIGHT_COLOURS = ("unlit", "red", "green", "white", "blue", "yellow", "violet", "amber")
_BODY_COLOURS = (
    *("", "red", "green", "yellow", "white", "black", "black-yellow", "white-red", "black-red"),
    *("white-green", "red-yellow", "red-green", "orange", "black-yellow-black", "yellow-black"),
    *("yellow-black-yellow", "red-white", "green-red-green", "red-green-red", "black-red-black"),
    *("yellow-red-yellow", "green-red", "black-white", "white-orange", "orange-white"),
    "green-white",
)
# As charts abbreviate them; (n) stands for a group.
_CHARACTERS = (
    *("", "F", "Iso", "Fl", "Fl(n)", "Fl(n+m)", "Oc", "Oc(n)", "Oc(n+m)", "LFl", "LFl(n)", "Mo"),
    *("Q", "Q(n)", "Q(n)+LFl", "IQ", "VQ", "VQ(n)", "VQ(n)+LFl", "IVQ", "UQ", "IUQ", "F.Oc"),
    *("F.Oc(n)", "F.Iso", "F.Fl", "F.Fl(n)", "F.LFl", "Al", "Al.Oc", "Al.Fl", "Al.Fl(n)"),
)


class Told(NamedTuple):
    facts: JsonObject
    unknown: Mapping[str, int | str]
    """The bits that the facts leave out. What is 0 or empty is as usual."""


def number(data: bytes) -> int:
    return int.from_bytes(data, "little")


def _named(names: Sequence[str], code: int) -> str:
    return names[code] if code < len(names) else f"code {code}"


def _set(facts: JsonObject) -> JsonObject:
    return {key: value for key, value in facts.items() if value}


def _sectors(sectors: Iterable[tuple[int, int, int | None]]) -> str:
    """Word each as colour, nautical miles and start angle."""
    return "; ".join(
        _LIGHT_COLOURS[colour]
        + (f" {miles} nm" if miles else "")
        + ("" if angle is None else f" from {angle / 10:g}")
        for colour, miles, angle in sectors
    )


def _text_flags(flags: int) -> tuple[bool, bool, bool]:
    note, local, international = (bool(flags & bit) for bit in _TEXT_FLAGS)
    return note, local, international


def _texts(stored: GarminRgn.MarkTexts, lbl: Lbl | None) -> JsonObject:
    """Raises BadMapError where a pointer leads to no text."""
    facts: JsonObject = {}
    for key, label in (
        ("note", optional(lambda: stored.note, None)),
        ("local_designator", optional(lambda: stored.local_designator, None)),
        ("international_designator", optional(lambda: stored.international_designator, None)),
    ):
        if label:
            if label.high_bits or not lbl:
                raise BadMapError(f"the {key} is no label")
            facts |= text_facts(key, lbl.stored_text(label.pointer))
    return facts


def _rhythm(character: int, period: int, rest: bytes, usual: bytes) -> Told:
    name, end = _CHARACTERS[character], usual[1:]
    if name == "Mo" and rest[:1].isalpha() and rest[1:] == end:
        name, rest = f"Mo({rest[:1].decode()})", usual
    facts = _set({"light_character": name, "light_period_s": period / 10})
    return Told(facts, {"rest": "" if rest == usual else rest.hex(" ") or "none"})


def light(flags: int, payload: bytes, lbl: Lbl | None) -> Told | None:
    stored = GarminRgn.LightFields(*_text_flags(flags), stream_of(payload))
    facts = _texts(stored.texts, lbl) | _set({"racon": bool(flags & _HAS_RACON)})
    spare = stored.flag_5 << 5 | stored.flag_8 << 8 | stored.flags_12_to_16 << 12
    spare |= stored.flag_20 << 20
    for key, value, is_metric, bit in (
        ("height", stored.height, stored.is_height_metric, 21),
        ("elevation", stored.elevation, stored.is_elevation_metric, 17),
    ):
        if value:
            facts[f"{key}_{'m' if is_metric else 'ft'}"] = number(value)
        elif not is_metric:
            spare |= 1 << bit
    if stored.has_leading_angle:
        facts["leading_angle"] = stored.leading_angle / 10
    if stored.has_sectors:
        facts["light_sectors"] = _sectors(
            (x.colour, x.nautical_miles if x.colour else 0, x.angle) for x in stored.sectors
        )
    else:
        beam = stored.beam
        miles = beam.nautical_miles + optional(lambda: beam.more_nautical_miles, 0)
        colour = beam.colour and _LIGHT_COLOURS[beam.colour]
        facts |= _set({"light_colour": colour, "light_range_nm": miles})
    period = optional(lambda: stored.long_period, 0)
    if stored.has_short_period:
        period = stored.short_period | stored.has_long_period << 8
    # mkgmap keeps the room of the one beam where there are sectors.
    rhythm = _rhythm(stored.character, period, stored.rest, _USUAL_END + bytes(stored.has_sectors))
    byte = f"{stored.unknown_byte:02x}" if stored.has_unknown_byte else ""
    unknown = {"flags": flags & _UNKNOWN_FLAG, "light_flags": spare, **rhythm.unknown, "byte": byte}
    return Told(facts | rhythm.facts, unknown)


def buoy(flags: int, payload: bytes, lbl: Lbl | None) -> Told | None:
    if flags < LONG_FORM:
        return None
    stored = GarminRgn.BuoyFields(stream_of(payload))
    other = stored.other_light_colour
    shown = other or stored.light_colour
    colour = _named(_BODY_COLOURS, stored.colours)
    facts = _set({"colour": colour, "light_colour": shown and _named(_LIGHT_COLOURS, shown)})
    # Only mkgmap's form of the rest is known, and it uses neither of these.
    if not other and not stored.flags_14_to_15:
        with suppress(BadMapError, *PARSE_ERRORS):
            more = GarminRgn.BuoyDetails(*_text_flags(flags), stream_of(stored.rest))
            rhythm = _rhythm(
                more.character, optional(lambda: more.period, 0), more.rest, _USUAL_END
            )
            facts |= _texts(more.texts, lbl) | _set({"racon": bool(flags & _HAS_RACON)})
            spare = stored.flag_9 << 9 | more.flags_5_to_6 << 21
            unknown = {"flags": flags & _UNKNOWN_FLAG, "buoy_flags": spare, **rhythm.unknown}
            return Told(facts | rhythm.facts, unknown)
    return Told(facts, {"class_fields": (bytes([flags]) + payload).hex(" ")})


def navaid(data: bytes) -> JsonObject:
    """Tell its colours and its lights. The caller keeps all of its bytes too."""
    stored = GarminRgn.NavaidFields(stream_of(data))
    sectors = _sectors(
        (x.colour, number(x.nautical_miles), x.angle if x.has_angle else None)
        for light in stored.lights
        for x in light.sectors
    )
    colour = _named(_BODY_COLOURS, optional(lambda: stored.colours, 0))
    return _set({"colour": colour, "light_sectors": sectors})
