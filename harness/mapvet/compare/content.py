"""Compare all that two maps mean, step by step."""

import posixpath
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import TypeVar

from mapvet.compare.copies import compare_copies, tile_versions
from mapvet.compare.damage import Damages
from mapvet.compare.entries import EntryComparison
from mapvet.compare.features import FeatureComparison
from mapvet.compare.heights import compare_heights
from mapvet.compare.result import Diff, Ignored, Loss, noting_damage
from mapvet.compare.settings import compare_settings, drop_repeats
from mapvet.compare.styles import distinct_sheets, style_changes
from mapvet.compare.values import timeless
from mapvet.core.entries import LAYERS, EntryGroup, Layer
from mapvet.core.features import FeatureTile, rare_gc_runs
from mapvet.core.findings import Finding
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import TILE, Map, View
from mapvet.core.paths import inner_path
from mapvet.core.rules import Severity
from mapvet.core.run import Progress
from mapvet.maps.opening import MapFolder

Item = TypeVar("Item")

_PATIENCE_SECONDS = 1.0


def tiles_of(map: Map) -> Iterator[FeatureTile]:
    """List the tiles, with keys that stay distinct where a folder has several maps of one area."""
    members = map.members if isinstance(map, MapFolder) else [map]
    for member in members:
        inner = inner_path(member.path, map.path) if len(members) > 1 else "."
        for tile in member.tiles():
            yield tile if inner == "." else replace(tile, key=f"{inner}/{tile.key}")


def paced(items: Callable[[], Iterable[Item]], progress: Progress, size: int) -> Iterator[Item]:
    """Advance `progress` by `size` over the items, which are counted only if they take long."""
    count_at, total, told = time.monotonic() + _PATIENCE_SECONDS, 0, 0
    for done, item in enumerate(items(), 1):
        yield item
        if not total and time.monotonic() > count_at:
            total = sum(1 for _ in items())
        if total and (step := size * done // total - told):
            progress.advance(step)
            told += step
    progress.advance(size - told)


def _once_paced(
    items: Callable[[], Iterable[Item]], progress: Progress, size: int
) -> Callable[[], Iterable[Item]]:
    first = [paced(items, progress, size)]
    return lambda: first.pop() if first else items()


def counted_findings(
    ignored: Ignored, by_code: Mapping[str, int], findings: Iterable[Finding]
) -> Counter[str]:
    """Count the findings by code, without those in ignored tiles and about ignored packaging."""
    counts = Counter(by_code)
    for finding in findings:
        stem = posixpath.basename(finding.subfile or finding.path).partition(".")[0]
        if ignored.content_only and finding.severity is not Severity.ERROR:
            del counts[finding.code]
        elif ignored.has_tile(stem):
            counts[finding.code] -= 1
    return +counts


class ContentComparison:
    """Fills in a Diff. A golden, which holds less than a map, replaces some of the steps."""

    def __init__(self, diff: Diff, old: Map, new: Map, examples: int, progress: Progress) -> None:
        self.diff, self.progress, self._examples = diff, progress, examples
        self.damages = Damages(diff)
        self._copies = old.copies(), new.copies()
        self.versions = tile_versions(*self._copies)
        self._features = FeatureComparison(diff, examples)
        view = View(None, diff.ignored.content_only, self.versions, self._features.unchanged)
        self.old = old.view(view._replace(on_damage=self.damages.note_old))
        self.new = new.view(view._replace(on_damage=self.damages.note_new))
        self.fates = self._features.fates

    @rare_gc_runs()
    def compare(self) -> None:
        self.progress.expect(sum(map(self.share, ("features", *LAYERS))))
        self.compare_copies()
        self.compare_features()
        self.compare_settings()
        for layer in LAYERS:
            self.compare_layer(layer)
        drop_repeats(self.diff)
        if not self.diff.lone_tile:
            self.compare_styles()
        with noting_damage(self.diff, "A DEM"):
            self.compare_heights()
        self.damages.report()

    def share(self, step: str) -> int:
        """Give the progress that the features or a layer stand for."""
        return self.old.size // (1 if step == "features" else len(LAYERS))

    def tiles(self, map: Map) -> Iterator[FeatureTile]:
        return tiles_of(map)

    def groups(self, map: Map, layer: Layer) -> Iterator[EntryGroup]:
        only_of_tiles = bool(self.diff.lone_tile)
        groups = () if only_of_tiles and layer == "index" else map.entry_groups(layer)
        return (group for group in groups if group.bounds or not only_of_tiles)

    def settings(self) -> list[JsonObject]:
        return [timeless(self.old.settings()), timeless(self.new.settings())]

    def has_heights_in_view(self, tile: str) -> bool:
        return tile not in self.damages.hidden_tiles() and not self.diff.ignored.has_tile(tile)

    def compare_copies(self) -> None:
        compare_copies(self.diff, *self._copies)

    def compare_features(self) -> None:
        old = _once_paced(partial(self.tiles, self.old), self.progress, self.share("features"))
        self._features.compare(old, partial(self.tiles, self.new), self.damages.hides)

    def compare_settings(self) -> None:
        diff, (old, new) = self.diff, self.settings()
        if diff.lone_tile:
            old, new = ({k: x for k, x in own.items() if k.startswith(TILE)} for own in (old, new))
        compare_settings(diff, old, new, self.fates, self.damages.hides)

    def compare_layer(self, layer: Layer) -> None:
        old = _once_paced(partial(self.groups, self.old, layer), self.progress, self.share(layer))
        comparison = EntryComparison(self.diff, layer, self._examples, self._features.news)
        comparison.compare(old, partial(self.groups, self.new, layer), self.damages.hides)

    def compare_styles(self) -> None:
        sheets = list(self.old.style_sheets()), list(self.new.style_sheets())
        self.diff.styles = list(style_changes(*sheets))
        before, after = (sum(len(s.styles) for s in distinct_sheets(x).values()) for x in sheets)
        if self.diff.tolerance.is_exceeded(before, after):
            self.diff.losses.append(Loss("type", "styles", before, after))

    def compare_heights(self) -> None:
        grids = list(self.old.height_grids()), list(self.new.height_grids())
        old, new = ([x for x in side if self.has_heights_in_view(x.tile)] for side in grids)
        compare_heights(self.diff, old, new, self.fates)
