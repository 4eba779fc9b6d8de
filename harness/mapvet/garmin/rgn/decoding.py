"""The records of any subdivision, from the kernel where there is one."""

from array import array
from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import Any

from mapvet.garmin.rgn.records import Record, RecordReader
from mapvet.garmin.rgn.spans import Spans

_KERNEL_COLUMNS = 11
# As `Record._make`, without a Python call for each.
_as_record = partial(tuple.__new__, Record)


def _pieces(whole: Sequence[int], ends: Sequence[int]) -> list[Sequence[int]]:
    return [whole[start:end] for start, end in pairwise([0, *ends])]


def _unpack(rows: bytes, stored_vertices: bytes, stored_nodes: bytes) -> list[Record]:
    """The kernel's rows have the fields of a Record, but say where its vertices and nodes end."""
    vertices, nodes = array("i", stored_vertices), array("i", stored_nodes).tolist()
    numbers = array("I", rows)
    *heads, vertex_ends, node_ends, leftovers = (
        numbers[column::_KERNEL_COLUMNS] for column in range(_KERNEL_COLUMNS)
    )
    columns = (*heads, _pieces(vertices, vertex_ends), _pieces(nodes, node_ends), leftovers)
    return list(map(_as_record, zip(*columns, strict=True)))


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
