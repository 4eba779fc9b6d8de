"""The RGN subfile."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from mapvet.core.caching import cached
from mapvet.core.features import FeatureTile
from mapvet.core.map import Part
from mapvet.garmin import offset_fields
from mapvet.garmin.base.transition import TileMember
from mapvet.garmin.rgn import checking
from mapvet.garmin.rgn.spans import SECTIONS
from mapvet_formats.garmin_rgn import GarminRgn

if TYPE_CHECKING:
    from mapvet.garmin.tile.check import Audit
    from mapvet.garmin.tile.read import Tile


class Rgn(TileMember):
    kind = "RGN"
    parser = GarminRgn
    offset_fields = offset_fields.RGN

    @cached
    def contents(self) -> list[bytes]:
        """RGN1 to RGN4; empty where misplaced."""
        return [self.read(name) if self.is_sound(name) else b"" for name in SECTIONS]

    def check_outline(self, audit: "Audit") -> None:
        checking.check_coding(self, audit.ledgers[self.kind].log)

    def check_body(self, audit: "Audit") -> None:
        # A copy, so that the sections are let go before the NET and the NOD are read.
        checking.check_objects(self.fresh(), audit)
        audit.has_roads = bool(audit.road_lines and audit.road_lines.rows)

    def feature_tile(self, tile: "Tile", key: str) -> FeatureTile:
        """`tile` is the one that this belongs to. Nothing is cached on it."""
        from mapvet.garmin.rgn.features import feature_tile

        return feature_tile(tile, key)

    def content_parts(self, tile: "Tile") -> Iterator[Part]:
        from mapvet.garmin.rgn.parts import rgn_parts

        return rgn_parts(tile)
