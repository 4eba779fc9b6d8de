"""Check one tile: each of its subfiles, with what the others tell about it."""

from typing import NamedTuple

from mapvet.core import limits
from mapvet.core.faults import Fault
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.rules import Rule
from mapvet.core.triage import Triage
from mapvet.core.unreadable import reporting_unreadable
from mapvet.core.windows import HeldWindow
from mapvet.garmin.base.check import check_header, new_ledger
from mapvet.garmin.base.links import (
    UNKNOWN_LABELS,
    LabelTargets,
    ObjectCounts,
    RoadLines,
)
from mapvet.garmin.base.units import RASTER_POLYGON
from mapvet.garmin.tile.read import Tile
from mapvet.garmin.tile.rules import TILE_SUBFILE_ALONE, TILE_SUBFILE_MISSING

# Each read opens the file, which costs more than reading this much.
_HELD_BYTES = 32 * limits.KIB


class CheckedTile(NamedTuple):
    """The little that is kept of each tile for the rules between files."""

    tile: Tile
    """With empty caches: work on `tile.fresh()`."""
    labels: LabelTargets = UNKNOWN_LABELS
    objects: ObjectCounts | None = None


def check_completeness(tile: Tile, listed: set[str], has_roads: bool, log: Log) -> None:
    """`listed` are the kinds that the tile has, readable or not."""
    first = tile.first
    is_loose = not first.name and not first.ofs_header
    # A DEM needs no other subfile, and is built and passed around by itself.
    if listed == {"DEM"} and not first.ofs_header:
        return
    needed = (*tile.required, "NET") if has_roads or "NOD" in listed else tile.required
    missing = " or ".join(kind for kind in needed if kind not in listed)
    if missing and is_loose and len(listed) == 1:
        log.add(TILE_SUBFILE_ALONE, f"There is no {missing} of tile {tile.name} with it.")
    elif missing:
        log.add(TILE_SUBFILE_MISSING, f"Tile {tile.name} has no {missing}.")


def _no_road_rule(tile: Tile) -> Rule | None:
    """Choose the rule for a plain line of a routable type, if the tile routes in a known way."""
    from mapvet.garmin.rgn import rules

    nod = tile.nod
    if not nod or not nod.header.len_nodes or nod.is_variant or tile.is_garmins_own:
        return None
    if nod.has_older_header:
        return rules.FIT_ROUTABLE_TYPE_IN_OLDER_MAP
    return rules.FIT_ROUTABLE_TYPE_WITHOUT_ROAD


def _lists_raster_type(tile: Tile) -> bool:
    listings = tile.tre.listings("polygon") if tile.tre and not tile.tre.is_locked else ()
    return any(listing.type_code == RASTER_POLYGON for listing in listings)


class Audit:
    """Only members with a usable header are checked. Bad bytes give findings, never exceptions."""

    def __init__(self, tile: Tile, triage: Triage) -> None:
        self.tile = tile.fresh()
        for member in self.tile.members.values():
            if member.window.size <= _HELD_BYTES and not member.ofs_header:
                member.window = HeldWindow(member.window)
        self.triage = triage
        self.ledgers: dict[str, Ledger] = {
            kind: new_ledger(member) for kind, member in tile.members.items()
        }
        self.labels: LabelTargets = UNKNOWN_LABELS
        self.tree_faults: list[Fault] = []
        self.objects: ObjectCounts | None = None
        self.road_lines: RoadLines | None = None
        self.has_roads = False

    def carry_out(self) -> None:
        first = self.tile.first
        with reporting_unreadable(self.ledgers[first.kind].log):
            for kind, member in self.tile.members.items():
                check_header(member, self.ledgers[kind])
            self._check_outlines()
            if not first.run.quick:
                self._check_content()

    def _check_outlines(self) -> None:
        """Check header values and small directories, which `--quick` covers too."""
        tile = self.tile

        if tile.tre:
            from mapvet.garmin.tre import check as tre_check

            tre_check.check_outline(tile.tre, self.ledgers["TRE"].log)

        if tile.lbl:
            from mapvet.garmin.lbl import check as lbl_check

            lbl_check.check_outline(tile.lbl, self.ledgers["LBL"].log)

        if tile.rgn:
            from mapvet.garmin.rgn import check as rgn_check

            rgn_check.check_outline(tile.rgn, self.ledgers["RGN"].log)

        if tile.net or tile.nod:
            from mapvet.garmin.routing import check as routing_check

            routing_check.check_outline(tile.net, tile.nod, self.ledgers)

        if tile.dem:
            from mapvet.garmin.dem import check as dem_check

            area = tile.tre.area if tile.tre else None
            dem_check.check_outline(tile.dem, self.ledgers["DEM"], area)

    def _check_content(self) -> None:
        tile = self.tile

        if tile.tre:
            from mapvet.garmin.tre import check as tre_check

            self.tree_faults = tre_check.check_content(tile.tre, self.ledgers["TRE"].log)

        if tile.lbl:
            from mapvet.garmin.lbl import check as lbl_check

            self.labels = lbl_check.check_content(
                tile.lbl, self.ledgers["LBL"], is_garmins_own=tile.is_garmins_own
            )

        if tile.rgn:
            from mapvet.garmin.rgn import check as rgn_check

            self.objects, self.road_lines = rgn_check.check_content(
                tile.rgn,
                tile.tre,
                self.tree_faults,
                self.labels,
                self.ledgers,
                self.triage,
                _no_road_rule(tile),
                is_garmins_own=tile.is_garmins_own,
            )
            self.has_roads = bool(self.road_lines and self.road_lines.rows)

        if tile.lbl and (tile.has_images or _lists_raster_type(tile)):
            from mapvet.garmin.tile.check_rasters import check_rasters

            check_rasters(tile, tile.lbl, self.ledgers)

        if tile.net or tile.nod:
            from mapvet.garmin.routing import check as routing_check

            routing_check.check_content(
                tile.net,
                tile.nod,
                self.ledgers,
                self.triage,
                tre=tile.tre,
                labels=self.labels,
                text_of=tile.lbl.text if tile.lbl else lambda pointer: None,
                objects=self.objects,
                road_lines=self.road_lines,
                is_garmins_own=tile.is_garmins_own,
            )

        if tile.dem:
            from mapvet.garmin.dem import check as dem_check

            dem_check.check_content(tile.dem, self.ledgers["DEM"])

        # Pointers to subfiles that were checked later.
        if tile.tre:
            counted = self.objects is not None
            # Where Huffman-coded labels start is not known well enough to make an error.
            is_coded = tile.lbl and tile.lbl.has_huffman_labels
            labels = self.labels._replace(labels=None) if is_coded else self.labels
            tre_check.check_links(tile.tre, self.ledgers["TRE"], labels, with_objects=counted)

        if tile.lbl and self.objects:
            log = self.ledgers["LBL"].log
            lbl_check.check_links(tile.lbl, self.objects, log, is_garmins_own=tile.is_garmins_own)
