"""List what the index holds of one tile, by content. docs/export.md names the kinds and facts.

An index says most things twice: a name is in MDR15 and in the tile, a POI in MDR10 and in MDR19.
The second saying becomes a fact only where it disagrees with the first. So the device and the PC
form give the same entries, and yet nothing that is stored can change unseen.
"""

import hashlib
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain, pairwise
from typing import TypeVar

from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.base.codepages import decode, encode
from mapvet.garmin.lbl.model_labels import label_facts
from mapvet.garmin.lbl.read_text import shown
from mapvet.garmin.mdr.model_lists import NOWHERE, Head, Lists, Runs, category_text, type_text
from mapvet.garmin.mdr.model_targets import Address, Targets, name_shown
from mapvet.garmin.mdr.read import WORD_TEXTS, Mdr
from mapvet.garmin.mdr.read_names import LONGEST_NAME, street_tail
from mapvet.garmin.mdr.read_rows import Rows
from mapvet.garmin.tre.read import SUBTYPES

Listing = tuple[str, str | None, tuple[int, ...], JsonObject]
"""The kind, name, path and facts of an entry. A fact is text or True."""
Key = TypeVar("Key")
Street = tuple[int, int]
"""A label pointer and a name offset."""

TILE_SECTIONS = (5, 6, 7, 10, 11, 13, 14, 19, 20, 21, 22, 23, 24)
_STREET_LISTS = (20, 21, 22)
_WORD_KINDS = {30: "place_word", 32: "address_word"}
_NO_CITY = (Address(),)


def _joined(names: Iterable[str]) -> str:
    return "; ".join(sorted(set(names))) or NOWHERE


def _note(facts: JsonObject, key: str, text: str) -> None:
    facts[key] = f"{facts[key]}; {text}" if key in facts else text


def _compare(facts: JsonObject, key: str, listed: Collection[str], due: Iterable[str]) -> None:
    """Note under which heads something is listed, unless they are those that are due."""
    if set(filter(None, listed)) != set(filter(None, due)):
        facts[key] = _joined(listed)


def _gathered(
    keys: Iterable[Key], heads: Iterable[tuple[Head, ...]]
) -> dict[Key, tuple[Head, ...]]:
    gathered: dict[Key, tuple[Head, ...]] = {}
    several: dict[Key, set[Head]] = {}
    for key, more in zip(keys, heads, strict=True):
        if (known := gathered.setdefault(key, more)) != more:
            several.setdefault(key, set(known)).update(more)
    return gathered | {key: tuple(sorted(own)) for key, own in several.items()}


def _name_facts(name: str | None) -> JsonObject:
    return {"name_unknown": True} if name is None else label_facts(name)


def _spelled(stored: str) -> str:
    return f"{shown(stored) or NOWHERE} {' '.join(map(str, label_facts(stored).values()))}".rstrip()


def _compare_name(facts: JsonObject, key: str, other: str | None, name: str | None) -> None:
    """Writers may leave the control codes out of the second."""
    if other is not None and name is not None and other not in (name, shown(name)):
        _note(facts, key, _spelled(other))


