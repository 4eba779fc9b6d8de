"""Read the records of an index tile by tile, a column at a time."""

from array import array
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import Protocol

from kaitaistruct import KaitaiStruct

from mapvet.core.caching import cached
from mapvet.core.limits import MIB
from mapvet.garmin.mdr.read import Mdr
from mapvet.garmin.mdr.read_tables import Column, Form, Role, Table

KERNEL = "mapvet.garmin.mdr.pointers_kernel"
NO_TILE = 0
"""Gets the records that name no tile of MDR1."""
# The records of one tile are spread over the whole of each table, which is read once for a batch.
_BATCH_BYTES = 16 * MIB
_RECORDS_PER_READ = 1 << 16

_Hand = tuple["array[int]", bytearray]
"""The numbers and the bytes of one tile's records."""


class _Kernel(Protocol):
    def column_values(self, data: bytes, len_record: int, column: Column) -> bytes: ...
    def deal(
        self, data: bytes, keys: bytes, owners: bytes, first: int, low: int, high: int
    ) -> list[tuple[bytes, bytes]]: ...


def _kernel_of(mdr: Mdr) -> _Kernel | None:
    kernel: _Kernel | None = mdr.run.kernel(KERNEL)
    return kernel


class Rows:
    """Some records of a table. A column that the table lacks reads as zeros."""

    def __init__(
        self, form: Form | None, numbers: Sequence[int], data: bytes, kernel: _Kernel | None
    ) -> None:
        self.numbers = numbers
        """Of the records, from 1."""
        self.data = data
        self._form, self._kernel = form, kernel
        self._columns = {column.name: column for column in form.columns} if form else {}

    @classmethod
    def read(cls, mdr: Mdr, table: Table | None, start: int = 0, stop: int | None = None) -> "Rows":
        if not table:
            return NO_ROWS
        stop = table.num_records if stop is None else min(stop, table.num_records)
        data = table.read(mdr.window, start, stop)
        return cls(table.form, range(start + 1, stop + 1), data, _kernel_of(mdr))

    def __len__(self) -> int:
        return len(self.numbers)

    def __contains__(self, name: str) -> bool:
        return name in self._columns

    @cached
    def _records(self) -> list[KaitaiStruct]:
        return list(self._form.parse(self.data)) if self._form else []

    def __getitem__(self, name: str) -> "array[int]":
        column = self._columns.get(name)
        if not column or not self._form:
            return array("I", [0]) * len(self)
        if self._kernel:
            return array("I", self._kernel.column_values(self.data, self._form.len_record, column))
        return array("I", map(column.of, self._records))

    def unknown_bits(self) -> dict[int, str]:
        """By their place in these rows, the records in which bits of unknown meaning are set."""
        if not self._form:
            return {}
        size = self._form.len_record
        masks = self._form.unknown_bits.to_bytes(size, "little") * len(self)
        if not (bits := int.from_bytes(self.data, "little") & int.from_bytes(masks, "little")):
            return {}
        kept = bits.to_bytes(len(masks), "little")
        records = (kept[start : start + size] for start in range(0, len(kept), size))
        return {at: record.hex() for at, record in enumerate(records) if any(record)}


NO_ROWS = Rows(None, (), b"", None)


def read_chunks(mdr: Mdr, table: Table) -> Iterator[Rows]:
    for start in range(0, table.num_records, _RECORDS_PER_READ):
        yield Rows.read(mdr, table, start, start + _RECORDS_PER_READ)


def deal(
    data: bytes, keys: bytes, owners: bytes, first: int, low: int, high: int
) -> list[tuple[bytes, bytes]]:
    """Give the numbers and the bytes of the records of each tile from `low` up to `high`.

    `keys` has a u32 for each record, and `owners` the tile of each key as a u16. The records are
    numbered from `first`.
    """
    hands = [(array("I"), bytearray()) for _ in range(low, high)]
    values, tiles = memoryview(keys).cast("I"), memoryview(owners).cast("H")
    size = len(data) // len(values)
    for at, key in enumerate(values):
        if low <= (tile := tiles[key] if key < len(tiles) else NO_TILE) < high:
            hands[tile - low][0].append(first + at)
            hands[tile - low][1].extend(data[at * size : (at + 1) * size])
    return [(numbers.tobytes(), bytes(records)) for numbers, records in hands]


class TileRows:
    """Sorts some tables out by tile. A record that points to another belongs to that one's tile."""

    def __init__(self, mdr: Mdr, sections: Collection[int]) -> None:
        self._mdr, self._kernel = mdr, _kernel_of(mdr)
        self._tables = {n: table for n, table in mdr.tables.items() if n in sections}
        self._num_tiles = len(mdr.map_ids)
        size = sum(table.length for table in self._tables.values())
        self._per_batch = max(1, (self._num_tiles + 1) * _BATCH_BYTES // max(size, _BATCH_BYTES))
        self._tiles = range(0)
        self._batch: dict[int, dict[int, _Hand]] = {}
        """By section and tile."""

    def of(self, tile: int) -> dict[int, Rows]:
        """Give by section the records of a tile, which is a record of MDR1 or NO_TILE."""
        if tile not in self._tiles:
            low = tile - tile % self._per_batch
            tiles = range(low, min(low + self._per_batch, self._num_tiles + 1))
            self._tiles, self._batch = range(0), {}
            self._batch = {n: self._deal(table, tiles) for n, table in self._tables.items()}
            self._tiles = tiles
        return {
            number: Rows(self._tables[number].form, hand[0], bytes(hand[1]), self._kernel)
            for number, hands in self._batch.items()
            if (hand := hands.get(tile))
        }

    def _owners(self, key: Column) -> bytes:
        if key.role == Role.TILE:
            return array("H", range(self._num_tiles + 1)).tobytes()
        owners, count = array("H", [NO_TILE]), self._num_tiles
        target = self._mdr.tables.get(key.target)
        for rows in read_chunks(self._mdr, target) if target else ():
            tiles = rows["tile_number"].tolist()
            owners.fromlist(tiles if max(tiles) <= count else [x * (x <= count) for x in tiles])
        return owners.tobytes()

    def _deal(self, table: Table, tiles: range) -> dict[int, _Hand]:
        key = table.form.columns[0]
        owners, dealer = self._owners(key), self._kernel.deal if self._kernel else deal
        hands: dict[int, _Hand] = defaultdict(lambda: (array("I"), bytearray()))
        for rows in read_chunks(self._mdr, table):
            keys, first = rows[key.name].tobytes(), rows.numbers[0]
            dealt = dealer(rows.data, keys, owners, first, tiles.start, tiles.stop)
            for tile, (numbers, records) in zip(tiles, dealt, strict=True):
                if numbers:
                    hands[tile][0].frombytes(numbers)
                    hands[tile][1].extend(records)
        return hands
