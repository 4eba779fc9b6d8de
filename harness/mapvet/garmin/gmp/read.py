"""The GMP header and the subfiles embedded behind it."""

from dataclasses import replace

from mapvet.core.caching import cached
from mapvet.core.ledger import Ledger
from mapvet.garmin.base import transition
from mapvet.garmin.base.check import report_layout
from mapvet.garmin.base.read import SectionedSubfile, Subfile
from mapvet.garmin.base.sections import SectionError, find_misplaced
from mapvet.garmin.kinds import class_of
from mapvet.garmin.tile.completeness import TILE_SUBFILE_MISSING
from mapvet.garmin.tile.read import TILE_KINDS
from mapvet_formats.garmin_gmp import GarminGmp

OFS_UNKNOWN_SLOT = 0x15
SLOTS = (
    ("TRE", "ofs_tre", 0x19),
    ("RGN", "ofs_rgn", 0x1D),
    ("LBL", "ofs_lbl", 0x21),
    ("NET", "ofs_net", 0x25),
    ("NOD", "ofs_nod", 0x29),
    ("DEM", "ofs_dem", 0x2D),
    ("MAR", "ofs_mar", 0x31),
    ("MET", "ofs_old_met", 0x35),
    ("MET", "ofs_met", 0x39),
)
"""Kind, field in the spec, and position in the header."""


class Gmp(transition.SectionedSubfile):
    kind = "GMP"
    parser = GarminGmp

    @cached
    def _parts(self) -> list[Subfile]:
        if self.header_damage:
            return []
        offsets = {
            kind: offset for kind, field, _ in SLOTS if (offset := getattr(self.header, field, 0))
        }
        return [
            class_of(kind)(self.source, self.name, self.window, self.run, offset)
            for kind, offset in offsets.items()
        ]

    @cached
    def _overlaps(self) -> list[SectionError]:
        """What no embedded subfile sees by itself."""
        usable = [x for x in self._parts if isinstance(x, SectionedSubfile) and not x.header_damage]
        if not usable:
            return []
        headers = [(part.ofs_header, part.ofs_header + part.len_header) for part in (self, *usable)]
        sections = [
            section
            for part in usable
            for name, section in part.sections.items()
            if part.is_sound(name)
        ]
        return list(find_misplaced(sections, self.window.size, headers))

    def embedded(self) -> list[Subfile]:
        fields = [section.field for fault in self._overlaps for section in fault.sections]
        return [
            replace(part, set_aside=frozenset(f.name for f in fields if f.label[:3] == part.kind))
            for part in self._parts
        ]

    def check(self, ledger: Ledger) -> None:
        if not self.survey(ledger):
            return
        report_layout(self._overlaps, ledger.log)
        if not any(part.kind in TILE_KINDS for part in self._parts):
            ledger.log.add(TILE_SUBFILE_MISSING, "The GMP has no TRE, RGN or LBL.", offset=0)
