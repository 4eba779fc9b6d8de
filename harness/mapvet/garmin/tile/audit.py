"""The check of one tile."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from mapvet.core.ledger import Ledger
from mapvet.core.triage import Triage
from mapvet.core.unreadable import reporting_unreadable
from mapvet.garmin.tile.links import UNKNOWN_LABELS, LabelTargets, ObjectCounts, RoadLines
from mapvet.garmin.tile.tile import Tile

if TYPE_CHECKING:
    from mapvet.garmin.net.links import RoadLinks


@dataclass(frozen=True)
class CheckedTile:
    """The little that is kept of each tile for the rules between files."""

    tile: Tile
    """With empty caches: work on `tile.fresh()`."""
    labels: LabelTargets
    objects: ObjectCounts | None


class Audit:
    def __init__(self, tile: Tile, triage: Triage) -> None:
        self.tile = tile.fresh()
        self.triage = triage
        self.ledgers: dict[str, Ledger] = {
            kind: member.new_ledger() for kind, member in tile.members.items()
        }
        self.labels: LabelTargets = UNKNOWN_LABELS
        """Left by LBL."""
        self.objects: ObjectCounts | None = None
        self.road_lines: RoadLines | None = None
        self.has_roads = False
        """With `objects` and `road_lines`, left by RGN."""
        self.roads: RoadLinks | None = None
        """Left by NET."""

    def carry_out(self) -> None:
        first = self.tile.first
        with reporting_unreadable(self.ledgers[first.kind].log):
            usable = [m for m in self.tile.members.values() if m.survey(self.ledgers[m.kind])]
            for member in usable:
                member.check_outline(self)
            if not first.run.quick:
                for member in usable:
                    member.check_body(self)
                for member in usable:
                    member.check_links(self)
