"""Read the lists of a map set: TDB for desktop programs, MPS for devices, MDX for searching."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar, Generic, NamedTuple, TypeVar

from kaitaistruct import KaitaiStream, KaitaiStruct

from mapvet.core import limits
from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError, DamageError, TooLargeError
from mapvet.core.parsing import PARSE_ERRORS, optional, stream_of
from mapvet.core.text import counted
from mapvet.garmin.base.codepages import WESTERN, decode
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.base.units import HALF_TURN, Area
from mapvet_formats.garmin_mdx import GarminMdx
from mapvet_formats.garmin_mps import GarminMps
from mapvet_formats.garmin_record_header import GarminRecordHeader
from mapvet_formats.garmin_tdb import GarminTdb
from mapvet_formats.layouts import garmin_mdx, garmin_record_header

Entry = TypeVar("Entry", GarminTdb.RecordEntry, GarminMps.RecordEntry)

# Devices stop at a few thousand tiles, which take about 1 MB to list.
MOST_BYTES = 16 * limits.MIB
MOST_RECORDS = 100_000


class TruncatedError(DamageError):
    """The list ends before its content does."""


class MalformedError(DamageError):
    """A record or a header is not as it must be."""


def version_text(version: int) -> str:
    return f"{version // 100}.{version % 100:02}"


class ListFile(Subfile):
    """Lists are small, read whole, and of use only if intact."""

    def read_whole(self, most: int = MOST_BYTES) -> bytes:
        if self.window.size > most:
            raise TooLargeError(
                f"{self.title} has {self.window.size:,} bytes, above the limit of {most:,}"
            )
        return self.window.read()

    def bound_records(self, count: int) -> None:
        if count > MOST_RECORDS:
            raise TooLargeError(f"{self.title} has over {MOST_RECORDS:,} records")

    def refuse(self, damages: Sequence[DamageError]) -> None:
        """Raise BadMapError if there is damage: part of a list would pass for the whole."""
        if damages:
            raise BadMapError(f"{self.title}: {damages[0]}")


class Record(NamedTuple, Generic[Entry]):
    offset: int
    letter: str
    """Such as `L`; or `0x07` where the file has no capital there."""
    length: int
    """With its header."""
    entry: Entry | None
    """None if it is malformed."""

    @property
    def end(self) -> int:
        return self.offset + self.length

    @property
    def body(self) -> KaitaiStruct | bytes | None:
        """Whichever of the entry's bodies it has; bytes where no field is known."""
        if self.entry is None:
            return None
        fields: dict[str, KaitaiStruct | bytes] = vars(self.entry)
        return next(body for name, body in fields.items() if name != "header" and name[0] != "_")


class RecordFile(ListFile, ABC, Generic[Entry]):
    """A row of lettered records."""

    last_letter: ClassVar[str | None] = None
    """The record, if any, after which a reader stops."""

    @abstractmethod
    def parse(self, stream: KaitaiStream) -> Entry: ...

    @abstractmethod
    def text(self, stored: bytes) -> str: ...

    @cached
    def _walked(self) -> tuple[list[Record[Entry]], list[DamageError]]:
        data = self.read_whole()
        # Zeros after the last record are filler.
        used = len(data.rstrip(b"\0"))
        records: list[Record[Entry]] = []
        damages: list[DamageError] = []
        offset = 0
        while offset < max(used, 1):
            try:
                framed = self._frame(data, offset)
            except DamageError as damage:
                # A wrong length spoils its own record and then the next one's start.
                if not records or records[-1].entry:
                    damages.append(damage)
                break
            records.append(framed)
            self.bound_records(len(records))
            if framed.entry is None:
                size = counted(framed.length - garmin_record_header.SIZE, "byte")
                message = f"The fields of the '{framed.letter}' record do not fit its {size}."
                damages.append(MalformedError(message, offset))
            if framed.letter == self.last_letter:
                break
            offset = framed.end
        return records, damages

    def _frame(self, data: bytes, offset: int) -> Record[Entry]:
        end = offset + garmin_record_header.SIZE
        if end <= len(data):
            end += GarminRecordHeader(stream_of(data, offset)).len_body
        kind = data[offset : offset + 1]
        leads_on = end == len(data) or data[end : end + 1].isupper()
        if kind and not kind.isupper() and not (any(kind) and leads_on):
            message = (
                f"A record should start here, but the byte 0x{kind.hex()} is no capital letter: "
                "it is damaged, or the length of the record before it is wrong."
            )
            raise MalformedError(message, offset)
        if end > len(data):
            message = f"The file ends after {len(data):,} bytes, in a record that needs {end:,}."
            raise TruncatedError(message, offset, end, len(data))
        try:
            entry = self.parse(stream_of(data, offset))
        except PARSE_ERRORS:
            entry = None
        letter = kind.decode() if kind.isupper() else f"0x{kind.hex()}"
        return Record(offset, letter, end - offset, entry)

    @property
    def records(self) -> list[Record[Entry]]:
        """Those before the place, if any, where the row breaks off."""
        return self._walked[0]

    @property
    def damages(self) -> list[DamageError]:
        return self._walked[1]

    def readable(self, letter: str) -> list[tuple[int, Entry]]:
        """List the offsets and entries of the records with that letter that can be read."""
        return [(r.offset, r.entry) for r in self.records if r.letter == letter and r.entry]

    def every(self, letter: str) -> list[tuple[int, Entry]]:
        """Like `readable`, but raise BadMapError where some may have been lost."""
        self.refuse(self.damages)
        return self.readable(letter)


