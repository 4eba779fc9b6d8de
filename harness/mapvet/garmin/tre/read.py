"""Read a TRE."""

from array import array
from collections.abc import Callable, Iterator
from typing import NamedTuple

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError, DamageError
from mapvet.core.parsing import optional
from mapvet.core.shapes import Bounds, Kind
from mapvet.garmin.base.read import SectionedSubfile
from mapvet.garmin.base.sections import RecordSizeError
from mapvet.garmin.base.units import HALF_TURN, TURN, Area
from mapvet.garmin.tre.read_subdivisions import (
    KERNEL,
    LEN_EXTENDED_START,
    Level,
    SubdivisionCountError,
    Subdivisions,
    extended_columns,
    read_extended_starts,
    read_levels,
    read_subdivisions,
)
from mapvet_formats.garmin_tre import GarminTre
from mapvet_formats.layouts import garmin_tre as layout

LabelReader = Callable[[int], str | None]
"""Gives the text of the label at a pointer."""

SUBTYPES = 0x100
"""The code of a point or of an extended type is its type times this, plus its subtype."""
EXTENDED_TYPES = 0x10000
"""The first code of an extended type."""
KINDS: tuple[Kind, ...] = ("line", "polygon", "point")
"""In the order of TRE4 to TRE6, and within TRE8."""

_KNOWN_EXTENDED_RECORDS = (layout.OVERVIEW_ENTRY_MAX_SIZE, layout.OVERVIEW_ENTRY_MAX_SIZE + 1)


class OverviewCountError(DamageError):
    """The header counts more or fewer extended types than TRE8 lists."""


class Listing(NamedTuple):
    """An entry of an overview: a type that the tile uses."""

    kind: Kind
    type_code: int
    highest_level: int


def _type_code(entry: GarminTre.OverviewEntry) -> int:
    return entry.main_type * SUBTYPES + optional(lambda: entry.subtype, 0)


