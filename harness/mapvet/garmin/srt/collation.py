"""The order that a sort table defines."""

from collections.abc import Iterator
from itertools import chain, takewhile
from typing import Any, NamedTuple

from mapvet.core.caching import cached
from mapvet.core.parsing import stream_of
from mapvet.garmin.base.codepages import UNICODE
from mapvet_formats.garmin_srt import GarminSrt

PAGE = 256
NO_PAGE = 0xFFFFFFFF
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
    """The tables of an SRT that has passed its rules. Characters are parsed as they are met."""

    def __init__(self, block: Any, tables: dict[str, bytes]) -> None:
        self._block = block
        self.code_page: int = block.code_page
        self.len_weight: int = block.len_weight
        self.characters = tables["character_table"]
        self.expansions = tables["expansion_table"]
        self.page_index = tables.get("page_index_table", b"")
        self.pages = tables.get("page_table", b"")
        self._known: dict[int, list[Any]] = {}

    @property
    def covers_text(self) -> bool:
        """How the two-byte characters of East Asian code pages are weighed is not known."""
        if self.code_page == UNICODE:
            return bool(self.page_index)
        return self.code_page not in _DOUBLE_BYTE_PAGES and not self.page_index

    @cached
    def page_offsets(self) -> list[int]:
        return list(self._block.page_offsets or ())

    def character(self, code: int) -> Any | None:
        page, place = divmod(code, PAGE)
        size = self.len_weight + 1
        if page == 0:
            table, offset = self.characters, (place - 1) * size
        elif page < PAGE and page not in _SURROGATE_PAGES and page <= len(self.page_offsets):
            table, offset = self.pages, self.page_offsets[page - 1] + place * size
        else:
            return None
        if not 0 <= offset <= len(table) - size:
            return None
        return GarminSrt.Character(self.len_weight, stream_of(table, offset))

    def weights(self, code: int) -> list[Any]:
        """One for most characters, several for such as ß, none for those without a record."""
        if code not in self._known:
            self._known[code] = list(self._look_up(code))
        return self._known[code]

    def _look_up(self, code: int) -> Iterator[Any]:
        character = self.character(code)
        if character and character.extra_weights:
            stream = stream_of(self.expansions, (character.weight.primary - 1) * self.len_weight)
            for _ in range(character.extra_weights + 1):
                yield GarminSrt.Weight(self.len_weight, stream)
        elif character:
            yield character.weight

    def key(self, text: bytes) -> SortKey:
        """`text` is in the table's code page."""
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
