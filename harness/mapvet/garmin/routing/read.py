"""Read the NET and the NOD. Offsets count from the start of their section."""

from collections.abc import Iterator
from typing import NamedTuple

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError, DamageError
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.garmin.base.read import Sectioned, SectionedSubfile
from mapvet.garmin.base.sections import Section
from mapvet.garmin.base.units import HALF_TURN
from mapvet.garmin.routing.read_addresses import PlaceCounts
from mapvet.garmin.routing.read_graph import Graph, Group, Point
from mapvet_formats.garmin_net import GarminNet
from mapvet_formats.garmin_net_road import GarminNetRoad
from mapvet_formats.garmin_nod import GarminNod
from mapvet_formats.layouts import garmin_net as net_layout
from mapvet_formats.layouts import garmin_net_road as road_layout
from mapvet_formats.layouts import garmin_nod as nod_layout
from mapvet_formats.layouts import garmin_nod_tables as tables_layout

NETWORK_KERNEL = "mapvet.garmin.routing.network_kernel"
# File offsets have 32 bits.
_LARGEST_ROAD_SHIFT = 32 - net_layout.SORTED_ROAD_ROAD_POINTER_BITS
_UNKNOWN_ROAD_FLAGS = (
    road_layout.ROAD_OUTLINE_FLAG_0_MASK
    | road_layout.ROAD_OUTLINE_FLAG_3_MASK
    | road_layout.ROAD_OUTLINE_FLAG_7_MASK
)
_LARGEST_TABLE_SHIFT = 16
_TABLE_ROAD_SIZES = range(tables_layout.ROAD_MIN_SIZE, 256)


class Net(SectionedSubfile[GarminNet]):
    kind = "NET"
    parser = GarminNet
    offset_fields = net_layout.SECTIONS

    @cached
    def sections(self) -> dict[str, Section]:
        sections: dict[str, Section] = super().sections
        roads = sections["roads"]
        # cGPSmapper with SendMap states a byte too many. A road that needs it is still found out.
        if roads.length and roads.end == self.window.size + 1:
            sections["roads"] = roads._replace(length=roads.length - 1)
        return sections

    @cached
    def impossible_value(self) -> DamageError | None:
        shift, largest = self.header.road_shift, _LARGEST_ROAD_SHIFT
        if shift <= largest:
            return None
        message = f"Road pointers are shifted by {shift} bits; more than {largest} cannot be."
        return DamageError(message, self.ofs_header + net_layout.ROAD_SHIFT_OFFSET, actual=shift)

    @cached
    def is_variant(self) -> bool:
        """Whether the header is unlike that of any file on which the layout was tried."""
        filled = any(self.sections[name].length for name in ("segmented_roads", "nt_roads"))
        return filled or self.header.common.is_locked

    @cached
    def road_bytes(self) -> bytes:
        """NET1."""
        if self.impossible_value:
            raise BadMapError(f"{self.title}: the header is damaged; `mapvet check` says how")
        return self.read("roads")

    def roads(self, lbl: Sectioned | None) -> Iterator[tuple[int, GarminNetRoad]]:
        """Give each road with its pointer. Raises one of PARSE_ERRORS for bad bytes."""
        data, start, shift = self.road_bytes, 0, self.header.road_shift
        if data and lbl is None:
            message = "its roads can be read only together with the tile's LBL"
            raise BadMapError(f"{self.title}: {message}")
        widths = PlaceCounts.of(lbl).widths if lbl else (0, 0)
        while start < len(data):
            stream = stream_of(data, start)
            yield start >> shift, GarminNetRoad(*widths, stream)
            start = stream.pos() + -stream.pos() % (1 << shift)

    def sorted_roads(self) -> Iterator[GarminNet.SortedRoad]:
        data = self.read("sorted_roads")
        for start in range(0, len(data), self.header.len_sorted_roads_record or 1):
            yield GarminNet.SortedRoad(stream_of(data, start))


class OutlineSketch(NamedTuple):
    end: int
    has_unknown_flags: bool
    """Such a flag may announce more data."""
    first_line: GarminNetRoad.LineReference | None


def sketch_outline(data: bytes, start: int) -> OutlineSketch | None:
    """Measure a road's outline without reading its list of polylines, which may be very long."""
    stream = stream_of(data, start)
    try:
        labels = GarminNetRoad.LabelList(stream).labels
        flags = stream.read_u1()
        stream.read_bytes(road_layout.ROAD_OUTLINE_LENGTH_SIZE)
        level = GarminNetRoad.Level(0, 0, stream)
        while not level.is_last:
            level = GarminNetRoad.Level(level.index + 1, level.num_lines_so_far, stream)
        end = stream.pos() + level.num_lines_so_far * road_layout.LINE_REFERENCE_SIZE
        first = GarminNetRoad.LineReference(stream) if level.num_lines_so_far else None
    except PARSE_ERRORS:
        return None
    is_odd = bool(flags & _UNKNOWN_ROAD_FLAGS) or any(label.flag_22 for label in labels)
    return OutlineSketch(end, is_odd, first) if end <= len(data) else None


def lines_by_level(
    outline: GarminNetRoad.RoadOutline,
) -> Iterator[tuple[int, GarminNetRoad.LineReference]]:
    """Give each polyline that a road lists, with its level."""
    levels = (level.index for level in outline.levels for _ in range(level.num_lines))
    return zip(levels, outline.lines, strict=True)


