"""The list of products and tiles in a gmapsupp.img."""

from typing import Any, NamedTuple

from mapvet.core.caching import cached
from mapvet.core.ledger import Ledger
from mapvet.core.rules import REBUILD, REDOWNLOAD, error, warning
from mapvet.garmin.base.codepages import WESTERN, decode
from mapvet.garmin.lists.listing import repeats
from mapvet.garmin.lists.records import RecordFile
from mapvet_formats.garmin_mps import GarminMps

MPS_TRUNCATED = error(
    "MPS_TRUNCATED",
    "The map list ends inside a record",
    why="It was cut short, or a record's length is wrong. A device builds its map menu from it.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
MPS_RECORD_MALFORMED = error(
    "MPS_RECORD_MALFORMED",
    "A record of the map list cannot be read",
    why="Its length or the end of a string is wrong, so a reader runs into other bytes.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
MPS_TILE_DUPLICATE = warning(
    "MPS_TILE_DUPLICATE",
    "The map list has a tile twice in one product",
    why="Either a tile was added twice, or two tiles share a number and one of them is hidden.",
    fix="Give each tile a number of its own and rebuild the map.",
)
MPS_PRODUCT_UNLISTED = warning(
    "MPS_PRODUCT_UNLISTED",
    "Tiles belong to a product that the map list does not name",
    why="A device has no name to show for them in its map menu.",
    fix=REBUILD,
)


class MpsTile(NamedTuple):
    offset: int
    family_id: int
    product_id: int
    number: int
    map_id: int
    series_name: str
    description: str
    area_name: str


class MpsProduct(NamedTuple):
    offset: int
    family_id: int
    product_id: int
    name: str


def _product_of(entry: MpsTile | MpsProduct) -> str:
    return f"family {entry.family_id} product {entry.product_id}"


class Mps(RecordFile):
    kind = "MPS"
    parser = GarminMps.RecordEntry
    truncated = MPS_TRUNCATED
    malformed = MPS_RECORD_MALFORMED

    def text(self, stored: bytes) -> str:
        """The file names no code page. Text in another one is hardly ever valid UTF-8."""
        try:
            return stored.decode()
        except UnicodeDecodeError:
            return decode(stored, WESTERN)

    @cached
    def tiles(self) -> list[MpsTile]:
        return [
            MpsTile(
                offset,
                body.family_id,
                body.product_id,
                body.number,
                body.map_id,
                self.text(body.series_name),
                self.text(body.description),
                self.text(body.area_name),
            )
            for offset, _, _, body in self.every("L")
        ]

    @cached
    def products(self) -> list[MpsProduct]:
        return [
            MpsProduct(offset, body.family_id, body.product_id, self.text(body.name))
            for offset, _, _, body in self.every("F")
        ]

    @property
    def set_name(self) -> str | None:
        return next((self.text(record.body.name) for record in self.every("V")), None)

    def check(self, ledger: Ledger) -> None:
        whole = self.survey(ledger)
        ledger.stats.update(listed_tiles=len(self.readable("L")))
        if not whole:
            return
        for tile, first in repeats(self.tiles, lambda t: (_product_of(t), t.number, t.map_id)):
            message = f"Tile {tile.number} is listed here and at byte {first.offset:,}."
            ledger.log.add(MPS_TILE_DUPLICATE, message, offset=tile.offset)
        # Marine charts and old map sets name no products at all.
        seen = {_product_of(product) for product in self.products}
        for tile in self.tiles if seen else ():
            if _product_of(tile) not in seen:
                seen.add(_product_of(tile))
                message = (
                    f"Tile {tile.number} is of {_product_of(tile)}, which has no 'F' record; "
                    f"the first that has one is {_product_of(self.products[0])}."
                )
                ledger.log.add(MPS_PRODUCT_UNLISTED, message, offset=tile.offset)

    def info(self) -> dict[str, Any]:
        return {
            "set_name": self.set_name,
            "listed_tiles": len(self.tiles),
            "products": [
                {"family_id": family_id, "product_id": product_id, "name": name}
                for _, family_id, product_id, name in self.products
            ],
        }

    def settings(self) -> dict[str, Any]:
        facts: dict[str, Any] = {f"{_product_of(p)} name": p.name for p in self.products}
        for tile in self.tiles:
            facts[f"{_product_of(tile)} set_name"] = self.set_name
            facts[f"{_product_of(tile)} tile {tile.number}"] = {
                name: getattr(tile, name)
                for name in ("map_id", "series_name", "description", "area_name")
            }
        return facts
