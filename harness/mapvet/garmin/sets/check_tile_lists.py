"""Check that the TDB, MPS and MDX name tiles that exist, and describe them as they are."""

import os
from collections.abc import Iterator
from typing import TYPE_CHECKING

from mapvet.core.features import union
from mapvet.core.findings import Log
from mapvet.core.paths import native
from mapvet.core.source import Source
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.base.units import TURN, Area, degrees
from mapvet.garmin.sets import rules
from mapvet.garmin.sets.facts import LogOf, SetFacts, TileFacts, distance, gmap_root, number_in
from mapvet.garmin.sets.products import Product, products_around
from mapvet.garmin.sets.roles import is_work_file

if TYPE_CHECKING:
    from mapvet.garmin.lists.read import Mdx, Tdb, TdbMap


# Map units: for rounding, and for cGPSmapper, which moves edges outward onto the overview's grid.
_BOUNDS_TOLERANCE = 2
_COARSEST_GRID = 512
# Tiles of one build are numbered upward from a round number.
_SERIES = 10_000


def some_of(numbers: list[int]) -> str:
    shown = ", ".join(f"{number:08}" for number in numbers[:3])
    more = f" and {len(numbers) - 3:,} more" if len(numbers) > 3 else ""
    return f"{'tile' if len(numbers) == 1 else 'tiles'} {shown}{more}"


def damaged_numbers(facts: SetFacts, source: Source) -> set[int | None]:
    """Tiles that are there in some form, though perhaps not as one that could be read."""
    holdings = facts.inventory.holdings
    if source in facts.device_files:
        container = next(holding.container for holding in holdings if holding.source is source)
        return {number_in(x.name) for x in container.listings} if container else set()
    return {number_in(h.source.name) for h in holdings if distance(source, h.source) is not None}


def _lies_beside(source: Source, name: str) -> bool:
    return os.path.exists(native(f"{source.folder}/{name}"))


def _lies_on_disk(lister: Source, number: int) -> bool:
    """A tile that was not given, or that was refused as no map at all, is not missing."""
    names = [f"{number:08}.img", f"{number:08}.IMG", *([f"{number:08}"] if lister.named else [])]
    return any(_lies_beside(lister, name) for name in names)


def _describes_container(lister: Subfile, holder: Source, facts: SetFacts) -> bool:
    """imgforge writes a TDB for its gmapsupp.img, which holds the overview map too."""
    tdb = next(tdb for tdb in facts.tdbs if tdb is lister)
    return bool(tdb.overviews) and all(
        any(tile.source is holder for tile in facts.by_number.get(listed.number, ()))
        for listed in (*tdb.overviews, *tdb.tiles)
    )


def _check_absent(product: Product, facts: SetFacts, log: Log) -> None:
    lister = product.lister
    there = damaged_numbers(facts, lister.source) if product.absent else set()
    absent = [n for n in product.absent if n not in there]
    if not lister.name:
        absent = [n for n in absent if not _lies_on_disk(lister.source, n)]
    if not absent:
        return
    offset, listed = product.absent[absent[0]], len(product.found) + len(product.absent)
    message = f"Of the {listed:,} listed, {some_of(absent)} cannot be found."
    if lister.kind == "MPS":
        if lister.name or product.found:
            log.add(rules.SET_MPS_TILE_MISSING, message, offset=offset, actual=absent[0])
    elif len(absent) == listed and all(number in facts.by_number for number in absent):
        # mkgmap leaves such a list behind when it packs tiles that lie in another folder.
        holder = facts.by_number[absent[0]][0].source
        if not _describes_container(lister, holder, facts):
            where = f"only in {holder.path}, where programs that read this list do not look"
            message = f"Of the {listed:,} listed, {some_of(absent)} can be found {where}."
            log.add(rules.SET_TILES_ELSEWHERE, message, offset=offset)
    elif product.found or product.overviews or (len(absent) < listed and not lister.source.named):
        tdb, lacking = next((tdb for tdb in facts.tdbs if tdb is lister), None), set(absent)
        areas = [x.area.bounds for x in (tdb.tiles if tdb else ()) if x.number in lacking]
        area = union(areas) if areas else None
        log.add(rules.SET_TILE_MISSING, message, offset=offset, actual=absent[0], bounds=area)
    elif not lister.source.named:
        log.add(rules.SET_TILES_ELSEWHERE, message, offset=offset)


def _check_file_names(tdb: "Tdb", product: Product, facts: SetFacts, log: Log) -> None:
    """Of a folder. In a .gmap, Info.xml names the overview map."""
    if tdb.name or tdb.source.named or gmap_root(tdb.source) or not product.found:
        return
    misnamed = [
        (listed, tile)
        for listed in tdb.tiles
        if (tile := product.found.get(listed.number)) and tile.first.name
        if number_in(tile.source.name) != listed.number
        and not _lies_on_disk(tdb.source, listed.number)
    ]
    for listed, tile in misnamed[:1]:
        more = f" The same goes for {len(misnamed) - 1:,} more." if misnamed[1:] else ""
        message = f"{listed.number:08}.img is listed, but that tile is in {tile.source.name}.{more}"
        log.add(rules.SET_TILE_MISNAMED, message, offset=listed.offset)
    namesakes = (_lies_beside(tdb.source, tdb.stem + end) for end in (".img", ".IMG"))
    if tdb.overviews and not product.overviews and not any(namesakes):
        overview = tdb.overviews[0]
        # MapTk's overview map may have any name and any id.
        others = (tile for tile in set(facts.tiles) - set(product.tiles) if not tile.on_device)
        if not any(
            tile.source.folder == tdb.source.folder and not is_work_file(tile.checked.tile)
            for tile in others
        ):
            message = f"There is no {tdb.stem}.img, nor any overview map {overview.number:08}."
            log.add(rules.SET_OVERVIEW_MISSING, message, offset=overview.offset)


