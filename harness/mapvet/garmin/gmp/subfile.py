"""The GMP header and the subfiles embedded behind it."""

from mapvet.core.ledger import Ledger
from mapvet.garmin.kinds import class_of
from mapvet.garmin.sectioned import SectionedSubfile
from mapvet.garmin.sections import SECTION_OVERLAP, find_faults
from mapvet.garmin.subfile import Subfile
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


class Gmp(SectionedSubfile):
    kind = "GMP"
    parser = GarminGmp

    def embedded(self) -> list[Subfile]:
        if self.header_fault:
            return []
        offsets = {
            kind: offset for kind, field, _ in SLOTS if (offset := getattr(self.header, field, 0))
        }
        return [
            class_of(kind)(self.source, self.name, self.window, self.run, offset)
            for kind, offset in offsets.items()
        ]

    def check(self, ledger: Ledger) -> None:
        """Adds what no embedded subfile sees by itself: overlaps with the others."""
        if not self.survey(ledger):
            return
        usable = [
            part
            for part in self.embedded()
            if isinstance(part, SectionedSubfile) and not part.header_fault
        ]
        headers = [(part.ofs_header, part.ofs_header + part.len_header) for part in (self, *usable)]
        sections = [
            section
            for part in usable
            for name, section in part.sections.items()
            if part.is_sound(name)
        ]
        for fault in find_faults(sections, self.window.size, headers):
            if fault.rule is SECTION_OVERLAP:
                fault.report(ledger.log)
