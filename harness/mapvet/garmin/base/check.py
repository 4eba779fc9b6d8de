"""Check the common header, and where the sections lie."""

from collections.abc import Iterable
from typing import cast

from kaitaistruct import KaitaiStruct

from mapvet.core.errors import DamageError
from mapvet.core.faults import Fault
from mapvet.core.fields import unknown_bytes
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.garmin.base import rules
from mapvet.garmin.base.read import Sectioned, ShortHeaderError, SignatureError, Subfile
from mapvet.garmin.base.read_blanks import Blank
from mapvet.garmin.base.rules import SUBFILE_BYTES_BLANK
from mapvet.garmin.base.sections import OutOfBoundsError, OverlapError, RecordSizeError

RULE_OF = {
    SignatureError: rules.SUBFILE_SIGNATURE_WRONG,
    ShortHeaderError: rules.SUBFILE_HEADER_TRUNCATED,
    OutOfBoundsError: rules.SECTION_OUT_OF_BOUNDS,
    OverlapError: rules.SECTION_OVERLAP,
    RecordSizeError: rules.SECTION_RECORD_SIZE_INVALID,
}


_LEN_UNKNOWN: dict[tuple[object, ...], int] = {}


def _len_unknown(subfile: Sectioned) -> int:
    """Count the header's bytes of unknown meaning, once for each form of header."""
    header = cast(KaitaiStruct, subfile.header)
    form = (type(header), subfile.len_header, subfile.len_mapped_header, *vars(header))
    if form not in _LEN_UNKNOWN:
        _LEN_UNKNOWN[form] = unknown_bytes(header)
    return _LEN_UNKNOWN[form]


def new_ledger(subfile: Subfile) -> Ledger:
    return Ledger(subfile.source.path, subfile.window.size, subfile.name)


def report_layout(damages: Iterable[DamageError], log: Log) -> None:
    """Report damaged headers and misplaced sections."""
    for damage in damages:
        Fault.of(RULE_OF[type(damage)], damage).report(log)


def check_header(subfile: Sectioned, ledger: Ledger) -> bool:
    """Check the header and the places of the sections. False if there is no usable header.

    Claims each section as opaque; a format's check claims the same range again to say more.
    """
    if subfile.header_damage:
        report_layout([subfile.header_damage], ledger.log)
        if not subfile.ofs_header:
            ledger.bytes.claim(0, subfile.window.size)
        return False
    known = subfile.len_mapped_header - _len_unknown(subfile)
    ledger.bytes.claim(subfile.ofs_header, subfile.len_header, decoded=known)
    report_layout(subfile.section_damage, ledger.log)
    for section in subfile.sections.values():
        if section.length:
            ledger.bytes.claim(section.offset, section.length)
    return True


def notes_span(subfile: Sectioned) -> tuple[int, int]:
    """Locate the notes, as (offset, length)."""
    if subfile.header_damage:
        return 0, 0
    return subfile.ofs_header + subfile.len_header, len(subfile.stored_notes)


def claim_notes(kind: str, span: tuple[int, int], ledger: Ledger) -> None:
    """Call last: only bytes that nothing else has claimed can be notes."""
    start, length = span
    if length:
        length = min(length, dict(ledger.bytes.gaps()).get(start, 0))
        # Only these are read, as the map's licence.
        ledger.bytes.claim(start, length, decoded=length if kind in ("TRE", "GMP") else 0)


def blank_fault(blank: Blank) -> Fault:
    length = blank.end - blank.start
    message = f"The {length:,} bytes from offset {blank.start:,} are all {blank.fill:02X}."
    return Fault(SUBFILE_BYTES_BLANK, message, blank.start, actual=length)
