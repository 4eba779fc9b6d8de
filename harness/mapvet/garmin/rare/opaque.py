"""Subfiles of which no content is understood."""

from collections.abc import Iterator
from typing import Any

from mapvet.core.ledger import Ledger
from mapvet.core.map import Part
from mapvet.core.parsing import PARSE_ERRORS, plain, stream_of
from mapvet.core.rules import NOTHING_TO_DO, info
from mapvet.garmin.base.rules import SUBFILE_HEADER_TRUNCATED
from mapvet.garmin.base.transition import Subfile
from mapvet.garmin.base.units import iso_time
from mapvet_formats.garmin_mar import GarminMar

SUBFILE_CONTENT_UNKNOWN = info(
    "SUBFILE_CONTENT_UNKNOWN",
    "A subfile's content is not publicly described",
    why="Damage to it cannot be told from what it should hold, so it was not checked.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)


def report_unknown(subfile: Subfile, ledger: Ledger, what: str) -> None:
    message = f"Left unchecked in this {subfile.kind}, for want of a description: {what}."
    ledger.log.add(SUBFILE_CONTENT_UNKNOWN, message, offset=subfile.ofs_header)


def report_short(subfile: Subfile, ledger: Ledger, needed: int) -> bool:
    """Report, and say True, if a header of that length does not fit."""
    available = max(0, subfile.window.size - subfile.ofs_header)
    if needed > available:
        message = f"The {subfile.kind} header needs {needed:,} bytes, but {available:,} are there."
        ledger.log.add(
            SUBFILE_HEADER_TRUNCATED,
            message,
            offset=subfile.ofs_header,
            expected=needed,
            actual=available,
        )
    return needed > available


class _Opaque(Subfile):
    def check(self, ledger: Ledger) -> None:
        super().check(ledger)
        report_unknown(self, ledger, "all of it")


class Qsi(_Opaque):
    kind = "QSI"


class S16(_Opaque):
    kind = "S16"


class Snr(_Opaque):
    kind = "SNR"


class Mar(Subfile):
    kind = "MAR"

    @property
    def _common(self) -> Any:
        """None if it has no common header, which is only supposed."""
        try:
            return GarminMar(stream_of(self.window, self.ofs_header)).common
        except PARSE_ERRORS:
            return None

    def check(self, ledger: Ledger) -> None:
        common = self._common
        len_header = common.len_header if common else 1
        # In a GMP, nothing says which of the other bytes are this subfile's.
        ledger.bytes.claim(self.ofs_header, len_header if self.ofs_header else self.window.size)
        if not report_short(self, ledger, len_header):
            report_unknown(self, ledger, "all of it")

    def info(self) -> dict[str, Any]:
        if not (common := self._common):
            return {}
        return {"created": iso_time(common.created), "header_length": common.len_header}

    def parts(self) -> Iterator[Part]:
        if common := self._common:
            yield Part("header", lambda: {"common": plain(common)})
