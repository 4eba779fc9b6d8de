"""`mapvet.diff`."""

import operator
import os
import posixpath
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError, Future
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from threading import Thread

from mapvet.compare.entries import EntryComparison
from mapvet.compare.features import FeatureComparison, loses_too_much
from mapvet.compare.heights import height_changes
from mapvet.compare.result import Diff, Loss, Tolerance, noting_damage
from mapvet.compare.styles import distinct_sheets, style_changes
from mapvet.compare.values import finding_changes, setting_changes, timeless
from mapvet.core.entries import LAYERS
from mapvet.core.errors import PathError, UsageError
from mapvet.core.features import FeatureTile, rare_gc_runs
from mapvet.core.map import Map
from mapvet.core.report import Report
from mapvet.core.run import Engine, Progress, Run
from mapvet.core.windows import FileWindow, Window
from mapvet.maps.checking import check_in_turn
from mapvet.maps.inputs import Data, Input, borrowed
from mapvet.maps.opening import MapFolder
from mapvet.maps.opening import open as open_map

EXAMPLES = 100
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


@rare_gc_runs()
def _compare_content(result: Diff, old: Map, new: Map, examples: int) -> None:
    features = FeatureComparison(result, examples)
    features.compare(partial(tiles_of, old), partial(tiles_of, new))
    for layer in LAYERS:
        groups = partial(old.entry_groups, layer), partial(new.entry_groups, layer)
        EntryComparison(result, layer, examples, features.news).compare(*groups)
    with noting_damage(result, "A header"):
        settings = timeless(old.settings()), timeless(new.settings())
        result.settings = setting_changes(*settings, features.fates)
    with noting_damage(result, "A TYP"):
        sheets = list(old.style_sheets()), list(new.style_sheets())
        result.styles = list(style_changes(*sheets))
        before, after = (sum(len(s.styles) for s in distinct_sheets(x).values()) for x in sheets)
        if loses_too_much(result, before, after):
            result.losses.append(Loss("type", "styles", before, after))
    with noting_damage(result, "A DEM"):
        grids = list(old.height_grids()), list(new.height_grids())
        if loses_too_much(result, *map(len, grids)):
            result.losses.append(Loss("type", "height grids", len(grids[0]), len(grids[1])))
        result.heights.extend(height_changes(*grids, features.fates))


def diff(
    old: Input,
    new: Input,
    *,
    max_loss: float | None = None,
    min_count: int = 1,
    min_move: float = 0.0,
    examples: int = EXAMPLES,
    engine: Engine = "auto",
    progress: Progress | None = None,
) -> Diff:
    """What changed in meaning between two files, folders or ZIP archives.

    Each is a path or, for a file or an archive, bytes or a seekable binary stream. With `max_loss`,
    a share from 0 to 1, changes pass unless a type or area of at least `min_count` features loses
    more. A move under `min_move` metres is none. `examples` caps the features listed for each kind
    of change. Damage is part of the result: PathError is raised only for what cannot be read.
    """
    if examples < 0:
        raise UsageError(f"the number of examples is 0 or more, not {examples}")
    with borrowed([old, new]) as paths, ExitStack() as cleanup:
        result = Diff(str(paths[0]), str(paths[1]), Tolerance(max_loss, min_count, min_move))
        maps = []
        for path in paths:
            with noting_damage(result, str(path)):
                maps.append(cleanup.enter_context(open_map(path, engine=engine)))
        if len(maps) == 2 and _are_identical_files(*paths):
            return result
        checks = cleanup.enter_context(_checking_meanwhile(paths, engine, progress))
        if len(maps) == 2:
            _compare_content(result, maps[0], maps[1], examples)
        before, after = checks.result()
    by_number = len(before.files) == len(after.files)
    findings = before.findings + after.findings
    result.findings = finding_changes(before.counts, after.counts, findings, by_number)
    return result