class TileEntries:
    def __init__(self, targets: Targets, lists: Lists) -> None:
        self._targets, self._lists = targets, lists
        self._tables, self._code_page = lists.mdr.tables, lists.mdr.code_page

    def listings(self) -> list[Listing]:
        places = chain(self._areas(), self._cities(), self._postcodes())
        return [*places, *self._streets(), *self._pois()]

    def _named(self, rows: Rows) -> tuple[list[str | None], list[JsonObject]]:
        """Give the stored name of each record, and the facts that any record may have."""
        names = self._targets.names(rows)
        facts: list[JsonObject] = [{} if x and x.isprintable() else _name_facts(x) for x in names]
        if "ofs_string" in rows:
            for own, string, name in zip(facts, self._targets.strings(rows), names, strict=True):
                if string != name:
                    _compare_name(own, "listed_name", string, name)
        for at, bits in rows.unknown_bits().items():
            facts[at]["unknown_bits"] = bits
        return names, facts

    def _misfiled(self, section: int, names: Iterable[str | None]) -> dict[int, str]:
        prefixes = self._lists.prefixes.get(section)
        return prefixes.misfiled(self._targets.rows(section).numbers, names) if prefixes else {}

    def _areas(self) -> Iterator[Listing]:
        lists = self._lists
        for _, name, path, facts in self._merged("country", "countries", 24, 14):
            if 29 in self._tables and name and name not in lists.country_names:
                _note(facts, "missing_from", "countries")
            yield "country", name, path, facts
        if not self._tables.keys() & {13, 23} and not lists.mdr.is_for_pc:
            # A device index has no list of regions, and leaves them to the tiles.
            for number in self._targets.region_numbers:
                stored, area = (
                    self._targets.place("regions", number)[0],
                    self._targets.area(number, 0),
                )
                facts = _name_facts(stored) | Address(country=area.country).facts()
                yield "region", name_shown(stored) or None, (), facts
        for _, name, path, facts in self._merged("region", "regions", 23, 13):
            if 28 in self._tables and name:
                if name not in lists.region_names:
                    _note(facts, "missing_from", "regions")
                listed = lists.countries_of_regions.get(name, ())
                if "country" in facts and facts["country"] not in listed:
                    facts["listed_countries"] = _joined(listed)
            yield "region", name, path, facts

    def _merged(self, kind: str, table: str, by_name: int, by_tile: int) -> Iterator[Listing]:
        """Join the two tables that list a tile's regions, or its countries."""
        targets, column = self._targets, f"{kind}_number"
        labelled, spelled = targets.rows(by_name), targets.rows(by_tile)
        labels = dict(zip(labelled[column], targets.names(labelled), strict=True))
        strings = dict(zip(spelled[column], targets.strings(spelled), strict=True))
        countries: dict[int, set[int]] = {}
        for rows in (labelled, spelled):
            for number, country in zip(rows[column], rows["country_number"], strict=True):
                countries.setdefault(number, set()).add(country)
        unknown = {labelled[column][at]: bits for at, bits in labelled.unknown_bits().items()}
        for number in sorted(countries):
            name = labels.get(number)
            name = strings.get(number) if name is None else name
            facts = _name_facts(name)
            _compare_name(facts, "listed_name", strings.get(number), name)
            if (stored := targets.place(table, number)[0]) not in (None, name):
                _compare_name(facts, "leads_to", name_shown(stored), name_shown(name))
            if kind == "region" and any(countries[number]):
                facts["country"] = _joined(targets.area(0, x).country for x in countries[number])
            for section, listed in ((by_name, labels), (by_tile, strings)):
                if section in self._tables and number not in listed:
                    _note(facts, "missing_from", f"MDR{section}")
            if number in unknown:
                facts["unknown_bits"] = unknown[number]
            yield kind, name_shown(name) or None, (), facts

    def _cities(self) -> Iterator[Listing]:
        cities = self._targets.cities()
        targets, lists, rows = self._targets, self._lists, self._targets.rows(5)
        names, all_facts = self._named(rows)
        for at, prefix in self._misfiled(5, names).items():
            all_facts[at]["under_prefix"] = prefix
        for city, number, facts in zip(cities, rows["city_number"], all_facts, strict=True):
            name, point = targets.place("cities", number)
            facts |= city._replace(city="").facts()
            if name is not None and (owners := targets.owners("cities", number)):
                stored = owners._replace(city=shown(name))
                if stored != city:
                    facts["leads_to"] = ", ".join(filter(None, stored)) or NOWHERE
            if 28 in self._tables:
                listed = lists.regions_of_cities.get(city, ())
                _compare(facts, "listed_regions", listed, [city.region])
            if 29 in self._tables:
                listed = lists.countries_of_cities.get(city, ())
                _compare(facts, "listed_countries", listed, [city.country])
            yield "city", city.city or None, tuple(point.vertices) if point else (), facts

    def _postcodes(self) -> Iterator[Listing]:
        rows = self._targets.rows(6)
        for number, string in zip(
            rows["postcode_number"], self._targets.strings(rows), strict=True
        ):
            name = self._targets.place("postcodes", number)[0]
            name = string if name is None else name
            facts = _name_facts(name)
            _compare_name(facts, "listed_name", string, name)
            yield "postcode", name_shown(name) or None, (), facts

    def _tail(self, name: str | None, offset: int) -> str | None:
        """Cut a street's name to the part that it is sorted by."""
        if name is None or (not offset and name.isprintable()):
            return name
        tail = street_tail(encode(name, self._code_page), offset)
        return decode(tail or b"", self._code_page)

    def _streets_in(self, section: int, by_number: dict[int, Street]) -> Sequence[Street]:
        rows = self._targets.rows(section)
        if "street_number" not in rows:
            return list(zip(rows["label"], rows["name_offset"], strict=True))
        if not by_number.keys() >= set(numbers := rows["street_number"]):
            self._targets.has_gaps = True
        return [by_number.get(number, (0, 0)) for number in numbers]

    def _street_facts(
        self, listed: dict[int, Sequence[Street]]
    ) -> list[tuple[Street, str | None, JsonObject]]:
        """Give the streets of MDR7, and then those that only other lists have."""
        targets, streets = self._targets, listed[7]
        found = list(zip(streets, *self._named(targets.rows(7)), strict=True))
        for street in sorted(set().union(*listed.values()).difference(streets)):
            name = targets.label(street[0])
            found.append((street, name, _name_facts(name) | {"missing_from": "streets by name"}))
        by_street = {street: (name, facts) for street, name, facts in found}
        for section, keys in listed.items():
            if section != 7:
                for at, bits in targets.rows(section).unknown_bits().items():
                    _note(by_street[keys[at]][1], "unknown_bits", bits)
            tails = (self._tail(by_street[street][0], street[1]) for street in keys)
            for at, prefix in self._misfiled(section, tails).items():
                _note(by_street[keys[at]][1], "under_prefix", prefix)
        return found

    def _streets(self) -> Iterator[Listing]:
        lists, tables = self._lists, self._tables
        streets = self._streets_in(7, {})
        by_number = dict(zip(self._targets.rows(7).numbers, streets, strict=True))
        listed = {7: streets} | {n: self._streets_in(n, by_number) for n in _STREET_LISTS}

        def heads(section: int, runs: Runs[Head]) -> dict[Street, tuple[Head, ...]]:
            return _gathered(listed[section], runs.heads(self._targets.rows(section).numbers))

        cities = heads(20, lists.streets_by_city)
        regions, countries = heads(21, lists.streets_by_region), heads(22, lists.streets_by_country)
        has_regions, has_countries = 28 in tables, 29 in tables
        addresses = {city: city.facts() for city in chain(_NO_CITY, *set(cities.values()))}
        for street, stored, facts in self._street_facts(listed):
            name = shown(stored) or None if stored else None
            if street[1] and (tail := self._tail(stored, street[1])) is not None:
                facts["listed_as"] = shown(tail) or NOWHERE
            own = cities.get(street) or _NO_CITY
            if has_regions:
                _compare(facts, "listed_regions", regions.get(street, ()), (x.region for x in own))
            if has_countries and (own is not _NO_CITY or street in countries):
                due = (city.country for city in own)
                _compare(facts, "listed_countries", countries.get(street, ()), due)
            for city in own:
                yield "street", name, (), {**addresses[city], **facts}

    def _poi_heads(self) -> tuple[dict[int, tuple[str, ...]], dict[int, tuple[str, ...]]]:
        """Give by POI its categories in MDR10, and its types in MDR19."""
        grouped, typed = self._targets.rows(10), self._targets.rows(19)
        groups = zip(self._lists.groups.heads(grouped.numbers), grouped["subtype"], strict=True)
        texts = [(category_text(group[0] if group else 0, subtype),) for group, subtype in groups]
        types = self._lists.types.heads(typed.numbers)
        return _gathered(grouped["poi_number"], texts), _gathered(typed["poi_number"], types)

    def _pois(self) -> Iterator[Listing]:
        targets, lists, rows = self._targets, self._lists, self._targets.rows(11)
        names, all_facts = self._named(rows)
        for at, prefix in self._misfiled(11, names).items():
            all_facts[at]["under_prefix"] = prefix
        if coarse := lists.coarse_prefixes:
            firsts = set(coarse.firsts)
            places = [at for at, number in enumerate(rows.numbers) if number in firsts]
            numbers = [rows.numbers[at] for at in places]
            for at, prefix in coarse.misfiled(numbers, [names[at] for at in places]).items():
                _note(all_facts[places[at]], "under_prefix", prefix)
        categories, types = self._poi_heads()
        has_types = 18 in self._tables
        if not set(rows.numbers).issuperset(chain(categories, types)):
            targets.has_gaps = True
        owners = list(
            zip(rows["city_record"], rows["region_number"], rows["country_number"], strict=True)
        )
        addresses = {owner: self._address(*owner).facts() for owner in set(owners)}
        points = map(targets.point, rows["subdivision"], rows["point_number"])
        for number, name, facts, owner, point in zip(
            rows.numbers, names, all_facts, owners, points, strict=True
        ):
            category = categories.get(number, ())
            if category:
                facts["category"] = "; ".join(category)
            if has_types and types.get(number, ()) != category:
                facts["listed_types"] = _joined(types.get(number, ()))
            facts.update(addresses[owner])
            if point:
                if (own := targets.name_of(point)) != name:
                    _compare_name(facts, "leads_to", own, name)
                if (own := type_text(*divmod(point.type_code, SUBTYPES))) not in category:
                    facts["point_type"] = own
            path = tuple(point.vertices) if point else ()
            yield "poi", shown(name) or None if name else None, path, facts

    def _address(self, city: int, region: int, country: int) -> Address:
        if not city:
            return self._targets.area(region, country)
        self._targets.has_gaps |= city not in self._lists.cities
        return self._lists.cities.get(city, Address())


