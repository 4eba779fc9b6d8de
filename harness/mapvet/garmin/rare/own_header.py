"""MD2 and IDX, whose headers start with their length in four bytes."""

from collections.abc import Iterator
from typing import Any, ClassVar

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError
from mapvet.core.ledger import Ledger
from mapvet.core.map import Part
from mapvet.core.parsing import plain, readable, stream_of, unknown_bytes
from mapvet.garmin.base.codepages import WESTERN, decode
from mapvet.garmin.base.sections import OffsetField, Section
from mapvet.garmin.base.transition import Subfile, find_faults, section_fault
from mapvet.garmin.base.units import iso_time
from mapvet.garmin.rare.opaque import report_short, report_unknown
from mapvet_formats.garmin_idx import GarminIdx
from mapvet_formats.garmin_md2 import GarminMd2


class _OwnHeader(Subfile):
    parser: ClassVar[Any]
    len_usual_header: ClassVar[int]
    text_field: ClassVar[str]
    offset_fields: ClassVar[tuple[OffsetField, ...]] = ()

    @cached
    def _parsed(self) -> tuple[Any, int]:
        stream = stream_of(self.window)
        with readable(f"The header of {self.title}"):
            return self.parser(stream), stream.pos()

    def check(self, ledger: Ledger) -> None:
        try:
            header, len_mapped = self._parsed
        except BadMapError:
            header, len_mapped = None, 0
        if report_short(self, ledger, header.len_header if header else self.len_usual_header):
            super().check(ledger)
            return
        len_header = max(header.len_header, len_mapped)
        ledger.bytes.claim(0, len_header, decoded=len_mapped - unknown_bytes(header))
        sections = [Section.read(field, header, 0) for field in self.offset_fields]
        for section in sections:
            ledger.bytes.claim(section.offset, section.length)
        if not any(section.length for section in sections):
            ledger.bytes.claim(len_header, self.window.size - len_header)
        faults = list(find_faults(sections, self.window.size, [(0, len_header)]))
        for fault in faults:
            section_fault(fault).report(ledger.log)
        if not faults:
            report_unknown(self, ledger, "all that follows the header")

    def _texts(self) -> dict[str, str]:
        stored = getattr(self._parsed[0], self.text_field, None)
        return {} if stored is None else {self.text_field: decode(stored, WESTERN)}

    def info(self) -> dict[str, Any]:
        header = self._parsed[0]
        created = iso_time(header.created) if hasattr(header, "created") else None
        return {"created": created, "header_length": header.len_header} | self._texts()

    def settings(self) -> dict[str, Any]:
        return {f"{self.stem} {name}": text for name, text in self._texts().items()}

    def parts(self) -> Iterator[Part]:
        yield Part("header", lambda: plain(self._parsed[0]) | self._texts())


class Md2(_OwnHeader):
    kind = "MD2"
    parser = GarminMd2
    len_usual_header = 236
    text_field = "part_number"
    offset_fields = tuple(
        OffsetField(f"MD2 section {number}", f"section_{number}", position, may_share=True)
        for number, position in enumerate((0x0B, 0x27, 0x33, 0x3F, 0x4B, 0x6C), 1)
    )


class Idx(_OwnHeader):
    kind = "IDX"
    parser = GarminIdx
    len_usual_header = 52
    text_field = "name"
