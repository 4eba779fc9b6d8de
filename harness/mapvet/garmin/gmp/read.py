"""Read a GMP's header, and find the subfiles embedded behind it."""

from collections.abc import Callable
from dataclasses import replace

from mapvet.core.parsing import optional
from mapvet.garmin.base.read import SectionedSubfile, Subfile
from mapvet.garmin.base.sections import SectionError, find_misplaced
from mapvet_formats.garmin_gmp import GarminGmp

ClassOf = Callable[[str], type[Subfile]]
"""Gives the reader of a kind."""


class Gmp(SectionedSubfile[GarminGmp]):
    kind = "GMP"
    parser = GarminGmp

    def members(self, class_of: ClassOf) -> list[Subfile]:
        if self.header_damage:
            return []
        header = self.header
        offsets = {
            "TRE": header.ofs_tre,
            "RGN": header.ofs_rgn,
            "LBL": header.ofs_lbl,
            "NET": header.ofs_net,
            "NOD": header.ofs_nod,
            "DEM": header.ofs_dem,
            "MAR": optional(lambda: header.ofs_mar, 0),
            "MET": optional(lambda: header.ofs_met, 0) or optional(lambda: header.ofs_old_met, 0),
        }
        return [
            class_of(kind)(self.source, self.name, self.window, self.run, offset)
            for kind, offset in offsets.items()
            if offset
        ]

    def overlaps(self, members: list[Subfile]) -> list[SectionError]:
        """Find the collisions that no member sees by itself."""
        usable = [x for x in members if isinstance(x, SectionedSubfile) and not x.header_damage]
        if not usable:
            return []
        headers = [(part.ofs_header, part.ofs_header + part.len_header) for part in (self, *usable)]
        sections = [
            s for part in usable for name, s in part.sections.items() if part.is_sound(name)
        ]
        return list(find_misplaced(sections, self.window.size, headers))

    def embedded(self, class_of: ClassOf) -> list[Subfile]:
        """List the members, each with its colliding sections set aside."""
        members = self.members(class_of)
        fields = [section.field for damage in self.overlaps(members) for section in damage.sections]
        return [
            replace(part, set_aside=frozenset(f.name for f in fields if f.label[:3] == part.kind))
            for part in members
        ]
