"""The DEM subfile."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, Literal

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError, TooLargeError
from mapvet.core.features import Bounds
from mapvet.core.findings import Log
from mapvet.core.heights import HeightGrid
from mapvet.core.map import Part
from mapvet.core.parsing import plain
from mapvet.core.rules import NOTHING_TO_DO, REBUILD, info, warning
from mapvet.core.unreadable import LIMIT_EXCEEDED
from mapvet.garmin import offset_fields
from mapvet.garmin.base.sections import Section, SectionError
from mapvet.garmin.base.transition import TileMember, find_faults, section_fault
from mapvet.garmin.base.units import FINE_UNITS_PER_DEGREE, Area
from mapvet.garmin.dem import content, stream
from mapvet.garmin.dem.area import StreamArea
from mapvet.garmin.dem.level import Level, LevelFault, TileTable, read_tiles
from mapvet.garmin.dem.tiles import LevelCheck
from mapvet_formats.garmin_dem import GarminDem

if TYPE_CHECKING:
    from array import array

    from mapvet.garmin.tile.check import Audit
    from mapvet.garmin.tile.read import Tile

DEM_LEVEL_NOT_DECODED = info(
    "DEM_LEVEL_NOT_DECODED",
    "A level of a DEM is stored in a way that is not decoded",
    why="Heights stored with a tolerance, and layers other than heights, have no public "
    "description.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
DEM_GRID_OUTSIDE_TILE = warning(
    "DEM_GRID_OUTSIDE_TILE",
    "The heights are for another place than their tile",
    why="The tile shows no shading or profile. The DEM may belong to another tile.",
    fix=REBUILD,
)

KERNEL = "mapvet.garmin.dem.dem_kernel"
MOST_LEVELS = 32
_LEN_LEVEL = 60


class Dem(TileMember):
    kind = "DEM"
    parser = GarminDem
    offset_fields = offset_fields.DEM

    @cached
    def _levels(self) -> list[Level]:
        """Empty where their records cannot be read."""
        section = self.sections["levels"]
        if not section.length or not self.is_sound("levels") or self._has_too_many_levels:
            return []
        offsets = range(section.offset, section.end, section.len_record)
        return [Level(*each) for each in zip(self.header.levels, offsets, strict=True)]

    @property
    def _has_too_many_levels(self) -> bool:
        return self.is_sound("levels") and self.header.num_levels > MOST_LEVELS

    @property
    def levels(self) -> list[Level]:
        """Raises BadMapError where their records cannot be read."""
        if len(self._levels) < self.header.num_levels:
            raise BadMapError(
                f"{self.title}: the DEM's levels cannot be read; `mapvet check` says why"
            )
        return self._levels

    @cached
    def sections(self) -> dict[str, Section]:
        sections: dict[str, Section] = super().sections
        # The length is count times size, so with a size of 0 the records would pass as absent.
        if not sections["levels"].length:
            sections["levels"] = replace(sections["levels"], length=self.header.num_levels)
        return sections

    @cached
    def _table_faults(self) -> list[SectionError]:
        tables = [level.table for level in self._levels if not level.fault]
        header = (self.ofs_header, self.ofs_header + self.len_header)
        return list(find_faults([*tables, *self.sections.values()], self.window.size, [header]))

    @cached
    def _tile_tables(self) -> dict[Level, TileTable]:
        """Of the levels whose tiles can be read."""
        kernel = self.run.kernel(KERNEL)
        read = kernel.read_tiles if kernel else read_tiles
        tables = {}
        for level in self._placed_levels:
            if not level.excess:
                data = self.window.read(level.table.offset, level.table.length)
                record = level.record
                tables[level] = TileTable(*read(data, record.len_tile_record, record.record_format))
        return tables

    @cached
    def _placed_levels(self) -> list[Level]:
        """Those with a sound record, and a table that lies where it may."""
        misplaced = [section for fault in self._table_faults for section in fault.sections]
        return [x for x in self._levels if not x.fault and x.table not in misplaced]

    def _area(self, level: Level) -> StreamArea:
        if level not in self._tile_tables:
            if level in self._placed_levels and level.excess:
                raise TooLargeError(f"{self.title}: {level} {level.excess.predicate}")
            raise BadMapError(f"{self.title}: {level} is damaged; `mapvet check` says how")
        start = level.record.ofs_streams
        taken = [(self.ofs_header, self.ofs_header + self.len_header)]
        for section in (self.sections["levels"], *(other.table for other in self._placed_levels)):
            taken.append((section.offset, section.end))
        for other, tiles in self._tile_tables.items():
            if any(tiles.spans):
                taken.append((other.record.ofs_streams, other.record.ofs_streams))
        end = min([self.window.size, *(max(start, first) for first, last in taken if last > start)])
        codec = self.run.kernel(KERNEL) or stream
        return StreamArea(self.window, codec, level, self._tile_tables[level], end)

    def _end_is_exact(self, area: StreamArea) -> bool:
        """Anything may follow the streams in a GMP, at the end of a file, or beside damage."""
        is_whole = len(self._tile_tables) == len(self._levels)
        return is_whole and not self.ofs_header and area.end < self.window.size

    def check_outline(self, audit: "Audit") -> None:
        ledger, section = audit.ledgers[self.kind], self.sections["levels"]
        if self._has_too_many_levels:
            count = self.header.num_levels
            message = f"The DEM has {count:,} levels, above the limit of {MOST_LEVELS}."
            ledger.log.add(LIMIT_EXCEEDED, message, offset=self.ofs_header + 0x19, actual=count)
        if not self._levels:
            return
        for misplaced in map(section_fault, self._table_faults):
            message = misplaced.message
            misplaced._replace(message=message[0].upper() + message[1:]).report(ledger.log)
        for level in self._levels:
            if fault := self._fault_of(level):
                level.report(fault, ledger.log)
        for level in self._placed_levels:
            ledger.bytes.claim(level.table.offset, level.table.length)
        num_known = sum(not level.record.layer and not level.fault for level in self._levels)
        ledger.bytes.claim(section.offset, section.length, decoded=num_known * _LEN_LEVEL)
        if tre := audit.tile.tre:
            self._check_place(tre.area, ledger.log)

    def _fault_of(self, level: Level) -> LevelFault | None:
        # Other layers go with heights. Where there are none, the records were probably misread.
        if level.fault and all(other.record.layer for other in self._levels):
            return level.fault
        if layer := level.record.layer:
            return LevelFault(DEM_LEVEL_NOT_DECODED, f"is of layer {layer}, not of heights", 0)
        if level not in self._placed_levels:
            return level.fault
        if tolerance := level.record.tolerance:
            predicate = f"stores its heights with a tolerance of {tolerance}"
            return LevelFault(DEM_LEVEL_NOT_DECODED, predicate, 0x12)
        return level.excess

    def _check_place(self, tile: Area, log: Log) -> None:
        # A tile whose own bounds make no sense is the TRE's fault.
        if tile.west >= tile.east or tile.south >= tile.north:
            return
        for level in self._placed_levels:
            west, south, east, north = (edge >> 8 for edge in level.edges)
            # Samples stand for the ground around them, and a grid may cross the antimeridian.
            margin = (max(level.record.lat_step, level.record.lon_step) >> 8) + 1
            meets = south - margin <= tile.north and tile.south <= north + margin
            meets &= any(
                west + turn - margin <= tile.east and tile.west <= east + turn + margin
                for turn in (0, -1 << 24, 1 << 24)
            )
            if not meets and not level.record.layer:
                lat, lon = level.corner(0)
                predicate = (
                    f"starts at latitude {lat:.4f}, longitude {lon:.4f} and nowhere meets its "
                    f"tile, which starts at {tile.bounds.north:.4f}, {tile.bounds.west:.4f}"
                )
                level.report(LevelFault(DEM_GRID_OUTSIDE_TILE, predicate, 0x28), log)
                return

    def check_body(self, audit: "Audit") -> None:
        ledger = audit.ledgers[self.kind]
        for level in self._tile_tables:
            area = self._area(level)
            if level.holds_exact_heights:
                LevelCheck(area, ledger, end_is_exact=self._end_is_exact(area)).run()
                ledger.stats["height_samples"] += level.rows * level.columns
            elif not self.ofs_header and any(area.tiles.spans):
                ledger.bytes.claim(level.record.ofs_streams, area.end - level.record.ofs_streams)

    def inner_sections(self) -> list[Section]:
        """The tile table and the stream area of each level. Raises BadMapError if damaged."""
        sections = []
        for level in self.levels:
            area = self._area(level)
            if not any(area.tiles.spans):
                length = 0
            elif self._end_is_exact(area) and not level.holds_exact_heights:
                length = area.end - level.record.ofs_streams
            else:
                length = content.stored_length(self._decodable_area(level), self.title)
            sections += [level.table, level.stream_area(length)]
        return sections

    def _decodable_area(self, level: Level) -> StreamArea:
        area = self._area(level)
        if not level.holds_exact_heights:
            raise BadMapError(f"{self.title}: {level} is stored in a way that is not decoded")
        return area

    @property
    def unit(self) -> Literal["metre", "foot"]:
        return "foot" if self.header.is_in_feet else "metre"

    def height_grids(self, key: str) -> Iterator[HeightGrid]:
        for level in self.levels:
            record = level.record
            if not record.layer:
                area = self._area(level)
                angles = (record.west, record.north, record.lon_step, record.lat_step)
                west, north, lon_step, lat_step = (x / FINE_UNITS_PER_DEGREE for x in angles)
                yield HeightGrid(
                    *(key, record.number, west, north, lon_step, lat_step),
                    *(level.columns, level.rows, self.unit),
                    fingerprint=partial(content.fingerprint, area),
                    strips=partial(self._strips, level),
                )

    def _strips(self, level: Level) -> "Iterator[array[int]]":
        return content.strips(self._decodable_area(level), self.title)

    def info(self) -> dict[str, Any]:
        levels = [
            {
                "level": level.record.number,
                "columns": level.columns,
                "rows": level.rows,
                "lowest": level.record.lowest,
                "highest": level.record.highest,
                "bounds": Bounds(*(edge / FINE_UNITS_PER_DEGREE for edge in level.edges)).to_json(),
            }
            for level in self.levels
            if not level.record.layer
        ]
        return super().info() | {"height_unit": self.unit, "height_levels": levels}

    def settings(self) -> dict[str, Any]:
        return {"height_unit": self.unit}

    def content_parts(self, tile: "Tile") -> Iterator[Part]:
        yield Part("levels", lambda: [plain(level.record) for level in self.levels])
        for index, level in enumerate(self._levels):
            yield Part(f"tiles/{index}", partial(self._tile_records, level))
            if level.holds_exact_heights:
                yield Part(f"heights/{index}", partial(self._height_rows, level))

    def _tile_records(self, level: Level) -> Iterator[dict[str, Any]]:
        return content.tile_records(self._area(level))

    def _height_rows(self, level: Level) -> Iterator[list[int | None]]:
        return content.height_rows(self._area(level), self.title)