class BoundaryRecord(NamedTuple):
    position: Point
    ofs_node: int

    @classmethod
    def read(cls, data: bytes, start: int, as_stored: bool = False) -> "BoundaryRecord":
        record = GarminNod.BoundaryNode(stream_of(data, start))
        latitude = record.latitude.value
        # mkgmap added half a turn from 2009 to 2014. No true latitude is beyond a quarter.
        if abs(latitude) > HALF_TURN // 2 and not as_stored:
            latitude += HALF_TURN if latitude < 0 else -HALF_TURN
        return cls((record.longitude.value, latitude), record.ofs_node.value)


class Nod(SectionedSubfile[GarminNod]):
    kind = "NOD"
    parser = GarminNod
    offset_fields = nod_layout.SECTIONS

    @cached
    def impossible_value(self) -> DamageError | None:
        header, at = self.header, self.ofs_header
        if header.len_nodes and header.table_shift > _LARGEST_TABLE_SHIFT:
            message = f"Tables are said to be aligned to 2^{header.table_shift} bytes."
            return DamageError(message, at + nod_layout.TABLE_SHIFT_OFFSET)
        if header.len_nodes and header.len_table_road not in _TABLE_ROAD_SIZES:
            message = f"A road in the tables is said to have {header.len_table_road:,} bytes."
            return DamageError(message, at + nod_layout.LEN_TABLE_ROAD_OFFSET)
        size, least = header.len_boundary_nodes_record, nod_layout.BOUNDARY_NODE_SIZE
        if self.sections["major_boundary_nodes"].length and size < least:
            message = f"A boundary record is said to have {size} bytes; it needs {least}."
            return DamageError(message, at + nod_layout.LEN_BOUNDARY_NODES_RECORD_OFFSET)
        return None

    @cached
    def is_variant(self) -> bool:
        """See `Net.is_variant`."""
        header = self.header
        is_odd = header.node_shift or header.flags_9_to_15 > 1 or header.flags_16_to_31
        return bool(is_odd or header.common.is_locked or self.sections["nt_blocks"].length)

    @property
    def has_older_header(self) -> bool:
        return self.len_header <= nod_layout.OFS_MAJOR_BOUNDARY_NODES_OFFSET

    @cached
    def graph(self) -> Graph:
        """NOD1."""
        if self.impossible_value:
            raise BadMapError(f"{self.title}: {self.impossible_value}")
        return Graph(self.read("nodes"), self.header.table_shift, self.header.len_table_road)

    def groups(self) -> Iterator[Group]:
        """Give all of the graph, front to back. Raises BadMapError at the first damage."""
        for start, group in self.graph.walk():
            if group is None:
                message = f"the nodes from byte {start:,} of NOD1 cannot be read"
                raise BadMapError(f"{self.title}: {message}")
            yield group

    @cached
    def road_bytes(self) -> bytes:
        """NOD2."""
        return self.read("roads")

    def road(self, start: int) -> GarminNod.Road:
        """Read the record to which a road of the NET points. Raises one of PARSE_ERRORS."""
        return read_record(self.road_bytes, start)

    def boundary_records(self, name: str = "boundary_nodes") -> Iterator[BoundaryRecord]:
        """Read NOD3, or `major_boundary_nodes`. Raises BadMapError unless the section is sound."""
        data = self.read(name)
        for start in range(0, len(data), self.header.len_boundary_nodes_record or 1):
            yield BoundaryRecord.read(data, start, as_stored=self.run.predates(2))

    def boundary_nodes(self) -> list[Point]:
        """List the positions of `boundary_records` quickly."""
        if kernel := self.run.kernel(NETWORK_KERNEL):
            data, step = self.read("boundary_nodes"), self.header.len_boundary_nodes_record
            return list(kernel.boundary_positions(data, step))
        return [record.position for record in self.boundary_records()]


def read_head(data: bytes, start: int) -> GarminNod.RoadHead | None:
    """Read the fixed part of a record of NOD2; None if it is cut short."""
    try:
        return GarminNod.RoadHead(stream_of(data[start : start + nod_layout.ROAD_HEAD_SIZE]))
    except PARSE_ERRORS:
        return None


def record_size(head: GarminNod.RoadHead | None) -> int:
    return nod_layout.ROAD_HEAD_SIZE + ((head.num_points + 7) // 8 if head else 0)


def read_record(data: bytes, start: int) -> GarminNod.Road:
    """Read a record of NOD2. The last may be one byte short, as the others may."""
    head = read_head(data, start)
    stored = data[start : start + record_size(head)] + b"\1" if head else b""
    return GarminNod.Road(stream_of(stored))


def walk_records(data: bytes) -> Iterator[tuple[int, GarminNod.RoadHead]]:
    """Give the offsets and heads of NOD2 front to back: the best guess without the NET."""
    start = 0
    while head := read_head(data, start):
        yield start, head
        start += record_size(head)


def has_variant_roads(net: Net | None, nod: Nod | None, is_garmins_own: bool) -> bool:
    """Detect a variant that only Garmin writes, in which a fault in NET or NOD proves nothing."""
    return is_garmins_own or any(subfile.is_variant for subfile in (net, nod) if subfile)
