"""Word the differences of the search index."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

from mapvet.compare.values import describe_value, show_value
from mapvet.compare.wording import Difference, FeatureNews, Statement
from mapvet.core.entries import Entry

_NOUNS = {"poi": "POI", "poi_type": "POI category"}
_PLACES = ("city", "region", "country")
# Names that follow from others come last.
_ORDER = ("poi", "street", "city", "postcode", "region", "country", "poi_type")


def _subject(entry: Entry) -> str:
    noun = _NOUNS.get(entry.kind, entry.kind.replace("_", " "))
    return f"{noun} {show_value(entry.name)}" if entry.name else f"a {noun} of unknown name"


def _listing(entry: Entry, places: Sequence[str] = _PLACES[:1]) -> str:
    """Say what an entry is listed under, to tell it from its namesakes."""
    return ", ".join(str(entry.facts[key]) for key in places if key in entry.facts)


def _described(entry: Entry) -> str:
    notes = [str(entry.facts.get("category", "")), _listing(entry)]
    if word := entry.facts.get("listed_as"):
        notes.append(f"as {show_value(word)}")
    return _subject(entry) + (f" ({', '.join(filter(None, notes))})" if any(notes) else "")


def _under(entry: Entry, places: Sequence[str]) -> str:
    return show_value(text) if (text := _listing(entry, places)) else f"no {places[0]}"


def _changed(difference: Difference, old: Entry, new: Entry) -> str:
    keys = {key for key in old.facts.keys() | new.facts if old.facts.get(key) != new.facts.get(key)}
    if keys and keys <= set(_PLACES):
        places = [key for key in _PLACES if key in keys]
        now, before = (_under(entry, places) for entry in (new, old))
        return f"{_subject(new)} is now in the index under {now}, not {before}"
    details = "; ".join(map(describe_value, difference.details))
    return f"{_subject(new)} is listed otherwise in the index ({details})"


def _unresolved(differences: Sequence[Difference]) -> Iterator[Statement]:
    if changed := [x for x in differences if x.change == "changed"]:
        text = f"the index differs in its bytes, and not all can be told: {changed[0].entry.name}"
        yield Statement(text, changed)
    for difference in differences:
        if difference.change != "changed":
            build = "new" if difference.new else "old"
            yield Statement(f"in the {build} index, {difference.entry.name}", [difference])


def _of_one_name(differences: list[Difference], features: FeatureNews) -> Iterator[Statement]:
    """Word what became of the entries of one kind and name."""
    gone, come = ([x for x in differences if x.change == fate] for fate in ("removed", "added"))
    entry = differences[0].entry
    news = features.named(entry.name)
    if entry.path and len(gone) == len(come) == 1 and come[0].entry.path:
        # The move of the point itself has been told, and the entry only follows it.
        is_told = "moved" in news and gone[0].entry.facts == come[0].entry.facts
        text = f"the index now leads to another place for {_described(come[0].entry)}"
        yield Statement(None if is_told else text, come + gone)
        gone = come = []
    # A street has an entry for each of its words.
    whole = {(x.change, _listing(x.entry)) for x in gone + come if "listed_as" not in x.entry.facts}
    for difference in gone + come:
        own = difference.entry
        if "listed_as" in own.facts and (difference.change, _listing(own)) in whole:
            yield Statement(None, [difference])
        else:
            fate = "is new in the index" if difference.new else "is gone from the index"
            yield Statement(f"{_described(own)} {fate}", [difference])
    for difference in differences:
        if difference.old and difference.new:
            yield Statement(_changed(difference, difference.old, difference.new), [difference])


def statements(differences: Sequence[Difference], features: FeatureNews) -> Iterator[Statement]:
    by_name: defaultdict[Hashable, list[Difference]] = defaultdict(list)
    for difference in differences:
        if difference.entry.kind in _ORDER:
            by_name[difference.entry.kind, difference.entry.name].append(difference)

    def rank(alike: list[Difference]) -> tuple[bool, bool, int]:
        """What the features do not explain comes first, and losses before gains."""
        entry = alike[0].entry
        follows = bool(features.named(entry.name)) or entry.kind == "poi_type"
        return follows, all(x.change == "added" for x in alike), _ORDER.index(entry.kind)

    for alike in sorted(by_name.values(), key=rank):
        yield from _of_one_name(alike, features)
    yield from _unresolved([x for x in differences if x.entry.kind == "unresolved"])
