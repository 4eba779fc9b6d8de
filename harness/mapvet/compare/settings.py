"""Compare the settings of two builds."""

import json
import re
from collections.abc import Callable, Collection, Iterator

from mapvet.compare.result import Diff, TileChange, ValueChange
from mapvet.compare.values import value_changes
from mapvet.core.entries import Layer
from mapvet.core.jsonstream import Json, JsonObject

_OF_TILE = re.compile(r"\btile ([^\s:]+)")
_TILE_SETTING = re.compile(r"tile [^\s:]+: (.*)", re.DOTALL)
PACKAGING = re.compile(r"(IMG|GMP|MPS|TDB|MDX|INFO): |MDR: .* flags(~\d+)?$")
# What a tile's own container or its GMP says counts only if both builds have one.
_OF_WRAPPER = re.compile(r"IMG: file of |GMP: ")
# Its text counts only if it was not packed anew, which the setting `packing` is there to tell.
_OF_PACKER = re.compile(r"(IMG: file of .*) (description|map_version|packing)(~\d+)?$")
# A GMP with all its headers in a row has no room for licence text, so repacking may drop that.
_WITHOUT_ROOM = ": headers_first"
# These are computed from the map id.
_OF_MAP_ID = ": map_values"
# This one changes with the features, and is news only where they do not.
_OF_FEATURES = ": highest_levels"
# An index and its sort table are named after the file that holds them.
_NAMED_AFTER_FILE = re.compile(r"^(MDR|SRT|MD2): \S+ ")
# Counts and digests of what a layer has entry by entry.
_SUMS: dict[Layer, re.Pattern[str]] = {
    "index": re.compile(r"^MDR: .*\b(tiles|cities|postcodes|streets|pois)(~\d+)?$"),
    "places": re.compile(r": (countries|regions|cities|city_names|postcodes|postcode_names)$"),
    "routing": re.compile(r": (boundary_nodes|routing_(nodes|arcs)|turn_restrictions(_digest)?)$"),
    "water": re.compile(r": water_tiles$"),
}


def _tile_of(key: str) -> str:
    return match[1] if (match := _OF_TILE.search(key)) else ""


def _follow(settings: JsonObject, fates: dict[str | None, str | None]) -> JsonObject:
    result = {}
    for key, value in settings.items():
        match = _OF_TILE.search(key)
        if not match or match[1] not in fates:
            result[key] = value
        elif fate := fates[match[1]]:
            result[key[: match.start(1)] + fate + key[match.end(1) :]] = value
    return result


def _content(settings: JsonObject, recut: Collection[str]) -> JsonObject:
    """Drop the packaging. Of the tiles that were cut anew, keep the values that any has."""
    content: JsonObject = {}
    shared: dict[str, dict[str, Json]] = {}
    for key, value in settings.items():
        of_tile = _TILE_SETTING.match(key)
        if PACKAGING.match(key) or (of_tile and of_tile[1] == "bounds"):
            continue
        if any(_SUMS[layer].search(key) for layer in ("index", "places", "routing")):
            continue
        if of_tile and _tile_of(key) in recut:
            if key.endswith((_OF_MAP_ID, _OF_FEATURES)):
                continue
            key = f"tiles cut anew: {of_tile[1]}"
        elif _NAMED_AFTER_FILE.match(key):
            key = _NAMED_AFTER_FILE.sub(r"\1: ", key)
        else:
            content[key] = value
            continue
        shared.setdefault(key, {})[json.dumps(value, sort_keys=True)] = value
    for key, values in shared.items():
        distinct = [values[text] for text in sorted(values)]
        content[key] = distinct if distinct[1:] else distinct[0]
    return content


def _changes(
    diff: Diff, old: JsonObject, new: JsonObject, fates: list[TileChange]
) -> Iterator[ValueChange]:
    if diff.ignored.content_only:
        recut = {key for x in fates if x.is_recut for key in (x.old, x.new) if key}
        old, new = _content(old, recut), _content(new, recut)
    successors = {tile.old: tile.new for tile in fates}
    unpaired = {tile.old or tile.new for tile in fates if not (tile.old and tile.new)}
    before = _follow(old, dict.fromkeys(unpaired) | successors)
    after = _follow(new, dict.fromkeys(unpaired - {tile.new for tile in fates if tile.old}))
    renumbered = {x.new for x in fates if x.old and x.new and x.old != x.new}
    shared = {key.partition("~")[0] for key in before} & {key.partition("~")[0] for key in after}

    repacked = {key for key in before.keys() ^ after.keys() if key.endswith(_WITHOUT_ROOM)}

    def counts(key: str) -> bool:
        if key in repacked or key.removesuffix(": licence") + _WITHOUT_ROOM in repacked:
            return False
        if repacked and key.startswith("GMP: licence"):
            return False
        if key.endswith(_OF_MAP_ID):
            return _tile_of(key) not in renumbered
        if text := _OF_PACKER.match(key):
            packings = {side.get(f"{text[1]} packing") for side in (before, after)}
            return text[2] != "packing" and len(packings) == 1
        return not _OF_WRAPPER.match(key) or key.partition("~")[0] in shared

    kept = [{key: x for key, x in side.items() if counts(key)} for side in (before, after)]
    return value_changes(kept[0], kept[1])


def compare_settings(
    diff: Diff,
    old: JsonObject,
    new: JsonObject,
    fates: list[TileChange],
    is_hidden: Callable[[str], bool] = lambda tile: False,
) -> None:
    """Follow renumbered tiles, and leave out the settings of those that came or went.

    `is_hidden` tells the tiles whose settings one build may lack because of damage.
    """
    ignored = diff.ignored

    def counts(key: str) -> bool:
        # Entries can leave a tile out, where their sum over the map cannot.
        if ignored.tiles and any(_SUMS[layer].search(key) for layer in ("index", "water")):
            return False
        if ignored.tiles and ignored.has_tile(_tile_of(key)):
            return False
        return (key in old and key in new) or not is_hidden(_tile_of(key))

    before, after = ({key: x for key, x in side.items() if counts(key)} for side in (old, new))
    for change in _changes(diff, before, after, fates):
        if ignored.has_setting(change.key):
            diff.ignored_settings.append(change.key)
        else:
            diff.settings.append(change)


def drop_repeats(diff: Diff) -> None:
    """Drop the changes of settings that only sum up a layer whose changes are told."""
    told = [_SUMS[layer] for layer in diff.entry_counts if layer in _SUMS]
    diff.settings = [x for x in diff.settings if not any(sums.search(x.key) for sums in told)]
    if any(diff.feature_counts.values()):
        diff.settings = [x for x in diff.settings if not x.key.endswith(_OF_FEATURES)]
