"""Follow the pointers of an index into one of its tiles."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import NamedTuple

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError
from mapvet.garmin.base.codepages import decode
from mapvet.garmin.lbl.model_places import Places
from mapvet.garmin.lbl.read import Lbl
from mapvet.garmin.lbl.read_records import Label, Point
from mapvet.garmin.lbl.read_text import shown
from mapvet.garmin.mdr.read_names import Strings
from mapvet.garmin.mdr.read_rows import NO_ROWS, Rows
from mapvet.garmin.rgn.read import Objects
from mapvet.garmin.rgn.read_records import Record, Segment, Target


class TileReaders(NamedTuple):
    """The readers of a tile at hand."""

    lbl: Lbl | None
    objects: Callable[[], Objects | None]
    """May raise BadMapError."""


class Address(NamedTuple):
    """What is not known is empty."""

    city: str = ""
    region: str = ""
    country: str = ""

    def facts(self) -> dict[str, str]:
        return {key: name for key, name in zip(self._fields, self, strict=True) if name}


class Targets:
    """Names are given as stored, with their control codes. What cannot be found is None."""

    def __init__(
        self, tile: TileReaders | None, rows: Mapping[int, Rows], strings: Strings, code_page: int
    ) -> None:
        self._tile, self._rows, self._strings, self._code_page = tile, rows, strings, code_page
        self._lbl = tile.lbl if tile else None
        self._places = Places(self._lbl) if self._lbl else None
        self._labels: dict[int, str | None] = {0: ""}
        self._points: dict[int, tuple[list[Record], int]] = {}
        self.has_rows = bool(rows)
        self.has_gaps = False
        """Whether anything that was asked for could not be found."""

    def rows(self, section: int) -> Rows:
        return self._rows.get(section, NO_ROWS)

    def label(self, pointer: int) -> str | None:
        if pointer not in self._labels:
            text = None
            try:
                if self._lbl and not (text := self._lbl.stored_text(pointer)):
                    text = None if self._lbl.has_huffman_labels else ""
            except BadMapError:
                pass
            self._labels[pointer] = text
            self.has_gaps |= text is None
        return self._labels[pointer]

    def string(self, offset: int) -> str | None:
        stored = self._strings.at(offset)
        self.has_gaps |= stored is None
        return None if stored is None else decode(stored, self._code_page)

    def strings(self, rows: Rows) -> list[str | None]:
        if "ofs_string" not in rows:
            return [None] * len(rows)
        return list(map(self.string, rows["ofs_string"]))

    def names(self, rows: Rows) -> list[str | None]:
        """Name records by their labels, and by MDR15 where those cannot be read."""
        labels = list(map(self.label, rows["label"]))
        return _either(labels, self.strings(rows)) if None in labels else labels

    @cached
    def _objects(self) -> Objects | None:
        with suppress(BadMapError):
            return self._tile.objects() if self._tile else None
        return None

    def point(self, subdivision: int, number: int, is_indexed: bool = False) -> Record | None:
        if subdivision not in self._points:
            self._points[subdivision] = [], 0
            if (objects := self._objects) and 0 < subdivision <= objects.num_subdivisions:
                with suppress(BadMapError):
                    indexed = objects.of_subdivision(subdivision, only=Segment.INDEXED_POINTS)
                    others = objects.of_subdivision(subdivision, only=Segment.POINTS)
                    self._points[subdivision] = indexed + others, len(indexed)
        records, num_indexed = self._points[subdivision]
        if 0 < number <= (num_indexed if is_indexed else len(records)):
            return records[number - 1]
        self.has_gaps = True
        return None

    def name_of(self, point: Record) -> str | None:
        if point.target != Target.POI:
            return self.label(point.pointer)
        try:
            if self._lbl:
                return self.label(self._lbl.poi_label(point.pointer))
        except BadMapError:
            pass
        self.has_gaps = True
        return None

    def place(self, table: str, number: int) -> tuple[str | None, Record | None]:
        """Find the name of a record of the LBL, and the point that bears it, if any."""
        fields = self._lbl.record(table, number) if self._lbl and number else None
        stored = (fields.get("name") or fields.get("point")) if fields else None
        if isinstance(stored, Label):
            return self.label(stored.pointer), None
        if isinstance(stored, Point) and (point := self.point(*stored)):
            return self.name_of(point), point
        self.has_gaps = True
        return None, None

    def owners(self, table: str, number: int) -> Address | None:
        """Name the region and the country of a record of the LBL."""
        with suppress(BadMapError):
            found = self._places.address(table, number) if self._places and number else None
            if found is not None:
                return Address("", found.get("region", ""), found.get("country", ""))
        self.has_gaps = True
        return None

    @property
    def region_numbers(self) -> range:
        lbl = self._lbl
        count = lbl.sections["regions"].num_records if lbl and lbl.is_sound("regions") else 0
        return range(1, count + 1)

    def area(self, region: int, country: int) -> Address:
        """Name a region with its country, or else a country. 0 is none."""
        if region:
            return self.owners("regions", region) or self._listed_regions.get(region, Address())
        if country:
            listed = self._listed_countries
            return self.owners("countries", country) or Address(country=listed.get(country, ""))
        return Address()

    @cached
    def _listed_countries(self) -> dict[int, str]:
        rows = self.rows(14)
        return dict(zip(rows["country_number"], map(name_shown, self.strings(rows)), strict=True))

    @cached
    def _listed_regions(self) -> dict[int, Address]:
        rows = self.rows(13)
        columns = rows["region_number"], self.strings(rows), rows["country_number"]
        return {
            region: Address("", name_shown(name), self._listed_countries.get(country, ""))
            for region, name, country in zip(*columns, strict=True)
        }

    def cities(self) -> list[Address]:
        """Name the tile's records of MDR5, and where they are listed."""
        rows = self.rows(5)
        if "region_number" in rows:
            areas = list(map(self.area, rows["region_number"], rows["country_number"]))
        else:
            areas = [self.owners("cities", number) or Address() for number in rows["city_number"]]
        names = map(name_shown, self.names(rows))
        return [Address(name, *area[1:]) for name, area in zip(names, areas, strict=True)]


def name_shown(stored: str | None) -> str:
    return shown(stored) if stored else ""


def _either(first: Iterable[str | None], second: Iterable[str | None]) -> list[str | None]:
    return [y if x is None else x for x, y in zip(first, second, strict=True)]
