"""Read the objects of one subdivision with the generated parser."""

from array import array
from collections.abc import Callable, Iterator
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

from kaitaistruct import KaitaiStream

from mapvet.core.errors import DamageError
from mapvet.core.parsing import PARSE_ERRORS, optional, stream_of
from mapvet.core.shapes import Kind
from mapvet.garmin.base.units import position_of
from mapvet.garmin.rgn.read_coded import FARTHEST, DeltaError, Path, ShapeCoding, decode_coded_path
from mapvet.garmin.tre.read import EXTENDED_TYPES, SUBTYPES
from mapvet.garmin.tre.read_subdivisions import SEGMENTS, Subdivision
from mapvet_formats.garmin_rgn import GarminRgn
from mapvet_formats.garmin_varint import GarminVarint
from mapvet_formats.layouts import garmin_rgn as layout

NameReader = Callable[[int, int], str | None]
"""Gives the name of an object from its record's target and pointer."""
Stored = GarminRgn.Point | GarminRgn.Shape | GarminRgn.ExtendedRecord

_LARGEST_POINTER = (1 << 8 * layout.SUBDIVISION_DATA_LINES_POINTER_SIZE) - 1
_NO_FIELDS = GarminRgn.FieldLayout(stream_of(bytes(layout.FIELD_LAYOUT_SIZE)))


class SegmentsError(DamageError):
    """A subdivision's data cannot be divided into segments."""


class SegmentsOverflowError(DamageError):
    """A subdivision has outgrown its pointers."""


class TruncatedRecordError(DamageError):
    """A record runs past the end of its segment."""


class BlankRecordError(DamageError):
    """A record is all zeros."""


class GeometryError(DamageError):
    """A position or a shape cannot be decoded."""


class Segment(IntEnum):
    """Where an object is stored. The first five are the bits of `Subdivision.segments`."""

    POINTS = 0
    INDEXED_POINTS = 1
    LINES = 2
    POLYGONS = 3
    ROAD_REFERENCES = 4
    EXTENDED_POLYGONS = 5
    EXTENDED_LINES = 6
    EXTENDED_POINTS = 7


KIND_OF: dict[int, Kind] = {
    Segment.POINTS: "point",
    Segment.INDEXED_POINTS: "point",
    Segment.LINES: "line",
    Segment.POLYGONS: "polygon",
    Segment.EXTENDED_POLYGONS: "polygon",
    Segment.EXTENDED_LINES: "line",
    Segment.EXTENDED_POINTS: "point",
}
EXTENDED_SHAPES = (Segment.EXTENDED_POLYGONS, Segment.EXTENDED_LINES)
"""The segments whose geometry may be Huffman-coded."""


def section_of(segment: int) -> int:
    """Tell which of RGN1 to RGN4 holds a segment, from 0."""
    return max(0, segment - Segment.ROAD_REFERENCES)


class Target(IntEnum):
    """What an object's pointer names."""

    LABEL = 0
    POI = 1
    ROAD = 2


class Record(NamedTuple):
    segment: int
    offset: int
    """In the RGN file."""
    type_code: int
    target: int
    pointer: int
    is_directed: int
    ofs_attributes: int
    """Within the record: extra bytes, local fields and global fields."""
    len_attributes: int
    vertices: "array[int]"
    """Longitude, latitude, longitude, ... in map units, rounded down."""
    nodes: list[int]
    """The indexes of the vertices that have a node flag."""
    has_leftover: int = False
    """Whether more follows the last vertex than the bits that fill a byte."""
    is_undecoded: int = False
    """Its shape is Huffman-coded in a way that is not known. `vertices` has the first alone."""
    fine_vertices: "array[int] | None" = None
    """With FINEST_BITS more bits, if any vertex lies between map units."""


class Piece(NamedTuple):
    """What one of RGN1 to RGN4 holds of one subdivision."""

    offset: int
    data: bytes


class _Bits:
    def __init__(self, packed: bytes) -> None:
        self._packed = packed
        self._position = 0
        self.left = 8 * len(packed)

    def take(self, width: int) -> int:
        if width > self.left:
            raise DeltaError("ends in the middle of a vertex" if self._position else "is empty")
        index, skipped = divmod(self._position, 8)
        self._position += width
        self.left -= width
        word = int.from_bytes(self._packed[index : index + 4], "little")
        return word >> skipped & (1 << width) - 1

    def take_sign(self) -> int:
        """Take the sign of all deltas on an axis; 0 where each has its own."""
        return (-1 if self.take(1) else 1) if self.take(1) else 0

    def take_delta(self, width: int, sign: int) -> int:
        value = self.take(width)
        if sign:
            return sign * value
        escape, carried = 1 << width - 1, 0
        while value == escape:
            carried += escape - 1
            value = self.take(width)
        return value + carried if value < escape else value - 2 * escape - carried


