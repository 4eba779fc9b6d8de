"""Check that the headers and sections of the rare subfiles fit, and say what is left unchecked."""

from mapvet.core.errors import BadMapError
from mapvet.core.fields import unknown_bytes
from mapvet.core.ledger import Ledger
from mapvet.garmin.base.check import check_header, report_layout
from mapvet.garmin.base.read import ShortHeaderError, Subfile
from mapvet.garmin.base.sections import find_misplaced
from mapvet.garmin.rare.read import MOST_TEXT_BYTES, Mar, Met, OwnHeader, Trf
from mapvet.garmin.rare.rules import SUBFILE_CONTENT_UNKNOWN


def _report_unknown(subfile: Subfile, ledger: Ledger, what: str) -> None:
    message = f"Left unchecked in this {subfile.kind}, for want of a description: {what}."
    ledger.log.add(SUBFILE_CONTENT_UNKNOWN, message, offset=subfile.ofs_header)


def _check_fit(subfile: Subfile, ledger: Ledger, needed: int) -> bool:
    """Check that a header of that length fits."""
    available = max(0, subfile.window.size - subfile.ofs_header)
    if needed > available:
        message = f"The {subfile.kind} header needs {needed:,} bytes, but {available:,} are there."
        report_layout(
            [ShortHeaderError(message, subfile.ofs_header, needed, available)], ledger.log
        )
    return needed <= available


def _check_own_header(subfile: OwnHeader, ledger: Ledger) -> None:
    size = subfile.window.size
    try:
        header, len_mapped = subfile.parsed
    except BadMapError:
        header, len_mapped = None, 0
    stated = header.len_header if header else subfile.len_usual_header
    if not _check_fit(subfile, ledger, stated) or not header:
        ledger.bytes.claim(0, size)
        return
    len_header, sections = max(stated, len_mapped), subfile.sections
    ledger.bytes.claim(0, len_header, decoded=len_mapped - unknown_bytes(header))
    for section in sections:
        ledger.bytes.claim(section.offset, section.length)
    if not any(section.length for section in sections):
        ledger.bytes.claim(len_header, size - len_header)
    if misplaced := list(find_misplaced(sections, size, [(0, len_header)])):
        report_layout(misplaced, ledger.log)
    else:
        _report_unknown(subfile, ledger, "all that follows the header")


def _check_text(subfile: Met | Trf, ledger: Ledger) -> None:
    if not check_header(subfile, ledger) or subfile.run.quick or subfile.section_damage:
        return
    unread = [section for section in subfile.sections.values() if section.length]
    text = subfile.sections[subfile.text_section]
    if 0 < text.length <= MOST_TEXT_BYTES and "\ufffd" not in "".join(subfile.texts()):
        ledger.bytes.decoded(text.offset, text.length)
        unread.remove(text)
    labels = ", ".join(section.field.label for section in unread)
    _report_unknown(subfile, ledger, f"{labels}{' and ' if labels else ''}parts of the header")


def check(subfile: Subfile, ledger: Ledger) -> None:
    if isinstance(subfile, OwnHeader):
        _check_own_header(subfile, ledger)
    elif isinstance(subfile, Met | Trf):
        _check_text(subfile, ledger)
    elif isinstance(subfile, Mar):
        len_header = common.len_header if (common := subfile.common) else 1
        # In a GMP, nothing says which of the other bytes are this subfile's.
        length = len_header if subfile.ofs_header else subfile.window.size
        ledger.bytes.claim(subfile.ofs_header, length)
        if _check_fit(subfile, ledger, len_header):
            _report_unknown(subfile, ledger, "all of it")
    else:
        ledger.bytes.claim(0, subfile.window.size)
        _report_unknown(subfile, ledger, "all of it")
