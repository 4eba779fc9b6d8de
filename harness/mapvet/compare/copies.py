"""Compare each copy of a map in a build folder with itself, as one must not cover for another."""

from collections.abc import Iterator

from mapvet.compare.result import CopyChange, Diff, Loss
from mapvet.core.map import LOOSE_FILE, OVERVIEW, PACKED_FILE, TILE, Copies, version_key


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


def _changes_of_each(diff: Diff, old: Copies, new: Copies) -> Iterator[CopyChange]:
    gone, come = [name for name in old if name not in new], [x for x in new if x not in old]
    if len(gone) == len(come):
        renamed = dict(zip(gone, come, strict=True))
        old = {renamed.get(name, name): items for name, items in old.items()}
    elif not diff.ignored.content_only:
        yield from (CopyChange("removed", name) for name in gone)
        yield from (CopyChange("added", name) for name in come)
    both = [name for name in new if name in old]
    for change in _uneven_changes({x: old[x] for x in both}, {x: new[x] for x in both}):
        item = change.item or ""
        is_overview = diff.ignored.content_only and item.startswith(OVERVIEW)
        if not is_overview and not diff.ignored.has_tile(_tile_of(item) or ""):
            yield change


def _changes_of_all(old: Copies, new: Copies) -> Iterator[CopyChange]:
    """Tell of a TYP or an index that came or went, even one whose content cannot be read."""
    had, has = (
        dict.fromkeys(item.partition(" of ")[0] for item in _holders(side) if not _tile_of(item))
        for side in (old, new)
    )
    yield from (CopyChange("lost", None, item) for item in had if item not in has)
    yield from (CopyChange("gained", None, item) for item in has if item not in had)


def _is_lone_tile(copies: Copies, other: Copies) -> bool:
    items = list(copies.get(LOOSE_FILE, ()))
    return len(items) == 1 and items[0].startswith(TILE) and LOOSE_FILE not in other


def compare_copies(diff: Diff, old: Copies, new: Copies) -> None:
    """Fill in what `diff` says of copies and of their losses, and whether a side is a lone tile."""
    if not old or not new:
        return
    if diff.ignored.content_only and (_is_lone_tile(old, new) or _is_lone_tile(new, old)):
        diff.lone_tile = diff.old_path if LOOSE_FILE in old else diff.new_path
        return
    diff.copies = list(_changes_of_all(old, new))
    if {LOOSE_FILE, PACKED_FILE}.isdisjoint([*old, *new]):
        diff.copies += _changes_of_each(diff, old, new)
    if diff.tolerance.max_loss is not None:
        lost = (x for x in diff.copies if x.change in ("removed", "lost", "lacks"))
        diff.losses += [Loss("type", ": ".join(filter(None, [x.copy, x.item])), 1, 0) for x in lost]
