"""Check the order of names, and the marks that depend on it.

Only primary weights are compared. A search goes by them alone, and writers differ in how they
order names that are equal but for accents, case or a road's shield.
"""

import re
from collections import defaultdict
from functools import partial
from typing import NamedTuple, Protocol

from kaitaistruct import KaitaiStruct

from mapvet.core.faults import Fault
from mapvet.core.text import printable
from mapvet.core.windows import Window
from mapvet.garmin.base.codepages import decode
from mapvet.garmin.lbl.read_text import label_bytes
from mapvet.garmin.mdr import rules
from mapvet.garmin.mdr.check_pointers import Faults
from mapvet.garmin.mdr.read import Mdr
from mapvet.garmin.mdr.read_names import LONGEST_NAME, STRING_PAGE_BITS, NameSources, street_tail
from mapvet.garmin.mdr.read_rows import read_chunks
from mapvet.garmin.mdr.read_tables import Role, Table
from mapvet.garmin.srt.read_collation import Collation
from mapvet_formats.garmin_mdr import GarminMdr

KEY_WEIGHTS = 32
"""Names are compared on this many letters."""

# A batch's keys are held together, and each batch reads the labels of all tiles once more.
_KERNEL_BATCH = 1 << 19
_PARSED_BATCH = 1 << 15
_RULES = (rules.MDR_NAME_OFFSET_INVALID, rules.MDR_NAMES_UNSORTED, rules.MDR_REPEAT_MARK_WRONG)
_BAD_OFFSET, _UNSORTED, _FALSE_REPEAT = range(3)
_SHOWN_CHARACTERS = 60
_NUM_RANKS = 255
_KNOWN = b"\0" + b"\xff" * 255
_CLEAR = b"\xff" + bytes(255)


class _Key(NamedTuple):
    weights: tuple[int, ...]
    is_partial: bool
    """The name goes on, and how is not known."""

    def compare(self, other: "_Key") -> int:
        ours, theirs = self.weights, other.weights
        if self.is_partial or other.is_partial:
            ours, theirs = ours[: len(theirs)], theirs[: len(ours)]
        return (ours > theirs) - (ours < theirs)


class _Batches(Protocol):
    """Compares the names of one table, a batch at a time: `_Names`, or the kernel's."""

    tallies: list[list[int]]
    """For each rule: the count, the first record, and the one that it was compared with."""

    def load(self, start: int, stop: int) -> list[int]:
        """Take up a batch. Returns the pages or tiles, from 0, in which its names are."""

    def fill(self, source: int, data: bytes, shift: int, coding: int) -> None: ...

    def compare(self) -> bytearray:
        """Give each record a rank from 1, shared by like names. 0 unless whole names are known."""


