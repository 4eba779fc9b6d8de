"""`mapvet.diff`."""

import operator
import os
import posixpath
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, Future
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from threading import Thread
from typing import TypeVar

from mapvet.compare.copies import compare_copies, tile_versions
from mapvet.compare.damage import Damages
from mapvet.compare.entries import EntryComparison
from mapvet.compare.features import FeatureComparison
from mapvet.compare.heights import compare_heights
from mapvet.compare.result import Diff, Ignored, Loss, Tolerance, noting_damage
from mapvet.compare.settings import compare_settings, drop_repeats
from mapvet.compare.styles import distinct_sheets, style_changes
from mapvet.compare.values import finding_changes, timeless
from mapvet.core.entries import LAYERS, EntryGroup, Layer
from mapvet.core.errors import PathError, UsageError
from mapvet.core.features import FeatureTile, rare_gc_runs
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import TILE, Map, View
from mapvet.core.report import Report
from mapvet.core.rules import Severity
from mapvet.core.run import Engine, Progress, Run
from mapvet.core.windows import FileWindow, Window
from mapvet.maps.checking import check_in_turn
from mapvet.maps.inputs import Data, Input, borrowed
from mapvet.maps.opening import MapFolder
from mapvet.maps.opening import open as open_map

Item = TypeVar("Item")

EXAMPLES = 100
_PATIENCE_SECONDS = 1.0
# A check wants the GIL for a moment between two kernels, and would wait 5 ms for it each time.
_SWITCH_SECONDS = 0.0002


class _Relay(Progress):
    """Passes progress on, and stops a check whose result is no longer wanted."""

    def __init__(self, listener: Progress) -> None:
        self._listener = listener
        self.abandoned = False

    def expect(self, size: int) -> None:
        self._listener.expect(size)

    def advance(self, size: int) -> None:
        if self.abandoned:
            raise CancelledError
        self._listener.advance(size)

    def notice(self, text: str) -> None:
        self._listener.notice(text)


@contextmanager
def _checking_meanwhile(
    paths: Sequence[str | Data], engine: Engine, progress: Progress | None
) -> Iterator[Future[list[Report]]]:
    """Check both builds on another thread, while their tiles are compared."""
    relay = _Relay(progress or Progress())
    reports: Future[list[Report]] = Future()

    def work() -> None:
        try:
            reports.set_result(check_in_turn(paths, Run(engine, progress=relay)))
        except BaseException as error:
            reports.set_exception(error)

    usual_interval = sys.getswitchinterval()
    sys.setswitchinterval(_SWITCH_SECONDS)
    # Not an executor, which would make Ctrl-C wait for the tile in hand.
    Thread(target=work, daemon=True).start()
    try:
        yield reports
    finally:
        relay.abandoned = True
        sys.setswitchinterval(usual_interval)


def tiles_of(map: Map) -> Iterator[FeatureTile]:
    """List the tiles, with keys that stay distinct where a folder has several maps of one area."""
    members = map.members if isinstance(map, MapFolder) else [map]
    for member in members:
        inner = posixpath.relpath(member.path, map.path) if len(members) > 1 else "."
        for tile in member.tiles():
            yield tile if inner == "." else replace(tile, key=f"{inner}/{tile.key}")


def _file_window(given: str | Data) -> Window | None:
    if isinstance(given, Data):
        return given
    try:
        return FileWindow(given, os.path.getsize(given)) if os.path.isfile(given) else None
    except OSError as error:
        raise PathError.caused_by(given, error) from error


def _are_identical_files(old: str | Data, new: str | Data) -> bool:
    a, b = _file_window(old), _file_window(new)
    return bool(a and b and a.size == b.size and all(map(operator.eq, a.chunks(), b.chunks())))


def _paced(items: Callable[[], Iterable[Item]], progress: Progress, size: int) -> Iterator[Item]:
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
    first = [_paced(items, progress, size)]
    return lambda: first.pop() if first else items()


def _lone_tile(maps: Sequence[Map], settings: Sequence[JsonObject]) -> str | None:
    """Name the side that is one tile's file, if the other is a whole product."""
    kinds = [{key.partition(":")[0] for key in side} for side in settings]
    for map, own, other in zip(maps, kinds, reversed(kinds), strict=True):
        is_tile = sum(kind.startswith(TILE) for kind in own) == 1 and map.format != "folder"
        is_bare = own.isdisjoint(["MPS", "MDR"]) and not any(map.style_sheets())
        if is_tile and is_bare and not other.isdisjoint(["MPS", "TDB"]):
            return map.path
    return None


