"""Weigh characters and names by the tables of an SRT."""

from collections.abc import Iterator
from itertools import chain, compress, count, takewhile
from typing import NamedTuple

from mapvet.core.caching import cached
from mapvet.core.parsing import stream_of
from mapvet.garmin.base.codepages import UNICODE
from mapvet_formats.garmin_srt import GarminSrt
from mapvet_formats.layouts import garmin_srt as layout

PAGE = layout.COLLATION_BLOCK_NUM_CODES_PER_PAGE
_NO_PAGE = 256**layout.COLLATION_BLOCK_LEN_PAGE_OFFSET - 1  # All bits set.
_EXTRA_WEIGHTS = bytes(flags >> layout.CHARACTER_EXTRA_WEIGHTS_SHIFT for flags in range(256))
_SURROGATE_PAGES = range(0xD8, 0xE0)
_DOUBLE_BYTE_PAGES = frozenset({932, 936, 949, 950, 1361})


class SortKey(NamedTuple):
    """Compares as the names do."""

    primary: tuple[int, ...]
    """Letters alone, which is what a search goes by."""
    secondary: tuple[int, ...]
    tertiary: tuple[int, ...]
    is_partial: bool
    """The key ends at a character that the table lacks, which writers order as they see fit."""


class Collation:
    """The tables of an SRT. Characters are parsed as they are met."""

    def __init__(self, block: GarminSrt.CollationBlock, tables: dict[str, bytes]) -> None:
        self._block = block
        self.code_page = block.code_page
        self.len_weight = block.len_weight
        self.len_character = layout.CHARACTER_WEIGHT_OFFSET + block.len_weight
        self.num_expansions = block.expansion_table.len_records // block.len_weight
        self.characters = tables["character_table"]
        self.expansions = tables["expansion_table"]
        self.page_index = tables.get("page_index_table", b"")
        self.pages = tables.get("page_table", b"")
        self._known: dict[int, list[GarminSrt.Weight]] = {}

    @property
    def covers_text(self) -> bool:
        """How the two-byte characters of East Asian code pages are weighed is not known."""
        if self.code_page == UNICODE:
            return bool(self.page_index)
        return self.code_page not in _DOUBLE_BYTE_PAGES and not self.page_index

    @cached
    def page_offsets(self) -> list[int]:
        return list(self._block.page_offsets or ())

    def stray_pages(self) -> list[tuple[int, int]]:
        """List the index and offset of each page that does not lie whole in the page table."""
        last_start = len(self.pages) - PAGE * self.len_character
        return [
            (index, offset)
            for index, offset in enumerate(self.page_offsets)
            if offset != _NO_PAGE and (offset > last_start or offset % self.len_character)
        ]

    def stray_expansions(self, records: bytes) -> Iterator[tuple[int, int, int]]:
        """Give the offset, first and last expansion of each character that names missing ones."""
        # Slices, since parsing the 20,000 characters of a Unicode table would slow every check.
        size, weight = self.len_character, layout.CHARACTER_WEIGHT_OFFSET
        extras = records[::size].translate(_EXTRA_WEIGHTS)
        lows = records[weight + layout.WEIGHT_PRIMARY_LOW_OFFSET :: size]
        highs = records[weight + layout.WEIGHT_PRIMARY_HIGH_OFFSET :: size]
        is_wide = self.len_weight > layout.WEIGHT_MIN_SIZE
        for index in compress(count(), extras):
            first = lows[index] | highs[index] << 8 if is_wide else lows[index]
            if not first or first + extras[index] > self.num_expansions:
                yield index * size, first, first + extras[index]

    def character(self, code: int) -> GarminSrt.Character | None:
        page, place = divmod(code, PAGE)
        size = self.len_character
        if page == 0:
            table, offset = self.characters, (place - 1) * size
        elif page < PAGE and page not in _SURROGATE_PAGES and page <= len(self.page_offsets):
            table, offset = self.pages, self.page_offsets[page - 1] + place * size
        else:
            return None
        if not 0 <= offset <= len(table) - size:
            return None
        return GarminSrt.Character(self.len_weight, stream_of(table, offset))

    def weights(self, code: int) -> list[GarminSrt.Weight]:
        """Look up a character: most have one weight, ß has several, an unlisted one has none."""
        if code not in self._known:
            self._known[code] = list(self._look_up(code))
        return self._known[code]

    def _look_up(self, code: int) -> Iterator[GarminSrt.Weight]:
        character = self.character(code)
        if character and character.extra_weights:
            stream = stream_of(self.expansions, (character.weight.primary - 1) * self.len_weight)
            for _ in range(character.extra_weights + 1):
                yield GarminSrt.Weight(self.len_weight, stream)
        elif character:
            yield character.weight

    def key(self, text: bytes) -> SortKey:
        """Make the sort key of `text`, which is in the table's code page."""
        is_unicode = self.code_page == UNICODE
        codes = list(map(ord, text.decode("utf-8", "surrogateescape")) if is_unicode else text)
        weighed = list(takewhile(bool, map(self.weights, codes)))
        weights = list(chain.from_iterable(weighed))
        return SortKey(
            tuple(weight.primary for weight in weights if weight.primary),
            tuple(weight.secondary for weight in weights if weight.secondary),
            tuple(weight.tertiary for weight in weights if weight.tertiary),
            is_partial=len(weighed) < len(codes),
        )
