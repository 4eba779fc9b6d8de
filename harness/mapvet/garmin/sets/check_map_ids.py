"""Check that map ids are unique."""

from mapvet.core.rules import Rule
from mapvet.core.source import Source
from mapvet.garmin.sets import rules
from mapvet.garmin.sets.facts import LogOf, SetFacts, TileFacts
from mapvet.garmin.sets.products import Product
from mapvet_formats.layouts import garmin_tre


def _form(tile: TileFacts) -> str:
    """A generator writes each tile once in each form."""
    if tile.on_device:
        return "device"
    return "container" if tile.first.name else "gmp" if tile.first.ofs_header else "loose"


def _clash(tile: TileFacts, other: TileFacts, families: dict[TileFacts, int]) -> Rule | None:
    if tile.source is other.source:
        return rules.SET_MAP_ID_DUPLICATE
    if tile.content is None or other.content is None:
        return None
    if tile.content != other.content:
        return rules.SET_MAP_ID_DUPLICATE
    if _form(tile) != _form(other):
        return None
    two_maps = tile.on_device and families.get(tile) != families.get(other)
    return rules.SET_MAP_ID_DUPLICATE if two_maps else rules.SET_TILE_REPEATED


def check_map_ids(
    facts: SetFacts,
    products: list[Product],
    overviews: set[TileFacts],
    log_of: LogOf,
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
            offset=tile.first.ofs_header + garmin_tre.MAP_ID_OFFSET,
            actual=tile.map_id,
        )