class _Names:
    def __init__(self, table: Table, collation: Collation, window: Window) -> None:
        self._table, self._collation, self._window = table, collation, window
        self._columns = {column.role: column for column in table.form.columns}
        self._records: list[KaitaiStruct] = []
        self._waiting: dict[int, list[int]] = {}
        self._names: dict[int, bytes] = {}
        self._start = self._rank = 0
        self._previous: tuple[int, _Key] | None = None
        self.tallies = [[0, 0, 0] for _ in _RULES]

    def _value(self, record: KaitaiStruct, role: Role, default: int = 0) -> int:
        return self._columns[role].of(record) if role in self._columns else default

    def load(self, start: int, stop: int) -> list[int]:
        self._start, self._records = start, list(self._table.records(self._window, start, stop))
        self._waiting, self._names = defaultdict(list), {}
        for at, record in enumerate(self._records):
            if Role.PREFIX in self._columns:
                self._names[at] = self._columns[Role.PREFIX].bytes_of(record).partition(b"\0")[0]
            elif Role.STRING in self._columns:
                self._waiting[self._value(record, Role.STRING) >> STRING_PAGE_BITS].append(at)
            else:
                self._waiting[self._value(record, Role.TILE) - 1].append(at)
        return list(self._waiting)

    def fill(self, source: int, data: bytes, shift: int, coding: int) -> None:
        for at in self._waiting[source]:
            record = self._records[at]
            if Role.STRING in self._columns:
                start = self._value(record, Role.STRING) % (1 << STRING_PAGE_BITS)
                self._names[at] = data[start : start + LONGEST_NAME].partition(b"\0")[0]
            elif pointer := self._value(record, Role.LABEL):
                self._names[at] = label_bytes(data, pointer, shift, coding)[:LONGEST_NAME]

    def name(self, at: int) -> bytes:
        return self._names[at]

    def tail(self, at: int) -> bytes | None:
        if self._table.form.parser is not GarminMdr.Street:
            return self._names[at]
        return street_tail(self._names[at], self._value(self._records[at], Role.NAME_OFFSET))

    def compare(self) -> bytearray:
        ranks = bytearray(len(self._records))
        for at in sorted(self._names):
            index, tail = self._start + at, self.tail(at)
            if tail is None:
                self._count(_BAD_OFFSET, index, index)
                continue
            key = self._key(tail)
            if self._previous:
                other, before = self._previous
                order = key.compare(before)
                self._rank += order != 0
                is_repeat = not self._value(self._records[at], Role.IS_NEW, 1)
                if self._table.is_sorted and order < 0:
                    self._count(_UNSORTED, index, other)
                elif is_repeat and order and other == index - 1:
                    self._count(_FALSE_REPEAT, index, other)
            self._previous = index, key
            if not self._value(self._records[at], Role.NAME_OFFSET):
                ranks[at] = self._rank % _NUM_RANKS + 1
        return ranks

    def _key(self, text: bytes) -> _Key:
        key = self._collation.key(text)
        is_partial = key.is_partial and len(key.primary) < KEY_WEIGHTS
        return _Key(key.primary[:KEY_WEIGHTS], is_partial or Role.PREFIX in self._columns)

    def _count(self, rule: int, index: int, other: int) -> None:
        tally = self.tallies[rule]
        if not tally[0]:
            tally[1:] = index, other
        tally[0] += 1


def _describe_mark(table: Table, number: int) -> Fault:
    message = (
        f"Record {number:,} of {table.label} is marked as a repeat, but the one before it has "
        "another name."
    )
    return Fault(rules.MDR_REPEAT_MARK_WRONG, message, table.position(number - 1))


