"""MET and TRF, which have the common header and one section of text among unknown ones."""

from collections.abc import Iterator
from typing import Any, ClassVar

from mapvet.core import limits
from mapvet.core.errors import TooLargeError
from mapvet.core.ledger import Ledger
from mapvet.core.map import Part
from mapvet.core.parsing import plain
from mapvet.garmin import offset_fields
from mapvet.garmin.base.codepages import WESTERN, decode
from mapvet.garmin.base.sections import OffsetField
from mapvet.garmin.base.transition import SectionedSubfile
from mapvet.garmin.rare.opaque import report_unknown
from mapvet_formats.garmin_met import GarminMet
from mapvet_formats.garmin_trf import GarminTrf

MOST_TEXT_BYTES = 2 * limits.MIB


class _WithText(SectionedSubfile):
    text_section: ClassVar[str]
    text_fields: ClassVar[tuple[str, ...]] = ()

    def _decoded(self, stored: bytes) -> str:
        return decode(stored, getattr(self.header, "code_page", WESTERN))

    def texts(self) -> list[str]:
        section = self.sections[self.text_section]
        if section.length > MOST_TEXT_BYTES:
            raise TooLargeError(f"{section} is above the limit of {MOST_TEXT_BYTES:,} bytes")
        if not self.read(self.text_section):
            return []
        return [self._decoded(text) for text in getattr(self.header, self.text_section).texts]

    def check_content(self, ledger: Ledger) -> None:
        if self.section_damage:
            return
        unread = [section for section in self.sections.values() if section.length]
        text = self.sections[self.text_section]
        if 0 < text.length <= MOST_TEXT_BYTES and "\ufffd" not in "".join(self.texts()):
            ledger.bytes.decoded(text.offset, text.length)
            unread.remove(text)
        labels = "".join(f"{section.field.label}, " for section in unread).removesuffix(", ")
        report_unknown(self, ledger, f"{labels}{' and ' if labels else ''}parts of the header")

    def _names(self) -> dict[str, Any]:
        present = (name for name in self.text_fields if hasattr(self.header, name))
        return {name: self._decoded(getattr(self.header, name)) for name in present}

    def info(self) -> dict[str, Any]:
        return super().info() | self._names()

    def parts(self) -> Iterator[Part]:
        yield Part("header", lambda: plain(self.header) | self._names())
        yield Part(self.text_section, self.texts)


class Met(_WithText):
    kind = "MET"
    parser = GarminMet
    offset_fields = offset_fields.MET
    text_section = "copyrights"
    text_fields = ("product_name", "short_name", "part_number")

    def settings(self) -> dict[str, Any]:
        facts = self._names() | {"copyrights": self.texts()}
        return {f"{self.stem} {name}": value for name, value in facts.items()}


class Trf(_WithText):
    kind = "TRF"
    parser = GarminTrf
    offset_fields = (
        OffsetField("TRF1", "section_1", 0x17, may_share=True),
        OffsetField("TRF2", "strings", 0x1F, may_share=True),
        OffsetField("TRF3", "section_3", 0x29, may_share=True),
        OffsetField("TRF4", "section_4", 0x31, may_share=True),
        OffsetField("TRF5", "section_5", 0x3B, may_share=True),
    )
    text_section = "strings"

    def settings(self) -> dict[str, Any]:
        return {f"{self.stem} code_page": getattr(self.header, "code_page", None)}