def _compare_styles(result: Diff, old: Map, new: Map) -> None:
    sheets = list(old.style_sheets()), list(new.style_sheets())
    result.styles = list(style_changes(*sheets))
    before, after = (sum(len(s.styles) for s in distinct_sheets(x).values()) for x in sheets)
    if result.tolerance.is_exceeded(before, after):
        result.losses.append(Loss("type", "styles", before, after))


@rare_gc_runs()
def _compare_content(result: Diff, old: Map, new: Map, examples: int, progress: Progress) -> None:
    damages, content_only = Damages(result), result.ignored.content_only
    copies = old.copies(), new.copies()
    compare_copies(result, *copies)
    old = old.view(View(damages.note_old, content_only, tile_versions(*copies)))
    new = new.view(View(damages.note_new, content_only, tile_versions(*copies)))
    share = old.size // len(LAYERS)
    progress.expect(old.size + share * len(LAYERS))

    features = FeatureComparison(result, examples)
    tiles = _once_paced(partial(tiles_of, old), progress, old.size)
    features.compare(tiles, partial(tiles_of, new), damages.hides)
    settings = [timeless(old.settings()), timeless(new.settings())]
    if content_only and (lone_tile := _lone_tile((old, new), settings)):
        result.lone_tile = lone_tile
        settings = [{key: x for key, x in own.items() if key.startswith(TILE)} for own in settings]
    compare_settings(result, *settings, features.fates, is_hidden=damages.hides)
    for layer in LAYERS:
        groups = [partial(_groups_of, map, layer, bool(result.lone_tile)) for map in (old, new)]
        EntryComparison(result, layer, examples, features.news).compare(
            _once_paced(groups[0], progress, share),
            groups[1],
            damages.hides,
        )
    drop_repeats(result)
    if not result.lone_tile:
        _compare_styles(result, old, new)
    with noting_damage(result, "A DEM"):
        grids = [list(old.height_grids()), list(new.height_grids())]
        hidden = damages.hidden_tiles()
        before, after = (
            [x for x in side if x.tile not in hidden and not result.ignored.has_tile(x.tile)]
            for side in grids
        )
        compare_heights(result, before, after, features.fates)
    damages.report()


def _groups_of(map: Map, layer: Layer, only_of_tiles: bool) -> Iterator[EntryGroup]:
    groups = () if only_of_tiles and layer == "index" else map.entry_groups(layer)
    return (group for group in groups if group.bounds or not only_of_tiles)


def _counted_findings(result: Diff, report: Report) -> Counter[str]:
    """Count the findings by code, without those in ignored tiles and about ignored packaging."""
    counts, ignored = Counter(report.counts), result.ignored
    for finding in report.findings:
        stem = posixpath.basename(finding.subfile or finding.path).partition(".")[0]
        if ignored.content_only and finding.severity is not Severity.ERROR:
            del counts[finding.code]
        elif ignored.has_tile(stem):
            counts[finding.code] -= 1
    return +counts


def diff(
    old: Input,
    new: Input,
    *,
    max_loss: float | None = None,
    min_count: int = 1,
    min_move: float = 0.0,
    content_only: bool = False,
    ignore_settings: Iterable[str] = (),
    ignore_tiles: Iterable[str | int] = (),
    examples: int = EXAMPLES,
    engine: Engine = "auto",
    progress: Progress | None = None,
) -> Diff:
    """What changed in meaning between two files, folders or ZIP archives.

    Each is a path or, for a file or an archive, bytes or a seekable binary stream. With `max_loss`,
    a share from 0 to 1, changes pass unless a type or area of at least `min_count` features loses
    more. A move under `min_move` metres is none. `content_only` leaves out the packaging and the
    cut of tiles. `ignore_settings` and `ignore_tiles` take keys, or patterns for them. `examples`
    caps what is listed for each kind of change. Damage is part of the result: PathError is raised
    only for what cannot be read.
    """
    if examples < 0:
        raise UsageError(f"the number of examples is 0 or more, not {examples}")
    with borrowed([old, new]) as paths, ExitStack() as cleanup:
        result = Diff(str(paths[0]), str(paths[1]), Tolerance(max_loss, min_count, min_move))
        result.ignored = Ignored.of(content_only, ignore_settings, ignore_tiles)
        maps = []
        for path in paths:
            with noting_damage(result, str(path)):
                maps.append(cleanup.enter_context(open_map(path, engine=engine)))
        if len(maps) == 2 and _are_identical_files(*paths):
            return result
        checks = cleanup.enter_context(_checking_meanwhile(paths, engine, progress))
        if len(maps) == 2:
            _compare_content(result, maps[0], maps[1], examples, progress or Progress())
        before, after = checks.result()
    by_number = len(before.files) == len(after.files) and not content_only
    findings = before.findings + after.findings
    counts = _counted_findings(result, before), _counted_findings(result, after)
    result.findings = finding_changes(*counts, findings, by_number)
    return result
