"""Sort tiles into products: each TDB's, and each that a container's MPS names."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeVar

from mapvet.core.source import Source
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.sets.facts import SetFacts, TileFacts, distance, lie_together
from mapvet.garmin.sets.roles import find_overviews, is_work_file

if TYPE_CHECKING:
    from mapvet.garmin.lists.read import Mps, Tdb
    from mapvet.garmin.typ.read import Typ

Value = TypeVar("Value")


@dataclass(eq=False)
class Product:
    lister: Subfile
    """The TDB or MPS."""
    family_id: int
    product_id: int
    found: dict[int, TileFacts] = field(default_factory=dict)
    """By the number listed."""
    absent: dict[int, int] = field(default_factory=dict)
    """The offset of the record of each number listed whose tile is not at hand."""
    overviews: list[TileFacts] = field(default_factory=list)

    @property
    def ids(self) -> tuple[int, int]:
        return self.family_id, self.product_id

    @property
    def tiles(self) -> list[TileFacts]:
        return list(dict.fromkeys(self.found.values()))

    def enter(self, number: int, offset: int, tile: TileFacts | None) -> None:
        if tile:
            self.found[number] = tile
        else:
            self.absent[number] = offset


def in_words(ids: tuple[int, int]) -> str:
    return f"family {ids[0]}, product {ids[1]}"


def commonest(values: Iterable[Value | None]) -> Value | None:
    """Leaves out None and 0, which stand for "not stated"."""
    return next((value for value, _ in Counter(filter(None, values)).most_common(1)), None)


def find_tile(facts: SetFacts, lister: Source, number: int) -> TileFacts | None:
    """The tile that a file means by a number: one in its own container, or else the nearest."""
    candidates = facts.by_number.get(number, [])
    if lister in facts.device_files:
        return next((tile for tile in candidates if tile.source is lister), None)
    ranked = [
        (steps, tile)
        for tile in candidates
        if not tile.on_device
        and not is_work_file(tile.checked.tile)
        and (steps := distance(lister, tile.source)) is not None
    ]
    return min(ranked, key=lambda pair: pair[0])[1] if ranked else None


def _of_tdb(tdb: "Tdb", facts: SetFacts) -> Product:
    product = Product(tdb, tdb.family_id, tdb.product_id)
    for listed in tdb.tiles:
        product.enter(listed.number, listed.offset, find_tile(facts, tdb.source, listed.number))
    overviews = (find_tile(facts, tdb.source, listed.number) for listed in tdb.overviews)
    product.overviews = list(filter(None, overviews))
    return product


def _of_mps(mps: "Mps", facts: SetFacts) -> Iterable[Product]:
    products: dict[tuple[int, int], Product] = {}
    for listed in mps.tiles:
        ids = (listed.family_id, listed.product_id)
        tile = find_tile(facts, mps.source, listed.map_id) or find_tile(
            facts, mps.source, listed.number
        )
        products.setdefault(ids, Product(mps, *ids)).enter(listed.number, listed.offset, tile)
    for named in mps.products:
        ids = (named.family_id, named.product_id)
        products.setdefault(ids, Product(mps, *ids))
    return products.values()


def find_products(facts: SetFacts) -> list[Product]:
    return [
        *(_of_tdb(tdb, facts) for tdb in facts.tdbs),
        *(product for mps in facts.mpss for product in _of_mps(mps, facts)),
    ]


def overview_tiles(facts: SetFacts, products: list[Product]) -> set[TileFacts]:
    overviews = find_overviews(facts.inventory)
    listed = {tile for product in products for tile in product.overviews}
    return listed | {tile for tile in facts.tiles if tile.checked.tile in overviews}


def products_around(subfile: Subfile, products: list[Product]) -> list[Product]:
    """Those that a TYP, an MDX or an index could be meant for."""
    own = [product for product in products if product.lister.source is subfile.source]
    if own or (subfile.name and subfile.kind == "TYP"):
        return own
    near = [product for product in products if lie_together(subfile.source, product.lister.source)]
    return sorted(near, key=lambda product: product.lister.kind != "TDB")


def styled_products(typ: "Typ", products: list[Product]) -> list[Product]:
    ids = (typ.family_id, typ.product_id)
    return [product for product in products_around(typ, products) if product.ids == ids]
