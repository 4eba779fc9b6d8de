"""An index as `dump` shows it."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, pairwise
from typing import TYPE_CHECKING, Any

from mapvet.core.errors import BadMapError
from mapvet.core.map import Part
from mapvet.core.parsing import plain
from mapvet.core.windows import Window
from mapvet.garmin.base.codepages import decode
from mapvet.garmin.mdr.layouts import TABLES
from mapvet.garmin.mdr.name_sources import LONGEST_NAME
from mapvet.garmin.mdr.reverse import ReverseIndex, placed_reverse_indexes
from mapvet.garmin.mdr.sections import NUMBERS, WORD_TEXTS
from mapvet.garmin.mdr.tables import Role, Table

if TYPE_CHECKING:
    from mapvet.garmin.mdr.read import Mdr

# Stored words that the spec's instances take apart, and bits that say nothing.
_PACKED = frozenset({"flagged_number", "area", "place", "trailer", "spare_bit", "spare_bits"})


def parts_of(mdr: "Mdr") -> Iterator[Part]:
    yield Part("header", partial(_header, mdr))
    names = {number: name for number, name, _ in reversed(TABLES)}
    for number in NUMBERS:
        if number in mdr.tables and number in WORD_TEXTS:
            yield Part(names[number], partial(_words, mdr, number))
        elif number in mdr.tables:
            yield Part(names[number], partial(_records, mdr, mdr.tables[number]))
        elif mdr.section(number).length and not mdr.is_usable(number):
            yield Part(f"mdr{number}", partial(_refuse, mdr, f"MDR{number}"))
    if mdr.prefix_walk.fault:
        yield Part("prefix_lists", partial(_refuse, mdr, "MDR17"))
    for number, found in mdr.prefix_lists.items():
        table = mdr.layouts.prefixes(found.ofs_entries, found.head, number)
        yield Part(f"prefix_lists/{names[number]}", partial(_records, mdr, table))
    if mdr.strings:
        yield Part("strings", partial(_strings, mdr.strings, mdr.code_page))
    if any(mdr.reverse_index_offsets):
        yield Part("reverse_indexes", partial(_reverse_indexes, mdr, names))


def _refuse(mdr: "Mdr", what: str) -> None:
    raise BadMapError(f"{mdr.title}: {what} is damaged; `mapvet check` says how")


def _header(mdr: "Mdr") -> dict[str, Any]:
    return {
        "common": plain(mdr.header.common),
        "code_page": mdr.code_page,
        "sort_ids": list(mdr.sort_ids),
        "sections": {
            section.field.label: {
                "offset": section.offset,
                "length": section.length,
                "record_size": section.len_record,
                "flags": getattr(mdr.header, name).flags,
            }
            for name, section in mdr.sections.items()
            if section.length
        },
    }


def _records(mdr: "Mdr", table: Table) -> Iterator[dict[str, Any]]:
    columns = table.columns
    for record in table.records(mdr.window):
        fields = {
            name: value
            for name, value in plain(record).items()
            if name not in _PACKED
            and not name.startswith("len_")
            and vars(record).get(f"len_{name}") != 0
        }
        for column in columns:
            if column.role == Role.PREFIX:
                fields["prefix"] = decode(record.prefix.rstrip(b"\0"), mdr.code_page)
            elif column.name not in fields:
                fields[column.name] = getattr(record, column.name)
        if hasattr(record, "flagged_number"):
            fields["is_new_name"] = record.is_new_name
        yield fields


def _words(mdr: "Mdr", number: int) -> Iterator[str]:
    table, section = mdr.tables[number], mdr.section(WORD_TEXTS[number])
    text = mdr.window.slice(section.offset, section.length)
    starts = (word.ofs_text for word in table.records(mdr.window))
    for start, end in pairwise(chain(starts, [text.size])):
        yield decode(text.read(start, min(end - start, LONGEST_NAME)), mdr.code_page)


def _strings(strings: Window, code_page: int) -> Iterator[dict[str, Any]]:
    start, length, rest = 0, 0, b""
    for chunk in strings.chunks():
        *whole, unfinished = chunk.split(b"\0")
        for piece in whole:
            yield {"offset": start, "text": decode((rest + piece)[:LONGEST_NAME], code_page)}
            start, length, rest = start + length + len(piece) + 1, 0, b""
        length, rest = length + len(unfinished), (rest + unfinished)[:LONGEST_NAME]


def _reverse_indexes(mdr: "Mdr", names: dict[int, str]) -> Iterator[dict[str, Any]]:
    for tile, index in placed_reverse_indexes(mdr):
        if not isinstance(index, ReverseIndex):
            raise BadMapError(f"{mdr.title}: {index.message}")
        yield {"map_id": mdr.map_ids[tile]} | {
            names[number]: (entry.record_number.value for entry in table.records(mdr.window))
            for number, table in index.lists.items()
        }