def shared_listings(mdr: Mdr, lists: Lists) -> Iterator[Listing]:
    """List what belongs to no tile."""

    def facts_of(rows: Rows) -> Iterator[JsonObject]:
        unknown = rows.unknown_bits()
        return ({"unknown_bits": unknown[at]} if at in unknown else {} for at in range(len(rows)))

    rows = Rows.read(mdr, mdr.tables.get(4))
    names = map(type_text, rows["type_code"], rows["subtype"])
    for name, facts in zip(names, facts_of(rows), strict=True):
        yield "poi_type", name, (), facts
    for number, kind in _WORD_KINDS.items():
        rows, section = Rows.read(mdr, mdr.tables.get(number)), mdr.section(WORD_TEXTS[number])
        text = mdr.window.read(section.offset, section.length) if rows else b""
        spans = pairwise([*rows["ofs_text"], len(text)])
        words = [text[start : min(end, start + LONGEST_NAME)] for start, end in spans]
        for word, facts in zip(words, facts_of(rows), strict=True):
            yield kind, decode(word, mdr.code_page) or None, (), facts
        if sum(map(len, words)) != len(text):
            remark = f"{section.field.label} has text outside its words"
            yield "loose_end", remark, (), {"digest": hashlib.sha256(text).hexdigest()[:16]}
    for remark in lists.loose_ends():
        yield "loose_end", remark, (), {}
