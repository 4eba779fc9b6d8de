"""Read an LBL: its labels, its tables of places, and its POI records."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import ParamSpec, Protocol, Self, TypeVar

from mapvet.core.budget import Budget
from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError
from mapvet.core.parsing import optional, stream_of
from mapvet.garmin.base.codepages import WESTERN, decode
from mapvet.garmin.base.read import SectionedSubfile
from mapvet.garmin.base.read_huffman import HuffmanTable
from mapvet.garmin.base.sections import Section
from mapvet.garmin.lbl.read_coded import CodedLabels, coded_reader
from mapvet.garmin.lbl.read_records import (
    SIZING_TABLES,
    TABLES,
    Fields,
    name_pointers,
    poi_name,
    read_pois,
)
from mapvet.garmin.lbl.read_text import LONGEST_LABEL, LabelScan, label_bytes, scan_labels, shown
from mapvet_formats.garmin_lbl import GarminLbl
from mapvet_formats.layouts import garmin_lbl as layout

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

KERNEL = "mapvet.garmin.lbl.lbl_kernel"
CODINGS = {coding.value: coding.name for coding in GarminLbl.LabelCoding}
LARGEST_SHIFT = 10

# Many pointers into one long label would each get a copy of it.
_LONG_LABEL = 255
_FREE_LETTERS, _LETTERS_PER_BYTE = 1 << 20, 64


class _TablesOwner(Protocol):
    def fresh(self) -> Self: ...
    def label_table(self) -> HuffmanTable | None: ...
    def stored_tables(self) -> bytes: ...


@dataclass(eq=False)
class Lbl(SectionedSubfile[GarminLbl]):
    """Methods that give text take a pointer as stored, without the flags above its 22 bits.

    They raise BadMapError if it lies outside its section, or the section cannot be read.
    """

    kind = "LBL"
    parser = GarminLbl
    offset_fields = layout.SECTIONS

    tables_owner: _TablesOwner | None = None
    """The RGN of its tile, which has the table of Huffman-coded labels."""

    @cached
    def sections(self) -> dict[str, Section]:
        sections: dict[str, Section] = super().sections
        types, size = sections["poi_types"], layout.POI_TYPE_SIZE
        # MapTk states 5 and writes 4, which is no reason to reject its maps.
        if types.len_record == 5 and types.length % 5 and not types.length % size:
            sections["poi_types"] = types._replace(len_record=size)
        return sections

    @cached
    def coding(self) -> int:
        """One of CODINGS, unless the header is damaged."""
        return self.header.stored_coding

    @property
    def has_huffman_labels(self) -> bool:
        return self.coding == layout.LABEL_CODING_HUFFMAN

    @cached
    def label_shift(self) -> int:
        return self.header.label_shift

    @cached
    def code_page(self) -> int:
        return optional(lambda: self.header.code_page, 0)

    @property
    def sort_ids(self) -> tuple[int, int] | None:
        second = self.header.sort_id_2
        return None if second is None else (self.header.sort_id_1, second)

    @property
    def sort_name(self) -> str | None:
        """None unless LBL12 holds one piece of text. cGPSmapper signs its work there."""
        if self.sections["sort_name"].length > LONGEST_LABEL or not self.is_sound("sort_name"):
            return None
        name = decode(self.read("sort_name").rstrip(b"\0"), self.code_page or WESTERN)
        return name if name and name.isprintable() else None

    def fastest(self, function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        """Give the kernel's function of the same name and signature, if there is a kernel."""
        kernel = self.run.kernel(KERNEL)
        return getattr(kernel, function.__name__) if kernel else function

    @cached
    def labels_data(self) -> bytes:
        """LBL1."""
        if self.header.len_labels and (
            self.coding not in CODINGS or self.label_shift > LARGEST_SHIFT
        ):
            raise BadMapError(f"{self.title}: the header is damaged; `mapvet check` says how")
        return self.read("labels")

    @cached
    def poi_data(self) -> bytes:
        """LBL6."""
        return self.read("poi_properties")

    @cached
    def tables(self) -> dict[str, bytes]:
        """The tables that have records, lie where they may, and are of a known layout."""
        return {
            name: self.read(name)
            for name in TABLES
            if self.sections[name].length
            and self.is_sound(name)
            and (name != "poi_types" or self.sections[name].len_record == layout.POI_TYPE_SIZE)
        }

    def _word_pointers(self) -> list[int] | None:
        """Read the entries of the word table that a byte can number. None for an unknown layout."""
        section, size = self.sections["word_table"], layout.WORD_SIZE
        if not section.length:
            return []
        if not section.len_record or not self.is_sound("word_table"):
            return None
        data, step = self.read("word_table"), section.len_record
        records = (data[n * step : (n + 1) * step] for n in range(min(section.num_records, 0x100)))
        return [GarminLbl.Word(stream_of(x.ljust(size, b"\0"))).pointer for x in records]

    @property
    def has_unknown_word_bits(self) -> bool:
        """Whether the word table holds more than the pointers that are read."""
        pointers, size = self._word_pointers() or [], self.sections["word_table"].len_record
        known = b"".join(pointer.to_bytes(size, "little") for pointer in pointers)
        return not self.is_sound("word_table") or known != self.read("word_table")

    @cached
    def coded_labels(self) -> CodedLabels | None:
        """None unless the labels are Huffman-coded, with tables that can be used."""
        if not (self.has_huffman_labels and self.tables_owner and self.is_sound("labels")):
            return None
        table = (
            self.tables_owner.fresh().label_table() if self.label_shift <= LARGEST_SHIFT else None
        )
        if not table or table.symbol_bits % 8 or (words := self._word_pointers()) is None:
            return None
        read = self.fastest(coded_reader)(table)
        return CodedLabels(read, self.labels_data, self.label_shift, words)

    def label_bytes(self, pointer: int) -> bytes | None:
        """Read a label in the code page, or ASCII if 6-bit. None if Huffman decoding fails."""
        if not pointer:
            return b""
        data, start = self.labels_data, pointer << self.label_shift
        stored: bytes | None
        if self.coding == layout.LABEL_CODING_HUFFMAN:
            if not self.coded_labels:
                return None
            stored = self.coded_labels.text(data, start)
        elif start < len(data):
            stored = self._read_label(data, pointer, self.label_shift, self.coding)
        else:
            raise BadMapError(f"{self.title}: label {pointer:,} lies past the end of the labels")
        if stored is None or len(stored) > _LONG_LABEL:
            self._long_labels.spend(LONGEST_LABEL if stored is None else len(stored))
        return stored

    @cached
    def _long_labels(self) -> Budget:
        most = _FREE_LETTERS + _LETTERS_PER_BYTE * self.window.size
        return Budget(most, f"{self.title}: pointers to long labels come to over {most:,} letters")

    @cached
    def _read_label(self) -> Callable[[bytes, int, int, int], bytes]:
        return self.fastest(label_bytes)

    def stored_text(self, pointer: int) -> str:
        """Decode a label with its control codes, or give what stands for one that cannot be."""
        if self.coding == layout.LABEL_CODING_HUFFMAN and self.run.predates(2):
            return ""
        stored = self.label_bytes(pointer)
        return self._undecoded(str(pointer)) if stored is None else self.decode(stored)

    def inline_text(self, data: bytes) -> str:
        """As `stored_text`, for a label that opens `data` and is not in LBL1."""
        if not self.has_huffman_labels:
            return self.decode(label_bytes(data, 0, 0, self.coding))
        stored = self.coded_labels.text(data, 0) if self.coded_labels else None
        return self._undecoded(data.hex()) if stored is None else self.decode(stored)

    def _undecoded(self, label: str) -> str:
        return f"\ufffd undecoded label {label} of {self._coded_digest}"

    @cached
    def _coded_digest(self) -> str:
        """Where such a label ends is not known, so all the bytes that may spell it count."""
        from hashlib import sha256

        digest, words = sha256(self.labels_data), self.sections["word_table"]
        digest.update(b"".join(self.window.slice(words.offset, words.length).chunks()))
        digest.update(self.tables_owner.fresh().stored_tables() if self.tables_owner else b"")
        return digest.hexdigest()[:12]

    def decode(self, stored: bytes) -> str:
        """Decode what `label_bytes` gives."""
        if self.coding == layout.LABEL_CODING_SIX_BIT:
            return stored.decode("ascii").replace("\x7f", "\ufffd")
        return decode(stored, self.code_page)

    def text(self, pointer: int) -> str | None:
        """Decode a label as it is shown. None for no label or an empty one."""
        return shown(self.stored_text(pointer)) or None

    def scan_labels(self) -> LabelScan:
        if self.coded_labels:
            return self.coded_labels.scan()
        scan = self.fastest(scan_labels)
        return LabelScan(*scan(self.labels_data, self.label_shift, self.coding))

    def records(self, table: str) -> Iterator[Fields]:
        """Parse one of the TABLES. Raises BadMapError if it is misplaced."""
        return TABLES[table].read_all(self.read(table), self.sections[table].len_record)

    def record(self, table: str, number: int) -> Fields | None:
        """Parse one record, counted from 1. None if `tables` lacks it."""
        size = self.sections[table].len_record
        stored = self.tables.get(table, b"")[(number - 1) * size : number * size]
        return TABLES[table].read(stored) if stored else None

    def place_labels(self, table: str) -> set[int]:
        """Collect the labels of all places in a table. Raises BadMapError if it is misplaced."""
        return self.fastest(name_pointers)(table, self.read(table), self.sections[table].len_record)

    @cached
    def sizing_counts(self) -> list[int]:
        """The record counts of the SIZING_TABLES."""
        return [self.sections[name].num_records for name in SIZING_TABLES]

    def pois(self, pointer: int = 0) -> Iterator[tuple[int, int, Fields | None]]:
        """Walk LBL6 from `pointer` on, as `read_pois` does."""
        shift, mask = self.header.poi_shift, self.header.poi_mask
        return read_pois(self.poi_data, shift, mask, self.sizing_counts, pointer)

    def poi_start(self, pointer: int) -> int:
        """Locate a record in `poi_data`."""
        return min(pointer << self.header.poi_shift, len(self.poi_data))

    @cached
    def _read_poi_name(self) -> Callable[[bytes, int], int | None]:
        return self.fastest(poi_name)

    def poi_label(self, pointer: int) -> int:
        """Find the label that names a POI record."""
        label = self._read_poi_name(self.poi_data, self.poi_start(pointer))
        if label is None:
            raise self.damaged_pois()
        return label

    def damaged_pois(self) -> BadMapError:
        return BadMapError(f"{self.title}: the POI records are damaged; `mapvet check` says how")
