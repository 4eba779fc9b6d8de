"""Check an MDR: its header alone, and its content against its tiles and its sort table."""

from collections.abc import Mapping
from itertools import islice

from mapvet.core.errors import DamageError
from mapvet.core.faults import Fault
from mapvet.core.fields import unknown_fields
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.text import counted
from mapvet.garmin.base.check import blank_fault, check_header
from mapvet.garmin.base.read_blanks import ERASED, ZEROED, blank_under, blanks
from mapvet.garmin.mdr import rules
from mapvet.garmin.mdr.check_names import NameCheck
from mapvet.garmin.mdr.check_pointers import Faults, IndexedTile, Outcome, PointerCheck
from mapvet.garmin.mdr.read import NUMBERS, PREFIX_LISTS, STRING_CODES, STRINGS, WORD_TEXTS, Mdr
from mapvet.garmin.mdr.read_names import NameSources, Strings
from mapvet.garmin.mdr.read_tables import Role, Table
from mapvet.garmin.srt.read import Srt

_LISTED_TABLES = 5
_REVERSE_INDEXES = "the reverse indexes"


def check(mdr: Mdr, ledger: Ledger) -> None:
    check_header(mdr, ledger)


def check_content(
    mdr: Mdr, ledger: Ledger, srt: Srt | None, tiles: Mapping[int, IndexedTile]
) -> None:
    """Check every table. `tiles` are by map id; pointers into any other tile are let pass."""
    _ContentCheck(mdr, ledger, srt, tiles).run()


def _report_by_rule(faults: Faults, log: Log) -> None:
    """Report each rule once: an index that does not fit its tiles is wrong in several tables."""
    for rule in dict.fromkeys(rule for rule, _ in faults.counts):
        labels = [label for broken, label in faults.counts if broken is rule]
        fault = faults.firsts[rule, labels[0]]()
        if (count := sum(faults.counts[rule, label] for label in labels)) > 1:
            tables = ", ".join(labels[:_LISTED_TABLES])
            tables += " and others" if len(labels) > _LISTED_TABLES else ""
            more = f" There are {count:,} such faults, in {tables}."
            fault = fault._replace(message=fault.message + more)
        fault.report(log)


