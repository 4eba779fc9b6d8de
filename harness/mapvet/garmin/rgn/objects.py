"""A tile's objects with their names, for those who want content rather than findings."""

from array import array
from collections.abc import Iterator
from typing import Any

from mapvet.core.errors import BadMapError
from mapvet.garmin.rgn.records import DamageError, Record, RecordReader, Target
from mapvet.garmin.rgn.spans import KERNEL, UNKNOWN, Spans
from mapvet.garmin.tile.tile import Tile

_KERNEL_COLUMNS = 10


def _unpack(rows: bytes, stored_vertices: bytes, stored_nodes: bytes) -> list[Record]:
    """The kernel's rows are a Record's numbers, then where its vertices and its nodes end."""
    vertices, nodes = array("i", stored_vertices), array("i", stored_nodes).tolist()
    records, first_vertex, first_node = [], 0, 0
    for *head, vertex_end, node_end in zip(
        *[iter(array("I", rows))] * _KERNEL_COLUMNS, strict=True
    ):
        path = (vertices[first_vertex:vertex_end], nodes[first_node:node_end], False)
        records.append(Record._make((*head, *path)))
        first_vertex, first_node = vertex_end, node_end
    return records


class TileObjects:
    """Raises BadMapError for whatever is damaged."""

    def __init__(self, tile: Tile) -> None:
        tre, rgn = tile.tre, tile.rgn
        assert tre
        assert rgn
        self.title = rgn.title
        self.spans = Spans(tre, rgn)
        if UNKNOWN in self.spans.bounds:
            raise BadMapError(f"{rgn.title} does not match its TRE; `mapvet check` says how")
        kernel = rgn.run.kernel(KERNEL)
        self._decoder: Any = kernel and kernel.Decoder(self.spans)
        self._lbl, self._net = tile.lbl, tile.net
        self._names: dict[tuple[int, int], str | None] = {}

    def of_subdivision(self, number: int) -> list[Record]:
        if self._decoder and (columns := self._decoder.decode(number)):
            return _unpack(*columns)
        reader = RecordReader(self.spans.header, number, self.spans.subdivisions[number])
        try:
            return list(reader.read(self.spans.pieces(number)))
        except DamageError as damage:
            raise BadMapError(f"{self.title}: {damage}") from None

    def name_of(self, record: Record) -> str | None:
        key = (record.target, record.pointer)
        if key not in self._names:
            self._names[key] = next(filter(None, self._labels(*key)), None)
        return self._names[key]

    def _labels(self, target: int, pointer: int) -> Iterator[str | None]:
        if not self._lbl:
            return
        if target == Target.POI:
            yield self._lbl.poi_name(pointer)
        elif target == Target.LABEL:
            yield self._lbl.text(pointer)
        elif self._net:
            yield from map(self._lbl.text, self._net.label_pointers(pointer))
