"""Check an LBL: its coding, its labels, and what its records point to."""

from collections.abc import Iterator
from typing import NamedTuple

from mapvet.core import bitset
from mapvet.core.faults import Fault
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.text import counted
from mapvet.garmin.base.check import new_ledger
from mapvet.garmin.base.codepages import UNICODE, WESTERN, codec_of
from mapvet.garmin.base.links import LabelTargets, ObjectCounts
from mapvet.garmin.lbl import rules
from mapvet.garmin.lbl.check_names import lost_names
from mapvet.garmin.lbl.read import CODINGS, LARGEST_SHIFT, Lbl
from mapvet.garmin.lbl.read_coded import CodedLabels
from mapvet.garmin.lbl.read_records import (
    SIZING_TABLES,
    TABLES,
    Digits,
    Fields,
    Label,
    Number,
    Point,
    read_pois,
)
from mapvet.garmin.lbl.read_text import pointer_limit
from mapvet_formats.layouts import garmin_lbl as layout
from mapvet_formats.layouts.garmin_lbl_poi import DIGITS_OR_LABEL_LARGEST_PAIR as LARGEST_PAIR

_LEN_SECTOR = 512
_WITH_POINTS = ("cities", "poi_index", "highway_data")


def check_outline(lbl: Lbl, log: Log) -> None:
    """Check what the header says of pointers and of the coding of text."""
    header, start = lbl.header, lbl.ofs_header
    ofs_coding, ofs_code_page = start + layout.STORED_CODING_OFFSET, start + layout.CODE_PAGE_OFFSET
    for section, shift, position in (
        (lbl.sections["labels"], header.label_shift, layout.LABEL_SHIFT_OFFSET),
        (lbl.sections["poi_properties"], header.poi_shift, layout.POI_SHIFT_OFFSET),
    ):
        if section.length and shift > LARGEST_SHIFT:
            message = (
                f"Pointers into {section.field.label} count units of 2^{shift} bytes; "
                f"the most that can work is 2^{LARGEST_SHIFT}."
            )
            log.add(rules.LBL_SHIFT_INVALID, message, offset=start + position, actual=shift)
    if lbl.has_huffman_labels and not lbl.coded_labels:
        message = f"The {header.len_labels:,} bytes of labels are Huffman-coded."
        log.add(rules.LBL_LABELS_HUFFMAN, message, offset=ofs_coding)
    elif lbl.coding not in CODINGS and header.len_labels:
        message = f"The label coding is {lbl.coding}; the known ones are 6, 9, 10 and 11."
        log.add(rules.LBL_CODING_UNKNOWN, message, offset=ofs_coding, actual=lbl.coding)
    if lbl.code_page == UNICODE:
        message = "The labels are in Unicode (code page 65001)."
        log.add(rules.LBL_CODE_PAGE_UNICODE, message, offset=ofs_code_page)
    elif codec_of(lbl.code_page) is None:
        message = f"The labels are said to be in code page {lbl.code_page}, which is not known."
        log.add(rules.LBL_CODE_PAGE_UNKNOWN, message, offset=ofs_code_page, actual=lbl.code_page)


def check_content(lbl: Lbl, ledger: Ledger, *, is_garmins_own: bool) -> LabelTargets:
    """Check labels, tables and POI records, and return what other subfiles may point to."""
    labels = pois = None
    label_limit = _limit_of(lbl, "labels", lbl.label_shift)
    if label_limit is not None:
        label_limit = max(1, label_limit)
        if lbl.coded_labels:
            labels = _check_coded_labels(lbl, lbl.coded_labels, ledger)
        elif lbl.coding in CODINGS and not lbl.has_huffman_labels:
            labels = _check_labels(lbl, ledger)
    counts = {name: lbl.sections[name].num_records for name in TABLES if lbl.is_sound(name)}
    targets = Targets(labels, label_limit, counts)
    records = new_ledger(lbl)
    for name in lbl.tables:
        section = lbl.sections[name]
        num_sound = section.num_records - _check_table(lbl, name, targets, records.log)
        len_known = min(section.len_record, TABLES[name].len_known)
        records.bytes.claim(section.offset, section.length, decoded=num_sound * len_known)
    poi_limit = _limit_of(lbl, "poi_properties", lbl.header.poi_shift)
    if poi_limit is not None:
        pois = _check_pois(lbl, targets, records)
    ledger.bytes.absorb(records.bytes)
    _pass_on(records.log, ledger.log, is_garmins_own)
    if lbl.sort_name is not None:
        section = lbl.sections["sort_name"]
        ledger.bytes.decoded(section.offset, section.length)
    places = map(counts.get, ("countries", "regions", "cities", "postcodes"))
    return LabelTargets(labels, pois, label_limit, poi_limit, *places)


def check_links(lbl: Lbl, objects: ObjectCounts, log: Log, *, is_garmins_own: bool) -> None:
    """Check the records that name points in the RGN."""
    found = log.scratch()
    for name in _WITH_POINTS:
        if name in lbl.tables:
            _check_table(lbl, name, Targets(None, None, {}, objects), found)
    _pass_on(found, log, is_garmins_own)


