"""Say what the records of an index's lists stand under: a city, a country, a category, a prefix.

A list is cut into runs by the first records that another table names.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from typing import Generic, TypeVar

from mapvet.core.caching import cached
from mapvet.garmin.base.codepages import decode, encode
from mapvet.garmin.mdr.model_targets import Address, Targets, name_shown
from mapvet.garmin.mdr.read import Mdr
from mapvet.garmin.mdr.read_rows import NO_TILE, Rows
from mapvet.garmin.mdr.read_tables import Role, Table
from mapvet.garmin.srt.read_collation import Collation
from mapvet.garmin.tre.read import SUBTYPES
from mapvet_formats.layouts import garmin_mdr as layout

Head = TypeVar("Head", bound=str | int | Address)

PLACE_SECTIONS = (5, 13, 14, 23, 24)
NOWHERE = "(none)"
_TYPE_OF_GROUP = {2: 0x2A, 3: 0x2B, 4: 0x2C, 5: 0x2D, 6: 0x2E, 7: 0x2F, 8: 0x30, 9: 0x28}
_TYPE_OF_GROUP |= {11: 0x64, 12: 0x65, 13: 0x66}
_CITIES = 1
# Each city of a run makes an entry of each street in it. Real runs have one city, or its namesakes.
_MOST_HEADS = 64


@lru_cache(1 << 12)
def type_text(main_type: int, subtype: int) -> str:
    return f"{main_type * SUBTYPES + subtype:#06x}"


@lru_cache(1 << 12)
def category_text(group: int, subtype: int) -> str:
    """Give the type of a POI in MDR10, as far as its group tells it."""
    if group == _CITIES:
        return type_text(subtype, 0)
    if group in _TYPE_OF_GROUP:
        return type_text(_TYPE_OF_GROUP[group], subtype)
    return f"group {group}, subtype {subtype:#04x}"


def _packed_type_text(packed: int) -> str:
    main_type, subtype = divmod(packed - layout.TYPE_START_BASE, layout.TYPE_START_NUM_SUBTYPES)
    return type_text(main_type, subtype) if main_type in range(SUBTYPES) else f"word {packed:#06x}"


class Runs(Generic[Head]):
    """Of (first record, head). A run lasts up to the next; a first record of 0 opens none."""

    def __init__(self, starts: Iterable[tuple[int, Head]]) -> None:
        heads: dict[int, set[Head]] = defaultdict(set)
        for first, head in starts:
            if first:
                heads[first].add(head)
        self.firsts = sorted(heads)
        self.is_cut = any(len(own) > _MOST_HEADS for own in heads.values())
        self._heads: list[tuple[Head, ...]] = [()]
        self._heads += [tuple(sorted(heads[first])[:_MOST_HEADS]) for first in self.firsts]

    def heads(self, numbers: Iterable[int]) -> Iterator[tuple[Head, ...]]:
        """Give for each record all that name the run that it lies in."""
        return map(self._heads.__getitem__, map(partial(bisect_right, self.firsts), numbers))


def _rising_runs(firsts: Iterable[int], heads: Iterable[Head]) -> Runs[Head]:
    """Of a table in which a head without records shares its first with the next."""
    return Runs(dict(zip(firsts, heads, strict=True)).items())


class Prefixes:
    """One list of the first letters of names, by which a search finds its way into a table."""

    def __init__(self, mdr: Mdr, table: Table, collation: Callable[[], Collation | None]) -> None:
        self._code_page, self._collation = mdr.code_page, collation
        self._width = next(x.width for x in table.form.columns if x.role == Role.PREFIX)
        rows = Rows.read(mdr, table)
        stored = (word.to_bytes(self._width, "little").rstrip(b"\0") for word in rows["prefix"])
        self.firsts = rows["first_record"]
        self._runs = _rising_runs(self.firsts, (decode(x, mdr.code_page) for x in stored))
        self._weights = lru_cache(1 << 12)(self._weigh)

    def _weigh(self, text: str) -> object:
        collation = self._collation()
        return collation.key(encode(text, self._code_page)).primary if collation else text.upper()

    def misfiled(self, numbers: Sequence[int], names: Iterable[str | None]) -> dict[int, str]:
        """By their place in `numbers`, the records under a prefix that is not their name's."""
        found, width = {}, self._width
        for at, (heads, name) in enumerate(zip(self._runs.heads(numbers), names, strict=True)):
            if name is not None and heads != (name[:width],):
                letters = "".join(x for x in name.removeprefix(" ") if x >= " ")[:width]
                if not heads or self._weights(heads[0]) != self._weights(letters):
                    found[at] = heads[0] or NOWHERE if heads else NOWHERE
        return found


