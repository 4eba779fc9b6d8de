"""The LBL subfile."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any
from zlib import crc32

from mapvet.core.budget import Budget
from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError
from mapvet.core.map import Part
from mapvet.garmin import offset_fields
from mapvet.garmin.base.codepages import WESTERN, decode
from mapvet.garmin.base.links import LabelTargets
from mapvet.garmin.base.sections import Section
from mapvet.garmin.base.transition import TileMember
from mapvet.garmin.lbl.content import content_parts
from mapvet.garmin.lbl.labels import (
    KERNEL,
    LARGEST_SHIFT,
    check_coding,
    check_labels,
    pointer_limit,
)
from mapvet.garmin.lbl.pois import check_pois
from mapvet.garmin.lbl.records import TABLES
from mapvet.garmin.lbl.references import Targets, report_records
from mapvet.garmin.lbl.tables import check_points, check_tables, name_pointers
from mapvet.garmin.lbl.text import CODINGS, HUFFMAN, LONGEST_LABEL, SIX_BIT, label_bytes, shown
from mapvet_formats.garmin_lbl import GarminLbl

if TYPE_CHECKING:
    from mapvet.garmin.tile.check import Audit
    from mapvet.garmin.tile.read import Tile

_LONGEST_NAME_LIST = 4000
# Many pointers into one long label would each get a copy of it.
_LONG_LABEL = 255
_FREE_LETTERS, _LETTERS_PER_BYTE = 1 << 20, 64


class Lbl(TileMember):
    """Methods that give text take a pointer as stored, without the flags above its 22 bits.

    They raise BadMapError if it lies outside its section, or the section cannot be read.
    """

    kind = "LBL"
    parser = GarminLbl
    offset_fields = offset_fields.LBL

    @cached
    def sections(self) -> dict[str, Section]:
        sections: dict[str, Section] = super().sections
        types = sections["poi_types"]
        # MapTk states 5 and writes 4, which is no reason to reject its maps.
        if types.len_record == 5 and types.length % 5 and not types.length % 4:
            sections["poi_types"] = replace(types, len_record=4)
        return sections

    @cached
    def coding(self) -> int:
        """One of `text.CODINGS`, unless the header is damaged."""
        return int(self.header.stored_coding)

    @property
    def has_huffman_labels(self) -> bool:
        return self.coding == HUFFMAN

    @cached
    def label_shift(self) -> int:
        return int(self.header.label_shift)

    @cached
    def code_page(self) -> int:
        return int(getattr(self.header, "code_page", 0))

    @property
    def sort_ids(self) -> tuple[int, int] | None:
        if not hasattr(self.header, "stored_sort_id_2"):
            return None
        return self.header.sort_id_1, self.header.stored_sort_id_2 & 0x7FFF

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
            and (name != "poi_types" or self.sections[name].len_record == 4)
        }

    def label_bytes(self, pointer: int) -> bytes:
        """In the code page, or ASCII if 6-bit. Empty for pointer 0 and for Huffman coding."""
        if not pointer or self.coding == HUFFMAN:
            return b""
        data = self.labels_data
        if pointer << self.label_shift >= len(data):
            raise BadMapError(f"{self.title}: label {pointer:,} lies past the end of the labels")
        stored: bytes = self._read_label(data, pointer, self.label_shift, self.coding)
        if len(stored) > _LONG_LABEL:
            self._long_labels.spend(len(stored))
        return stored

    @cached
    def _long_labels(self) -> Budget:
        most = _FREE_LETTERS + _LETTERS_PER_BYTE * self.window.size
        return Budget(most, f"{self.title}: pointers to long labels come to over {most:,} letters")

    @cached
    def _read_label(self) -> Any:
        kernel = self.run.kernel(KERNEL)
        return kernel.label_bytes if kernel else label_bytes

    def stored_text(self, pointer: int) -> str:
        """With its control codes."""
        stored = self.label_bytes(pointer)
        if self.coding == SIX_BIT:
            return stored.decode("ascii").replace("\x7f", "\ufffd")
        return decode(stored, self.code_page)

    def text(self, pointer: int) -> str | None:
        """As it is shown. None for no label, an empty one, or a Huffman-coded one."""
        return shown(self.stored_text(pointer)) or None

    def check_outline(self, audit: "Audit") -> None:
        check_coding(self, audit.ledgers[self.kind].log)

    def check_body(self, audit: "Audit") -> None:
        ledger = audit.ledgers[self.kind]
        labels = pois = None
        label_limit = self._pointer_limit("labels", self.label_shift)
        if label_limit is not None:
            label_limit = max(1, label_limit)
            if self.coding in CODINGS and self.coding != HUFFMAN:
                labels = check_labels(self, ledger)
        counts = {name: self.sections[name].num_records for name in TABLES if self.is_sound(name)}
        targets = Targets(labels, label_limit, counts)
        records = self.new_ledger()
        check_tables(self, targets, records)
        poi_limit = self._pointer_limit("poi_properties", self.header.poi_shift)
        if poi_limit is not None:
            pois = check_pois(self, targets, records)
        ledger.bytes.absorb(records.bytes)
        report_records(records.log, ledger.log, is_variant=audit.tile.is_garmins_own)
        if self.sort_name is not None:
            section = self.sections["sort_name"]
            ledger.bytes.decoded(section.offset, section.length)
        places = map(counts.get, ("countries", "regions", "cities", "postcodes"))
        audit.labels = LabelTargets(labels, pois, label_limit, poi_limit, *places)

    def _pointer_limit(self, name: str, shift: int) -> int | None:
        length = self.sections[name].length
        if not self.is_sound(name) or (length and shift > LARGEST_SHIFT):
            return None
        return pointer_limit(length, shift)

    def check_links(self, audit: "Audit") -> None:
        if audit.objects:
            log = audit.ledgers[self.kind].log
            check_points(self, audit.objects, found := log.scratch())
            report_records(found, log, is_variant=audit.tile.is_garmins_own)

    @property
    def sort_name(self) -> str | None:
        """None unless LBL12 holds one piece of text. cGPSmapper signs its work there."""
        if self.sections["sort_name"].length > LONGEST_LABEL or not self.is_sound("sort_name"):
            return None
        name = decode(self.read("sort_name").rstrip(b"\0"), self.code_page or WESTERN)
        return name if name and name.isprintable() else None

    def info(self) -> dict[str, Any]:
        return super().info() | {
            "label_coding": CODINGS.get(self.coding, str(self.coding)),
            "code_page": self.code_page,
            "sort_ids": self.sort_ids and list(self.sort_ids),
            "sort_name": self.sort_name,
        }

    def settings(self) -> dict[str, Any]:
        return {
            "code_page": self.code_page,
            "sort_ids": self.sort_ids and list(self.sort_ids),
            "countries": self._names("countries"),
            "regions": self._names("regions"),
            "cities": self.sections["cities"].num_records,
            "city_names": self._names_in_brief("cities"),
            "postcodes": self.sections["postcodes"].num_records,
            "postcode_names": self._names_in_brief("postcodes"),
        }

    def _names(self, table: str) -> list[str]:
        return sorted(filter(None, set(map(self.text, name_pointers(self, table)))))

    def _names_in_brief(self, table: str) -> str:
        """One string, or else its digest: the settings of all tiles are in memory together."""
        text = "; ".join(self._names(table))
        return text if len(text) <= _LONGEST_NAME_LIST else f"digest {crc32(text.encode()):08x}"

    def content_parts(self, tile: "Tile") -> Iterator[Part]:
        return content_parts(self)
