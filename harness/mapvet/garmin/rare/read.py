"""Read the headers and the text of the rare subfiles."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar

from mapvet.core import limits
from mapvet.core.caching import cached
from mapvet.core.errors import TooLargeError
from mapvet.core.jsonstream import Json
from mapvet.core.parsing import PARSE_ERRORS, optional, readable, stream_of
from mapvet.garmin.base.codepages import WESTERN, decode
from mapvet.garmin.base.read import Header, SectionedSubfile, Subfile
from mapvet.garmin.base.sections import OffsetField, Section
from mapvet_formats.garmin_common_header import GarminCommonHeader
from mapvet_formats.garmin_idx import GarminIdx
from mapvet_formats.garmin_mar import GarminMar
from mapvet_formats.garmin_md2 import GarminMd2
from mapvet_formats.garmin_met import GarminMet
from mapvet_formats.garmin_trf import GarminTrf
from mapvet_formats.layouts import garmin_idx, garmin_md2, garmin_met, garmin_trf

MOST_TEXT_BYTES = 2 * limits.MIB

Tables = dict[str, Callable[[], Json]]
"""By name, the readers of sections whose records are known. Another record size gives None."""


class Qsi(Subfile):
    kind = "QSI"


class S16(Subfile):
    kind = "S16"


class Snr(Subfile):
    kind = "SNR"


class Mar(Subfile):
    kind = "MAR"

    @property
    def common(self) -> GarminCommonHeader | None:
        """None if it has no common header, which is only supposed."""
        try:
            return GarminMar(stream_of(self.window, self.ofs_header)).common
        except PARSE_ERRORS:
            return None


def _decoded(code_page: int = WESTERN, **stored: bytes | None) -> dict[str, str]:
    return {name: decode(text, code_page) for name, text in stored.items() if text is not None}


def _tables(subfile: Subfile, **tables: tuple[Section, Callable[[], Json]]) -> Tables:
    def load(section: Section, parse: Callable[[], Json]) -> Json:
        with readable(f"{section} of {subfile.title}"):
            return parse()

    return {
        name: partial(load, section, parse)
        for name, (section, parse) in tables.items()
        if 0 < section.length <= MOST_TEXT_BYTES
    }


class OwnHeader(Subfile):
    """MD2 and IDX, whose headers start with their length in four bytes."""

    parser: ClassVar[type[GarminMd2 | GarminIdx]]
    len_usual_header: ClassVar[int]
    offset_fields: ClassVar[tuple[tuple[str, str, int, int, bool], ...]] = ()

    @cached
    def parsed(self) -> tuple[GarminMd2 | GarminIdx, int]:
        """The header, and how much of it the spec describes."""
        stream = stream_of(self.window)
        with readable(f"The header of {self.title}"):
            return self.parser(stream), stream.pos()

    @property
    def sections(self) -> list[Section]:
        return [
            Section.read(OffsetField(*field), self.parsed[0], 0) for field in self.offset_fields
        ]

    @property
    def names(self) -> dict[str, str]:
        header = self.parsed[0]
        if isinstance(header, GarminMd2):
            return _decoded(part_number=optional(lambda: header.part_number, None))
        return _decoded(name=optional(lambda: header.name, None))


class Md2(OwnHeader):
    kind = "MD2"
    parser = GarminMd2
    len_usual_header = 236
    offset_fields = garmin_md2.SECTIONS

    def tables(self) -> Tables:
        header, (first, *_, last) = self.parsed[0], self.sections
        assert isinstance(header, GarminMd2)

        def keyed() -> list[Json]:
            records = header.section_6_records or ()
            return [{"key": decode(x.key, WESTERN), "number": x.number} for x in records]

        return _tables(
            self,
            section_1=(first, lambda: header.section_1_values),
            section_6=(last, lambda: keyed() or None),
        )


class Idx(OwnHeader):
    kind = "IDX"
    parser = GarminIdx
    len_usual_header = garmin_idx.MAX_SIZE


class WithText(SectionedSubfile[Header]):
    """MET and TRF, which have the common header and one section of text among unknown ones."""

    text_section: ClassVar[str]

    @property
    def code_page(self) -> int | None:
        return None

    @property
    def names(self) -> dict[str, str]:
        return {}

    def texts(self) -> list[str]:
        section = self.sections[self.text_section]
        if section.length > MOST_TEXT_BYTES:
            raise TooLargeError(f"{section} is above the limit of {MOST_TEXT_BYTES:,} bytes")
        stored = GarminTrf.StringList(stream_of(self.read(self.text_section))).texts
        return [decode(text, self.code_page or WESTERN) for text in stored]


class Met(WithText[GarminMet]):
    kind = "MET"
    parser = GarminMet
    offset_fields = garmin_met.SECTIONS
    text_section = "copyrights"

    def tables(self) -> Tables:
        return _tables(
            self,
            copyright_values=(self.sections["section_3"], lambda: self.header.copyright_values),
            section_4=(self.sections["section_4"], lambda: self.header.section_4_values),
        )

    @property
    def names(self) -> dict[str, str]:
        return _decoded(
            product_name=optional(lambda: self.header.product_name, None),
            short_name=optional(lambda: self.header.short_name, None),
            part_number=optional(lambda: self.header.part_number, None),
        )


class Trf(WithText[GarminTrf]):
    kind = "TRF"
    parser = GarminTrf
    offset_fields = garmin_trf.SECTIONS
    text_section = "strings"

    @property
    def code_page(self) -> int | None:
        return optional(lambda: self.header.code_page, None)
