"""The TRE subfile."""

from array import array
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError
from mapvet.core.faults import Fault, first_of_each
from mapvet.core.map import Part
from mapvet.garmin import offset_fields
from mapvet.garmin.base.rules import SECTION_RECORD_SIZE_INVALID
from mapvet.garmin.base.transition import TileMember
from mapvet.garmin.base.units import HALF_TURN, Area
from mapvet.garmin.tre import rules, tree
from mapvet.garmin.tre.levels import (
    MOST_SUBDIVISIONS,
    TRE_SUBDIVISION_COUNT_MISMATCH,
    Level,
    read_levels,
)
from mapvet.garmin.tre.subdivisions import (
    KERNEL,
    Subdivisions,
    read_extended_starts,
    read_subdivisions,
)
from mapvet_formats.garmin_tre import GarminTre

if TYPE_CHECKING:
    from mapvet.garmin.tile.check import Audit
    from mapvet.garmin.tile.read import Tile


class Tre(TileMember):
    kind = "TRE"
    parser = GarminTre
    offset_fields = offset_fields.TRE

    @property
    def map_id(self) -> int:
        """0 if the header is too short to have one."""
        return getattr(self.header, "map_id", 0)

    @property
    def is_locked(self) -> bool:
        return bool(self.header.common.is_locked)

    @cached
    def area(self) -> Area:
        """The east edge of a tile that reaches or crosses the antimeridian is 2^23 or more."""
        west, south, east, north = (getattr(self.header, side).value for side in Area._fields)
        if east == -HALF_TURN or west - east > HALF_TURN:
            east += 2 * HALF_TURN
        return Area(west, south, east, north)

    @cached
    def level_table(self) -> list[Level] | Fault | None:
        """None where the map is locked or the sections are misplaced."""
        if self.is_locked or not self.is_sound("levels", "subdivisions"):
            return None
        return read_levels(self.header, self.sections["levels"], self.sections["subdivisions"])

    @property
    def has_levels(self) -> bool:
        return isinstance(self.level_table, list)

    @property
    def levels(self) -> list[Level]:
        """Coarsest first. Raises BadMapError unless `has_levels`, as does `subdivisions`."""
        table = self.level_table
        if isinstance(table, list):
            return table
        if self.is_locked:
            raise BadMapError(f"{self.title}: the map is locked, so its objects cannot be read")
        reason = table.message if table else "TRE1 or TRE2 is misplaced; `mapvet check` says how"
        raise BadMapError(f"{self.title}: {reason}")

    @cached
    def subdivisions(self) -> Subdivisions:
        levels, offset = self.levels, self.sections["subdivisions"].offset
        data, kernel = self.read("subdivisions"), self.run.kernel(KERNEL)
        table = read_subdivisions(data, offset, levels, kernel)
        # 24 bits cannot hold +180 degrees, so a centre there is stored as -180.
        table.unwrap((self.area.west + self.area.east) // 2)
        return table

    @property
    def count_has_wrapped(self) -> bool:
        return self.has_levels and len(self.levels[-1].subdivisions) > MOST_SUBDIVISIONS

    @cached
    def tree_faults(self) -> list[Fault]:
        if not self.has_levels or self.count_has_wrapped:
            return []
        return tree.tree_faults(self.subdivisions, self.run.kernel(KERNEL))

    @property
    def copyright_pointers(self) -> list[int]:
        if not self.sections["copyrights"].length or not self.is_sound("copyrights"):
            return []
        return [entry.label.value for entry in self.header.copyrights]

    def copyrights(self, tile: "Tile") -> list[str]:
        """The notices, which are labels in the tile's LBL. None can be read without it."""
        return list(filter(None, map(tile.lbl.text, self.copyright_pointers))) if tile.lbl else []

    @cached
    def extended_fault(self) -> Fault | None:
        """What keeps a well-placed TRE7 from being matched with the subdivisions."""
        section = self.sections["extended_offsets"]
        needed = 4 * (self._extended_flags & 7).bit_count()
        if not section.length or not needed or not self.is_sound("extended_offsets"):
            return None
        if section.len_record < needed:
            message = f"TRE7 has records of {section.len_record} bytes; its flags need {needed}."
            values = (section.ofs_field, needed, section.len_record)
            return Fault(SECTION_RECORD_SIZE_INVALID, message, *values)
        count = self.levels[-1].subdivisions.stop if self.has_levels else section.num_records
        if section.num_records > count:
            message = (
                f"TRE7 has {section.num_records:,} records, but {count - 1:,} subdivisions need "
                f"at most {count:,}."
            )
            values = (section.ofs_field, count, section.num_records)
            return Fault(TRE_SUBDIVISION_COUNT_MISMATCH, message, *values)
        return None

    @property
    def _extended_flags(self) -> int:
        return getattr(self.header, "extended_offset_flags", 0)

    @cached
    def extended_starts(self) -> "dict[str, array[int]] | None":
        """The columns of TRE7, or None if it is damaged."""
        if self.extended_fault or not self.is_sound("extended_offsets"):
            return None
        data = self.read("extended_offsets")
        len_record = self.sections["extended_offsets"].len_record
        kernel = self.run.kernel(KERNEL)
        return read_extended_starts(data, len_record, self._extended_flags, kernel) if data else {}

    def offset_of_extended(self, absent: int, number: int) -> int:
        """Where TRE7 has a subdivision's record, given how many of the first have none."""
        section = self.sections["extended_offsets"]
        return section.offset + max(0, number - 1 - absent) * section.len_record

    def check_outline(self, audit: "Audit") -> None:
        for fault in rules.outline_faults(self):
            fault.report(audit.ledgers[self.kind].log)

    def check_body(self, audit: "Audit") -> None:
        if self.has_levels:
            degenerate = tree.degenerate_subdivisions(self.subdivisions)
            for fault in filter(None, (*self.tree_faults, degenerate)):
                fault.report(audit.ledgers[self.kind].log)

    def check_links(self, audit: "Audit") -> None:
        ledger = audit.ledgers[self.kind]
        for fault in first_of_each(rules.copyright_faults(self, audit.labels)):
            fault.report(ledger.log)
        with_labels, with_objects = audit.labels.labels is not None, audit.objects is not None
        rules.claim_tables(self, ledger.bytes, with_labels=with_labels, with_objects=with_objects)

    def info(self) -> dict[str, Any]:
        levels = (
            [{"level": x.number, "bits": x.bits} for x in self.levels] if self.has_levels else []
        )
        return super().info() | {
            "map_id": self.map_id or None,
            "bounds": self.area.bounds.to_json(),
            "levels": levels[::-1] or None,
            "subdivisions": self.levels[-1].subdivisions.stop - 1 if levels else None,
            "locked": self.is_locked,
            "transparent": self.header.display.is_transparent,
            "display_priority": self.header.display_priority.value,
        }

    def settings(self) -> dict[str, Any]:
        display = self.header.display
        settings = {
            "bounds": list(self.area.bounds.to_json().values()),
            "locked": self.is_locked,
            "display_priority": self.header.display_priority.value,
            "detailed_map": display.is_detailed,
            "transparent": display.is_transparent,
            "street_before_number": display.street_before_number,
            "postcode_before_city": display.postcode_before_city,
            "shown_driving_on_left": display.drives_on_left,
        }
        if not self.is_locked:
            settings["levels"] = ", ".join(f"{x.number}:{x.bits}" for x in reversed(self.levels))
        return settings

    def settings_in(self, tile: "Tile") -> dict[str, Any]:
        return self.settings() | {"copyrights": self.copyrights(tile)}

    def content_parts(self, tile: "Tile") -> Iterator[Part]:
        from mapvet.garmin.tre.parts import tre_parts

        return tre_parts(self, tile)
