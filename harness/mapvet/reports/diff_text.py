"""A diff for people: the verdict and a summary, then a few examples of each change."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from mapvet.compare.result import (
    CopyChange,
    CountChange,
    Diff,
    EntryChange,
    FeatureChange,
    FeatureState,
    FindingChange,
    HeightChange,
    Loss,
    StyleChange,
    TileChange,
    ValueChange,
)
from mapvet.compare.values import describe_value as describe_value
from mapvet.compare.values import show_value as show_value
from mapvet.core.shapes import Bounds
from mapvet.core.text import counted
from mapvet.reports.terminal import Line

Item = TypeVar("Item")

EXAMPLES = 10


def _details(details: list[ValueChange]) -> str:
    return ": " + "; ".join(map(describe_value, details)) if details else ""


def _area(bounds: Bounds) -> str:
    return f"around {(bounds.south + bounds.north) / 2:.3f}, {(bounds.west + bounds.east) / 2:.3f}"


def _place(spot: FeatureState | FeatureChange, digits: int = 5) -> str:
    return f"{spot.lat:.{digits}f}, {spot.lon:.{digits}f}"


def change_word(change: FeatureChange) -> str:
    """Tell apart what the JSON counts as moved."""
    if not change.shape:
        return change.change
    return "reversed" if change.shape.startswith("direction") else "reshaped"


def name_feature(kind: str, state: FeatureState) -> str:
    name = f" {show_value(state.name)}" if state.name else ""
    sorts = ", ".join(sort.removeprefix(f"{kind} ") for sort in state.categories[:4])
    return f"{kind}{name} ({sorts})" if sorts else f"{kind}{name}"


def describe_feature(change: FeatureChange) -> str:
    state = change.old or change.new
    assert state
    text = name_feature(change.kind, state)
    if change.shape:
        far = f" (by up to {change.metres:,.1f} m)" if (change.metres or 0) >= 0.1 else ""
        text += f": {change.shape}{far} at {_place(change)}"
    elif change.metres is None:
        text += f" at {_place(change)}"
    else:
        far = f"{change.metres:,.1f} m" if change.metres >= 0.1 else "less than 0.1 m"
        digits = 6 if _place(state) == _place(change) else 5
        text += f" by {far}, from {_place(state, digits)} to {_place(change, digits)}"
    # A Garmin type is known by its hexadecimal code and its name.
    details = [
        ValueChange("type", ", ".join(state.categories), ", ".join(change.new.categories))
        if detail.key == "type" and change.new
        else detail
        for detail in change.details
    ]
    return f"{text} [tile {change.tile}, level {change.level}]{_details(details)}"


def describe_count(change: CountChange) -> str:
    return f"{change.key}: {change.old:,} -> {change.new:,} ({change.new - change.old:+,})"


def describe_loss(loss: Loss) -> str:
    what = f"tile {loss.key}, {_area(loss.bounds)}," if loss.bounds else loss.key
    return f"{what} lost {loss.share:.1%}: {loss.old:,} -> {loss.new:,}"


def describe_finding(change: FindingChange) -> str:
    news = "new" if not change.old else "vanished" if not change.new else None
    news = news or f"{change.old:,} -> {change.new:,} of"
    return f"{news} {change.severity.value} {change.code}: {change.message}"


def describe_tile(change: TileChange) -> str:
    name = f"{change.old} -> {change.new}" if change.change == "renumbered" else None
    text = f"{change.change} {name or change.old or change.new}, {_area(change.bounds)}"
    if change.old_features is None or change.new_features is None:
        return text
    return f"{text}: {change.old_features:,} -> {counted(change.new_features, 'feature')}"


def describe_style(change: StyleChange) -> str:
    style = change.new or change.old
    label = next(iter(style.labels.values()), None) if style else None
    name = f" {show_value(label)}" if label else ""
    return f"{change.change} {change.key}{name}{_details(change.details)}"


def describe_heights(change: HeightChange) -> str:
    text = f"{change.change} in tile {change.tile}, level {change.level}"
    where = f": {counted(change.samples, 'sample')}, most at" if change.samples else ", around"
    return f"{text}{where} {change.lat:.5f}, {change.lon:.5f}{_details(change.details)}"


def describe_copy(change: CopyChange) -> str:
    copy, item, other = change.copy, change.item, change.other
    if copy is None:
        return f"the {item} is {'gone' if change.change == 'lost' else 'new'}"
    return {
        "removed": f"{copy}: gone",
        "added": f"{copy}: new",
        "lost": f"{copy}: lost its {item}, which another copy still has",
        "gained": f"{copy}: gained the {item}, which only other copies had",
        "lacks": f"{copy}: lacks the new {item}, which another copy has",
        "differs": f"{copy}: its {item} now differs from that of {other}",
        "agrees": f"{copy}: its {item} no longer differs from that of {other}",
    }[change.change]


def describe_entry(change: EntryChange) -> str:
    place = "" if change.lat is None else f" at {change.lat:.5f}, {change.lon:.5f}"
    return change.text + place


def diff_lines(diff: Diff, examples: int = EXAMPLES) -> Iterator[Line]:
    def section(
        title: str, items: Sequence[Item], describe: Callable[[Item], str], total: int = 0
    ) -> Iterator[Line]:
        shown = items[:examples]
        if shown:
            yield []
            yield [(title, "bold")]
            for item in shown:
                yield ["  ", describe(item)]
            if (more := (total or len(items)) - len(shown)) > 0:
                yield [(f"  and {more:,} more{', repeats included' if total else ''}", "dim")]

    word, rest = diff.verdict()
    colour = "green" if diff.same else "yellow" if diff.passed else "red"
    yield [(word, f"bold {colour}"), f": {rest}"]
    for line in diff.summary():
        yield ["  ", line]
    yield from section("Could not be compared", diff.unreadable, str)
    yield from section("Lost too much", diff.losses, describe_loss)
    yield from section("Parts and copies", diff.copies, describe_copy)
    yield from section("Findings", diff.findings, describe_finding)
    yield from section("Settings", diff.settings, describe_value)
    yield from section("Counts by type", diff.categories, describe_count)
    yield from section("Counts by level", diff.levels, lambda c: f"level {describe_count(c)}")
    for word, total in diff.feature_totals().items():
        own = [example for example in diff.features if change_word(example) == word]
        yield from section(word.capitalize(), own, describe_feature, total)
    for layer in diff.entry_counts:
        told = [example for example in diff.entries if example.layer == layer]
        yield from section(layer.capitalize(), told, describe_entry)
    tiles = sorted(diff.tiles, key=lambda tile: tile.change == "changed")
    # Examples of features name their tiles already.
    if any(tile.change != "changed" for tile in tiles) or not any(diff.feature_counts.values()):
        changed = sum(diff.tile_counts.values()) - diff.tile_counts.get("same", 0)
        yield from section("Tiles", tiles, describe_tile, changed if changed > len(tiles) else 0)
    yield from section("Styles", diff.styles, describe_style)
    yield from section("Heights", diff.heights, describe_heights)
