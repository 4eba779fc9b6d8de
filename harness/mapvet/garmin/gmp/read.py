"""Read a GMP's header, and find the subfiles embedded behind it."""

from collections.abc import Callable
from dataclasses import replace

from mapvet.core.parsing import optional
from mapvet.garmin.base.read import Sectioned, SectionedSubfile, Subfile
from mapvet.garmin.base.sections import SectionError, find_misplaced
from mapvet_formats.garmin_gmp import GarminGmp

ClassOf = Callable[[str], type[Subfile]]
"""Gives the reader of a kind."""


def usable(members: list[Subfile]) -> list[Sectioned]:
    return [x for x in members if isinstance(x, SectionedSubfile) and not x.header_damage]


def section_starts(members: list[Subfile]) -> tuple[int, ...]:
    return tuple(s.offset for part in usable(members) for s in part.sections.values() if s.length)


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
        if not (parts := usable(members)):
            return []
        headers = [(part.ofs_header, part.ofs_header + part.len_header) for part in (self, *parts)]
        sections = [s for part in parts for name, s in part.sections.items() if part.is_sound(name)]
        return list(find_misplaced(sections, self.window.size, headers))

    def embedded(self, class_of: ClassOf) -> list[Subfile]:
        """List the members, each with its colliding sections set aside."""
        members = self.members(class_of)
        fields = [section.field for damage in self.overlaps(members) for section in damage.sections]
        starts = section_starts(members)
        return [
            replace(
                part,
                set_aside=frozenset(f.name for f in fields if f.label[:3] == part.kind),
                other_starts=starts,
            )
            for part in members
        ]
