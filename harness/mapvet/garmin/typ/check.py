"""Check a TYP by itself."""

from itertools import pairwise

from mapvet.core.coverage import ByteMap
from mapvet.core.faults import Fault
from mapvet.core.fields import unknown_bytes
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.text import counted
from mapvet.garmin.base.check import blank_fault, check_header
from mapvet.garmin.base.codepages import codec_of
from mapvet.garmin.base.read_blanks import blank_under
from mapvet.garmin.typ import rules
from mapvet.garmin.typ.read import ColorModeError, OffsetError, StyleError, Typ
from mapvet.garmin.typ.read_styles import (
    STRING_TABLES,
    STYLE_PARSERS,
    STYLE_TABLES,
    Row,
    Slot,
    StoredStyle,
    bitmaps_of,
    indices,
    listed,
    stored_labels,
    trusted,
)
from mapvet_formats.garmin_typ_line import GarminTypLine
from mapvet_formats.garmin_typ_point import GarminTypPoint
from mapvet_formats.garmin_typ_polygon import GarminTypPolygon
from mapvet_formats.layouts import garmin_typ as layout

_RULE_OF = {
    OffsetError: rules.TYP_OFFSET_OUT_OF_RANGE,
    ColorModeError: rules.TYP_COLOR_MODE_UNKNOWN,
    StyleError: rules.TYP_STYLE_MALFORMED,
}
_UNUSUAL_SCHEMES = (2, 4)


def check(typ: Typ, ledger: Ledger) -> None:
    if not check_header(typ, ledger):
        return
    page = typ.code_page
    if not page or not codec_of(page):
        message = f"There is no code page {page}." if page else "The code page is 0."
        ledger.log.add(
            rules.TYP_CODE_PAGE_UNKNOWN, message, offset=layout.CODE_PAGE_OFFSET, actual=page
        )
    ledger.stats.update(typ.counts)
    for gap in typ.signatures:
        ledger.bytes.claim(*gap)
    if not typ.run.quick:
        _check_content(typ, ledger.log)
        _claim_content(typ, ledger.bytes)


def _claim_content(typ: Typ, account: ByteMap) -> None:
    decoded = {
        name: sum(slot.length for slot in slots.values()) for name, slots in typ.slots.items()
    }
    for table in filter(typ.is_sound, (*STYLE_TABLES, *STRING_TABLES, "draw_order")):
        records = typ.records(table)
        unknown = sum(map(unknown_bytes, records))
        if table == "routing_table":
            unknown += layout.ROUTING_ENTRY_SELECTOR_SIZE * len(records)
        decoded[table] = typ.sections[table].length - unknown
    if typ.is_sound("strings"):
        decoded["strings"] = sum(len(text) + 1 for text in typ.strings.values())
    for name, known in decoded.items():
        account.claim(typ.sections[name].offset, typ.sections[name].length, decoded=known)


def _check_starts(typ: Typ, name: str, log: Log) -> None:
    """Find offsets a little way into a style, where the bytes often read as another style."""
    for before, slot in pairwise(typ.slots[name].values()):
        if (
            before.style is not None
            and slot.style is not None
            and before.leftover
            and slot.leftover
        ):
            whole = Slot([], slot.offset - before.leftover, slot.room + before.leftover)
            whole.read(typ.window.read(whole.offset, whole.room), STYLE_PARSERS[name])
            if not whole.leftover:
                late = counted(before.leftover, "byte")
                message = f"The entry for {listed(slot.rows)} points {late} into its style."
                log.add(rules.TYP_STYLE_MALFORMED, message, offset=slot.rows[0].offset)


def _check_pixels(slot: Slot, style: StoredStyle, log: Log) -> None:
    # A night palette without pixels of its own colors those of the day.
    day = style.day if isinstance(style, GarminTypPoint) and not style.has_night_pixels else None
    for bitmap in bitmaps_of(style):
        drawn = day or bitmap
        if drawn.is_true_color or not bitmap.num_colors:
            continue
        if (highest := max(indices(drawn), default=0)) >= bitmap.num_indices:
            last = bitmap.num_indices - 1
            message = (
                f"The icon of {listed(slot.rows)} uses color {highest}, but its palette ends "
                f"at {last}."
            )
            rule = rules.TYP_PALETTE_INDEX_OUT_OF_RANGE
            log.add(rule, message, offset=slot.offset, expected=last, actual=highest)
            return


def _is_text(stored: bytes, codec: str) -> bool:
    try:
        stored.decode(codec)
    except UnicodeDecodeError:
        return False
    return True


