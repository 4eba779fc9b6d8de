"""The rules on a TYP by itself."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from mapvet.core.findings import Log
from mapvet.core.rules import REDOWNLOAD, error, warning
from mapvet.core.text import counted
from mapvet.garmin.base.check_blanks import blank_under
from mapvet.garmin.base.codepages import codec_of
from mapvet.garmin.typ import pictures
from mapvet.garmin.typ.looks import bitmaps_of, stored_labels
from mapvet.garmin.typ.tables import STRING_TABLES, STYLE_PARSERS, Row, Slot

if TYPE_CHECKING:
    from mapvet.garmin.typ.read import Typ

_RECOMPILE = "Compile the TYP again from its source. If it is not yours, download it again."
_SET_CODE_PAGE = "Set CodePage in the TYP's source to that of the tiles, and compile it again."

TYP_CODE_PAGE_UNKNOWN = warning(
    "TYP_CODE_PAGE_UNKNOWN",
    "The TYP names no code page, or one that does not exist",
    why="Readers must guess how its labels are written. A code page of 0 has crashed QMapShack.",
    fix=_SET_CODE_PAGE,
)
TYP_LABEL_ENCODING_INVALID = warning(
    "TYP_LABEL_ENCODING_INVALID",
    "Labels in the TYP are not in its code page",
    why="They were written in another one, and show with wrong or missing letters.",
    fix=_SET_CODE_PAGE,
)
TYP_OFFSET_OUT_OF_RANGE = error(
    "TYP_OFFSET_OUT_OF_RANGE",
    "A table of the TYP points outside its section",
    why="A reader takes unrelated bytes for the style or string, or fails.",
    fix=_RECOMPILE,
    leaves_unchecked=True,
)
TYP_STYLE_MALFORMED = error(
    "TYP_STYLE_MALFORMED",
    "A style does not fit the bytes that it has",
    why="A flag, a size, a label's length or an offset in the table is wrong, so a reader takes "
    "the next style's bytes for this one's.",
    fix=_RECOMPILE,
    leaves_unchecked=True,
)
TYP_STYLE_PART_MISSING = warning(
    "TYP_STYLE_PART_MISSING",
    "A style announces a night color or a pattern that it does not store",
    why="mkgmap and MapTk write such styles and the maps work, but a reader takes the bytes that "
    "follow for the missing part, so the night color, pattern or label comes out wrong.",
    fix="In the TYP's source, give the style one plain color, or add the part that it lacks.",
)
TYP_STYLE_LEFTOVER = warning(
    "TYP_STYLE_LEFTOVER",
    "Bytes are left between the end of a style and the next one",
    why="Compilers leave no room there, so a flag or a size of the style is probably wrong, and "
    "its label or part of its picture is lost.",
    fix=_RECOMPILE,
)
TYP_COLOR_MODE_UNKNOWN = error(
    "TYP_COLOR_MODE_UNKNOWN",
    "An icon has a color mode that does not exist",
    why="The mode decides how long the palette and the pixels are, so neither can be read.",
    fix=_RECOMPILE,
    leaves_unchecked=True,
)
TYP_PALETTE_INDEX_OUT_OF_RANGE = error(
    "TYP_PALETTE_INDEX_OUT_OF_RANGE",
    "A pixel has a color that its palette lacks",
    why="A reader looks past the palette, and draws a chance color or fails.",
    fix=_RECOMPILE,
)
TYP_COLOR_SCHEME_UNUSUAL = warning(
    "TYP_COLOR_SCHEME_UNUSUAL",
    "A line or polygon has a color scheme that some readers refuse",
    why="Schemes 2 and 4 say two things about the background of a style with no night colors.",
    fix=_RECOMPILE,
)
TYP_STRING_INVALID = error(
    "TYP_STRING_INVALID",
    "The name of an icon has no end",
    why="A reader runs past the end of the section looking for it.",
    fix=REDOWNLOAD,
)
TYP_TYPE_DUPLICATE = warning(
    "TYP_TYPE_DUPLICATE",
    "A type has more than one style",
    why="Only one is drawn, and readers do not agree on which.",
    fix="Remove all but one from the TYP's source.",
)
TYP_TABLE_UNSORTED = warning(
    "TYP_TABLE_UNSORTED",
    "A table of the TYP is not in the order of its types",
    why="Every known compiler sorts it. A reader that relies on that misses some styles.",
    fix=_RECOMPILE,
)
TYP_POLYGON_NOT_IN_DRAW_ORDER = warning(
    "TYP_POLYGON_NOT_IN_DRAW_ORDER",
    "Polygons have a style but no place in the draw order",
    why="Devices draw only the polygon types that the draw order lists.",
    fix="Add the types to [_drawOrder] in the TYP's source, unless they are meant to be hidden.",
)

_OFS_CODE_PAGE = 0x15
_EXTENDED = 0x2000
_UNUSUAL_SCHEMES = (2, 4)


def _listed(rows: list[Row]) -> str:
    """`line 0x01`, or `line 0x01 and 3 others`."""
    return f"{rows[0]}" + (f" and {counted(len(rows) - 1, 'other')}" if len(rows) > 1 else "")


def check_code_page(typ: "Typ", log: Log) -> None:
    page = typ.code_page
    if not page or not codec_of(page):
        message = f"There is no code page {page}." if page else "The code page is 0."
        log.add(TYP_CODE_PAGE_UNKNOWN, message, offset=_OFS_CODE_PAGE, actual=page)


def _check_targets(typ: "Typ", rows: list[Row], name: str, log: Log) -> list[Row]:
    """Gives the rows that point outside the section."""
    section = typ.sections[name]
    if outside := [row for row in rows if row.target >= section.length]:
        first = outside[0]
        message = (
            f"The entry for {_listed(outside)} points past the {section.length:,} bytes of "
            f"{section.field.label}, to byte {first.target:,}."
        )
        log.add(TYP_OFFSET_OUT_OF_RANGE, message, offset=first.offset, actual=first.target)
    return outside


def _trusted(slots: Iterable[Slot]) -> Iterator[Slot]:
    """All but those after a spoiled one, since an offset into a style spoils both its halves."""
    after_spoiled = False
    for slot in slots:
        if not after_spoiled:
            yield slot
        after_spoiled = slot.style is None


def check_slots(typ: "Typ", name: str, log: Log) -> None:
    """Whatever loses a style of that sound section."""
    slots = list(typ.slots[name].values())
    if _check_targets(typ, typ.rows_into(name), name, log):
        # If the section's length is at fault, its last style is cut short as well.
        slots = slots[:-1]
    end = typ.sections[name].end
    for slot in _trusted(slots):
        if slot.style is not None:
            continue
        subject = f"The style of {_listed(slot.rows)}"
        if slot.has_unknown_mode:
            message = f"{subject} has a color mode other than 0, 16 and 32."
            log.add(TYP_COLOR_MODE_UNKNOWN, message, offset=slot.offset)
        else:
            limit = "the section ends" if slot.offset + slot.room == end else "the next one starts"
            room = counted(slot.room, "byte")
            message = f"{subject} cannot be read from the {room} before {limit}."
            log.add(TYP_STYLE_MALFORMED, message, offset=slot.offset)


def _check_starts(typ: "Typ", name: str, log: Log) -> None:
    """An offset a little too far into a style often leads to bytes that read as another."""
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
                message = f"The entry for {_listed(slot.rows)} points {late} into its style."
                log.add(TYP_STYLE_MALFORMED, message, offset=slot.rows[0].offset)


def _check_pixels(slot: Slot, log: Log) -> None:
    style = slot.style
    for bitmap in bitmaps_of(style):
        # A night palette without pixels of its own colors those of the day.
        drawn = bitmap if getattr(style, "has_night_pixels", True) else style.day
        if drawn.is_true_color or not bitmap.num_colors:
            continue
        if (highest := max(pictures.indices(drawn), default=0)) >= bitmap.num_indices:
            last = bitmap.num_indices - 1
            message = (
                f"The icon of {_listed(slot.rows)} uses color {highest}, but its palette ends "
                f"at {last}."
            )
            rule = TYP_PALETTE_INDEX_OUT_OF_RANGE
            log.add(rule, message, offset=slot.offset, expected=last, actual=highest)
            return


def _is_text(stored: bytes, codec: str) -> bool:
    try:
        stored.decode(codec)
    except UnicodeDecodeError:
        return False
    return True


def _check_styles(typ: "Typ", log: Log) -> None:
    codec = codec_of(typ.code_page) if typ.code_page else None
    unusual, lacking, garbled = [], [], []
    trusted = (slot for slots in typ.slots.values() for slot in _trusted(slots.values()))
    for slot in (slot for slot in trusted if slot.style is not None):
        _check_pixels(slot, log)
        if getattr(slot.style, "scheme", None) in _UNUSUAL_SCHEMES:
            unusual.append(slot)
        elif hasattr(slot.style, "scheme") and slot.style.is_variant:
            lacking.append(slot)
        if codec and not all(_is_text(label.text, codec) for label in stored_labels(slot.style)):
            garbled.append(slot)
    for rule, slots, wording in (
        (TYP_COLOR_SCHEME_UNUSUAL, unusual, "The style of {} has color scheme 2 or 4."),
        (TYP_STYLE_PART_MISSING, lacking, "The style of {} stores less than its flags say."),
        (TYP_LABEL_ENCODING_INVALID, garbled, "A label of {} is not valid in code page {}."),
    ):
        if slots:
            subject = _listed([slot.rows[0] for slot in slots])
            log.add(rule, wording.format(subject, typ.code_page), offset=slots[0].offset)


def _check_order(rows: list[Row], log: Log) -> None:
    targets: dict[int, int] = {}
    if again := [row for row in rows if targets.setdefault(row.code, row.target) != row.target]:
        message = f"There is a second style for {_listed(again)}."
        log.add(TYP_TYPE_DUPLICATE, message, offset=again[0].offset)
    elif backwards := next(((a, b) for a, b in pairwise(rows) if b.code < a.code), None):
        message = f"The entry for {backwards[1]} follows that for {backwards[0]}."
        log.add(TYP_TABLE_UNSORTED, message, offset=backwards[1].offset)


def _check_strings(typ: "Typ", log: Log) -> None:
    rows = [row for table in STRING_TABLES if typ.is_sound(table) for row in typ.rows(table)]
    if not _check_targets(typ, rows, "strings", log):
        last_end = typ.read("strings").rfind(b"\0")
        if endless := [row for row in rows if row.target > last_end]:
            message = f"The name of {endless[0]} has no NUL before the end of TYP10."
            place = typ.sections["strings"].offset + endless[0].target
            log.add(TYP_STRING_INVALID, message, offset=place)


def _check_draw_order(typ: "Typ", log: Log) -> None:
    # The draw order has no room for the subtype of a type that is not extended.
    hidden = [
        row
        for row in typ.rows("polygon_table")
        if (row.code if row.code & _EXTENDED else row.code // 32 * 32) not in typ.draw_levels
    ]
    if hidden:
        types = ", ".join(row.type_text for row in hidden[:10]) + (" and more" * (len(hidden) > 10))
        message = f"The draw order lacks {counted(len(hidden), 'styled polygon type')}: {types}."
        log.add(TYP_POLYGON_NOT_IN_DRAW_ORDER, message, offset=hidden[0].offset)


def check_content(typ: "Typ", log: Log) -> None:
    unfilled = [slot for slots in typ.slots.values() for slot in slots.values() if slot.leftover]
    rows = (row for slots in typ.slots.values() for slot in slots.values() for row in slot.rows)
    places = [slot.offset for slot in unfilled] + [row.offset for row in rows if not row.code]
    if blank := blank_under(typ.window, places):
        blank.fault.report(log)
        return
    for name in typ.slots:
        check_slots(typ, name, log)
        _check_starts(typ, name, log)
    _check_styles(typ, log)
    for table in ("point_table", "line_table", "polygon_table"):
        if typ.is_sound(table):
            _check_order(typ.rows(table), log)
    if typ.is_sound("strings"):
        _check_strings(typ, log)
    if unfilled and not log.has_error:
        first, subject = unfilled[0], _listed([slot.rows[0] for slot in unfilled])
        message = f"The style of {subject} leaves {counted(first.leftover, 'byte')} unused."
        log.add(TYP_STYLE_LEFTOVER, message, offset=first.offset, actual=first.leftover)
    if typ.is_sound("polygon_table", "draw_order"):
        _check_draw_order(typ, log)
