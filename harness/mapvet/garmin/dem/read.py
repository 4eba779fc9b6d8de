"""Read a DEM: its levels, and where their tiles and streams lie."""

from typing import Literal

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError, TooLargeError
from mapvet.garmin.base.read import SectionedSubfile
from mapvet.garmin.base.sections import Section, SectionError, find_misplaced
from mapvet.garmin.dem import read_streams
from mapvet.garmin.dem.read_levels import Codec, Level, StreamArea, TileTable, read_tiles
from mapvet_formats.garmin_dem import GarminDem
from mapvet_formats.layouts import garmin_dem as layout

KERNEL = "mapvet.garmin.dem.dem_kernel"
MOST_LEVELS = 32


class Dem(SectionedSubfile[GarminDem]):
    kind = "DEM"
    parser = GarminDem
    offset_fields = layout.SECTIONS

    @cached
    def readable_levels(self) -> list[Level]:
        """Empty where their records cannot be read."""
        section = self.sections["levels"]
        if not section.length or not self.is_sound("levels") or self.has_too_many_levels:
            return []
        offsets = range(section.offset, section.end, section.len_record)
        return [Level(*each) for each in zip(self.header.levels or (), offsets, strict=True)]

    @property
    def has_too_many_levels(self) -> bool:
        return self.is_sound("levels") and self.header.num_levels > MOST_LEVELS

    @property
    def levels(self) -> list[Level]:
        """Raises BadMapError where their records cannot be read."""
        if len(self.readable_levels) < self.header.num_levels:
            raise BadMapError(
                f"{self.title}: the DEM's levels cannot be read; `mapvet check` says why"
            )
        return self.readable_levels

    @cached
    def sections(self) -> dict[str, Section]:
        sections: dict[str, Section] = super().sections
        # The length is count times size, so with a size of 0 the records would pass as absent.
        if not sections["levels"].length:
            sections["levels"] = sections["levels"]._replace(length=self.header.num_levels)
        return sections

    @cached
    def is_unrelocated(self) -> bool:
        """In a GMP, its levels still count their offsets from its own header, as in a DEM file."""
        records, start = self.sections["levels"], self.ofs_header
        first = min((level.record.ofs_tiles for level in self.readable_levels), default=start)
        return first < start and first in (self.len_header, records.end - start)

    @cached
    def table_damage(self) -> list[SectionError]:
        tables = [level.table for level in self.readable_levels if not level.damage]
        header = (self.ofs_header, self.ofs_header + self.len_header)
        return list(find_misplaced([*tables, *self.sections.values()], self.window.size, [header]))

    @cached
    def tile_tables(self) -> dict[Level, TileTable]:
        """The tile records of each level that can be read."""
        kernel = self.run.kernel(KERNEL)
        read = kernel.read_tiles if kernel else read_tiles
        tables = {}
        for level in self.placed_levels:
            if not level.excess:
                data = self.window.read(level.table.offset, level.table.length)
                record = level.record
                tables[level] = TileTable(*read(data, record.len_tile_record, record.record_format))
        return tables

    @cached
    def placed_levels(self) -> list[Level]:
        """The levels with a sound record, and a table that lies where it may."""
        if self.is_unrelocated:
            return []
        misplaced = [section for damage in self.table_damage for section in damage.sections]
        return [x for x in self.readable_levels if not x.damage and x.table not in misplaced]

    def area(self, level: Level) -> StreamArea:
        if level not in self.tile_tables:
            if level in self.placed_levels and (excess := level.excess):
                raise TooLargeError(f"{self.title}: {excess.message.removesuffix('.')}")
            raise BadMapError(f"{self.title}: {level} is damaged; `mapvet check` says how")
        start = level.record.ofs_streams
        taken = [(self.ofs_header, self.ofs_header + self.len_header)]
        for section in (self.sections["levels"], *(other.table for other in self.placed_levels)):
            taken.append((section.offset, section.end))
        for other, tiles in self.tile_tables.items():
            if any(tiles.spans):
                taken.append((other.record.ofs_streams, other.record.ofs_streams))
        end = min([self.window.size, *(max(start, first) for first, last in taken if last > start)])
        codec: Codec = self.run.kernel(KERNEL) or read_streams
        return StreamArea(self.title, self.window, codec, level, self.tile_tables[level], end)

    def end_is_exact(self, area: StreamArea) -> bool:
        """Anything may follow the streams in a GMP, at the end of a file, or beside damage."""
        is_whole = len(self.tile_tables) == len(self.readable_levels)
        return is_whole and not self.ofs_header and area.end < self.window.size

    def inner_sections(self) -> list[Section]:
        """List the tile table and the streams of each level. Raises BadMapError if damaged."""
        sections = []
        for level in self.levels:
            area = self.area(level)
            if not any(area.tiles.spans):
                length = 0
            elif self.end_is_exact(area) and not level.holds_exact_heights:
                length = area.end - level.record.ofs_streams
            else:
                length = self.decodable_area(level).stored_length()
            sections += [level.table, level.stream_area(length)]
        return sections

    def decodable_area(self, level: Level) -> StreamArea:
        area = self.area(level)
        if not level.holds_exact_heights:
            raise BadMapError(f"{self.title}: {level} is stored in a way that is not decoded")
        return area

    @property
    def unit(self) -> Literal["metre", "foot"]:
        return "foot" if self.header.is_in_feet else "metre"
