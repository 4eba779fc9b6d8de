"""Say what each Garmin file provides, from directories and headers."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from mapvet.core.provides import Provides
from mapvet.core.source import Source
from mapvet.garmin.base.codepages import script_of
from mapvet.garmin.inventory import Holding
from mapvet.garmin.sets.facts import TileFacts, gmap_root, if_readable
from mapvet.garmin.sets.products import Product, products_around, styled_products
from mapvet.garmin.sets.survey import Survey

if TYPE_CHECKING:
    from mapvet.garmin.lists.read import Tdb
    from mapvet.garmin.mdr.read import Mdr

_ABILITY_OF = {"MDR": "address_search", "TYP": "styles"}


class Offer(NamedTuple):
    provides: Provides
    is_part: bool
    """Another file stands for the map that this one belongs to."""


def _is_routable(tile: TileFacts) -> bool:
    """mkgmap writes a NOD without nodes for a tile that has no roads."""
    nod = tile.checked.tile.members.get("NOD")
    return bool(nod and if_readable(lambda: nod.fresh().sections["nodes"].length) != 0)


def _of_tiles(tiles: list[TileFacts]) -> Provides:
    provides: Provides = {
        "routing": any(map(_is_routable, tiles)),
        "heights": any("DEM" in tile.checked.tile.members for tile in tiles),
    }
    if any(tile.has_images for tile in tiles):
        provides["images"] = True
    if pages := {tile.code_page for tile in tiles if tile.code_page is not None}:
        provides["label_script"] = " and ".join(sorted(set(map(script_of, pages))))
    return provides


def _of_file(holding: Holding, tiles: list[TileFacts]) -> Provides:
    if not holding.container:
        if any("TRE" in tile.checked.tile.members for tile in tiles):
            return _of_tiles(tiles)
        abilities = _ABILITY_OF | {"DEM": "heights"}
        return {abilities[x.kind]: True for x in holding.subfiles if x.kind in abilities}
    kinds = {x.kind for x in holding.container.listings if x.size and x.is_of_map}
    provides = _of_tiles(tiles) | {name: kind in kinds for kind, name in _ABILITY_OF.items()}
    # What a damaged container has lost, it was still built to provide.
    lost = kinds - {subfile.kind for subfile in holding.subfiles}
    provides |= {
        name: True for kind, name in (("NOD", "routing"), ("DEM", "heights")) if kind in lost
    }
    return provides if kinds else {}


def _indexes(mdr: "Mdr", product: Product) -> bool:
    map_ids = set(if_readable(lambda: mdr.map_ids) or ())
    return any(tile.map_id in map_ids for tile in product.tiles)


def _of_product(tdb: "Tdb", product: Product, served: dict[str, set[Product]]) -> Provides:
    if not product.found:
        return {"elevation_profiles": tdb.has_profiles}
    provides = _of_tiles(product.tiles) | {name: product in own for name, own in served.items()}
    # With a DEM, BaseCamp draws profiles whatever the flag says.
    return provides | {"elevation_profiles": tdb.has_profiles or provides["heights"]}


def _sources_of(tiles: Iterable[TileFacts]) -> set[Source]:
    return {member.source for tile in tiles for member in tile.checked.tile.members.values()}


def offers(survey: Survey) -> dict[Source, Offer]:
    """A container provides what it holds, and a TDB what the files of its set do."""
    facts = survey.facts
    tiles: dict[Source, list[TileFacts]] = {}
    for tile in facts.tiles:
        tiles.setdefault(tile.source, []).append(tile)
    provides = {h.source: _of_file(h, tiles.get(h.source, [])) for h in facts.inventory.holdings}

    desktop = {tdb: survey.product_of(tdb) for tdb in facts.tdbs if not tdb.name}
    products = [product for product in desktop.values() if product.found]
    parts = _sources_of(facts.tiles) - tiles.keys()
    parts |= _sources_of(tile for product in products for tile in product.tiles)
    if len(survey.overviews) < len(facts.tiles):
        parts |= _sources_of(survey.overviews)
    styling = {typ.source: styled_products(typ, products) for typ in facts.typs if not typ.name}
    indexing = {
        mdr.source: [x for x in products_around(mdr, products) if _indexes(mdr, x)]
        for mdr in facts.mdrs
        if mdr.source not in facts.device_files
    }
    served = {}
    for name, users in (("styles", styling), ("address_search", indexing)):
        served[name] = {product for own in users.values() for product in own}
        parts |= {
            source for source, own in users.items() if own or (products and gmap_root(source))
        }
    for tdb, product in desktop.items():
        provides[tdb.source] = _of_product(tdb, product, served)
    return {source: Offer(own, source in parts) for source, own in provides.items()}
