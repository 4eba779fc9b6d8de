"""Check containers, then tiles, other subfiles, and the rules between them."""

from copy import copy
from functools import partial

from mapvet.core import limits
from mapvet.core.ledger import Ledger
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.triage import Triage
from mapvet.core.unreadable import reporting_unreadable
from mapvet.garmin import kinds
from mapvet.garmin.base.check import claim_notes, new_ledger, notes_span
from mapvet.garmin.base.read import SectionedSubfile, Subfile
from mapvet.garmin.check_truncation import explain_truncation, place_container_losses
from mapvet.garmin.container.check import claim_structure
from mapvet.garmin.inventory import Holding, Inventory
from mapvet.garmin.sets.facts import TileFacts, if_readable
from mapvet.garmin.sets.survey import Survey
from mapvet.garmin.tile.check import Audit, CheckedTile, check_completeness
from mapvet.garmin.tile.read import TILE_KINDS, Tile

# A tile whose findings give way to their cause was read twice, and uses up this much allowance.
_COST_OF_A_CAUSE = limits.EXPLAINED_BYTES // 8
_PLACED = ("RGN_", "LBL_")
# Smaller tiles are mostly headers, over which threads would only contend for the GIL.
_WORTH_A_THREAD = 256 * limits.KIB


class Checker:
    def __init__(self, sources: list[Source], run: Run) -> None:
        self.run = run
        self.inventory = Inventory(sources, run)
        self.tiles: list[TileFacts] = []
        self.survey: Survey | None = None
        # The subfiles embedded in a GMP share its name, and so its ledger.
        self._ledgers = {
            (subfile.source, subfile.name): new_ledger(subfile)
            for subfile in self.inventory.subfiles
        }
        self._triages = {source: Triage() for source in sources}
        self._notes: dict[Subfile, tuple[int, int] | None] = {}

    def ledger(self, subfile: Subfile) -> Ledger:
        return self._ledgers[subfile.source, subfile.name]

    def check(self) -> list[Ledger]:
        self._check_tiles()
        for subfile in self.inventory.subfiles:
            if subfile.kind not in TILE_KINDS:
                with reporting_unreadable(self.ledger(subfile).log):
                    kinds.check(subfile.fresh(), self.ledger(subfile))
        if self.inventory.holdings:
            subfiles = self.inventory.subfiles
            log = self.ledger(subfiles[0]).log if subfiles else self.inventory.holdings[0].log
            with reporting_unreadable(log):
                self._check_sets()
        return [self._close(holding) for holding in self.inventory.holdings]

    def _check_sets(self) -> None:
        self.survey = Survey(self.inventory, self.tiles)
        if len(self.tiles) > 1 or not all(s.kind in TILE_KINDS for s in self.inventory.subfiles):
            from mapvet.garmin.sets import check as sets_check

            sets_check.check(self.survey, self.ledger)

    def _check_tiles(self) -> None:
        listed: dict[tuple[Source, str], set[str]] = {}
        for holding in self.inventory.holdings:
            for listing in holding.container.listings if holding.container else ():
                stem = listing.name.rpartition(".")[0].upper()
                if listing.size:
                    listed.setdefault((holding.source, stem), set()).add(listing.kind)

        tiles = self.inventory.tiles
        size = sum(tile.size for tile in tiles)
        each = self.run.map if size >= _WORTH_A_THREAD * len(tiles) else map
        for tile, audit in zip(tiles, each(self._scan, tiles), strict=True):
            audit = self._explain(tile, audit)
            for kind, member in tile.members.items():
                # While the header is at hand.
                self._notes[member] = if_readable(partial(notes_span, audit.tile.members[kind]))
                self.ledger(member).absorb(audit.ledgers[kind])
                if not member.ofs_header or member is tile.first:
                    self.run.progress.advance(member.window.size)
            present = listed.get((tile.first.source, tile.name.upper()), set()) | set(tile.members)
            check_completeness(tile, present, audit.has_roads, self.ledger(tile.first).log)
            self._place(tile)
            checked = CheckedTile(tile, audit.labels, audit.objects)
            self.tiles.append(TileFacts.of(checked, audit.tile))

    def _place(self, tile: Tile) -> None:
        logs = list(dict.fromkeys(self.ledger(member).log for member in tile.members.values()))
        remarks = (x for log in logs for x in log.findings if x.code.startswith(_PLACED))
        if any(log.has_error for log in logs) or any(x.severity == "warning" for x in remarks):
            from mapvet.garmin.tile.check_places import place_findings

            place_findings(tile, logs)

    def _scan(self, tile: Tile) -> Audit | None:
        """Check a tile on any thread, describing no damage: all that a healthy tile needs."""
        if self.run.engine == "generated":
            return None
        audit = Audit(tile, Triage(units=0))
        if self.run.memory is None:
            audit.carry_out()
        else:
            from mapvet.garmin.tile.scan_cache import carry_out_cached

            carry_out_cached(audit, self.run.memory)
        return audit

    def _explain(self, tile: Tile, scan: Audit | None) -> Audit:
        """Describe damage in tile order, so that the report does not depend on the threads."""
        source = tile.first.source
        before = copy(self._triages[source])
        audit = self._audit(tile, scan, self._triages[source])
        if (
            before.spent
            or self.run.quick
            or not any(x.log.has_error for x in audit.ledgers.values())
        ):
            return audit

        from mapvet.garmin.tile.check_causes import find_causes, without

        causes = []
        with reporting_unreadable(audit.ledgers[tile.first.kind].log):
            causes = find_causes(audit)
        if not causes:
            return audit
        triage = self._triages[source] = before
        audit = self._audit(without(tile, causes), None, triage)
        for kind, _, fault in causes:
            triage.examine(audit.ledgers[kind].log, _COST_OF_A_CAUSE, fault.report, suspect=True)
        return audit

    def _audit(self, tile: Tile, scan: Audit | None, triage: Triage) -> Audit:
        if scan and (triage.spent or not scan.triage.passed_over):
            triage.passed_over += scan.triage.passed_over
            return scan
        audit = Audit(tile, triage)
        audit.carry_out()
        return audit

    def _close(self, holding: Holding) -> Ledger:
        source, container = holding.source, holding.container
        whole = Ledger(source.path, source.window.size)
        with reporting_unreadable(whole.log):
            explain_truncation(holding, self.ledger)
            for subfile in holding.subfiles:
                if isinstance(subfile, SectionedSubfile):
                    span = self._notes.get(subfile) or notes_span(subfile.fresh())
                    claim_notes(subfile.kind, span, self.ledger(subfile))
            place_container_losses(holding, self.run)
        whole.log.absorb(holding.log)
        self._triages[source].conclude(whole.log)
        if container:
            claim_structure(container, whole.bytes)
            whole.stats.update(points=0, lines=0, polygons=0, subfiles=len(container.listings))
            whole.stats.update(tiles=sum(x.kind in ("TRE", "GMP") for x in container.listings))
        elif not holding.stored:
            whole.bytes.claim(0, source.window.size)
        for subfile, listing in holding.stored:
            ledger = self.ledger(subfile)
            if container and listing:
                whole.log.absorb(ledger.log)
                whole.stats.update(ledger.stats)
                whole.bytes.spread(container.extents(listing), ledger.bytes.total())
            else:
                whole.absorb(ledger)
        return whole
