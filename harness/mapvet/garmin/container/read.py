"""Read an IMG container's header and directory, and find its subfiles."""

import struct
from collections.abc import Iterator
from typing import NamedTuple

from kaitaistruct import KaitaiStream

from mapvet.core.caching import cached
from mapvet.core.errors import DamageError
from mapvet.core.parsing import stream_of
from mapvet.core.run import Engine
from mapvet.core.windows import ExtentsWindow, Window, XorWindow
from mapvet.garmin.base.codepages import WESTERN, decode
from mapvet.garmin.identify import KIND_TITLES
from mapvet_formats.garmin_img import GarminImg
from mapvet_formats.layouts import garmin_img as layout

NO_BLOCK = 0xFFFF
BLOCK_EXPONENTS = range(9, 25)
# A subfile takes a block or more, and there are no more block numbers than this.
_MOST_ENTRIES = NO_BLOCK
_MOST_FREE_SLOTS = 256
# Four times what a container has if no two of its blocks are in a row.
_MOST_RUNS = 4 * NO_BLOCK
_BLOCKS = struct.Struct(f"<{layout.ENTRY_BLOCKS_COUNT}H")
_BLANK_NAME = b" " * (layout.ENTRY_NAME_SIZE + layout.ENTRY_EXTENSION_SIZE)


class TruncatedError(DamageError):
    """The file ends inside its header or directory."""


class BlockSizeError(DamageError):
    """The block size is impossible."""


class DirectoryError(DamageError):
    """The directory cannot be found or followed."""


class Entry(NamedTuple):
    """The fields of a directory entry that are used."""

    in_use: int
    name: bytes
    extension: bytes
    len_subfile: int
    part: int
    blocks: list[int]

    @classmethod
    def parse(cls, stream: KaitaiStream) -> "Entry":
        entry = GarminImg.Entry(stream)
        return cls._make(getattr(entry, name) for name in cls._fields)

    @classmethod
    def unpack(cls, stream: KaitaiStream) -> "Entry":
        """As `parse`, without a call for each of the 240 block numbers."""
        data = stream.read_bytes(layout.ENTRY_SIZE)
        return cls(
            data[layout.ENTRY_IN_USE_OFFSET],
            data[layout.ENTRY_NAME_OFFSET :][: layout.ENTRY_NAME_SIZE],
            data[layout.ENTRY_EXTENSION_OFFSET :][: layout.ENTRY_EXTENSION_SIZE],
            struct.unpack_from("<I", data, layout.ENTRY_LEN_SUBFILE_OFFSET)[0],
            data[layout.ENTRY_PART_OFFSET],
            list(_BLOCKS.unpack_from(data, layout.ENTRY_BLOCKS_OFFSET)),
        )


class Listing:
    """A subfile as the directory lists it: one entry, or several in a row."""

    def __init__(self, stem: bytes, extension: bytes, size: int, ofs_entry: int) -> None:
        self.stored_stem, self.stored_extension = stem, extension
        self.name = decode(stem.rstrip(b" \0") + b"." + extension.rstrip(b" \0"), WESTERN)
        self.kind = decode(extension, WESTERN).upper()
        self.size = size
        self.ofs_entry = ofs_entry
        self.runs: list[range] = []
        """Its block numbers in order, neighbours joined."""
        self.part_numbers: list[int] = []
        self.ofs_gap: int | None = None
        """The first entry in which a block number follows an unused slot."""
        self._list_ended = False

    @property
    def is_of_map(self) -> bool:
        return self.kind in KIND_TITLES and self.kind != "IMG"

    @property
    def num_blocks(self) -> int:
        return sum(map(len, self.runs))

    def add(self, entry: Entry, offset: int) -> None:
        slots = entry.blocks
        used = len(slots) - slots.count(NO_BLOCK)
        blocks = slots[:used]
        if self.ofs_gap is None and (NO_BLOCK in blocks or (used and self._list_ended)):
            self.ofs_gap = offset
        self._list_ended = used < len(slots)
        self.part_numbers.append(entry.part)
        whole = range(blocks[0], blocks[0] + used) if used else range(0)
        if blocks == list(whole):
            pieces = [whole] if used else []
        else:
            pieces = [range(block, block + 1) for block in slots if block != NO_BLOCK]
        for piece in pieces:
            if self.runs and self.runs[-1].stop == piece.start:
                self.runs[-1] = range(self.runs[-1].start, piece.stop)
            else:
                self.runs.append(piece)


