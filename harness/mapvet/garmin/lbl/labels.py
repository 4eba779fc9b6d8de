"""The rules on LBL1, and on the header's account of how its text is coded."""

from typing import TYPE_CHECKING, NamedTuple

from mapvet.core import bitset
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.rules import NOTHING_TO_DO, REBUILD, REDOWNLOAD, error, info, warning
from mapvet.core.text import counted
from mapvet.garmin.base.codepages import UNICODE, WESTERN, codec_of
from mapvet.garmin.lbl.text import (
    CODINGS,
    HUFFMAN,
    SIX_BIT,
    UNASSIGNED,
    apply_shifts,
    six_bit_codes,
)

if TYPE_CHECKING:
    from mapvet.garmin.lbl.read import Lbl

LBL_CODING_UNKNOWN = error(
    "LBL_CODING_UNKNOWN",
    "Labels are in no known coding",
    why="Without the coding, no name in the tile can be read.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
LBL_SHIFT_INVALID = error(
    "LBL_SHIFT_INVALID",
    "Pointers into LBL are scaled beyond any file's size",
    why="A pointer is multiplied by 2 to the power of a header byte, which is 0 to 3 in known "
    "maps. Above 10, the result does not fit in an offset.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
LBL_LABELS_HUFFMAN = info(
    "LBL_LABELS_HUFFMAN",
    "Labels are Huffman-coded and were not read",
    why="Garmin's newer maps compress their text in a way that has no public description.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
LBL_CODE_PAGE_UNKNOWN = warning(
    "LBL_CODE_PAGE_UNKNOWN",
    "The code page of the labels is not a known one",
    why="Devices and programs guess, show the wrong letters, or refuse the map.",
    fix="Rebuild the map with a Windows code page such as 1252.",
)
LBL_CODE_PAGE_UNICODE = warning(
    "LBL_CODE_PAGE_UNICODE",
    "Labels are in Unicode, which some devices refuse",
    why="The map is sound, but some firmware accepts Unicode only in maps that Garmin has signed, "
    "and says that it cannot authenticate any other.",
    fix="If the device refuses the map, get or build one in a code page such as 1252.",
)
LBL_TEXT_UNDECODABLE = warning(
    "LBL_TEXT_UNDECODABLE",
    "Labels hold codes that stand for no character",
    why="The text is damaged, or was written in another code page than the header names. Those "
    "names show with wrong or missing letters.",
    fix=REBUILD,
)
LBL_LABEL_UNTERMINATED = error(
    "LBL_LABEL_UNTERMINATED",
    "The last label has no end",
    why="A reader runs on into whatever follows the labels.",
    fix=REDOWNLOAD,
)
LBL_LABELS_ZEROED = error(
    "LBL_LABELS_ZEROED",
    "A stretch of labels is all zeros",
    why="The names that were there are lost, as when a memory card fails or a download has a gap.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)

KERNEL = "mapvet.garmin.lbl.lbl_kernel"
LARGEST_SHIFT = 10
_LEN_SECTOR = 512


class LabelScan(NamedTuple):
    """Offsets count from the start of LBL1."""

    starts: bytes
    """A bit set of pointers."""
    len_text: int
    ofs_unterminated: int | None
    num_unassigned: int
    """6-bit codes without a character, the first of them in the label at `ofs_unassigned`."""
    ofs_unassigned: int


def pointer_limit(length: int, shift: int) -> int:
    """The first pointer past the end of a section."""
    return -(-length >> shift)


def check_coding(lbl: "Lbl", log: Log) -> None:
    header, start = lbl.header, lbl.ofs_header
    for section, shift, position in (
        (lbl.sections["labels"], header.label_shift, 0x1D),
        (lbl.sections["poi_properties"], header.poi_shift, 0x5F),
    ):
        if section.length and shift > LARGEST_SHIFT:
            message = (
                f"Pointers into {section.field.label} count units of 2^{shift} bytes; "
                f"the most that can work is 2^{LARGEST_SHIFT}."
            )
            log.add(LBL_SHIFT_INVALID, message, offset=start + position, actual=shift)
    if lbl.coding == HUFFMAN:
        message = f"The {header.len_labels:,} bytes of labels are Huffman-coded."
        log.add(LBL_LABELS_HUFFMAN, message, offset=start + 0x1E)
    elif lbl.coding not in CODINGS and header.len_labels:
        message = f"The label coding is {lbl.coding}; the known ones are 6, 9, 10 and 11."
        log.add(LBL_CODING_UNKNOWN, message, offset=start + 0x1E, actual=lbl.coding)
    if lbl.code_page == UNICODE:
        message = "The labels are in Unicode (code page 65001)."
        log.add(LBL_CODE_PAGE_UNICODE, message, offset=start + 0xAA)
    elif codec_of(lbl.code_page) is None:
        message = f"The labels are said to be in code page {lbl.code_page}, which is not known."
        log.add(LBL_CODE_PAGE_UNKNOWN, message, offset=start + 0xAA, actual=lbl.code_page)


def scan_labels(data: bytes, shift: int, coding: int) -> LabelScan:
    pointers, pointer = [0], 1
    len_text = num_unassigned = ofs_unassigned = 0
    ofs_unterminated = None
    while (start := pointer << shift) < len(data):
        pointers.append(pointer)
        if coding == SIX_BIT:
            codes, ends = six_bit_codes(data, start, len(data))
            end = start + 6 * len(codes) // 8 + 1 if ends else 0
            if ends and (unassigned := apply_shifts(codes).count(UNASSIGNED)):
                ofs_unassigned = ofs_unassigned or start
                num_unassigned += unassigned
        else:
            end = data.find(0, start) + 1
        if not end:
            ofs_unterminated = start
            break
        len_text += end - start
        pointer = pointer_limit(end, shift)
    starts = bitset.pack(pointers, max(1, pointer_limit(len(data), shift)))
    return LabelScan(starts, len_text, ofs_unterminated, num_unassigned, ofs_unassigned)


def label_scan(lbl: "Lbl") -> LabelScan:
    kernel = lbl.run.kernel(KERNEL)
    scan = kernel.scan_labels if kernel else scan_labels
    return LabelScan(*scan(lbl.labels_data, lbl.label_shift, lbl.coding))


def check_labels(lbl: "Lbl", ledger: Ledger) -> bytes | None:
    """Returns the pointers at which labels start, if those can be known."""
    section, data, log = lbl.sections["labels"], lbl.labels_data, ledger.log
    # No writer leaves this many empty labels, or spaces, in a row.
    zeros = data.find(bytes(max(_LEN_SECTOR, 4 << lbl.label_shift)))
    if zeros >= 0:
        length = len(data) - zeros - len(data[zeros:].lstrip(b"\0"))
        message = f"{length:,} bytes in a row of the {len(data):,} in LBL1 are zeros."
        log.add(LBL_LABELS_ZEROED, message, offset=section.offset + zeros, actual=length)
        return None

    scan = label_scan(lbl)
    len_whole = len(data) if scan.ofs_unterminated is None else scan.ofs_unterminated
    ledger.bytes.claim(
        section.offset, section.length, decoded=scan.len_text, padding=len_whole - scan.len_text
    )
    if scan.ofs_unterminated is not None:
        message = (
            f"The last label runs for {counted(len(data) - len_whole, 'byte')} to the end of LBL1 "
            "without an end mark."
        )
        log.add(LBL_LABEL_UNTERMINATED, message, offset=section.offset + len_whole)
    if scan.num_unassigned:
        message = f"Labels hold {counted(scan.num_unassigned, '6-bit code')} with no character."
        log.add(LBL_TEXT_UNDECODABLE, message, offset=section.offset + scan.ofs_unassigned)
    if lbl.coding != SIX_BIT:
        _check_text(data[1:len_whole], lbl.code_page or WESTERN, section.offset + 1, log)
    return scan.starts


def _check_text(text: bytes, code_page: int, offset: int, log: Log) -> None:
    if (codec := codec_of(code_page)) is None:
        return
    try:
        text.decode(codec)
    except UnicodeDecodeError as fault:
        count = len(text.decode(codec, "replace")) - len(text.decode(codec, "ignore"))
        message = (
            f"Labels hold {counted(count, 'code')} with no character in code page {code_page}; "
            f"the first is {text[fault.start : fault.end].hex(' ').upper()}."
        )
        log.add(LBL_TEXT_UNDECODABLE, message, offset=offset + fault.start)