class NameCheck:
    """For tables whose pointers have all been found good."""

    def __init__(
        self, mdr: Mdr, collation: Collation, sources: NameSources, faults: Faults
    ) -> None:
        self._mdr, self._window, self._collation = mdr, mdr.window, collation
        self._ranks: dict[str, bytearray] = {}
        """By the label of a sorted table, and then by record number."""
        self._sources, self._faults = sources, faults
        self._kernel = mdr.run.kernel("mapvet.garmin.mdr.names_kernel")

    def check(self, table: Table) -> None:
        if not self._sources.strings:
            # The tiles have the same names as a compressed MDR15.
            columns = tuple(x for x in table.form.columns if x.role != Role.STRING)
            table = table._replace(form=table.form._replace(columns=columns))
        roles = {column.role for column in table.form.columns}
        has_labels = Role.LABEL in roles and self._sources.has_labels
        has_names = has_labels or Role.STRING in roles or Role.PREFIX in roles
        if not has_names or not (table.is_sorted or Role.IS_NEW in roles):
            return
        names: _Batches = _Names(table, self._collation, self._window)
        if self._kernel:
            count = self._sources.num_pages if Role.STRING in roles else len(self._sources.map_ids)
            is_street = table.form.parser is GarminMdr.Street
            names = self._kernel.Names(table, self._collation, self._window, is_street, count)
        batch = _KERNEL_BATCH if self._kernel else _PARSED_BATCH
        ranks = bytearray(1)
        for start in range(0, table.num_records, batch):
            self._gather(names, table, start, start + batch)
            ranks += names.compare()
        if not any(count for count, _, _ in names.tallies):
            if table.is_sorted:
                self._ranks[table.label] = ranks
            if table.form.parser is GarminMdr.Street:
                self._check_marks(table, None, ranks)
        # A name that is out of place also breaks the run of repeats around it.
        for kind, (count, index, other) in enumerate(names.tallies):
            if count and (kind != _FALSE_REPEAT or not names.tallies[_UNSORTED][0]):
                describe = partial(self._describe, table, kind, index, other)
                self._faults.add((_RULES[kind], table.label), describe, count)

    def check_references(self, table: Table) -> None:
        """Check the marks of a list of record numbers, after the names of the records."""
        if table.form.has(Role.IS_NEW) and (key := table.form.columns[0]).role == Role.RECORD:
            self._check_marks(table, key.name, self._ranks.get(f"MDR{key.target}"))

    def _check_marks(self, table: Table, pointer: str | None, ranks: bytearray | None) -> None:
        """Find the records that claim the whole name of the one before, and have another rank."""
        before = b"\0"
        for rows in read_chunks(self._mdr, table) if ranks else ():
            assert ranks
            own = bytes(map(ranks.__getitem__, rows[pointer] if pointer else rows.numbers))
            before, marks = before[-1:] + own[:-1], bytes(rows["is_new_name"].tolist())
            # Whole columns at once, as numbers with a byte for each record.
            wrong = int.from_bytes(own) ^ int.from_bytes(before)
            for mask in (own.translate(_KNOWN), before.translate(_KNOWN), marks.translate(_CLEAR)):
                wrong &= int.from_bytes(mask)
            if wrong:
                found = wrong.to_bytes(len(own)).translate(_KNOWN)
                describe = partial(_describe_mark, table, rows.numbers[found.index(0xFF)])
                key = rules.MDR_REPEAT_MARK_WRONG, table.label
                self._faults.add(key, describe, found.count(0xFF))
            before = own

    def _gather(self, names: _Batches, table: Table, start: int, stop: int) -> None:
        wanted, map_ids = names.load(start, stop), self._sources.map_ids
        if table.form.has(Role.STRING):
            for page in wanted:
                names.fill(page, self._sources.page(page), 0, 0)
            return
        for tile in sorted(wanted, key=map_ids.__getitem__):
            if labels := self._sources.labels(map_ids[tile]):
                names.fill(tile, *labels)

    def _quote(self, table: Table, index: int) -> str:
        names = _Names(table, self._collation, self._window)
        self._gather(names, table, index, index + 1)
        name, tail = (self._shown(text or b"") for text in (names.name(0), names.tail(0)))
        return f'"{name}"' + (f' (under "{tail}")' if tail not in ("", name) else "")

    def _shown(self, stored: bytes) -> str:
        text = re.sub("[\0-\x1f]", " ", decode(stored, self._collation.code_page)).strip()
        return printable(text[:_SHOWN_CHARACTERS])

    def _describe(self, table: Table, kind: int, index: int, other: int) -> Fault:
        start = f"Record {index + 1:,} of {table.label}, {self._quote(table, index)},"
        if kind == _BAD_OFFSET:
            street = next(table.records(self._window, index, index + 1))
            assert isinstance(street, GarminMdr.Street)
            offset = street.name_offset.value
            message = f"{start} is indexed from byte {offset} of its name, which is shorter."
            return Fault(_RULES[kind], message, table.position(index), actual=offset)
        if kind == _UNSORTED:
            message = f"{start} comes after {self._quote(table, other)} but sorts before it."
        else:
            message = f"{start} is marked as a repeat of {self._quote(table, other)}."
        return Fault(_RULES[kind], message, table.position(index))
