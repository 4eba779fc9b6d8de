"""Reading the objects of one subdivision through the generated parser."""

from array import array
from collections.abc import Callable, Iterator
from enum import IntEnum
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

from mapvet.core.faults import Fault
from mapvet.core.features import Kind
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.core.rules import REBUILD, REDOWNLOAD, Rule, error
from mapvet.garmin.base.units import position_of
from mapvet.garmin.rgn.deltas import FARTHEST, DeltaError, Path, decode_path
from mapvet.garmin.tre.overviews import EXTENDED_TYPES
from mapvet.garmin.tre.subdivisions import SEGMENTS, Subdivision
from mapvet_formats.garmin_rgn import GarminRgn

RGN_SEGMENTS_INVALID = error(
    "RGN_SEGMENTS_INVALID",
    "A subdivision's data cannot be divided into points, lines and polygons",
    why="The TRE says which kinds of object a subdivision has, and pointers at the start of its "
    "data say where each kind begins. With either wrong, its objects are lost or misread.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
RGN_RECORD_TRUNCATED = error(
    "RGN_RECORD_TRUNCATED",
    "An object runs past the end of its segment",
    why="Objects are not counted: they must fill their segment exactly. This one is damaged, or "
    "one before it is and has put the reader out of step.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
RGN_RECORD_BLANK = error(
    "RGN_RECORD_BLANK",
    "An object consists of zeros",
    why="No generator writes one, so this part of the file has been wiped.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
RGN_GEOMETRY_INVALID = error(
    "RGN_GEOMETRY_INVALID",
    "The position or shape of an object cannot be decoded",
    why="Readers stop, or draw lines across the map.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
RGN_SUBDIVISION_OVERFLOW = error(
    "RGN_SUBDIVISION_OVERFLOW",
    "A subdivision has outgrown its 16-bit pointers",
    why="Its lines or polygons start more than 64 KiB into its data, which no pointer can say. "
    "That part of the map is missing or garbled on a device.",
    fix=REBUILD,
    leaves_unchecked=True,
)

LARGEST_POINTER = 0xFFFF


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
    """The first alone where the geometry is Huffman-coded."""
    nodes: list[int]
    has_leftover: int = False


class Piece(NamedTuple):
    """What one of RGN1 to RGN4 holds of one subdivision."""

    offset: int
    data: bytes


class DamageError(Exception):
    def __init__(self, fault: Fault) -> None:
        super().__init__(fault.message)
        self.fault = fault


class RecordReader:
    """Raises DamageError at the first record that cannot be read."""

    def __init__(self, header: Any, number: int, subdivision: Subdivision) -> None:
        self._header = header
        self._number = number
        self._subdivision = subdivision
        self.len_opaque = [0, 0, 0, 0]
        """By section: the bytes passed so far whose meaning is not known."""
        self._in_section = 0

    def read(self, pieces: list[Piece | None]) -> Iterator[Record]:
        """`pieces` are of RGN1 to RGN4; None stands for one that is to be left out."""
        for section, piece in enumerate(pieces):
            if piece:
                self._in_section = section
                yield from (
                    self._extended_types(section, piece) if section else self._ordinary(piece)
                )

    def _damage(self, rule: Rule, message: str, offset: int) -> DamageError:
        where = f"Subdivision {self._number} (level {self._subdivision.level})"
        centre = self._subdivision.centre
        return DamageError(
            Fault(rule, f"{where}: {message}.", offset, position=position_of(*centre))
        )

    def _ordinary(self, piece: Piece) -> Iterator[Record]:
        try:
            for segment, part in self._segments(piece):
                if segment is Segment.ROAD_REFERENCES:
                    self.len_opaque[self._in_section] += len(part.data)
                elif KIND_OF[segment] == "point":
                    yield from self._walk(segment, part, GarminRgn.Point, self._point)
                else:
                    parse = partial(GarminRgn.Shape, segment is Segment.POLYGONS)
                    yield from self._walk(segment, part, parse, self._shape)
        except DamageError:
            if len(piece.data) <= LARGEST_POINTER or self._subdivision.segments.bit_count() < 2:
                raise
            message = (
                f"its {len(piece.data):,} bytes of objects cannot be read, and a pointer to a "
                f"segment reaches only {LARGEST_POINTER:,}"
            )
            raise self._damage(RGN_SUBDIVISION_OVERFLOW, message, piece.offset) from None

    def _extended_types(self, section: int, piece: Piece) -> Iterator[Record]:
        segment = Segment(Segment.ROAD_REFERENCES + section)
        kind = KIND_OF[segment]
        parse = partial(GarminRgn.ExtendedRecord, kind != "point", field_layout(self._header, kind))
        return self._walk(segment, piece, parse, self._extended)

    def _segments(self, piece: Piece) -> Iterator[tuple[Segment, Piece]]:
        offset, data = piece
        flags = [bool(self._subdivision.segments >> bit & 1) for bit in range(len(SEGMENTS))]
        if data and not any(flags):
            message = f"it has {len(data):,} bytes of data, but the TRE lists no kind of object"
            raise self._damage(RGN_SEGMENTS_INVALID, message, offset)
        try:
            head = GarminRgn.SubdivisionData(*flags, stream_of(data))
        except PARSE_ERRORS:
            message = f"its {len(data)} bytes cannot hold the pointers to {sum(flags)} segments"
            raise self._damage(RGN_SEGMENTS_INVALID, message, offset) from None
        edges = [*(getattr(head, f"ofs_{name}") for name in SEGMENTS), len(data)]
        if edges != sorted(edges):
            starts = ", ".join(f"{e:,}" for e, flag in zip(edges, flags, strict=False) if flag)
            message = f"its segments start at {starts}, not in order within {len(data):,} bytes"
            raise self._damage(RGN_SEGMENTS_INVALID, message, offset)
        for segment, (start, end) in zip(Segment, pairwise(edges), strict=False):
            if start < end:
                yield segment, Piece(offset + start, data[start:end])

    def _walk(
        self,
        segment: Segment,
        piece: Piece,
        parse: Callable[[Any], Any],
        interpret: Callable[[Segment, int, int, Any], Record],
    ) -> Iterator[Record]:
        kind = KIND_OF[segment]
        stream = stream_of(piece.data)
        while (start := stream.pos()) < len(piece.data):
            offset = piece.offset + start
            try:
                stored = parse(stream)
            except PARSE_ERRORS:
                left = len(piece.data) - start
                message = f"a {kind} needs more than the {left:,} bytes left in its segment"
                raise self._damage(RGN_RECORD_TRUNCATED, message, offset) from None
            if not any(piece.data[start : stream.pos()]):
                raise self._damage(RGN_RECORD_BLANK, f"a {kind} is all zeros", offset)
            try:
                yield interpret(segment, offset, stream.pos() - start, stored)
            except DeltaError as cause:
                message = f"the geometry of a {kind} {cause}"
                raise self._damage(RGN_GEOMETRY_INVALID, message, offset) from None

    def _start(self, stored: Any) -> tuple[int, int]:
        area = self._subdivision
        x = area.longitude + (stored.longitude_delta << area.shift)
        y = area.latitude + (stored.latitude_delta << area.shift)
        if abs(x) > FARTHEST or abs(y) > FARTHEST:
            raise DeltaError("leads far off the globe")
        return x, y

    def _point(self, segment: Segment, offset: int, _: int, stored: Any) -> Record:
        code = stored.main_type << 8 | (stored.subtype if stored.has_subtype else 0)
        target = Target.POI if stored.points_to_poi else Target.LABEL
        position = array("i", self._start(stored))
        return Record(segment, offset, code, target, stored.pointer, False, 0, 0, position, [])

    def _shape(self, segment: Segment, offset: int, _: int, stored: Any) -> Record:
        path = decode_path(
            stored.deltas,
            self._start(stored),
            self._subdivision.shift,
            extended=False,
            has_node_flags=stored.has_node_flags,
        )
        target = Target.ROAD if stored.points_to_road else Target.LABEL
        code, directed = stored.main_type, stored.is_directed
        return Record(segment, offset, code, target, stored.pointer, directed, 0, 0, *path)

    def _extended(self, segment: Segment, offset: int, length: int, stored: Any) -> Record:
        start = self._start(stored)
        path = Path(array("i", start), [], False)
        ofs_attributes = 6 + 3 * stored.has_label
        if stored.has_shape:
            geometry = stored.geometry.content
            ofs_attributes += _len_varint(stored.geometry.len_content) + len(geometry)
            if self._header.has_huffman_geometry:
                self.len_opaque[self._in_section] += len(geometry)
            elif not geometry:
                raise DeltaError("is empty")
            else:
                deltas = GarminRgn.DeltaStream(len(geometry) - 1, stream_of(geometry))
                shift = self._subdivision.shift
                path = decode_path(deltas, start, shift, extended=True, has_node_flags=False)
        target, pointer = Target.LABEL, 0
        if stored.has_label:
            pointer = stored.label.pointer
            if stored.label.points_to_poi and not stored.has_shape:
                target = Target.POI
        code = EXTENDED_TYPES | stored.main_type << 8 | stored.subtype
        len_attributes = length - ofs_attributes
        self.len_opaque[self._in_section] += len_attributes
        head = (segment, offset, code, target, pointer, False, ofs_attributes, len_attributes)
        return Record._make((*head, *path))


def _len_varint(varint: Any) -> int:
    return sum(hasattr(varint, f"byte{index}") for index in range(4))


def field_layout(header: Any, kind: Kind) -> Any:
    """That of a section of extended types. A header too short for it declares no fields."""
    return getattr(header, f"{kind}_fields", None) or GarminRgn.FieldLayout(stream_of(bytes(20)))