def _limit_of(lbl: Lbl, name: str, shift: int) -> int | None:
    length = lbl.sections[name].length
    if not lbl.is_sound(name) or (length and shift > LARGEST_SHIFT):
        return None
    return pointer_limit(length, shift)


def _pass_on(found: Log, log: Log, is_garmins_own: bool) -> None:
    """Report what was found, unless it may be due to a layout of Garmin's that is unknown."""
    if not is_garmins_own or not found.has_error:
        log.absorb(found)
    elif rules.LBL_FORM_UNKNOWN.code not in log.counts:
        first = found.errors[0]
        message = f"The tile is locked or compressed. Read as others are: {first.message}"
        log.add(rules.LBL_FORM_UNKNOWN, message, offset=first.offset)


def _check_labels(lbl: Lbl, ledger: Ledger) -> bytes | None:
    """Return the pointers at which labels start, if those can be known."""
    section, data, log = lbl.sections["labels"], lbl.labels_data, ledger.log
    # No writer leaves this many empty labels, or spaces, in a row.
    zeros = data.find(bytes(max(_LEN_SECTOR, 4 << lbl.label_shift)))
    if zeros >= 0:
        length = len(data) - zeros - len(data[zeros:].lstrip(b"\0"))
        message = f"{length:,} bytes in a row of the {len(data):,} in LBL1 are zeros."
        log.add(rules.LBL_LABELS_ZEROED, message, offset=section.offset + zeros, actual=length)
        return None

    scan = lbl.scan_labels()
    len_whole = len(data) if scan.ofs_unterminated is None else scan.ofs_unterminated
    ledger.bytes.claim(
        section.offset, section.length, decoded=scan.len_text, padding=len_whole - scan.len_text
    )
    if scan.ofs_unterminated is not None:
        message = (
            f"The last label runs for {counted(len(data) - len_whole, 'byte')} to the end of LBL1 "
            "without an end mark."
        )
        log.add(rules.LBL_LABEL_UNTERMINATED, message, offset=section.offset + len_whole)
    if scan.num_unassigned:
        message = f"Labels hold {counted(scan.num_unassigned, '6-bit code')} with no character."
        log.add(rules.LBL_TEXT_UNDECODABLE, message, offset=section.offset + scan.ofs_unassigned)
    if lbl.coding != layout.LABEL_CODING_SIX_BIT:
        _check_text(data[1:len_whole], lbl.code_page or WESTERN, section.offset + 1, log)
    if fault := lost_names(lbl, scan.starts):
        fault.report(log)
    return scan.starts


def _check_coded_labels(lbl: Lbl, coded: CodedLabels, ledger: Ledger) -> bytes | None:
    """As `_check_labels`. The coding is unproven, so a failure is no error."""
    section, words, scan = lbl.sections["labels"], lbl.sections["word_table"], coded.scan()
    len_whole = section.length if scan.ofs_unterminated is None else scan.ofs_unterminated
    ledger.bytes.claim(
        section.offset, section.length, decoded=scan.len_text, padding=len_whole - scan.len_text
    )
    if len_whole < section.length:
        message = (
            f"The last {section.length - len_whole:,} of {section.length:,} bytes of "
            "Huffman-coded labels could not be decoded."
        )
        ledger.log.add(rules.LBL_LABELS_HUFFMAN, message, offset=section.offset + len_whole)
    elif not coded.has_all_words:
        message = "The word table leads to a Huffman-coded label that could not be decoded."
        ledger.log.add(rules.LBL_LABELS_HUFFMAN, message, offset=words.offset)
    else:
        ledger.bytes.decoded(words.offset, words.length)
        return scan.starts
    return None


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
        log.add(rules.LBL_TEXT_UNDECODABLE, message, offset=offset + fault.start)


class Targets(NamedTuple):
    """What records may point to. None, or a table left out, lets any such pointer pass."""

    labels: bytes | None
    label_limit: int | None
    counts: dict[str, int]
    objects: ObjectCounts | None = None

    def first_fault(self, fields: Fields) -> Fault | None:
        """Find a record's first bad pointer. The message lacks its subject, the record's name."""
        return next(self._faults(fields), None)

    def _faults(self, fields: Fields) -> Iterator[Fault]:
        for field, value in fields.items():
            match value:
                case Label(pointer) if pointer:
                    yield from self._label_faults(field.replace("_", " "), pointer)
                case Number(table, number) if number > self.counts.get(table, number):
                    count = self.counts[table]
                    predicate = f"names {TABLES[table].noun} {number:,}, but the tile has {count:,}"
                    yield Fault(
                        rules.LBL_RECORD_NUMBER_OUT_OF_RANGE, predicate, None, count, number
                    )
                case Point() if self.objects:
                    yield from _point_faults(value, self.objects)
                case Digits(pairs) if max(pairs) > LARGEST_PAIR:
                    predicate = (
                        f"has {max(pairs)} for two digits of its {field.replace('_', ' ')}, "
                        f"where the most is {LARGEST_PAIR}"
                    )
                    yield Fault(
                        rules.LBL_POI_DIGITS_INVALID, predicate, None, LARGEST_PAIR, max(pairs)
                    )

    def _label_faults(self, field: str, pointer: int) -> Iterator[Fault]:
        stated = f"has the label pointer {pointer:,} for its {field}"
        if self.label_limit is not None and pointer >= self.label_limit:
            last = self.label_limit - 1
            predicate = f"{stated}, but the labels end at {last:,}"
            yield Fault(rules.LBL_LABEL_OUT_OF_RANGE, predicate, None, last, pointer)
        elif self.labels is not None and not bitset.holds(self.labels, pointer):
            yield Fault(
                rules.LBL_LABEL_MISALIGNED, f"{stated}, where no label starts", actual=pointer
            )


