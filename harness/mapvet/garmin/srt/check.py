"""Check an SRT."""

from mapvet.core.faults import Fault
from mapvet.core.fields import unknown_bytes
from mapvet.core.ledger import Ledger
from mapvet.garmin.base.check import RULE_OF, check_header
from mapvet.garmin.base.codepages import codec_of
from mapvet.garmin.srt import rules
from mapvet.garmin.srt.read import Srt, TableError, UnknownLayoutError
from mapvet_formats.layouts import garmin_srt as layout

_RULE_OF = RULE_OF | {
    TableError: rules.SRT_TABLE_INVALID,
    UnknownLayoutError: rules.SRT_LAYOUT_UNKNOWN,
}


def check(srt: Srt, ledger: Ledger) -> None:
    if not check_header(srt, ledger):
        return
    outline = srt.outline
    for damage in outline.damage:
        Fault.of(_RULE_OF[type(damage)], damage).report(ledger.log)
    for name, section in outline.sections.items():
        known = {"directory": layout.DIRECTORY_BLOCK_SIZE, "description": section.length}
        ledger.bytes.claim(section.offset, section.length, decoded=known.get(name, 0))
    if outline.block:
        mapped = outline.len_mapped_block - unknown_bytes(outline.block)
        ledger.bytes.claim(outline.ofs_block, outline.block.len_header, decoded=mapped)
        if codec_of(srt.code_page) is None:
            message = f"The sort table is for code page {srt.code_page}, which is not known."
            offset = outline.ofs_block + layout.COLLATION_BLOCK_CODE_PAGE_OFFSET
            ledger.log.add(rules.SRT_CODE_PAGE_UNKNOWN, message, offset=offset)
    if not srt.run.quick:
        for damage in srt.pointer_damage:
            Fault.of(rules.SRT_POINTER_INVALID, damage).report(ledger.log)
        for section in srt.tables:
            ledger.bytes.decoded(section.offset, section.length)
