"""Map ids are unique."""

from collections.abc import Callable

from mapvet.core.findings import Log
from mapvet.core.rules import Rule, error, warning
from mapvet.core.source import Source
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.sets.facts import SetFacts, TileFacts
from mapvet.garmin.sets.products import Product

SET_MAP_ID_DUPLICATE = error(
    "SET_MAP_ID_DUPLICATE",
    "Two tiles have the same map id",
    why="A device keeps one tile for each id, so the other tile, or its whole map, does not show.",
    fix="Keep only one of the maps on the device, or rebuild one with other tile numbers "
    "(mkgmap: --mapname; splitter: --mapid).",
)
SET_TILE_REPEATED = warning(
    "SET_TILE_REPEATED",
    "The same tile is in two files",
    why="One of the copies is never used, and a device that has both may show neither map.",
    fix="Keep one copy.",
)

_OFS_MAP_ID = 0x74


def _form(tile: TileFacts) -> str:
    """A generator writes each tile once in each form."""
    if tile.on_device:
        return "device"
    return "container" if tile.first.name else "gmp" if tile.first.ofs_header else "loose"


def _clash(tile: TileFacts, other: TileFacts, families: dict[TileFacts, int]) -> Rule | None:
    if tile.source is other.source:
        return SET_MAP_ID_DUPLICATE
    if tile.content is None or other.content is None:
        return None
    if tile.content != other.content:
        return SET_MAP_ID_DUPLICATE
    if _form(tile) != _form(other):
        return None
    two_maps = tile.on_device and families.get(tile) != families.get(other)
    return SET_MAP_ID_DUPLICATE if two_maps else SET_TILE_REPEATED


def check_map_ids(
    facts: SetFacts,
    products: list[Product],
    overviews: set[TileFacts],
    log_of: Callable[[Subfile], Log],
) -> None:
    families = {tile: product.family_id for product in products for tile in product.tiles}
    # The first tile of each id in each form: enough to find every clash without trying all pairs.
    firsts: dict[int, dict[str, TileFacts]] = {}
    clashes: dict[tuple[Rule, Source, Source], list[tuple[TileFacts, TileFacts]]] = {}
    for tile in facts.tiles:
        if tile.map_id is None or tile in overviews:
            continue
        earlier = firsts.setdefault(tile.map_id, {})
        for other in earlier.values():
            if rule := _clash(tile, other, families):
                clashes.setdefault((rule, tile.source, other.source), []).append((tile, other))
                break
        earlier.setdefault(_form(tile), tile)

    for (rule, _, _), ((tile, other), *more) in clashes.items():
        also = f" The same goes for {len(more):,} more." if more else ""
        log_of(tile.first).add(
            rule,
            f"Tile {tile.name} has map id {tile.map_id}, as has {other.first.title}.{also}",
            offset=tile.first.ofs_header + _OFS_MAP_ID,
            actual=tile.map_id,
        )
