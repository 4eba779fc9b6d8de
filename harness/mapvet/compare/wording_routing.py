"""Put the differences of the routing graph into words, by road and place."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from math import atan2, cos, degrees, dist, radians

from mapvet.compare.values import describe_value, show_value
from mapvet.compare.wording import Difference, FeatureNews, Statement
from mapvet.core.entries import Entry

Point = tuple[int, ...]
Name = str | None

_COMPASS = (
    "north",
    "north-east",
    "east",
    "south-east",
    "south",
    "south-west",
    "west",
    "north-west",
)
# These follow from the shape of the road, and from what else meets it.
_SHAPE_FACTS = {"length", "heading", "straightness", "bearing", "destination_class"}
_SHAPE_FACTS |= {"points", "junctions", "arcs", "roads", "neighbours"}
_MOST_CANDIDATES = 16


def _road(name: Name) -> str:
    return show_value(name) if name else "an unnamed road"


def _roads(names: Iterable[Name]) -> str:
    *others, last = sorted(map(_road, set(names))) or ["no road"]
    return f"{', '.join(others)} and {last}" if others else last


def _names(entry: Entry) -> list[Name]:
    return list(entry.facts.get("roads", ()))


def _points(entry: Entry) -> list[Point]:
    return list(zip(entry.path[::2], entry.path[1::2], strict=True))


def _at(entry: Entry, vertex: int) -> str:
    lon, lat = entry.coordinates[vertex]
    return f"{lat:.5f}, {lon:.5f}"


def _direction(start: tuple[float, float], end: tuple[float, float]) -> str:
    east, north = (end[0] - start[0]) * cos(radians(start[1])), end[1] - start[1]
    return _COMPASS[round(degrees(atan2(east, north)) / 45) % len(_COMPASS)]


def _details(difference: Difference) -> str:
    return "; ".join(map(describe_value, difference.details))


def _restriction(difference: Difference) -> Iterator[Statement]:
    entry = difference.entry
    roads, places = _names(entry), entry.coordinates
    if not roads:
        return
    first, *between, last = map(_road, [roads[0], *roads[1:-1], roads[-1]])
    via = f" by way of {' and '.join(dict.fromkeys(between))}" if between else ""
    turn = f"from {first}{via} into {last} (going {_direction(*places[-2:])}"
    turn += f", coming from the {_direction(places[1], places[0])})"
    exempt = f", except {entry.facts['exempt']}" if "exempt" in entry.facts else ""
    text = {
        "added": f"traffic may not turn {turn}{exempt}",
        "removed": f"traffic may now turn {turn}",
        "changed": f"the ban on turning {turn} changed ({_details(difference)})",
    }[difference.change]
    yield Statement(text, [difference], places[1])


def _boundary(differences: list[Difference]) -> Statement:
    """Word the records of one place."""
    first = differences[0]
    what = f"{first.entry.kind.replace('_', ' ')} on {_roads(_names(first.entry))}"
    text = {
        "added": f"new {what}, where routes may leave the tile",
        "removed": f"{what} is gone, so routes no longer leave the tile",
        "changed": f"{what} changed ({_details(first)})",
    }[first.change]
    return Statement(text, differences)


def _partings(before: list[Entry], after: list[Entry]) -> Iterator[tuple[set[Name], set[Name]]]:
    """Give the roads that leave a junction of one place, with those that stay."""
    for junction in before:
        roads = set(_names(junction))
        ranked = ((len(roads & set(_names(x))), x.facts["arcs"], n) for n, x in enumerate(after))
        staying = roads & set(_names(after[max(ranked)[2]]))
        if staying and staying != roads:
            yield roads - staying, staying


class _Wording:
    def __init__(self, differences: Sequence[Difference], features: FeatureNews) -> None:
        self._features = features
        self._junctions: defaultdict[Point, list[Difference]] = defaultdict(list)
        self._boundary: defaultdict[Point, list[Difference]] = defaultdict(list)
        self._restrictions: list[Difference] = []
        self._along_roads: list[Difference] = []
        self._leaving: Counter[tuple[Point, Name, str]] = Counter()
        self._explained: set[Point] = set()
        for difference in differences:
            entry = difference.entry
            if entry.kind == "junction":
                self._junctions[entry.path].append(difference)
            elif entry.kind == "restriction":
                self._restrictions.append(difference)
            elif entry.kind.endswith("boundary_node"):
                self._boundary[entry.path].append(difference)
            else:
                self._along_roads.append(difference)
                self._leaving[entry.path[:2], entry.name, difference.change] += entry.kind == "arc"

    def statements(self) -> Iterator[Statement]:
        paths = Counter(difference.entry.path for difference in self._restrictions)
        for difference in self._restrictions:
            entry = difference.entry
            is_known = paths[entry.path] > 1 or difference.change == "changed"
            is_same = is_known and {x.key for x in difference.details} <= {"roads"}
            if is_same and any(map(self._is_renamed, _names(entry))):
                yield Statement(None, [difference])
            else:
                yield from _restriction(difference)
        yield from map(_boundary, self._boundary.values())
        yield from self._moved_junctions()
        for place, differences in self._junctions.items():
            yield from self._junction(place, differences)
        yield from self._roads()

    def _is_renamed(self, name: Name) -> bool:
        return "renamed" in self._features.named(name)

    def _is_drawn_anew(self, entry: Entry) -> bool:
        """Tell whether a change of a feature has already said that a road here is different."""
        news = (self._features.at(*point) for point in _points(entry))
        return any(map(_changes_shape, (self._features.named(entry.name), *news)))

    def _moved_junctions(self) -> Iterator[Statement]:
        """Pair a junction that is gone with the nearest new one of the same roads."""
        lone = [found[0] for found in self._junctions.values() if len(found) == 1]
        added: defaultdict[Hashable, list[Difference]] = defaultdict(list)
        for difference in (x for x in lone if x.change == "added"):
            added[tuple(_names(difference.entry)), difference.entry.facts["arcs"]].append(
                difference
            )
        for gone in (x for x in lone if x.change == "removed"):
            old = gone.entry
            candidates = added[tuple(_names(old)), old.facts["arcs"]]
            if 0 < len(candidates) <= _MOST_CANDIDATES:
                come = candidates.pop(_nearest(old, [x.entry for x in candidates]))
                self._explained |= {old.path, come.entry.path}
                del self._junctions[old.path], self._junctions[come.entry.path]
                text = f"the junction of {_roads(_names(old))} moved from {_at(old, 0)}; it is now"
                is_told = self._is_drawn_anew(old) or old.path in self._boundary
                yield Statement(None if is_told else text, [come, gone])

    def _junction(self, place: Point, differences: list[Difference]) -> Iterator[Statement]:
        before = [x.old for x in differences if x.old]
        after = [x.new for x in differences if x.new]
        texts = [
            *self._partings(place, before, after, "removed", "no longer"),
            *self._partings(place, after, before, "added", "now"),
        ]
        entry = differences[0].entry
        if not texts and not self._is_drawn_anew(entry) and place not in self._boundary:
            what = f"junction of {_roads(name for x in before + after for name in _names(x))}"
            if not before or not after:
                texts = [f"new {what}" if after else f"the {what} is gone"]
            elif len(before) != len(after):
                texts = [f"the {what} is {'split' if len(after) > len(before) else 'made one'}"]
            elif not any(map(self._is_renamed, _names(before[0]) + _names(after[0]))):
                texts = [f"the {what} changed ({_details(differences[0])})"]
        if texts:
            self._explained.add(place)
        yield from [Statement(text, differences) for text in texts] or [
            Statement(None, differences)
        ]

    def _partings(
        self, place: Point, joined: list[Entry], apart: list[Entry], change: str, adverb: str
    ) -> Iterator[str]:
        """Word the roads that meet in one build and not in the other."""
        if not apart:
            # Without the junction, the roads that ended in it have left those that pass through.
            roads = {name for junction in joined for name in _names(junction)}
            ending = {name for name in roads if self._leaving[place, name, change] < 2}
            ending = ending if set() < ending < roads else set(sorted(roads, key=str)[:1])
            partings = [(ending, roads - ending)] if roads - ending else []
        else:
            partings = list(_partings(joined[:_MOST_CANDIDATES], apart[:_MOST_CANDIDATES]))
        for leaving, staying in partings:
            news = {name: self._features.named(name) for name in leaving}
            if names := [name for name, told in news.items() if not {"renamed", change} & {*told}]:
                verb = "joins" if len(names) == 1 else "join"
                yield f"{_roads(names)} {adverb} {verb} {_roads(staying)}"

    def _roads(self) -> Iterator[Statement]:
        """Word the arcs, short cuts and roads, once for each road and sort of change."""
        alike: defaultdict[Hashable, list[tuple[str | None, Difference]]] = defaultdict(list)
        for difference in self._along_roads:
            keys = tuple(detail.key for detail in difference.details)
            text = self._of_road(difference, keys)
            sort = (difference.entry.name, text and difference.change, text and keys)
            alike[sort].append((text, difference))
        for found in alike.values():
            yield Statement(found[0][0], [difference for _, difference in found])

    def _of_road(self, difference: Difference, keys: Collection[str]) -> str | None:
        entry, road = difference.entry, _road(difference.entry.name)
        old, new = (side.facts if side else {} for side in (difference.old, difference.new))
        if "one_way" in keys and "one_way" in old and "one_way" in new:
            return f"one-way {road}: direction reversed"
        if keys and ("listings" in old) != ("listings" in new) and not self._is_drawn_anew(entry):
            fate = "is gone from" if "listings" in old else "is new in"
            return f"{road} {fate} the tile's list of streets"
        if set(keys) <= _SHAPE_FACTS | {"listings"} and self._is_drawn_anew(entry):
            return None
        if set(keys) <= _SHAPE_FACTS and not self._explained.isdisjoint(_points(entry)):
            return None
        if keys:
            news = (self._features.at(*point) for point in _points(entry))
            is_told = not _SHAPE_FACTS.intersection(keys) and all("retagged" in x for x in news)
            is_told = is_told and entry.kind != "road"
            return None if is_told else f"{entry.kind} of {road}: {_details(difference)}"
        if entry.kind == "road":
            return f"{road} is {'new in' if new else 'gone from'} the network"
        how = " by a short cut" if entry.kind == "shortcut" else ""
        adverb = "now" if new else "no longer"
        return f"{road} {adverb} leads{how} to {_at(entry, -1)} from the junction"


def _changes_shape(news: Collection[str]) -> bool:
    return any(change != "retagged" for change in news)


def _nearest(entry: Entry, others: list[Entry]) -> int:
    return min(range(len(others)), key=lambda index: dist(entry.path, others[index].path))


def statements(differences: Sequence[Difference], features: FeatureNews) -> Iterable[Statement]:
    return _Wording(differences, features).statements()
