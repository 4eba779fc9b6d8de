"""What `info` and `dump` show of an MDR."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, pairwise

from mapvet.core.errors import BadMapError, DamageError
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Part
from mapvet.core.parsing import plain
from mapvet.core.windows import Window
from mapvet.garmin.base.codepages import decode
from mapvet.garmin.base.dump import header_info
from mapvet.garmin.mdr.read import NUMBERS, WORD_TEXTS, Mdr
from mapvet.garmin.mdr.read_names import LONGEST_NAME, Strings
from mapvet.garmin.mdr.read_tables import PACKED_WORDS, TABLES, Role, Table, descriptor_of

_NOT_SHOWN = frozenset({*PACKED_WORDS, "spare_bit", "spare_bits"})


def info(mdr: Mdr) -> JsonObject:
    return header_info(mdr) | {
        "variant": "PC" if mdr.is_for_pc else "device",
        "code_page": mdr.code_page,
        "sort_ids": list(mdr.sort_ids),
        "entries": mdr.entry_counts,
    }


def parts(mdr: Mdr) -> Iterator[Part]:
    yield Part("header", partial(_header, mdr))
    names = {kind.section: kind.name for kind in reversed(TABLES)}
    for number in NUMBERS:
        if number in mdr.tables and number in WORD_TEXTS:
            yield Part(names[number], partial(_words, mdr, number))
        elif number in mdr.tables:
            yield Part(names[number], partial(_records, mdr, mdr.tables[number]))
        elif mdr.section(number).length and not mdr.is_usable(number):
            yield Part(f"mdr{number}", partial(_refuse, mdr, f"MDR{number}"))
    if mdr.prefix_damage:
        yield Part("prefix_lists", partial(_refuse, mdr, "MDR17"))
    for number, table in mdr.prefix_lists.items():
        yield Part(f"prefix_lists/{names[number]}", partial(_records, mdr, table))
    if mdr.strings:
        yield Part("strings", partial(_strings, mdr.strings, mdr.code_page))
    elif mdr.coded_strings:
        yield Part("strings", partial(_coded_strings, mdr))
    if mdr.has_reverse_indexes:
        yield Part("reverse_indexes", partial(_reverse_indexes, mdr, names))


def _refuse(mdr: Mdr, what: str) -> None:
    raise BadMapError(f"{mdr.title}: {what} is damaged; `mapvet check` says how")


def _header(mdr: Mdr) -> JsonObject:
    return {
        "common": plain(mdr.header.common),
        "code_page": mdr.code_page,
        "sort_ids": list(mdr.sort_ids),
        "sections": {
            section.field.label: {
                "offset": section.offset,
                "length": section.length,
                "record_size": section.len_record,
                "flags": descriptor_of(mdr.header, number).flags,
            }
            for number, section in enumerate(mdr.sections.values(), 1)
            if section.length
        },
    }


def _records(mdr: Mdr, table: Table) -> Iterator[JsonObject]:
    for record in table.records(mdr.window):
        fields = {
            name: value
            for name, value in plain(record).items()
            if name not in _NOT_SHOWN
            and not name.startswith("len_")
            and vars(record).get(f"len_{name}") != 0
        }
        for column in table.form.columns:
            if column.role == Role.PREFIX:
                fields["prefix"] = decode(column.bytes_of(record).rstrip(b"\0"), mdr.code_page)
            elif column.name not in fields:
                fields[column.name] = column.of(record)
        yield fields


def _values(mdr: Mdr, table: Table) -> Iterator[int]:
    """Read a table of one column."""
    (column,) = table.form.columns
    return map(column.of, table.records(mdr.window))


def _words(mdr: Mdr, number: int) -> Iterator[str]:
    table, section = mdr.tables[number], mdr.section(WORD_TEXTS[number])
    text = mdr.window.slice(section.offset, section.length)
    starts = _values(mdr, table)
    for start, end in pairwise(chain(starts, [text.size])):
        yield decode(text.read(start, min(end - start, LONGEST_NAME)), mdr.code_page)


def _strings(strings: Window, code_page: int) -> Iterator[JsonObject]:
    start, length, rest = 0, 0, b""
    for chunk in strings.chunks():
        *whole, unfinished = chunk.split(b"\0")
        for piece in whole:
            yield {"offset": start, "text": decode((rest + piece)[:LONGEST_NAME], code_page)}
            start, length, rest = start + length + len(piece) + 1, 0, b""
        length, rest = length + len(unfinished), (rest + unfinished)[:LONGEST_NAME]


def _coded_strings(mdr: Mdr) -> Iterator[JsonObject]:
    for offset, name in Strings(mdr).walk():
        text = {"undecoded": True} if name is None else {"text": decode(name, mdr.code_page)}
        yield {"offset": offset, **text}


def _reverse_indexes(mdr: Mdr, names: dict[int, str]) -> Iterator[JsonObject]:
    for tile, index in mdr.reverse_indexes():
        if isinstance(index, DamageError):
            raise BadMapError(f"{mdr.title}: {index.message}")
        yield {"map_id": mdr.map_ids[tile]} | {
            names[number]: _values(mdr, table) for number, table in index.lists.items()
        }