def _point_faults(point: Point, objects: ObjectCounts) -> Iterator[Fault]:
    noun = "indexed point" if point.is_indexed else "point"
    counts = objects.indexed_points if point.is_indexed else objects.points
    stated = f"names {noun} {point.number} of subdivision {point.subdivision:,}"
    if not 0 < point.subdivision < len(counts):
        last = max(0, len(counts) - 1)
        predicate = f"{stated}, but the tile has {counted(last, 'subdivision')}, numbered from 1"
        yield Fault(rules.LBL_POINT_MISSING, predicate, None, last, point.subdivision)
    elif not bitset.holds(objects.unknown, point.subdivision):
        count = counts[point.subdivision]
        if not 0 < point.number <= count:
            predicate = f"{stated}, which has {counted(count, noun)}, numbered from 1"
            yield Fault(rules.LBL_POINT_MISSING, predicate, None, count, point.number)


def _report(fault: Fault | None, subject: str, offset: int, num_faulty: int, log: Log) -> None:
    """Describe only a section's first faulty record: the rest usually share its cause."""
    assert fault
    message = f"{subject[0].upper()}{subject[1:]} {fault.message}."
    if num_faulty > 1:
        message += f" The section has {counted(num_faulty - 1, 'more faulty record')}."
    fault._replace(message=message, offset=offset).report(log)


def scan_table(table: str, data: bytes, len_record: int, targets: Targets) -> tuple[int, int]:
    """Count the faulty records, and find the index of the first."""
    records = enumerate(TABLES[table].read_all(data, len_record))
    faulty = [index for index, fields in records if targets.first_fault(fields)]
    return len(faulty), min(faulty, default=0)


def _check_table(lbl: Lbl, name: str, targets: Targets, log: Log) -> int:
    """Return the number of faulty records."""
    section = lbl.sections[name]
    num_faulty, first = lbl.fastest(scan_table)(name, lbl.tables[name], section.len_record, targets)
    if num_faulty:
        fault = targets.first_fault(lbl.record(name, first + 1) or {})
        subject = f"{TABLES[name].noun} {first + 1:,} in {section.field.label}"
        _report(fault, subject, section.offset + first * section.len_record, num_faulty, log)
    return num_faulty


def scan_pois(data: bytes, shift: int, mask: int, targets: Targets) -> tuple[bytes, int, int, int]:
    """Give the records' pointers as a bit set, their length, the faulty ones' count and first."""
    counts = [targets.counts[name] for name in SIZING_TABLES]
    pointers, faulty, len_records = [], [], 0
    for pointer, length, fields in read_pois(data, shift, mask, counts):
        pointers.append(pointer)
        len_records += length
        if fields is None or targets.first_fault(fields):
            faulty.append(pointer)
    starts = bitset.pack(pointers, pointer_limit(len(data), shift))
    return starts, len_records, len(faulty), min(faulty, default=0)


def _check_pois(lbl: Lbl, targets: Targets, ledger: Ledger) -> bytes | None:
    """Return the pointers at which records start, if those can be known."""
    section, header = lbl.sections["poi_properties"], lbl.header
    if not section.length:
        return b""
    if header.has_unknown_poi_fields:
        mask = header.poi_mask | header.further_poi_mask.value << 8 * layout.POI_MASK_SIZE
        message = f"The mask of POI fields is {mask:#x}, of which only 0x3f is understood."
        offset = lbl.ofs_header + layout.POI_MASK_OFFSET
        ledger.log.add(rules.LBL_POI_FIELDS_UNKNOWN, message, offset=offset)
        return None
    if not lbl.is_sound(*SIZING_TABLES):
        return None

    scan = lbl.fastest(scan_pois)(lbl.poi_data, header.poi_shift, header.poi_mask, targets)
    starts, len_records, num_faulty, first = scan
    if not num_faulty:
        padding = section.length - len_records
        ledger.bytes.claim(section.offset, section.length, decoded=len_records, padding=padding)
        return starts
    _, length, fields = next(lbl.pois(first))
    cut_short = Fault(
        rules.LBL_POI_TRUNCATED, f"needs more than the {counted(length, 'byte')} left"
    )
    fault = cut_short if fields is None else targets.first_fault(fields)
    offset = section.offset + (first << header.poi_shift)
    _report(fault, f"the POI record at {first:,} in LBL6", offset, num_faulty, ledger.log)
    # Records have no length, so after a faulty one the walk may have been out of step.
    return None
