"""Files that are a row of lettered records: TDB and MPS."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import partial
from typing import Any, ClassVar, NamedTuple

from kaitaistruct import KaitaiStruct

from mapvet.core.caching import cached
from mapvet.core.faults import Fault
from mapvet.core.ledger import Ledger
from mapvet.core.map import Part
from mapvet.core.parsing import PARSE_ERRORS, stream_of, unknown_bytes
from mapvet.core.rules import REDOWNLOAD, Rule, warning
from mapvet.core.text import counted
from mapvet.garmin.lists.listing import ListFile
from mapvet_formats.garmin_record_header import GarminRecordHeader

RECORD_KIND_INVALID = warning(
    "RECORD_KIND_INVALID",
    "A record of a TDB or MPS is marked with something other than a capital letter",
    why="Readers skip it. If its mark was damaged, a tile or a name is lost with it.",
    fix=REDOWNLOAD,
)

LEN_RECORD_HEADER = 3


class Record(NamedTuple):
    offset: int
    letter: str
    """Such as `L`; or `0x07` where the file has no capital there."""
    length: int
    """With its header."""
    body: Any
    """Parsed; bytes where no field is known; None if it is malformed."""

    @property
    def end(self) -> int:
        return self.offset + self.length


def _unknown_bytes(body: Any) -> int:
    """Only the `entries` of a record, or of a tile's levels, are lists with unknown bytes."""
    holder = getattr(getattr(body, "subfiles", None), "levels", body)
    return sum(map(unknown_bytes, (body, *getattr(holder, "entries", ()))))


class RecordFile(ListFile, ABC):
    parser: ClassVar[Any]
    """The generated class of one record."""
    truncated: ClassVar[Rule]
    malformed: ClassVar[Rule]
    last_letter: ClassVar[str | None] = None
    """The record, if any, after which a reader stops."""

    @abstractmethod
    def text(self, stored: bytes) -> str: ...

    @cached
    def _walked(self) -> tuple[list[Record], list[Fault]]:
        data = self.read_whole()
        # Zeros after the last record are filler.
        used = len(data.rstrip(b"\0"))
        records: list[Record] = []
        faults: list[Fault] = []
        offset = 0
        while offset < max(used, 1):
            framed = self._frame(data, offset)
            if isinstance(framed, Fault):
                if records and records[-1].body is None:
                    # A wrong length spoils its own record and then the next one's start.
                    return records, faults
                return records, [*faults, framed]
            records.append(framed)
            self.bound_records(len(records))
            if framed.body is None:
                size = counted(framed.length - LEN_RECORD_HEADER, "byte")
                message = f"The fields of the '{framed.letter}' record do not fit its {size}."
                faults.append(Fault(self.malformed, message, offset))
            if framed.letter == self.last_letter:
                break
            offset = framed.end
        return records, faults

    def _frame(self, data: bytes, offset: int) -> Record | Fault:
        end = offset + LEN_RECORD_HEADER
        if end <= len(data):
            end += GarminRecordHeader(stream_of(data, offset)).len_body
        kind = data[offset : offset + 1]
        leads_on = end == len(data) or data[end : end + 1].isupper()
        if kind and not kind.isupper() and not (any(kind) and leads_on):
            message = (
                f"A record should start here, but the byte 0x{kind.hex()} is no capital letter: "
                "it is damaged, or the length of the record before it is wrong."
            )
            return Fault(self.malformed, message, offset)
        if end > len(data):
            message = f"The file ends after {len(data):,} bytes, in a record that needs {end:,}."
            return Fault(self.truncated, message, offset, end, len(data))
        try:
            parsed = self.parser(stream_of(data, offset))
        except PARSE_ERRORS:
            body = None
        else:
            known = not hasattr(parsed, "unknown_body")
            body = getattr(parsed, parsed.kind.name) if known else parsed.unknown_body
        letter = kind.decode() if kind.isupper() else f"0x{kind.hex()}"
        return Record(offset, letter, end - offset, body)

    @property
    def records(self) -> list[Record]:
        """Those before the place, if any, where the row breaks off."""
        return self._walked[0]

    @property
    def faults(self) -> list[Fault]:
        return self._walked[1]

    def readable(self, letter: str) -> list[Record]:
        return [r for r in self.records if r.letter == letter and r.body is not None]

    def every(self, letter: str) -> list[Record]:
        """Raises BadMapError where some may have been lost."""
        self.refuse(self.faults)
        return self.readable(letter)

    def survey(self, ledger: Ledger) -> bool:
        """Judge the row and account for its bytes. False unless every record could be read."""
        for fault in self.faults:
            fault.report(ledger.log)
        for record in self.records:
            known = LEN_RECORD_HEADER
            if isinstance(record.body, KaitaiStruct):
                known = record.length - _unknown_bytes(record.body)
            ledger.bytes.claim(record.offset, record.length, decoded=known)
        if not self.faults and (odd := next((r for r in self.records if r.letter[0] == "0"), None)):
            message = f"The record here is marked {odd.letter}, which is no capital letter."
            ledger.log.add(RECORD_KIND_INVALID, message, offset=odd.offset)
        end = self.records[-1].end if self.records else 0
        if self.faults:
            ledger.bytes.claim(end, self.window.size - end)
        elif not any(self.window.read(end)):
            ledger.bytes.padding(end, self.window.size - end)
        return not self.faults

    def _shown(self, value: Any) -> Any:
        """As JSON data. In these specs, every named run of bytes but filler is text."""
        if isinstance(value, KaitaiStruct):
            return {
                name: self._shown(field)
                for name, field in vars(value).items()
                if not name.startswith(("_", "reserved"))
            }
        if isinstance(value, list):
            return [self._shown(item) for item in value]
        if isinstance(value, bytes):
            return self.text(value)
        return value

    def _dump(self, letter: str) -> list[dict[str, Any]]:
        records = [record for record in self.records if record.letter == letter]
        if any(record.body is None for record in records):
            self.refuse(self.faults)
        return [
            {"offset": record.offset, "bytes": record.body.hex()}
            if isinstance(record.body, bytes)
            else {"offset": record.offset} | self._shown(record.body)
            for record in records
        ]

    def parts(self) -> Iterator[Part]:
        for letter in dict.fromkeys(record.letter for record in self.records):
            yield Part(f"records/{letter}", partial(self._dump, letter))
        self.refuse(self.faults)
