"""Cities, regions, countries, postcodes, highways and the POI index of an LBL, by name."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple, cast

from mapvet.core.budget import Budget
from mapvet.core.entries import Entry
from mapvet.core.errors import BadMapError
from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.base.units import UNITS_PER_DEGREE
from mapvet.garmin.lbl.model_labels import label_facts
from mapvet.garmin.lbl.read import Lbl
from mapvet.garmin.lbl.read_records import TABLES, Fields, Label, Number, Point, Value
from mapvet.garmin.lbl.read_text import shown

_NAMED_TABLES = ("countries", "regions", "cities", "postcodes")
_OWNERS = ("region", "country")


class Spot(NamedTuple):
    """A label as stored, and the longitude and latitude of the point that bears it, if any."""

    label: str = ""
    position: tuple[int, ...] = ()

    @property
    def name(self) -> str | None:
        return shown(self.label) or None


PointFinder = Callable[[Point], Spot | None]
"""Looks a point up in the RGN. May raise BadMapError."""


class Places:
    """Follows the references between the tables of places, and from them to points.

    A reference to a point or an owner that leads nowhere gives no name: `check` reports it, and
    the rest of an address is still of use.
    """

    def __init__(self, lbl: Lbl, find_point: PointFinder = lambda point: None) -> None:
        self.lbl = lbl
        self._find_point = find_point
        self._addresses: dict[tuple[str, int], dict[str, str]] = {}

    def _spot(self, stored: Value | None) -> Spot:
        if isinstance(stored, Label):
            return Spot(self.lbl.stored_text(stored.pointer))
        with suppress(BadMapError):
            if isinstance(stored, Point) and (found := self._find_point(stored)):
                return found
        return Spot()

    def _spot_of(self, fields: Fields) -> Spot:
        return self._spot(fields.get("name") or fields.get("point") or fields.get("exit"))

    def _owners(self, fields: Fields) -> dict[str, str]:
        with suppress(BadMapError):
            for owner in map(fields.get, _OWNERS):
                if isinstance(owner, Number) and owner.number:
                    return self.address(*owner) or {}
        return {}

    def address(self, table: str, number: int) -> dict[str, str] | None:
        """Name a place and those it lies in, as `city`, `region`, ... None if there is none."""
        if (table, number) not in self._addresses:
            if (fields := self.lbl.record(table, number)) is None:
                return None
            name = self._spot_of(fields).name
            own = {TABLES[table].noun: name} if name else {}
            self._addresses[table, number] = own | self._owners(fields)
        return self._addresses[table, number]

    def names(self, table: str) -> list[str]:
        """List the distinct names in a table, sorted. Raises BadMapError if it is misplaced."""
        names = set(map(self.lbl.text, self.lbl.place_labels(table)))
        if table == "cities":
            names.update(self._spot(city.get("point")).name for city in self.lbl.records(table))
        return sorted(filter(None, names))

    def entries(self) -> Iterator[Entry]:
        """Give the layer `places`. Raises BadMapError if a table is misplaced."""
        for table in _NAMED_TABLES:
            for fields in self.lbl.records(table):
                yield _entry(TABLES[table].noun, self._spot_of(fields), self._owners(fields))
        yield from self._highways()
        yield from self._poi_index()

    def _highways(self) -> Iterator[Entry]:
        data = list(self.lbl.records("highway_data"))
        budget = Budget(2 * len(data), f"{self.lbl.title}: the exits of its highways overlap")
        for fields in self.lbl.records("highways"):
            highway, exits, owners = self._spot_of(fields), [], {}
            first = cast(Number, fields["data"]).number
            for index in range(first - 1, len(data)) if first else ():
                if "exit" in data[index]:
                    budget.spend(1)
                    exits.append(self._spot_of(data[index]))
                elif index < first:
                    owners = self._owners(data[index])
                else:
                    break
            listed = "; ".join(spot.name or "" for spot in exits)
            yield _entry("highway", highway, {**owners, "exits": listed})
            yield from (_entry("exit", spot, {"highway": highway.name}) for spot in exits)

    def _poi_index(self) -> Iterator[Entry]:
        # A table of types whose layout is not known leaves the entries without theirs.
        groups = list(self.lbl.records("poi_types")) if "poi_types" in self.lbl.tables else []
        types = {cast(Number, x["first"]).number: cast(int, x["type"]) for x in groups}
        firsts = sorted(filter(None, types))
        for number, fields in enumerate(self.lbl.records("poi_index"), 1):
            group = bisect_right(firsts, number)
            main_type = types[firsts[group - 1]] if group else 0
            code = f"{main_type:#04x}{fields['subtype']:02x}"
            yield _entry("listed_poi", self._spot_of(fields), {"listed_as": code})


def _entry(kind: str, spot: Spot, facts: "JsonObject | dict[str, str]") -> Entry:
    known: JsonObject = {key: fact for key, fact in facts.items() if fact}
    return Entry(kind, spot.name, spot.position, UNITS_PER_DEGREE, known | label_facts(spot.label))
