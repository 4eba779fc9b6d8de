"""Checking an index against tiles that were checked once."""

from contextlib import nullcontext
from dataclasses import replace

from mapvet.core.run import Run
from mapvet.core.windows import BytesWindow
from mapvet.garmin.base.check import new_ledger
from mapvet.garmin.check import Checker
from mapvet.garmin.mdr.check import check, check_content
from mapvet.garmin.mdr.check_pointers import IndexedTile
from mapvet.maps.opening import sources_at


class Bench:
    """The tiles, sort table and index of one file."""

    def __init__(self, given):
        """`given` is a path, or a list of sources."""
        with nullcontext(given) if isinstance(given, list) else sources_at(given) as sources:
            checker = Checker(sources, Run())
            checker.check()
        self.tiles = {
            each.tile.tre.map_id: IndexedTile(each.tile.lbl, each.labels, each.objects)
            for each in (facts.checked for facts in checker.tiles)
        }
        self.srt = next(checker.inventory.of_kind("SRT"), None)
        self.mdr = next(checker.inventory.of_kind("MDR"))
        self.stored = self.mdr.window.read()

    def index(self, data, engine="auto"):
        return replace(self.mdr, window=BytesWindow(data), run=Run(engine=engine))

    def _check(self, data, engine):
        mdr = self.index(data, engine)
        ledger = new_ledger(mdr)
        check(mdr, ledger)
        if not mdr.header_damage:
            check_content(mdr, ledger, self.srt, self.tiles)
        return ledger.log.findings, ledger.bytes.total()

    def check(self, data):
        """Findings and coverage, which must be the same from both engines."""
        outcome = self._check(data, "auto")
        assert outcome == self._check(data, "generated")
        return outcome

    def findings(self, data):
        return self.check(data)[0]


def bench_of(indexed, folder):
    path = folder / "indexed.img"
    path.write_bytes(indexed.image())
    return Bench(path)
