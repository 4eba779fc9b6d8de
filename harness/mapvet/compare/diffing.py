"""`mapvet.diff`."""

import filecmp
import os
import posixpath
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from functools import partial

from mapvet.compare.background import checking_meanwhile
from mapvet.compare.damage import noting_damage
from mapvet.compare.features import FeatureComparison, loses_too_much
from mapvet.compare.heights import height_changes
from mapvet.compare.model import Diff, Loss, Tolerance
from mapvet.compare.styles import distinct_sheets, style_changes
from mapvet.compare.values import finding_changes, setting_changes, timeless
from mapvet.core.errors import PathError, UsageError
from mapvet.core.features import FeatureTile
from mapvet.core.garbage import rare_collections
from mapvet.core.map import Map
from mapvet.core.output import StrPath
from mapvet.core.run import Engine, Progress
from mapvet.maps.opening import MapFolder
from mapvet.maps.opening import open as open_map

EXAMPLES = 100


def tiles_of(map: Map) -> Iterator[FeatureTile]:
    """With keys that stay apart where a folder holds several maps of one area."""
    members = map.members if isinstance(map, MapFolder) else [map]
    for member in members:
        inner = posixpath.relpath(member.path, map.path) if len(members) > 1 else "."
        for tile in member.tiles():
            yield tile if inner == "." else replace(tile, key=f"{inner}/{tile.key}")


def _are_identical_files(old: str, new: str) -> bool:
    try:
        # filecmp remembers answers by size and time, which a quick rebuild may leave as they were.
        filecmp.clear_cache()
        return filecmp.cmp(old, new, shallow=False)
    except OSError as error:
        raise PathError.caused_by(error.filename or old, error) from error


@rare_collections()
def _compare_content(result: Diff, old: Map, new: Map, examples: int) -> None:
    features = FeatureComparison(result, examples)
    features.compare(partial(tiles_of, old), partial(tiles_of, new))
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
    old: StrPath,
    new: StrPath,
    *,
    max_loss: float | None = None,
    min_count: int = 1,
    min_move: float = 0.0,
    examples: int = EXAMPLES,
    engine: Engine = "auto",
    progress: Progress | None = None,
) -> Diff:
    """What changed in meaning between two files, folders or ZIP archives.

    `max_loss`, `min_count` and `min_move` are those of `Tolerance`; `examples` caps the features
    listed for each kind of change. Damage is part of the result: PathError is raised only for a
    path that cannot be read.
    """
    if examples < 0:
        raise UsageError(f"the number of examples is 0 or more, not {examples}")
    paths = os.fspath(old), os.fspath(new)
    result = Diff(*paths, Tolerance(max_loss, min_count, min_move))
    with ExitStack() as cleanup:
        maps = []
        for path in paths:
            with noting_damage(result, path):
                maps.append(cleanup.enter_context(open_map(path, engine=engine)))
        if len(maps) == 2 and _are_identical_files(*paths):
            return result
        checks = cleanup.enter_context(checking_meanwhile(paths, engine, progress))
        if len(maps) == 2:
            _compare_content(result, maps[0], maps[1], examples)
        before, after = checks.result()
    by_number = len(before.files) == len(after.files)
    findings = before.findings + after.findings
    result.findings = finding_changes(before.counts, after.counts, findings, by_number)
    return result
