"""A road's places and house numbers as properties, told from either end of the road."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from mapvet.core.jsonstream import JsonObject

PlaceFinder = Callable[[str, int], dict[str, str]]
"""Names a record of a table, and the places that it lies in."""
_Run = tuple[int, int, str, str]
"""The first and the last interval, and the names on the left and on the right."""

TURNED = "turned"
"""The key, among a road's details, of those that are different from its other end."""

_PLURALS = {"postcode": "postcodes", "city": "cities", "region": "regions", "country": "countries"}
_OTHER_SIDE = {"left": "right", "right": "left"}


class Address(NamedTuple):
    """The items are as PlaceRun and NumberRange."""

    num_intervals: int
    postcodes: Sequence[tuple[int | None, int | None, int | None]]
    cities: Sequence[tuple[int | None, int | None, int | None]]
    ranges: Sequence[tuple[int, str, str, int, int]]


def _distinct_names(noun: str, places: dict[int | None, dict[str, str]]) -> dict[int | None, str]:
    """Name the places of one road, with their regions and countries where names repeat."""
    names = {number: place.get(noun, "") for number, place in places.items()}
    if len(set(names.values())) == len({tuple(place.items()) for place in places.values()}):
        return names
    return {number: ", ".join(place.values()) for number, place in places.items()}


def describe(address: Address, find: PlaceFinder) -> tuple[JsonObject, JsonObject]:
    """Give the properties, and those of them that are different from the road's other end."""
    found: list[dict[str, str]] = []
    runs: dict[str, list[_Run]] = {}
    count = address.num_intervals
    for noun, stored in (("postcode", address.postcodes), ("city", address.cities)):
        own, start = runs.setdefault(noun, []), 0
        numbers = {number for _, *sides in stored for number in sides}
        places = {number: find(_PLURALS[noun], number) if number else {} for number in numbers}
        found += places.values()
        name_of = _distinct_names(noun, places)
        for intervals, left, right in stored:
            names, end = (name_of[left], name_of[right]), start + (intervals or count)
            own.append((own.pop()[0] if own and own[-1][2:] == names else start, end - 1, *names))
            start = end
    facts: JsonObject = {
        plural: names_text
        for noun, plural in _PLURALS.items()
        if (names_text := "; ".join(sorted({place[noun] for place in found if noun in place})))
    }
    last = count - 1
    turned_ranges = [(last - n, _OTHER_SIDE[x], y, b, a) for n, x, y, a, b in address.ranges]
    turned_runs = {
        noun: [(last - end, last - start, right, left) for start, end, left, right in own[::-1]]
        for noun, own in runs.items()
    }
    forward = _by_stretch(address.ranges, runs, count)
    return facts | forward, _by_stretch(sorted(turned_ranges), turned_runs, count)


def _by_stretch(
    ranges: Sequence[tuple[int, str, str, int, int]], runs: dict[str, list[_Run]], count: int
) -> JsonObject:
    facts: JsonObject = {}
    if ranges:
        facts["house_numbers"] = "; ".join([f"{x} {style} {a}-{b}" for _, x, style, a, b in ranges])
    if ranges and count > 1:
        facts["house_number_stretches"] = " ".join([str(each[0] + 1) for each in ranges])
    for noun, own in runs.items():
        named = [run for run in own if any(run[2:])]
        if named and named != [(0, count - 1, named[0][2], named[0][2])]:
            facts[f"{noun}_stretches"] = "; ".join(
                f"{start + 1}-{end + 1} {side} {name}"
                for start, end, *names in named
                for side, name in zip(_OTHER_SIDE, names, strict=True)
                if name
            )
    return facts
