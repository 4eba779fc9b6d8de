"""The pass over everything in an index."""

from collections.abc import Mapping
from itertools import islice
from typing import TYPE_CHECKING

from mapvet.core.ledger import Ledger
from mapvet.core.parsing import unknown_bytes
from mapvet.garmin.base.check_blanks import ERASED, ZEROED, blank_under, blanks
from mapvet.garmin.mdr import rules
from mapvet.garmin.mdr.faults import Faults
from mapvet.garmin.mdr.name_sources import NameSources
from mapvet.garmin.mdr.names import NameCheck
from mapvet.garmin.mdr.pointers import Outcome, PointerCheck
from mapvet.garmin.mdr.reverse import check_reverse_indexes
from mapvet.garmin.mdr.sections import NUMBERS, PREFIX_LISTS, STRINGS, WORD_TEXTS
from mapvet.garmin.mdr.tables import Table
from mapvet.garmin.mdr.targets import Targets, TileTargets, string_starts
from mapvet.garmin.srt.read_collation import Collation

if TYPE_CHECKING:
    from mapvet.garmin.mdr.read import Mdr
    from mapvet.garmin.tile.check import CheckedTile


class ContentCheck:
    def __init__(
        self,
        mdr: "Mdr",
        ledger: Ledger,
        collation: Collation | None,
        tiles: Mapping[int, "CheckedTile"],
    ) -> None:
        self._mdr, self._ledger, self._faults = mdr, ledger, Faults()
        self._read: set[int] = set()
        self._advanced = 0
        known = {map_id: TileTargets.of(map_id, tiles.get(map_id)) for map_id in set(mdr.map_ids)}
        strings = mdr.strings
        targets = Targets(
            mdr.count_of(1),
            [known[map_id] for map_id in mdr.map_ids],
            string_starts(strings, mdr.run) if strings else None,
        )
        self._pointers = PointerCheck(mdr.window, mdr.run, targets, self._faults)
        self._names = None
        if collation and collation.covers_text and collation.code_page == mdr.code_page:
            sources = NameSources(strings, mdr.map_ids, tiles, mdr.code_page)
            self._names = NameCheck(mdr.window, mdr.run, collation, sources, self._faults)

    def carry_out(self) -> None:
        mdr = self._mdr
        outcomes = {}
        for number, table in mdr.tables.items():
            outcomes[number] = self._check_table(table)
            unknown = unknown_bytes(next(table.records(mdr.window, 0, 1))) * table.num_records
            self._claim(number, unknown)
            if number in WORD_TEXTS and mdr.is_usable(WORD_TEXTS[number]):
                self._claim(WORD_TEXTS[number])
        self._check_strings()
        self._check_prefix_lists()
        check_reverse_indexes(mdr, self._pointers, outcomes, self._faults, self._ledger.bytes)
        self._report()
        self._mention_the_rest()
        mdr.run.progress.advance(max(0, mdr.window.size - self._advanced))

    def _report(self) -> None:
        """A blank stretch breaks most rules at once, and is reported in their place."""
        log = self._ledger.log.scratch()
        self._faults.report(log)
        places = [finding.offset for finding in log.errors if finding.offset]
        # Names are never blank, yet every zero passes for the start of one.
        if strings := self._mdr.strings:
            found = (blank for fill in (ZEROED, ERASED) for blank in blanks(strings, fill))
            places += [self._mdr.section(STRINGS).offset + x.start for x in islice(found, 1)]
        if blank := blank_under(self._mdr.window, places):
            blank.fault.report(self._ledger.log)
        else:
            self._ledger.log.absorb(log)

    def _claim(self, number: int, unknown: int = 0) -> None:
        section = self._mdr.section(number)
        self._ledger.bytes.claim(section.offset, section.length, decoded=section.length - unknown)
        self._read.add(number)

    def _check_table(self, table: Table) -> Outcome:
        outcome = self._pointers.check(table)
        if self._names and outcome.is_clean:
            self._names.check(table)
        self._mdr.run.progress.advance(table.length)
        self._advanced += table.length
        return outcome

    def _check_strings(self) -> None:
        if strings := self._mdr.strings:
            self._claim(STRINGS)
            if strings.read(strings.size - 1) != b"\0":
                self._ledger.log.add(
                    rules.MDR_STRING_UNTERMINATED,
                    "MDR15 does not end with a NUL.",
                    offset=self._mdr.section(STRINGS).end - 1,
                )

    def _check_prefix_lists(self) -> None:
        if fault := self._mdr.prefix_walk.fault:
            self._faults.add(rules.MDR_PREFIX_LIST_INVALID, "MDR17", 1, fault)
        if self._mdr.prefix_lists:
            for number, found in self._mdr.prefix_lists.items():
                self._check_table(self._mdr.layouts.prefixes(found.ofs_entries, found.head, number))
            self._claim(PREFIX_LISTS)

    def _mention_the_rest(self) -> None:
        """Not after an error, which may well be what made them unreadable."""
        mdr = self._mdr
        for number in NUMBERS:
            if mdr.is_placeholder(number):
                self._ledger.bytes.padding(mdr.section(number).offset, mdr.section(number).length)
                self._read.add(number)
        rest = [mdr.section(n) for n in NUMBERS if n not in self._read and mdr.section(n).length]
        if rest and not self._ledger.log.has_error:
            labels = ", ".join(section.field.label for section in rest)
            size = sum(section.length for section in rest)
            message = f"The layout of {labels} is not known, so {size:,} bytes were not checked."
            self._ledger.log.add(rules.MDR_LAYOUT_UNKNOWN, message, offset=rest[0].ofs_field)