class Lists:
    """What all tiles of an index share. Each part is read when it is first needed."""

    def __init__(
        self,
        mdr: Mdr,
        targets_of: Callable[[int], Targets],
        collation: Callable[[], Collation | None],
    ) -> None:
        """`targets_of` gives a tile's PLACE_SECTIONS."""
        self.mdr, self._collation = mdr, collation
        self.cities: dict[int, Address] = {}
        """By their record in MDR5."""
        places: dict[int, dict[int, str]] = {23: {}, 24: {}}
        starts: list[tuple[int, Address]] = []
        for tile in range(NO_TILE, len(mdr.map_ids) + 1):
            if not (targets := targets_of(tile)).has_rows:
                continue
            rows, cities = targets.rows(5), targets.cities()
            self.cities.update(zip(rows.numbers, cities, strict=True))
            starts += zip(rows["first_street"], cities, strict=True)
            for section, names in places.items():
                rows = targets.rows(section)
                names.update(zip(rows.numbers, map(name_shown, targets.names(rows)), strict=True))
        self.streets_by_city = Runs(starts)
        self._targets = targets_of(NO_TILE)
        self._regions, self._countries = self._whole(28), self._whole(29)
        self.region_names = self._heads(self._regions, "first_region", places[23])
        self.country_names = self._heads(self._countries, "first_country", places[24])

    @property
    def has_gaps(self) -> bool:
        """Whether not all that the lists stand under can be named."""
        return self._targets.has_gaps or self.streets_by_city.is_cut

    def _whole(self, section: int) -> Rows:
        return Rows.read(self.mdr, self.mdr.tables.get(section))

    def _heads(self, rows: Rows, column: str, names: dict[int, str]) -> list[str]:
        """Name the records of MDR28 or MDR29, which may say a name and point to another."""
        own = [names.get(number, "") for number in rows[column]]
        said = map(name_shown, self._targets.strings(rows))
        if "ofs_string" not in rows:
            return own
        return [x if y in (x, "") else f"{x} for {y}" for x, y in zip(said, own, strict=True)]

    def _by_region(self, column: str) -> Runs[str]:
        return Runs(zip(self._regions[column], self.region_names, strict=True))

    def _by_country(self, column: str) -> Runs[str]:
        return Runs(zip(self._countries[column], self.country_names, strict=True))

    @cached
    def streets_by_region(self) -> Runs[str]:
        return self._by_region("first_street")

    @cached
    def streets_by_country(self) -> Runs[str]:
        return self._by_country("first_street")

    def _members(self, section: int, runs: Runs[str]) -> Iterator[tuple[int, tuple[str, ...]]]:
        rows = self._whole(section)
        return zip(rows["record_number"], runs.heads(rows.numbers), strict=True)

    def _city_heads(self, section: int, runs: Runs[str]) -> dict[Address, set[str]]:
        """Writers list one record for all that are alike, so these go by name."""
        heads: dict[Address, set[str]] = defaultdict(set)
        for number, names in self._members(section, runs):
            heads[self.cities.get(number, Address())].update(names)
        return heads

    @cached
    def regions_of_cities(self) -> dict[Address, set[str]]:
        return self._city_heads(27, self._by_region("first_city"))

    @cached
    def countries_of_cities(self) -> dict[Address, set[str]]:
        return self._city_heads(25, self._by_country("first_city"))

    @cached
    def countries_of_regions(self) -> dict[str, set[str]]:
        names, heads = dict(enumerate(self.region_names, 1)), defaultdict[str, set[str]](set)
        for number, countries in self._members(26, self._by_country("first_region")):
            heads[names.get(number, "")].update(countries)
        return heads

    @cached
    def groups(self) -> Runs[int]:
        rows = self._whole(9)
        return _rising_runs(rows["first_poi"], rows["group"])

    @cached
    def types(self) -> Runs[str]:
        rows = self._whole(18)
        return _rising_runs(rows["first_poi"], map(_packed_type_text, rows["packed_type"]))

    @cached
    def prefixes(self) -> dict[int, Prefixes]:
        """The lists of MDR17, by the section that each leads into."""
        lists = self.mdr.prefix_lists.items()
        return {number: Prefixes(self.mdr, table, self._collation) for number, table in lists}

    @cached
    def coarse_prefixes(self) -> Prefixes | None:
        table = self.mdr.tables.get(12)
        return Prefixes(self.mdr, table, self._collation) if table else None

    def loose_ends(self) -> Iterator[str]:
        """Word what should follow from the lists and does not, where no entry would show it."""
        types, count = self._whole(18), self.mdr.count_of(19)
        if types and count is not None:
            word, first = types["packed_type"][-1], types["first_poi"][-1]
            if word != layout.TYPE_START_CLOSING or first not in (count + 1, 0):
                yield f"the list of types ends with {word:#06x}, {count + 1 - first} from its end"
        if (prefixes := self.prefixes.get(22)) and "first_prefix" in self._countries:
            columns = self._countries["first_prefix"], self._countries["first_street"]
            for name, entry, street in zip(self.country_names, *columns, strict=True):
                found = prefixes.firsts[entry - 1] if 0 < entry <= len(prefixes.firsts) else 0
                if found != street or (entry and not street):
                    yield f"the prefixes of the streets of {name} start at entry {entry}"
