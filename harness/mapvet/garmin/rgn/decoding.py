"""The records of any subdivision, from the kernel where there is one."""

from array import array
from typing import Any

from mapvet.garmin.rgn.records import Record, RecordReader
from mapvet.garmin.rgn.spans import Spans

_KERNEL_COLUMNS = 11


def _unpack(rows: bytes, stored_vertices: bytes, stored_nodes: bytes) -> list[Record]:
    """The kernel's rows have the fields of a Record, but say where its vertices and nodes end."""
    vertices, nodes = array("i", stored_vertices), array("i", stored_nodes).tolist()
    records, first_vertex, first_node = [], 0, 0
    numbers = [iter(array("I", rows))] * _KERNEL_COLUMNS
    for *head, vertex_end, node_end, has_leftover in zip(*numbers, strict=True):
        path = (vertices[first_vertex:vertex_end], nodes[first_node:node_end], has_leftover)
        records.append(Record._make((*head, *path)))
        first_vertex, first_node = vertex_end, node_end
    return records


class Decoder:
    def __init__(self, spans: Spans, kernel: Any) -> None:
        self._spans = spans
        self._fast = kernel and kernel.Decoder(spans)

    def records_of(self, number: int) -> list[Record]:
        """Raises DamageError."""
        if self._fast and (columns := self._fast.decode(number)):
            return _unpack(*columns)
        reader = RecordReader(self._spans.header, number, self._spans.subdivisions[number])
        return list(reader.read(self._spans.pieces(number)))