def _check_styles(typ: Typ, log: Log) -> None:
    codec = codec_of(typ.code_page) if typ.code_page else None
    unusual, lacking, garbled = [], [], []
    for slot in (slot for slots in typ.slots.values() for slot in trusted(slots.values())):
        if (style := slot.style) is None:
            continue
        _check_pixels(slot, style, log)
        if isinstance(style, GarminTypLine | GarminTypPolygon):
            if style.scheme in _UNUSUAL_SCHEMES:
                unusual.append(slot)
            elif style.is_variant:
                lacking.append(slot)
        if codec and not all(_is_text(label.text, codec) for label in stored_labels(style)):
            garbled.append(slot)
    for rule, slots, wording in (
        (rules.TYP_COLOR_SCHEME_UNUSUAL, unusual, "The style of {} has color scheme 2 or 4."),
        (rules.TYP_STYLE_PART_MISSING, lacking, "The style of {} stores less than its flags say."),
        (rules.TYP_LABEL_ENCODING_INVALID, garbled, "A label of {} is not valid in code page {}."),
    ):
        if slots:
            subject = listed([slot.rows[0] for slot in slots])
            log.add(rule, wording.format(subject, typ.code_page), offset=slots[0].offset)


def _check_order(rows: list[Row], log: Log) -> None:
    targets: dict[int, int] = {}
    if again := [row for row in rows if targets.setdefault(row.code, row.target) != row.target]:
        message = f"There is a second style for {listed(again)}."
        log.add(rules.TYP_TYPE_DUPLICATE, message, offset=again[0].offset)
    elif backwards := next(((a, b) for a, b in pairwise(rows) if b.code < a.code), None):
        message = f"The entry for {backwards[1]} follows that for {backwards[0]}."
        log.add(rules.TYP_TABLE_UNSORTED, message, offset=backwards[1].offset)


def _check_strings(typ: Typ, log: Log) -> None:
    rows = [row for table in STRING_TABLES if typ.is_sound(table) for row in typ.rows(table)]
    if damage := typ.offset_damage(rows, "strings"):
        Fault.of(rules.TYP_OFFSET_OUT_OF_RANGE, damage).report(log)
    else:
        last_end = typ.read("strings").rfind(b"\0")
        if endless := [row for row in rows if row.target > last_end]:
            message = f"The name of {endless[0]} has no NUL before the end of TYP10."
            place = typ.sections["strings"].offset + endless[0].target
            log.add(rules.TYP_STRING_INVALID, message, offset=place)


def _check_draw_order(typ: Typ, log: Log) -> None:
    hidden = []
    for row in typ.rows("polygon_table"):
        # The draw order has no room for the subtype of a type that is not extended.
        unlisted = 0 if row.code & layout.EXTENDED_FLAG else row.code % layout.NUM_SUBTYPES
        if row.code - unlisted not in typ.draw_levels:
            hidden.append(row)
    if hidden:
        types = ", ".join(row.type_text for row in hidden[:10]) + (" and more" * (len(hidden) > 10))
        message = f"The draw order lacks {counted(len(hidden), 'styled polygon type')}: {types}."
        log.add(rules.TYP_POLYGON_NOT_IN_DRAW_ORDER, message, offset=hidden[0].offset)


def _check_content(typ: Typ, log: Log) -> None:
    unfilled = [slot for slots in typ.slots.values() for slot in slots.values() if slot.leftover]
    rows = (row for slots in typ.slots.values() for slot in slots.values() for row in slot.rows)
    places = [slot.offset for slot in unfilled] + [row.offset for row in rows if not row.code]
    if blank := blank_under(typ.window, places):
        blank_fault(blank).report(log)
        return
    for name in typ.slots:
        for damage in typ.style_damage(name):
            Fault.of(_RULE_OF[type(damage)], damage).report(log)
        _check_starts(typ, name, log)
    _check_styles(typ, log)
    for table in ("point_table", "line_table", "polygon_table"):
        if typ.is_sound(table):
            _check_order(typ.rows(table), log)
    if typ.is_sound("strings"):
        _check_strings(typ, log)
    if unfilled and not log.has_error:
        first, subject = unfilled[0], listed([slot.rows[0] for slot in unfilled])
        message = f"The style of {subject} leaves {counted(first.leftover, 'byte')} unused."
        log.add(rules.TYP_STYLE_LEFTOVER, message, offset=first.offset, actual=first.leftover)
    if typ.is_sound("polygon_table", "draw_order"):
        _check_draw_order(typ, log)
