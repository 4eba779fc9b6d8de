"""Record a map's settings, features, styles and heights in a golden, and compare a map with it."""

import hashlib
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from mapvet.compare.diffing import tiles_of
from mapvet.compare.features import FeatureComparison
from mapvet.compare.heights import layout, middle
from mapvet.compare.matching import canonical
from mapvet.compare.result import Diff, HeightChange, StyleChange, ValueChange, noting_damage
from mapvet.compare.settings import compare_settings
from mapvet.compare.styles import distinct_sheets, pair_sheets, style_facts
from mapvet.compare.values import timeless, value_changes
from mapvet.core.errors import BadMapError
from mapvet.core.heights import VOID, HeightGrid
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Map
from mapvet.core.parsing import readable
from mapvet.corpus.snapshot_digests import compare_summed, sum_features
from mapvet.corpus.snapshot_features import as_if_kept, keep_features, kept_tiles
from mapvet.corpus.vocabulary import VOCABULARY, Vocabulary, setting_name
from mapvet.reports.diff_text import EXAMPLES

SECTIONS = ("settings", "features", "styles", "heights")


def _digest(facts: JsonObject, known: list[str]) -> str:
    text = canonical({key: facts[key] for key in known if facts.get(key) is not None})
    return hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()[:8]


def _sheets(map: Map) -> dict[str, JsonObject]:
    return {
        key: {style.key: timeless(style_facts(style)) for style in sheet.styles}
        for key, sheet in distinct_sheets(map.style_sheets()).items()
    }


def _styles(map: Map, room: int) -> JsonObject:
    sheets = _sheets(map)
    known = sorted({name for sheet in sheets.values() for x in sheet.values() for name in x})
    if len(canonical(sheets)) > room:
        sheets = {
            key: {name: _digest(facts, known) for name, facts in sheet.items()}
            for key, sheet in sheets.items()
        }
    return {"known": known, "sheets": sheets} if sheets else {}


def _grid_record(grid: HeightGrid) -> JsonObject:
    digest = hashlib.sha256()
    heights: set[int] = set()
    for strip in grid.strips():
        heights.update(strip)
        if sys.byteorder == "big":
            strip = strip[:]
            strip.byteswap()
        digest.update(strip)
    heights.discard(VOID)
    extremes = {"lowest": min(heights, default=None), "highest": max(heights, default=None)}
    facts = layout(grid) | extremes | {"digest": digest.hexdigest()[:16]}
    return {"tile": grid.tile, "level": grid.level, "middle": list(middle(grid)), "facts": facts}


def _features(map: Map, room: int) -> JsonObject:
    kept = keep_features(tiles_of(map), room)
    if kept is None:
        return sum_features(tiles_of(map), room)
    return kept if kept["tiles"] else {}


def record_meaning(map: Map, room: int) -> JsonObject:
    """Record the map's content, with features and styles in full up to `room` characters each.

    A section that cannot be read is left out.
    """
    readers: dict[str, Callable[[], object]] = {
        "settings": lambda: timeless(map.settings()),
        "features": lambda: _features(map, room),
        "styles": lambda: _styles(map, room),
        "heights": lambda: [_grid_record(grid) for grid in map.height_grids()],
    }
    meaning: JsonObject = {"vocabulary": VOCABULARY}
    for section in SECTIONS:
        with suppress(BadMapError), readable(section):
            meaning[section] = readers[section]()
    return meaning


def _style_changes(stored: JsonObject, map: Map) -> Iterator[StyleChange]:
    old, new, known = stored.get("sheets", {}), _sheets(map), stored.get("known", [])
    for old_key, new_key in pair_sheets(old, new):
        before, after, sheet = old.get(old_key, {}), new.get(new_key, {}), new_key or old_key
        for key in before | after:
            if key not in before or key not in after:
                yield StyleChange("added" if key in after else "removed", sheet, key, [])
            elif isinstance(before[key], str):
                if before[key] != (digest := _digest(after[key], known)):
                    details = [ValueChange("digest", before[key], digest)]
                    yield StyleChange("changed", sheet, key, details)
            else:
                facts = {name: after[key].get(name) for name in known}
                if details := list(value_changes(before[key], facts)):
                    yield StyleChange("changed", sheet, key, details)


def _height_changes(stored: list[JsonObject], map: Map) -> Iterator[HeightChange]:
    fresh = [_grid_record(grid) for grid in map.height_grids()]
    old, new = ({(grid["tile"], grid["level"]): grid for grid in side} for side in (stored, fresh))
    for key, grid in (old | new).items():
        (tile, level), (lat, lon) = key, grid["middle"]
        if key not in old or key not in new:
            yield HeightChange("added" if key in new else "removed", tile, level, lat, lon, [])
        else:
            facts = {name: grid["facts"].get(name) for name in old[key]["facts"]}
            if details := list(value_changes(old[key]["facts"], facts)):
                yield HeightChange("changed", tile, level, lat, lon, details)


def _known_settings(old: JsonObject, new: JsonObject, vocabulary: Vocabulary) -> JsonObject:
    """Give the settings as an older golden's writer would, with `None` for what it lacks."""
    return {
        key: None
        for key in new
        if "~" not in key and vocabulary.knows("setting", setting_name(key))
    } | old


def compare_meaning(diff: Diff, stored: JsonObject, map: Map, vocabulary: Vocabulary) -> list[str]:
    """Fill in `diff`, and return lines that say what else is known of the changes."""
    hints, fates = [], []
    if "features" in stored:
        kept = stored["features"] or {"known": [], "tiles": {}}
        known = vocabulary.names("property", kept["known"])
        with noting_damage(diff, "A tile"):
            if "sketch" in kept:
                hints = compare_summed(diff, kept, partial(tiles_of, map), known)
                fates = diff.tiles
            else:
                features = FeatureComparison(diff, EXAMPLES)
                features.compare(
                    partial(kept_tiles, kept), lambda: as_if_kept(tiles_of(map), known)
                )
                fates = features.fates
    if "settings" in stored:
        with noting_damage(diff, "A header"):
            old, new = stored["settings"], timeless(map.settings())
            if vocabulary.is_older:
                old = _known_settings(old, new, vocabulary)
            compare_settings(diff, old, new, fates, only_old_keys=vocabulary.is_older)
    if "styles" in stored:
        with noting_damage(diff, "A TYP"):
            diff.styles = list(_style_changes(stored["styles"], map))
    if "heights" in stored:
        with noting_damage(diff, "A DEM"):
            diff.heights = list(_height_changes(stored["heights"], map))
    return hints
