"""Record the features of a map too large for its golden as digests, counts and a sketch."""

import base64
import hashlib
import math
import struct
from collections import Counter
from collections.abc import Callable, Iterable, Iterator

from mapvet.compare.examples import state_of
from mapvet.compare.features import count_changes
from mapvet.compare.geometry import shape
from mapvet.compare.matching import canonical
from mapvet.compare.result import Diff, Loss, TileChange, TileFate
from mapvet.core.features import Bounds, Feature, FeatureTile
from mapvet.core.jsonstream import JsonObject
from mapvet.corpus.snapshot_features import Vocabulary, outline
from mapvet.corpus.vocabulary import Known
from mapvet.reports.diff_text import EXAMPLES, name_feature, show_value

_ROWS, _COLUMNS = 4, 512
_CELLS = struct.Struct(f"<{_ROWS * _COLUMNS}H")


def _hash(feature: Feature, vocabulary: Vocabulary) -> int:
    text = canonical([feature.kind, feature.level, vocabulary.properties(feature), shape(feature)])
    digest = hashlib.blake2b(text.encode(errors="backslashreplace"), digest_size=8)
    return int(digest.hexdigest(), 16)


def _cells(hashed: int) -> list[int]:
    """Pick the cell in each row of the sketch to which a feature's hash is added.

    A feature whose cells all differ from the golden's is new, so a few kilobytes are enough to
    point at a few changes among any number of features.
    """
    return [row * _COLUMNS + (hashed >> 16 + 12 * row) % _COLUMNS for row in range(_ROWS)]


def _features(tile: FeatureTile) -> Iterator[Feature]:
    return (feature for level in tile.levels for feature in tile.features(level))


def sum_features(tiles: Iterable[FeatureTile], room: int, known: Known | None = None) -> JsonObject:
    """Digest and count the features. Names are kept too if they fit in `room` characters."""
    vocabulary = Vocabulary(known)
    sketch = [0] * (_ROWS * _COLUMNS)
    categories: Counter[str] = Counter()
    names: set[str] = set()
    records = {}
    for tile in tiles:
        total, counts = 0, dict.fromkeys(tile.levels, 0)
        for feature in _features(tile):
            hashed = _hash(feature, vocabulary)
            total += hashed
            counts[feature.level] += 1
            categories.update(feature.categories)
            for cell in _cells(hashed):
                sketch[cell] += hashed & 0xFFFF
            if room >= 0 and feature.name and feature.name not in names:
                names.add(feature.name)
                room -= len(feature.name) + 4
        digest = f"{total % 2**64:016x}"
        records[tile.key] = outline(tile) | {"counts": list(counts.values()), "digest": digest}
    return {
        "known": vocabulary.names,
        "categories": dict(sorted(categories.items())),
        "names": sorted(names) if room >= 0 else None,
        "sketch": base64.b64encode(_CELLS.pack(*(cell & 0xFFFF for cell in sketch))).decode(),
        "tiles": records,
    }


def _levels(summed: JsonObject) -> Counter[str]:
    levels: Counter[str] = Counter()
    for record in summed["tiles"].values():
        levels.update(dict(zip(map(str, record["levels"]), record["counts"], strict=True)))
    return levels


def _compare_tiles(diff: Diff, old: JsonObject, new: JsonObject) -> None:
    tally: Counter[str] = Counter()
    for key in old | new:
        before, after = old.get(key), new.get(key)
        if before and after and before["digest"] == after["digest"]:
            tally["same"] += 1
            continue
        bounds = Bounds(*(after or old[key])["bounds"])
        had, has = (sum(record["counts"]) if record else 0 for record in (before, after))
        keys = key if before else None, key if after else None
        change: TileFate = "changed" if before and after else "added" if after else "removed"
        diff.tiles.append(TileChange(change, *keys, bounds, had, has))
        tally[change] += 1
        if diff.tolerance.is_exceeded(had, has):
            diff.losses.append(Loss("area", key, had, has, bounds))
    diff.tile_counts = dict(tally)


def _new_features(
    old: JsonObject, new: JsonObject, tiles: Iterable[FeatureTile], known: Known | None
) -> Iterator[str]:
    sketches = (_CELLS.unpack(base64.b64decode(side["sketch"])) for side in (old, new))
    differs = [a != b for a, b in zip(*sketches, strict=True)]
    rows = [sum(differs[row * _COLUMNS : (row + 1) * _COLUMNS]) for row in range(_ROWS)]
    changed = {
        key: sum(record["counts"])
        for key, record in new["tiles"].items()
        if record["digest"] != old["tiles"].get(key, {}).get("digest")
    }
    by_chance = sum(changed.values()) * math.prod(row / _COLUMNS for row in rows)
    if by_chance > 0.2:
        return
    vocabulary = Vocabulary(known)
    for tile in tiles:
        for feature in _features(tile) if tile.key in changed else ():
            if all(differs[cell] for cell in _cells(_hash(feature, vocabulary))):
                state = state_of(feature)
                yield (
                    f"{name_feature(feature.kind, state)} at {state.lat:.5f}, {state.lon:.5f} "
                    f"[tile {tile.key}, level {feature.level}]"
                )


def compare_summed(
    diff: Diff, old: JsonObject, tiles: Callable[[], Iterable[FeatureTile]], known: Known | None
) -> list[str]:
    """Fill in `diff`, and return lines that say what else is known of the changes."""
    room = -1 if old["names"] is None else 2 * len(str(old["names"])) + 100_000
    new = sum_features(tiles(), room, known)
    _compare_tiles(diff, old["tiles"], new["tiles"])
    if not diff.tiles:
        return []
    diff.categories = count_changes(Counter(old["categories"]), Counter(new["categories"]))
    diff.levels = count_changes(_levels(old), _levels(new))
    diff.losses[:0] = [
        Loss("type", change.key, change.old, change.new)
        for change in diff.categories
        if diff.tolerance.is_exceeded(change.old, change.new)
    ]
    sections = {"Features that are new or changed": list(_new_features(old, new, tiles(), known))}
    if old["names"] is not None and new["names"] is not None:
        for title, side, other in (("Names lost", old, new), ("Names gained", new, old)):
            sections[title] = list(map(show_value, sorted({*side["names"]} - {*other["names"]})))
    lines = []
    for title, items in sections.items():
        more = [f"and {len(items) - EXAMPLES:,} more"] if len(items) > EXAMPLES else []
        if items:
            lines += ["", title, *(f"  {item}" for item in items[:EXAMPLES] + more)]
    return lines