def _step(start: tuple[int, int], dx: int, dy: int, shift: int) -> tuple[int, int]:
    x, y = start[0] + (dx << shift), start[1] + (dy << shift)
    if abs(x) > FARTHEST or abs(y) > FARTHEST:
        raise DeltaError("leads far off the globe")
    return x, y


def decode_path(
    deltas: GarminRgn.DeltaStream,
    start: tuple[int, int],
    shift: int,
    *,
    extended: bool,
    has_node_flags: bool,
) -> Path:
    """Decode the vertices that follow `start`. `garmin_rgn.ksy` describes the bit stream."""
    bits = _Bits(deltas.packed)
    x_sign, y_sign = bits.take_sign(), bits.take_sign()
    x_width, y_width = deltas.longitude_width + (not x_sign), deltas.latitude_width + (not y_sign)
    if extended:
        bits.take(1)
    nodes = [0] if has_node_flags and bits.take(1) else []
    vertex, vertices = start, array("i", start)
    while bits.left >= x_width + y_width:
        dx, dy = bits.take_delta(x_width, x_sign), bits.take_delta(y_width, y_sign)
        is_node = has_node_flags and bits.left and bits.take(1)
        is_last = bits.left < x_width + y_width
        if is_last and not (dx or dy or is_node) and len(vertices) > 2:
            break
        vertex = _step(vertex, dx, dy, shift)
        if is_node:
            nodes.append(len(vertices) // 2)
        vertices.extend(vertex)
    return Path(vertices, nodes, bits.left >= 8 or bool(bits.take(bits.left)))


class RecordReader:
    """Reads one subdivision. Raises DamageError at the first record that cannot be read."""

    def __init__(
        self,
        header: GarminRgn,
        coding: ShapeCoding | None,
        number: int,
        subdivision: Subdivision,
        skipped: int = 0,
    ) -> None:
        """`skipped` has a bit for each segment that is not to be read."""
        self._coding = coding
        self._skipped = skipped
        self._number = number
        self._subdivision = subdivision
        self.len_opaque = [0, 0, 0, 0]
        """By section: the bytes passed so far whose meaning is not known."""
        self._fields = field_layouts(header)

    def read(self, pieces: list[Piece | None]) -> Iterator[Record]:
        """Read its pieces of RGN1 to RGN4, leaving out those that are None."""
        for section, piece in enumerate(pieces):
            if piece and section:
                yield from self._walk(Segment(Segment.ROAD_REFERENCES + section), piece)
            elif piece:
                yield from self._ordinary(piece)

    def _damage(self, sort: type[DamageError], message: str, offset: int) -> DamageError:
        where = f"Subdivision {self._number} (level {self._subdivision.level})"
        return sort(f"{where}: {message}.", offset, position=position_of(*self._subdivision.centre))

    def _ordinary(self, piece: Piece) -> Iterator[Record]:
        try:
            for segment, part in self._segments(piece):
                if segment is Segment.ROAD_REFERENCES:
                    self.len_opaque[0] += len(part.data)
                else:
                    yield from self._walk(segment, part)
        except DamageError:
            if len(piece.data) <= _LARGEST_POINTER or self._subdivision.segments.bit_count() < 2:
                raise
            message = (
                f"its {len(piece.data):,} bytes of objects cannot be read, and a pointer to a "
                f"segment reaches only {_LARGEST_POINTER:,}"
            )
            raise self._damage(SegmentsOverflowError, message, piece.offset) from None

    def _segments(self, piece: Piece) -> Iterator[tuple[Segment, Piece]]:
        offset, data = piece
        flags = [bool(self._subdivision.segments >> bit & 1) for bit in range(len(SEGMENTS))]
        if data and not any(flags):
            message = f"it has {len(data):,} bytes of data, but the TRE lists no kind of object"
            raise self._damage(SegmentsError, message, offset)
        points, indexed, lines, polygons, roads = flags
        stream = stream_of(data)
        try:
            head = GarminRgn.SubdivisionData(points, indexed, lines, polygons, roads, stream)
        except PARSE_ERRORS:
            message = f"its {len(data)} bytes cannot hold the pointers to {sum(flags)} segments"
            raise self._damage(SegmentsError, message, offset) from None
        edges = [head.ofs_points, head.ofs_indexed_points, head.ofs_lines, head.ofs_polygons]
        edges += [head.ofs_road_references, len(data)]
        if edges != sorted(edges):
            starts = ", ".join(f"{e:,}" for e, flag in zip(edges, flags, strict=False) if flag)
            message = f"its segments start at {starts}, not in order within {len(data):,} bytes"
            raise self._damage(SegmentsError, message, offset)
        for segment, (start, end) in zip(Segment, pairwise(edges), strict=False):
            if start < end:
                yield segment, Piece(offset + start, data[start:end])

    def _parse(self, segment: Segment, stream: KaitaiStream) -> Stored:
        has_shape = KIND_OF[segment] != "point"
        if section := section_of(segment):
            return GarminRgn.ExtendedRecord(has_shape, self._fields[section - 1], stream)
        if has_shape:
            return GarminRgn.Shape(segment is Segment.POLYGONS, stream)
        return GarminRgn.Point(stream)

    def _walk(self, segment: Segment, piece: Piece) -> Iterator[Record]:
        if self._skipped >> segment & 1:
            return
        kind, stream = KIND_OF[segment], stream_of(piece.data)
        while (start := stream.pos()) < len(piece.data):
            offset = piece.offset + start
            try:
                stored = self._parse(segment, stream)
            except PARSE_ERRORS:
                left = len(piece.data) - start
                message = f"a {kind} needs more than the {left:,} bytes left in its segment"
                raise self._damage(TruncatedRecordError, message, offset) from None
            if not any(piece.data[start : stream.pos()]):
                raise self._damage(BlankRecordError, f"a {kind} is all zeros", offset)
            try:
                if isinstance(stored, GarminRgn.Point):
                    yield self._point(segment, offset, stored)
                elif isinstance(stored, GarminRgn.Shape):
                    yield self._shape(segment, offset, stored)
                else:
                    yield self._extended(segment, offset, stream.pos() - start, stored)
            except DeltaError as cause:
                message = f"the geometry of a {kind} {cause}"
                raise self._damage(GeometryError, message, offset) from None

    def _start(self, stored: Stored) -> tuple[int, int]:
        home = self._subdivision
        return _step(home.centre, stored.longitude_delta, stored.latitude_delta, home.shift)

    def _point(self, segment: Segment, offset: int, stored: GarminRgn.Point) -> Record:
        code = stored.main_type * SUBTYPES + (stored.subtype if stored.has_subtype else 0)
        target = Target.POI if stored.points_to_poi else Target.LABEL
        position = array("i", self._start(stored))
        return Record(segment, offset, code, target, stored.pointer, False, 0, 0, position, [])

    def _shape(self, segment: Segment, offset: int, stored: GarminRgn.Shape) -> Record:
        start, shift, flags = self._start(stored), self._subdivision.shift, stored.has_node_flags
        path = decode_path(stored.deltas, start, shift, extended=False, has_node_flags=flags)
        target = Target.ROAD if stored.points_to_road else Target.LABEL
        code, directed = stored.main_type, stored.is_directed
        return Record(segment, offset, code, target, stored.pointer, directed, 0, 0, *path)

    def _extended(
        self, segment: Segment, offset: int, length: int, stored: GarminRgn.ExtendedRecord
    ) -> Record:
        start = self._start(stored)
        path = Path(array("i", start), [], False)
        ofs_attributes = layout.EXTENDED_RECORD_MIN_SIZE
        if stored.has_shape:
            geometry = stored.geometry.content
            ofs_attributes += _len_varint(stored.geometry.len_content) + len(geometry)
            shift, is_line = self._subdivision.shift, segment is Segment.EXTENDED_LINES
            if self._coding:
                path = decode_coded_path(self._coding, geometry, start, shift, is_line=is_line)
                self.len_opaque[section_of(segment)] += len(geometry) * path.is_undecoded
            elif not geometry:
                raise DeltaError("is empty")
            else:
                len_packed = len(geometry) - layout.DELTA_STREAM_PACKED_OFFSET
                deltas = GarminRgn.DeltaStream(len_packed, stream_of(geometry))
                path = decode_path(deltas, start, shift, extended=True, has_node_flags=False)
        target, pointer = Target.LABEL, 0
        if stored.has_label:
            pointer = stored.label.pointer
            ofs_attributes += layout.EXTENDED_LABEL_SIZE
            if stored.label.points_to_poi and not stored.has_shape:
                target = Target.POI
        code = EXTENDED_TYPES + stored.main_type * SUBTYPES + stored.subtype
        len_attributes = length - ofs_attributes
        self.len_opaque[section_of(segment)] += len_attributes
        head = (segment, offset, code, target, pointer, False, ofs_attributes, len_attributes)
        return Record._make((*head, *path))


def _len_varint(varint: GarminVarint) -> int:
    later = (lambda: varint.byte1, lambda: varint.byte2, lambda: varint.byte3)
    return 1 + sum(optional(byte, None) is not None for byte in later)


def field_layouts(header: GarminRgn) -> list[GarminRgn.FieldLayout]:
    """Give the layouts of RGN2 to RGN4. A header too short for one declares no fields."""
    return [
        optional(lambda: header.polygon_fields, _NO_FIELDS),
        optional(lambda: header.line_fields, _NO_FIELDS),
        optional(lambda: header.point_fields, _NO_FIELDS),
    ]