class TdbMap(NamedTuple):
    """A tile or an overview map."""

    offset: int
    number: int
    parent: int
    area: Area
    description: str
    sizes: tuple[int, ...]
    """Of its subfiles, as stored."""
    sizes_by_kind: dict[str, int]
    """Empty before version 4.03, which names no subfiles and has no agreed order."""


def _area(box: GarminTdb.BoundingBox) -> Area:
    west, south, east, north = (edge >> 8 for edge in (box.west, box.south, box.east, box.north))
    return Area(west, south, HALF_TURN if east == -HALF_TURN else east, north)


class Tdb(RecordFile[GarminTdb.RecordEntry]):
    kind = "TDB"
    last_letter = "T"

    def parse(self, stream: KaitaiStream) -> GarminTdb.RecordEntry:
        return GarminTdb.RecordEntry(stream)

    @cached
    def product(self) -> GarminTdb.ProductBody:
        """The P record, which comes first."""
        if self.records and self.records[0].letter == "P" and self.records[0].entry:
            return self.records[0].entry.product
        self.refuse(self.damages)
        raise BadMapError(f"{self.title}: it does not start with a product record")

    @property
    def family_id(self) -> int:
        return self.product.family_id

    @property
    def product_id(self) -> int:
        return self.product.product_id

    @property
    def version(self) -> int:
        """407 for 4.07."""
        return self.product.version

    @property
    def code_page(self) -> int | None:
        return optional(lambda: self.product.content.code_page, None)

    @property
    def has_profiles(self) -> bool:
        return bool(optional(lambda: self.product.elevation.has_profile, 0))

    @cached
    def _text_page(self) -> int:
        try:
            return self.code_page or WESTERN
        except BadMapError:
            return WESTERN

    def text(self, stored: bytes) -> str:
        return decode(stored, self._text_page)

    def map_in(self, offset: int, entry: GarminTdb.RecordEntry) -> TdbMap:
        summary = optional(lambda: entry.tile.summary, None) or entry.overview.summary
        sizes = tuple(optional(lambda: entry.tile.subfiles.sizes, ()))
        names = optional(lambda: entry.tile.subfiles.files.names, ())
        kinds = (self.text(name).rpartition(".")[2].upper() for name in names)
        place = (summary.number, summary.parent_number, _area(summary.bounds))
        by_kind = dict(zip(kinds, sizes, strict=False))
        return TdbMap(offset, *place, self.text(summary.description), sizes, by_kind)

    @cached
    def overviews(self) -> list[TdbMap]:
        return [self.map_in(*record) for record in self.every("B")]

    @cached
    def tiles(self) -> list[TdbMap]:
        return [self.map_in(*record) for record in self.every("L")]

    @property
    def copyrights(self) -> list[str]:
        return [self.text(x.text) for _, entry in self.every("D") for x in entry.copyrights.entries]

    @property
    def trademarks(self) -> list[str]:
        return [self.text(x.name) for _, entry in self.every("R") for x in entry.trademarks.entries]

    @property
    def regions(self) -> list[str]:
        return [self.text(x.name) for _, entry in self.every("S") for x in entry.regions.entries]

    @property
    def names(self) -> dict[str, str | int | None]:
        family = optional(lambda: self.product.family, None)
        return {
            "series_name": self.text(self.product.series_name),
            "family_name": self.text(family.family_name) if family else None,
            "product_version": version_text(family.product_version) if family else None,
            "version": version_text(self.version),
            "code_page": self.code_page,
        }


