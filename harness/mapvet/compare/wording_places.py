"""Word the changes of cities, regions, countries, postcodes, highways and the POI index."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

from mapvet.compare.values import describe_value, show_value
from mapvet.compare.wording import Difference, FeatureNews, Statement
from mapvet.core.entries import Entry

_WHERE = ("highway", "region", "country")
_LISTS = {"listed_poi": "the tile's POI index", "exit": "the list of exits"}


def _subject(entry: Entry) -> str:
    noun = "point" if entry.kind == "listed_poi" else entry.kind
    return f"{noun} {show_value(entry.name)}" if entry.name else f"unnamed {noun}"


def _placed(entry: Entry) -> str:
    where = ", ".join(str(entry.facts[key]) for key in _WHERE if key in entry.facts)
    return f"{_subject(entry)} of {where}" if where else _subject(entry)


def _moved(old: Entry, new: Entry) -> str:
    if old.path and new.path:
        ((lon, lat),) = old.coordinates
        return f"{_placed(new)} was at {lat:.5f}, {lon:.5f}, and is now"
    return f"{_placed(new)} {'gained' if new.path else 'lost'} its position"


def _alone(difference: Difference, features: FeatureNews) -> Statement:
    entry = difference.entry
    if difference.change == "changed":
        details = "; ".join(map(describe_value, difference.details))
        return Statement(f"{_subject(entry)}: {details}", [difference])
    if entry.kind in _LISTS and entry.path and features.at(*entry.path):
        return Statement(None, [difference])
    fate = "is new in" if difference.new else "is gone from"
    where = _LISTS.get(entry.kind, "the places")
    return Statement(f"{_placed(entry)} {fate} {where}", [difference])


def _pairs(differences: Sequence[Difference], by_name: bool) -> Iterator[list[Difference]]:
    """Pair a removed entry with an added one that differs only in its position, or its name."""
    alike: defaultdict[Hashable, list[Difference]] = defaultdict(list)
    for difference in differences:
        entry = difference.entry
        if difference.change != "changed" and (same := entry.name if by_name else entry.path):
            alike[entry.kind, same, repr(entry.facts)].append(difference)
    for group in alike.values():
        gone, come = ([x for x in group if x.change == fate] for fate in ("removed", "added"))
        yield from map(list, zip(come, gone, strict=False))


def statements(differences: Sequence[Difference], features: FeatureNews) -> Iterator[Statement]:
    for by_name in (True, False):
        told = set[Difference]()
        for pair in _pairs(differences, by_name):
            told.update(pair)
            new, old = (difference.entry for difference in pair)
            text = _moved(old, new) if by_name else f"{_placed(old)} is now {_subject(new)}"
            repeats = old.path and new.path and features.at(*old.path)
            place = next(iter(new.coordinates + old.coordinates), None)
            yield Statement(None if repeats else text, pair, place)
        differences = [difference for difference in differences if difference not in told]
    yield from (_alone(difference, features) for difference in differences)
