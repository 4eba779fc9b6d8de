"""Tables of equal records, described so that one piece of code can judge them all.

The spec decides whether a table's layout is known, and parses its records. A column names a value
of such a record for the rules, and says which bits hold it for the kernels.
"""

from collections.abc import Iterator
from enum import IntEnum
from typing import Any, NamedTuple

from mapvet.core.parsing import stream_of
from mapvet.core.windows import Window

ANY = 0xFFFFFFFF
_RECORDS_PER_READ = 4096


class Role(IntEnum):
    """Numbered as in columns.pxd."""

    TILE = 0
    RECORD = 1
    STRING = 2
    LABEL = 3
    COUNTRY = 4
    REGION = 5
    CITY = 6
    POSTCODE = 7
    SUBDIVISION = 8
    POINT = 9
    NAME_OFFSET = 10
    IS_NEW = 11
    PREFIX = 12


class Column(NamedTuple):
    name: str
    """Of the field or instance in the spec."""
    role: Role
    low: int = 0
    high: int = ANY
    target: str = ""
    """With `low` and `high`, what a RECORD points into."""
    ascends: bool = False
    shift: int = 0
    mask: int = ANY
    when_mask: int = 0
    when_value: int = 0
    """The value is 0 unless the bits of `when_mask` are these."""
    offset: int = 0
    width: int = 0

    def of(self, record: Any) -> int:
        value = getattr(record, self.name)
        return int(getattr(value, "value", value))


class Field(NamedTuple):
    width: int
    columns: tuple[Column, ...]
    is_parameter: bool
    """The spec's record type is told the width."""


class Table(NamedTuple):
    label: str
    offset: int
    num_records: int
    parser: Any
    fields: tuple[Field, ...]
    is_sorted: bool = False
    """By name, from the first record to the last."""

    @property
    def len_record(self) -> int:
        return sum(field.width for field in self.fields)

    @property
    def length(self) -> int:
        return self.num_records * self.len_record

    @property
    def columns(self) -> list[Column]:
        """Those that are present. A tile comes first, and a subdivision before its point."""
        columns, offset = [], 0
        for field in self.fields:
            if field.width:
                columns += [c._replace(offset=offset, width=field.width) for c in field.columns]
            offset += field.width
        return sorted(columns, key=lambda column: column.role)

    def position(self, index: int) -> int:
        return self.offset + index * self.len_record

    def read(self, window: Window, start: int, stop: int) -> bytes:
        return window.read(
            self.position(start), (min(stop, self.num_records) - start) * self.len_record
        )

    def records(self, window: Window, start: int = 0, stop: int = ANY) -> Iterator[Any]:
        widths = [field.width for field in self.fields if field.is_parameter]
        for first in range(start, min(stop, self.num_records), _RECORDS_PER_READ):
            stream = stream_of(self.read(window, first, min(stop, first + _RECORDS_PER_READ)))
            while not stream.is_eof():
                yield self.parser(*widths, stream)
