"""Gather what is not understood outside the tiles, as groups of the layer `undecoded`."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from functools import partial

from mapvet.core.entries import Entry, EntryGroup
from mapvet.garmin import kinds
from mapvet.garmin.base import model as base
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.container import model as container_model
from mapvet.garmin.inventory import Inventory
from mapvet.garmin.tile.read import TILE_KINDS


def entry_groups(
    inventory: Inventory, sparing: Callable[[Subfile], AbstractContextManager[object]]
) -> Iterator[EntryGroup]:
    """List a group for each kind of file. Copies count once, unless they differ."""
    versions: dict[str, dict[frozenset[int], list[Entry]]] = {}

    def keep(kind: str, found: Iterable[Entry]) -> None:
        entries = list(found)
        versions.setdefault(kind, {})[frozenset(x.digest() for x in entries)] = entries

    for holding in inventory.holdings:
        if holding.container:
            keep("IMG", container_model.undecoded(holding.container))
    for subfile in inventory.subfiles:
        if subfile.kind not in TILE_KINDS:
            with sparing(subfile):
                keep(subfile.kind or "unknown", kinds.undecoded(subfile.fresh()))
    for kind, distinct in versions.items():
        entries = [entry for version in distinct.values() for entry in version]
        # A copy that has lost its unusual fields would otherwise hide behind one that has not.
        if entries and frozenset() in distinct:
            entries.append(base.entry("copy", f"another {kind} with only usual values", {}))
        if entries:
            yield base.group(f"{kind}: files", None, partial(iter, entries))
