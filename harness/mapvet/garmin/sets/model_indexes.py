"""Give the layer `index`: each search index, read with the tiles that it belongs with."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import partial
from typing import cast

from mapvet.core.entries import EntryGroup
from mapvet.core.map import Lose
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.inventory import Inventory
from mapvet.garmin.mdr.model import SearchIndex, TileAtHand
from mapvet.garmin.mdr.model_targets import TileReaders
from mapvet.garmin.mdr.read import Mdr
from mapvet.garmin.sets.facts import TileFacts, if_readable
from mapvet.garmin.sets.indexes import find_index
from mapvet.garmin.sets.survey import Survey
from mapvet.garmin.tile.model_salvage import doubted_group, has_blanks, is_spoiled
from mapvet.garmin.tile.read import Tile


def _open(stored: Tile) -> TileReaders:
    tile = stored.fresh()
    return TileReaders(
        tile.lbl, lambda: tile.rgn.objects(tile.tre) if tile.rgn and tile.tre else None
    )


def _at_hand(facts: TileFacts) -> TileAtHand:
    tile, bounds = facts.checked.tile, facts.area and facts.area.bounds
    return TileAtHand(bounds, tile.fingerprint, partial(_open, tile))


def _is_for_pc(mdr: Mdr) -> bool:
    return bool(if_readable(lambda: mdr.is_for_pc))


def _is_copy(one: EntryGroup, other: EntryGroup) -> bool:
    def is_same() -> bool:
        same_bytes = one.fingerprint() == other.fingerprint()
        return same_bytes or sorted(one.digests()) == sorted(other.digests())

    return bool(if_readable(is_same))


def entry_groups(
    inventory: Inventory, sparing: Callable[[Subfile], AbstractContextManager[object]]
) -> Iterator[EntryGroup]:
    """List the groups of all indexes, each of them within `sparing`.

    A build folder has one index in several forms. A group is left out if it repeats an earlier one
    of its key, and else gets `~2` after that.
    """
    mdrs = [cast(Mdr, subfile.fresh()) for subfile in inventory.of_kind("MDR")]
    if not mdrs:
        return
    survey = Survey(inventory)
    versions: dict[str, list[EntryGroup]] = {}
    for mdr in sorted(mdrs, key=_is_for_pc):
        with sparing(mdr):
            found = find_index(mdr, survey.facts, survey.budget)
            tiles = {map_id: _at_hand(tile) for map_id, tile in found.tiles.items()}
            for group in SearchIndex(mdr, found.srt, tiles).entry_groups():
                known = versions.setdefault(group.key, [])
                survey.budget.spend(len(known) * mdr.window.size // (len(mdr.map_ids) + 1))
                if not any(_is_copy(group, other) for other in known):
                    known.append(group)
                    yield replace(group, key=f"{group.key}~{len(known)}") if known[1:] else group


def salvaged(
    groups: Iterator[EntryGroup], inventory: Inventory, tiles: dict[str, Tile], lose: Lose
) -> Iterator[EntryGroup]:
    """Cast doubt on the groups whose index or tile has a blank sector. `tiles` are by key."""
    blank = next((x for x in inventory.of_kind("MDR") if has_blanks(cast(Mdr, x))), None)
    for group in groups:
        tile = tiles.get(group.key.partition(" (")[0])
        if blank:
            yield doubted_group(group, f"{blank.title}: a stretch of it is blank", lose)
        elif tile and is_spoiled(tile):
            reason = f"{tile.first.source.path}: the index points into damaged tile {tile.name}"
            yield doubted_group(group, reason, lose)
        else:
            yield group