class Container:
    """Raises DamageError if there is no usable header and directory."""

    def __init__(self, stored: Window, engine: Engine = "auto") -> None:
        self._read_entry = Entry.parse if engine == "generated" else Entry.unpack
        self.stored = stored
        self.mask = stored.read(0, 1)[0]
        self.window = XorWindow(stored, self.mask) if self.mask else stored
        self._need(layout.SIZE, "header")
        self.header = GarminImg(stream_of(self.window))
        if self.header.block_exponent not in BLOCK_EXPONENTS:
            message = f"The block size is given as 2^{self.header.block_exponent} bytes."
            raise BlockSizeError(message, layout.SECTOR_EXPONENT_OFFSET)
        self.len_block = self.header.len_block
        self.own, *self.listings = self._read_listings()

    def _need(self, size: int, what: str) -> None:
        if self.window.size < size:
            message = f"The file has {self.window.size:,} bytes and ends inside its {what}."
            raise TruncatedError(message, self.window.size, size)

    def _entries(self) -> Iterator[tuple[int, Entry]]:
        """Give the entries in use, with their offsets; the first is the directory's own."""
        start = self.header.ofs_leading_entries
        stream = stream_of(self.window, start)
        for offset in range(start, start + _MOST_FREE_SLOTS * layout.ENTRY_SIZE, layout.ENTRY_SIZE):
            self._need(offset + layout.ENTRY_SIZE, "directory")
            if (own := self._read_entry(stream)).in_use:
                break
        if own.name + own.extension != _BLANK_NAME:
            message = f"The entry that gives the directory's size is not at byte {start:,}."
            raise DirectoryError(message, start)
        end = own.len_subfile
        listed = len(own.blocks) - own.blocks.count(NO_BLOCK)
        beyond_own_blocks = listed < len(own.blocks) and end > listed * self.len_block
        if not offset < end <= offset + _MOST_ENTRIES * layout.ENTRY_SIZE or (
            end > self.window.size and beyond_own_blocks
        ):
            message = f"The directory starts at byte {offset:,} and is said to end at {end:,}."
            raise DirectoryError(message, offset + layout.ENTRY_LEN_SUBFILE_OFFSET)
        self._need(end, "directory")
        yield offset, own
        for later in range(
            offset + layout.ENTRY_SIZE, end - layout.ENTRY_SIZE + 1, layout.ENTRY_SIZE
        ):
            if (entry := self._read_entry(stream)).in_use:
                yield later, entry

    def _read_listings(self) -> list[Listing]:
        listings: list[Listing] = []
        runs = 0
        for offset, entry in self._entries():
            name = entry.name, entry.extension
            # Part numbers wrap round to 0, but only the first entry states a size.
            restarts = entry.part == 0 and entry.len_subfile
            last = listings[-1] if listings else None
            if not last or (last.stored_stem, last.stored_extension) != name or restarts:
                listings.append(Listing(*name, entry.len_subfile, offset))
            runs -= len(listings[-1].runs)
            listings[-1].add(entry, offset)
            runs += len(listings[-1].runs)
            if runs > _MOST_RUNS:
                message = f"The directory lists far more blocks than the {NO_BLOCK:,} there can be."
                raise DirectoryError(message, offset)
        return listings

    @cached
    def description(self) -> str:
        stored = self.header.description_start + self.header.description_end
        return decode(stored.partition(b"\0")[0], WESTERN).strip()

    @property
    def num_entries(self) -> int:
        return sum(len(listing.part_numbers) for listing in self.listings)

    def extents(self, listing: Listing) -> list[tuple[int, int]]:
        """Where the file has the subfile's bytes, as (offset, length)."""
        extents, rest = [], listing.size
        for run in listing.runs:
            if length := min(rest, len(run) * self.len_block):
                extents.append((run.start * self.len_block, length))
            rest -= length
        return extents

    def content(self, listing: Listing) -> Window:
        return ExtentsWindow(self.window, self.extents(listing))