class _ContentCheck:
    def __init__(
        self, mdr: Mdr, ledger: Ledger, srt: Srt | None, tiles: Mapping[int, IndexedTile]
    ) -> None:
        self._mdr, self._ledger, self._faults = mdr, ledger, Faults()
        self._is_garmins_own = mdr.is_garmins_own or any(x.is_garmins_own for x in tiles.values())
        self._advanced = 0
        self._pointers = PointerCheck(mdr, tiles, self._faults, self._check_coded_strings())
        self._names = None
        collation = srt.collation if srt else None
        if collation and collation.covers_text and collation.code_page == mdr.code_page:
            lbls = {key: tile.lbl for key, tile in tiles.items() if tile.lbl and tile.labels.labels}
            self._names = NameCheck(mdr, collation, NameSources(mdr, lbls), self._faults)

    def run(self) -> None:
        mdr = self._mdr
        outcomes = {}
        for number, table in mdr.tables.items():
            outcomes[number] = self._check_table(table)
            fields = unknown_fields(next(table.records(mdr.window, 0, 1)))
            # A spare flag counts with the byte that holds it.
            unknown = sum(len(x.value) for x in fields if isinstance(x.value, bytes))
            unknown += table.form.len_tail
            self._claim(number, unknown * table.num_records)
            if number in WORD_TEXTS and mdr.is_usable(WORD_TEXTS[number]):
                self._claim(WORD_TEXTS[number])
        for number, outcome in outcomes.items():
            if self._names and outcome.is_clean:
                self._names.check_references(mdr.tables[number])
        self._check_strings()
        self._check_prefix_lists()
        self._check_reverse_indexes(outcomes)
        self._report()
        self._mention_the_rest()
        mdr.run.progress.advance(max(0, mdr.window.size - self._advanced))

    def _report(self) -> None:
        """A blank stretch breaks most rules at once, and is reported in their place."""
        log = self._ledger.log.scratch()
        _report_by_rule(self._faults, log)
        places = [finding.offset for finding in log.errors if finding.offset]
        # Names are never blank, yet every zero passes for the start of one.
        if strings := self._mdr.strings:
            found = (blank for fill in (ZEROED, ERASED) for blank in blanks(strings, fill))
            places += [self._mdr.section(STRINGS).offset + x.start for x in islice(found, 1)]
        if blank := blank_under(self._mdr.window, places):
            blank_fault(blank).report(self._ledger.log)
        elif self._is_garmins_own and log.findings:
            first = log.findings[0]
            message = f"Garmin's tools wrote this map. Read as others are: {first.message}"
            self._ledger.log.add(rules.MDR_FORM_UNKNOWN, message, offset=first.offset)
        else:
            self._ledger.log.absorb(log)

    def _claim(self, number: int, unknown: int = 0) -> None:
        section = self._mdr.section(number)
        self._ledger.bytes.claim(section.offset, section.length, decoded=section.length - unknown)

    def _check_table(self, table: Table) -> Outcome:
        outcome = self._pointers.check(table)
        if self._names and outcome.is_clean:
            self._names.check(table)
        self._mdr.run.progress.advance(table.length)
        self._advanced += table.length
        return outcome

    def _check_coded_strings(self) -> bytes | None:
        """Decode a compressed MDR15, and give the bit set of where its names start."""
        if not (coded := self._mdr.coded_strings):
            return None
        starts = Strings(self._mdr).coded_starts()
        if isinstance(starts, DamageError):
            offset = self._mdr.section(STRINGS).offset + (starts.offset or 0)
            self._add(Fault(rules.MDR_STRINGS_UNDECODED, starts.message, offset), "MDR15")
            return None
        self._claim(STRINGS)
        self._claim(STRING_CODES, self._mdr.section(STRING_CODES).length - coded.codes.length)
        return starts

    def _check_strings(self) -> None:
        section, strings = self._mdr.section(STRINGS), self._mdr.strings
        if strings:
            self._claim(STRINGS)
            if strings.read(strings.size - 1) != b"\0":
                message = "MDR15 does not end with a NUL."
                self._add(Fault(rules.MDR_STRING_UNTERMINATED, message, section.end - 1), "MDR15")
        count = sum(x.num_records for x in self._mdr.tables.values() if x.form.has(Role.STRING))
        # A lone NUL is the empty name, and other pointers past it are reported as such.
        is_zeroed = strings and strings.size > 1 and not strings.start_of_zeros(strings.size)
        if count and (is_zeroed or not section.length):
            state = "holds only zeros" if is_zeroed else "is empty"
            message = f"MDR15 {state}, but the names of {counted(count, 'record')} belong there."
            self._add(Fault(rules.MDR_STRINGS_MISSING, message, section.ofs_field), "MDR15")

    def _add(self, fault: Fault, label: str) -> None:
        self._faults.add((fault.rule, label), lambda: fault)

    def _check_prefix_lists(self) -> None:
        if damage := self._mdr.prefix_damage:
            self._add(Fault.of(rules.MDR_PREFIX_LIST_INVALID, damage), "MDR17")
        for table in self._mdr.prefix_lists.values():
            self._check_table(table)
        if self._mdr.prefix_lists:
            self._claim(PREFIX_LISTS)

    def _check_reverse_indexes(self, outcomes: dict[int, Outcome]) -> None:
        """`outcomes` are those of the sections' own tables."""
        claims = self._ledger.bytes
        sums = {n: own.record_sums for n, own in outcomes.items() if own.is_clean}
        for tile, index in self._mdr.reverse_indexes():
            if isinstance(index, DamageError):
                self._add(Fault.of(rules.MDR_REVERSE_INDEX_INVALID, index), _REVERSE_INDEXES)
                continue
            claims.claim(index.offset, index.len_header, decoded=index.len_known_header)
            for number, table in index.lists.items():
                listed = self._pointers.check(table)
                claims.decoded(table.offset, table.length)
                if listed.is_clean and sums.get(number) and listed.total != sums[number][tile]:
                    message = (
                        f"The records of MDR{number} that are listed for tile "
                        f"{self._mdr.map_ids[tile]} are not those that name it."
                    )
                    fault = Fault(rules.MDR_REVERSE_INDEX_MISMATCH, message, table.offset)
                    self._add(fault, _REVERSE_INDEXES)

    def _mention_the_rest(self) -> None:
        """Name the unread sections, unless an error may be what made them unreadable."""
        mdr = self._mdr
        for number in NUMBERS:
            if mdr.is_placeholder(number):
                self._ledger.bytes.padding(mdr.section(number).offset, mdr.section(number).length)
        if (rest := mdr.unread_sections) and not self._ledger.log.has_error:
            labels = ", ".join(section.field.label for section in rest)
            size = sum(section.length for section in rest)
            message = f"The layout of {labels} is not known, so {size:,} bytes were not checked."
            self._ledger.log.add(rules.MDR_LAYOUT_UNKNOWN, message, offset=rest[0].ofs_field)