class MpsTile(NamedTuple):
    offset: int
    family_id: int
    product_id: int
    number: int
    map_id: int
    series_name: str
    description: str
    area_name: str


class MpsProduct(NamedTuple):
    offset: int
    family_id: int
    product_id: int
    name: str


def product_of(entry: "MpsTile | MpsProduct | MdxEntry | Tdb") -> str:
    return f"family {entry.family_id} product {entry.product_id}"


class Mps(RecordFile[GarminMps.RecordEntry]):
    kind = "MPS"

    def parse(self, stream: KaitaiStream) -> GarminMps.RecordEntry:
        return GarminMps.RecordEntry(stream)

    def text(self, stored: bytes) -> str:
        """The file names no code page. Text in another one is hardly ever valid UTF-8."""
        try:
            return stored.decode()
        except UnicodeDecodeError:
            return decode(stored, WESTERN)

    def _tile(self, offset: int, body: GarminMps.TileBody) -> MpsTile:
        texts = map(self.text, (body.series_name, body.description, body.area_name))
        return MpsTile(offset, body.family_id, body.product_id, body.number, body.map_id, *texts)

    @cached
    def tiles(self) -> list[MpsTile]:
        return [self._tile(offset, entry.tile) for offset, entry in self.every("L")]

    @cached
    def products(self) -> list[MpsProduct]:
        bodies = ((offset, entry.product) for offset, entry in self.every("F"))
        return [MpsProduct(at, x.family_id, x.product_id, self.text(x.name)) for at, x in bodies]

    @property
    def set_name(self) -> str | None:
        return next((self.text(entry.map_set.name) for _, entry in self.every("V")), None)


class MdxEntry(NamedTuple):
    offset: int
    map_id: int
    family_id: int
    product_id: int
    number: int


class Mdx(ListFile):
    kind = "MDX"

    @cached
    def parsed(self) -> GarminMdx | DamageError:
        """The parsed spec, or the damage that keeps its entries from being read."""
        size, len_header, least = self.window.size, garmin_mdx.SIZE, garmin_mdx.ENTRY_SIZE
        if size < len_header:
            message = f"The file has {counted(size, 'byte')}; its header alone takes {len_header}."
            return TruncatedError(message, 0, len_header, size)
        try:
            header = GarminMdx(stream_of(self.read_whole()))
        except PARSE_ERRORS:
            return MalformedError("The file does not start with 'Midx'.", 0)
        if header.len_entry < least:
            message = f"Entries are said to have {header.len_entry} bytes; they need {least}."
            return MalformedError(message, garmin_mdx.LEN_ENTRY_OFFSET, least, header.len_entry)
        needed = len_header + header.len_entry * header.num_entries
        if needed > size:
            message = (
                f"With {counted(header.num_entries, 'entry', 'entries')} of {header.len_entry:,} "
                f"bytes the file needs {needed:,} bytes, but it has {size:,}."
            )
            return TruncatedError(message, garmin_mdx.NUM_ENTRIES_OFFSET, needed, size)
        self.bound_records(header.num_entries)
        return header

    @property
    def header(self) -> GarminMdx:
        if isinstance(self.parsed, DamageError):
            raise BadMapError(f"{self.title}: {self.parsed}")
        return self.parsed

    @cached
    def entries(self) -> list[MdxEntry]:
        step = self.header.len_entry
        return [
            MdxEntry(garmin_mdx.SIZE + step * index, e.map_id, e.family_id, e.product_id, e.number)
            for index, e in enumerate(self.header.entries)
        ]