def _differences(listed: "TdbMap", tile: TileFacts) -> Iterator[str]:
    for side, stated, real in zip(Area._fields, listed.area, tile.area or (), strict=False):
        outward = real - stated if side in ("west", "south") else stated - real
        grid = min(stated & -stated or _COARSEST_GRID, _COARSEST_GRID)
        if (outward + _BOUNDS_TOLERANCE) % TURN > 2 * (grid + _BOUNDS_TOLERANCE):
            yield f"its {side} edge is at {degrees(real):.5f}°, not {degrees(stated):.5f}°"
    sizes, stated_sizes = tile.sizes, listed.sizes_by_kind
    if stated_sizes and ("GMP" in stated_sizes) == ("GMP" in sizes):
        for kind in sizes | stated_sizes:
            real, stated = sizes.get(kind, 0), stated_sizes.get(kind, 0)
            if real != stated and kind in ("TRE", "RGN", "LBL", "NET", "NOD", "DEM", "GMP"):
                yield f"its {kind} has {real:,} bytes, not {stated:,}"
    elif not stated_sizes and not set(filter(None, listed.sizes)) <= set(sizes.values()):
        yield f"its subfiles have {sorted(sizes.values())} bytes, not {sorted(listed.sizes)}"


def _check_descriptions(tdb: "Tdb", product: Product, log_of: LogOf, spoiled: set[Source]) -> None:
    for listed in tdb.tiles:
        tile = product.found.get(listed.number)
        if not tile or tile.source in spoiled:
            continue
        if differences := list(_differences(listed, tile)):
            message = f"Tile {listed.number:08} is not as listed: {'; '.join(differences[:3])}."
            log_of(tdb).add(rules.SET_TDB_STALE, message, offset=listed.offset)


def _check_unlisted(
    facts: SetFacts, products: list[Product], overviews: set[TileFacts], log_of: LogOf
) -> None:
    listed = {tile for product in products for tile in product.tiles}
    strays = set(facts.tiles) - listed - overviews
    for lister in dict.fromkeys(product.lister for product in products if product.found):
        own = [product for product in products if product.lister is lister]
        numbers = {number for product in own for number in (*product.found, *product.absent)}
        series = {number // _SERIES for number in numbers}
        unlisted = [
            tile
            for tile in strays
            if tile.map_id and not tile.numbers & numbers
            if tile.source is lister.source
            or (
                not (lister.name or tile.on_device)
                and tile.map_id // _SERIES in series
                and distance(lister.source, tile.source) is not None
            )
        ]
        if unlisted:
            strays -= set(unlisted)
            names = some_of(sorted(tile.map_id or 0 for tile in unlisted))
            log_of(lister).add(rules.SET_TILE_UNLISTED, f"The {lister.kind} does not list {names}.")


def _check_mdx(mdx: "Mdx", products: list[Product], log: Log) -> None:
    around = [p for p in products_around(mdx, products) if p.lister.kind == "TDB"]
    stale = []
    for entry in mdx.entries:
        own = [p for p in around if p.ids == (entry.family_id, entry.product_id)]
        known = {entry.number, entry.map_id}
        if not own or any(p.absent.keys() & known for p in own):
            continue
        tiles = [tile for p in own for n in known if (tile := p.found.get(n))]
        tiles += [tile for p in own for tile in p.overviews if tile.numbers & known]
        if not tiles:
            stale.append((entry, f"Tile {entry.number:08} is not in {own[0].lister.file_name}."))
        elif all(tile.map_id not in (None, entry.map_id) for tile in tiles):
            message = f"Tile {entry.number:08} has map id {tiles[0].map_id}, not {entry.map_id}."
            stale.append((entry, message))
    for entry, message in stale[:1]:
        more = f" {len(stale) - 1:,} more entries are wrong too." if stale[1:] else ""
        log.add(rules.SET_MDX_STALE, message + more, offset=entry.offset)


def check_tile_lists(
    facts: SetFacts, products: list[Product], overviews: set[TileFacts], log_of: LogOf
) -> None:
    # A damaged file differs from its description for a reason that is already reported.
    spoiled = {holding.source for holding in facts.inventory.holdings if holding.log.has_error}
    spoiled |= {
        tile.source
        for tile in facts.tiles
        if any(log_of(member).has_error for member in tile.checked.tile.members.values())
    }
    for product in products:
        _check_absent(product, facts, log_of(product.lister))
    for tdb in facts.tdbs:
        product = next(product for product in products if product.lister is tdb)
        _check_descriptions(tdb, product, log_of, spoiled)
        _check_file_names(tdb, product, facts, log_of(tdb))
    _check_unlisted(facts, products, overviews, log_of)
    for mdx in facts.mdxs:
        _check_mdx(mdx, products, log_of(mdx))