class Tre(SectionedSubfile[GarminTre]):
    kind = "TRE"
    parser = GarminTre
    offset_fields = layout.SECTIONS

    @property
    def map_id(self) -> int:
        """0 if the header is too short to have one."""
        return optional(lambda: self.header.map_id, 0)

    @property
    def is_locked(self) -> bool:
        return bool(self.header.common.is_locked)

    @property
    def believable_bounds(self) -> Bounds | None:
        """The tile's area, unless it is impossible."""
        west, south, east, north = bounds = self.area.bounds
        return bounds if west < east and -90 <= south < north <= 90 else None

    def bounds_of(self, number: int) -> Bounds:
        """Give a subdivision's area within the tile, or the tile's if it has none there."""
        own, tile = self.subdivisions[number].area, self.area
        area = Area(*map(max, own[:2], tile[:2]), *map(min, own[2:], tile[2:]))
        return (area if area.west <= area.east and area.south <= area.north else tile).bounds

    @cached
    def area(self) -> Area:
        """The east edge of a tile that reaches or crosses the antimeridian is 2^23 or more."""
        header = self.header
        west, east = header.west.value, header.east.value
        if east == -HALF_TURN or west - east > HALF_TURN:
            east += TURN
        return Area(west, header.south.value, east, header.north.value)

    @cached
    def _level_table(self) -> list[Level] | DamageError | None:
        if self.is_locked or not self.is_sound("levels", "subdivisions"):
            return None
        return read_levels(self.header, self.sections["levels"], self.sections["subdivisions"])

    @property
    def has_levels(self) -> bool:
        """False where the map is locked, or TRE1 or TRE2 is misplaced or damaged."""
        return isinstance(self._level_table, list)

    @property
    def levels_damage(self) -> DamageError | None:
        return None if isinstance(self._level_table, list) else self._level_table

    @property
    def levels(self) -> list[Level]:
        """Coarsest first. Raises BadMapError unless `has_levels`, as does `subdivisions`."""
        table = self._level_table
        if isinstance(table, list):
            return table
        if self.is_locked:
            raise BadMapError(f"{self.title}: the map is locked, so its objects cannot be read")
        reason = table or "TRE1 or TRE2 is misplaced; `mapvet check` says how"
        raise BadMapError(f"{self.title}: {reason}")

    @cached
    def subdivisions(self) -> Subdivisions:
        levels, offset = self.levels, self.sections["subdivisions"].offset
        data, kernel = self.read("subdivisions"), self.run.kernel(KERNEL)
        table = read_subdivisions(data, offset, levels, kernel)
        # 24 bits cannot hold +180 degrees, so a centre there is stored as -180.
        table.unwrap((self.area.west + self.area.east) // 2)
        return table

    def _has_entries(self, name: str) -> bool:
        return bool(self.sections[name].length) and self.is_sound(name)

    @property
    def copyright_pointers(self) -> list[int]:
        entries = self.header.copyrights if self._has_entries("copyrights") else None
        return [entry.label.value for entry in entries or ()]

    def copyrights(self, text_of: LabelReader | None) -> list[str]:
        """Read the notices. They are labels, so a tile without an LBL has none."""
        return list(filter(None, map(text_of, self.copyright_pointers))) if text_of else []

    @property
    def _extended_flags(self) -> int:
        return optional(lambda: self.header.extended_offset_flags, 0)

    @property
    def fraction_bits(self) -> int:
        """By how many bits the Huffman-coded shapes of the last level are finer than it."""
        return self.header.fraction_bits or 0

    @cached
    def extended_damage(self) -> DamageError | None:
        """Why a well-placed TRE7 cannot be matched with the subdivisions."""
        section = self.sections["extended_offsets"]
        needed = LEN_EXTENDED_START * len(extended_columns(self._extended_flags))
        if not needed or not self._has_entries("extended_offsets"):
            return None
        if section.len_record < needed:
            message = f"TRE7 has records of {section.len_record} bytes; its flags need {needed}."
            return RecordSizeError(message, [section], needed, section.len_record)
        count = self.levels[-1].subdivisions.stop if self.has_levels else section.num_records
        if section.num_records > count:
            message = (
                f"TRE7 has {section.num_records:,} records, but {count - 1:,} subdivisions need "
                f"at most {count:,}."
            )
            return SubdivisionCountError(message, section.ofs_field, count, section.num_records)
        return None

    @cached
    def extended_starts(self) -> "dict[str, array[int]] | None":
        """The columns of TRE7, or None if it is damaged."""
        if self.extended_damage or not self.is_sound("extended_offsets"):
            return None
        data = self.read("extended_offsets")
        len_record = self.sections["extended_offsets"].len_record
        kernel = self.run.kernel(KERNEL)
        return read_extended_starts(data, len_record, self._extended_flags, kernel) if data else {}

    def offset_of_extended(self, absent: int, number: int) -> int:
        """Locate a subdivision's record in TRE7, where the first `absent` have none."""
        section = self.sections["extended_offsets"]
        return section.offset + max(0, number - 1 - absent) * section.len_record

    @property
    def _extended_counts(self) -> list[int]:
        """The number of extended types of each of KINDS."""
        return [
            optional(lambda: self.header.num_extended_line_types, 0),
            optional(lambda: self.header.num_extended_polygon_types, 0),
            optional(lambda: self.header.num_extended_point_types, 0),
        ]

    @cached
    def overview_damage(self) -> DamageError | None:
        section, counted = self.sections["extended_overview"], sum(self._extended_counts)
        listed = section.num_records
        if counted == listed or not self.is_sound("extended_overview"):
            return None
        message = f"The header counts {counted} extended types, but TRE8 lists {listed}."
        return OverviewCountError(message, section.ofs_field, listed, counted)

    @property
    def has_extended_overview(self) -> bool:
        """Whether TRE8, empty or not, can be read."""
        section = self.sections["extended_overview"]
        is_known = not section.length or section.len_record in _KNOWN_EXTENDED_RECORDS
        return is_known and self.is_sound("extended_overview") and not self.overview_damage

    def listings(self, only: Kind | None = None) -> Iterator[Listing]:
        """List the entries of the overviews that can be read."""
        header = self.header
        if only in (None, "line") and self._has_entries("line_overview"):
            for entry in header.line_overview or ():
                yield Listing("line", entry.main_type, entry.highest_level)
        if only in (None, "polygon") and self._has_entries("polygon_overview"):
            for entry in header.polygon_overview or ():
                yield Listing("polygon", entry.main_type, entry.highest_level)
        if only in (None, "point") and self._has_entries("point_overview"):
            for entry in header.point_overview or ():
                yield Listing("point", _type_code(entry), entry.highest_level)
        if self._has_entries("extended_overview") and self.has_extended_overview:
            counts = zip(KINDS, self._extended_counts, strict=True)
            kinds = (kind for kind, count in counts for _ in range(count))
            for kind, entry in zip(kinds, header.extended_overview or (), strict=True):
                if only in (None, kind):
                    yield Listing(kind, EXTENDED_TYPES | _type_code(entry), entry.highest_level)
