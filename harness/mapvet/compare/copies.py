"""Compare each copy of a map in a build folder with itself, as one must not cover for another."""

from collections.abc import Iterator

from mapvet.compare.result import CopyChange, Diff, Loss
from mapvet.core.map import OVERVIEW, TILE, Copies, version_key


def _tile_of(item: str) -> str | None:
    return item.partition(" ")[2] if item.startswith((TILE, OVERVIEW)) else None


def tile_versions(old: Copies, new: Copies) -> set[str]:
    """List the keys of the tiles of which some copy has a version of its own."""
    if len(old) < 2 or len(new) < 2:
        return set()
    items = (item for copy in (*old.values(), *new.values()) for item in copy.items())
    return {version_key(key, n) for item, n in items if n > 1 and (key := _tile_of(item))}


def _holders(copies: Copies) -> dict[str, dict[str, int]]:
    holders: dict[str, dict[str, int]] = {}
    for name, items in copies.items():
        for item, version in items.items():
            holders.setdefault(item, {})[name] = version
    return holders


def _uneven_changes(old: Copies, new: Copies) -> Iterator[CopyChange]:
    """Leave out what all copies share, which the comparison of the content tells once."""
    had, has = _holders(old), _holders(new)
    tiles = {item for item in had if item.startswith(TILE)}
    complete = [name for name in new if tiles and tiles <= old[name].keys()]
    for item, now in has.items():
        if item not in had:
            lacking = [x for x in complete if x not in now] if item.startswith(TILE) else []
            if len(lacking) < len(complete):
                yield from (CopyChange("lacks", name, item) for name in lacking)
            continue
        before = had[item]
        yield from (CopyChange("lost", name, item) for name in before if name not in now)
        yield from (CopyChange("gained", name, item) for name in now if name not in before)
        kept = [name for name in now if name in before]
        for at, name in enumerate(kept):
            for other in kept[:at]:
                if (agree := now[name] == now[other]) != (before[name] == before[other]):
                    yield CopyChange("agrees" if agree else "differs", name, item, other)
                    break


def compare_copies(diff: Diff, old: Copies, new: Copies) -> None:
    """Fill in what `diff` says of copies, and of their losses."""
    if not old or not new or len(old) == len(new) == 1:
        return
    gone, come = [name for name in old if name not in new], [x for x in new if x not in old]
    if len(gone) == len(come):
        renamed = dict(zip(gone, come, strict=True))
        old, gone, come = {renamed.get(name, name): items for name, items in old.items()}, [], []
    changes = []
    if not diff.ignored.content_only:
        changes += [CopyChange("removed", name) for name in gone]
        changes += [CopyChange("added", name) for name in come]
    both = [name for name in new if name in old]
    for change in _uneven_changes({x: old[x] for x in both}, {x: new[x] for x in both}):
        item = change.item or ""
        is_overview = diff.ignored.content_only and item.startswith(OVERVIEW)
        if not is_overview and not diff.ignored.has_tile(_tile_of(item) or ""):
            changes.append(change)
    diff.copies = changes
    if diff.tolerance.max_loss is not None:
        lost = (change for change in changes if change.change in ("removed", "lost", "lacks"))
        diff.losses += [Loss("type", ": ".join(filter(None, [x.copy, x.item])), 1, 0) for x in lost]
