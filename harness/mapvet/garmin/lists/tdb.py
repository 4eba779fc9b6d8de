"""The tile list of a map set for desktop programs."""

import re
from typing import Any, NamedTuple

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError
from mapvet.core.features import union
from mapvet.core.ledger import Ledger
from mapvet.garmin.base.codepages import WESTERN, decode
from mapvet.garmin.base.units import HALF_TURN, Area
from mapvet.garmin.lists import tdb_rules
from mapvet.garmin.lists.listing import version_text
from mapvet.garmin.lists.records import Record, RecordFile
from mapvet_formats.garmin_tdb import GarminTdb

_GENERATOR = re.compile(r"mkgmap(?:-r\w+)?|MapTk [\d.]+")


class TdbMap(NamedTuple):
    """A tile or an overview map."""

    offset: int
    number: int
    parent: int
    area: Area
    description: str
    sizes: tuple[int, ...]
    """Of its subfiles, as stored."""
    sizes_by_kind: dict[str, int]
    """Empty before version 4.03, which names no subfiles and has no agreed order."""


def _area(box: Any) -> Area:
    west, south, east, north = (edge >> 8 for edge in (box.west, box.south, box.east, box.north))
    return Area(west, south, HALF_TURN if east == -HALF_TURN else east, north)


class Tdb(RecordFile):
    kind = "TDB"
    parser = GarminTdb.RecordEntry
    truncated = tdb_rules.TDB_TRUNCATED
    malformed = tdb_rules.TDB_RECORD_MALFORMED
    last_letter = "T"

    @cached
    def product(self) -> Any:
        """The parsed P record, which comes first."""
        if self.records and self.records[0].letter == "P" and self.records[0].body:
            return self.records[0].body
        self.refuse(self.faults)
        raise BadMapError(f"{self.title}: it does not start with a product record")

    @property
    def family_id(self) -> int:
        return int(self.product.family_id)

    @property
    def product_id(self) -> int:
        return int(self.product.product_id)

    @property
    def version(self) -> int:
        """407 for 4.07."""
        return int(self.product.version)

    @property
    def code_page(self) -> int | None:
        content = getattr(self.product, "content", None)
        return int(content.code_page) if content else None

    @cached
    def _text_page(self) -> int:
        try:
            return self.code_page or WESTERN
        except BadMapError:
            return WESTERN

    def text(self, stored: bytes) -> str:
        return decode(stored, self._text_page)

    def map_in(self, record: Record) -> TdbMap:
        summary = record.body.summary
        subfiles = getattr(record.body, "subfiles", None)
        sizes = tuple(subfiles.sizes) if subfiles else ()
        files = getattr(subfiles, "files", None)
        names = files.names if files else ()
        kinds = (self.text(name).rpartition(".")[2].upper() for name in names)
        return TdbMap(
            record.offset,
            summary.number,
            summary.parent_number,
            _area(summary.bounds),
            self.text(summary.description),
            sizes,
            dict(zip(kinds, sizes, strict=False)),
        )

    @cached
    def overviews(self) -> list[TdbMap]:
        return [self.map_in(record) for record in self.every("B")]

    @cached
    def tiles(self) -> list[TdbMap]:
        return [self.map_in(record) for record in self.every("L")]

    def _texts(self, letter: str, field: str) -> list[str]:
        entries = (entry for record in self.every(letter) for entry in record.body.entries)
        return [self.text(getattr(entry, field)) for entry in entries]

    def check(self, ledger: Ledger) -> None:
        whole = self.survey(ledger)
        ledger.stats.update(listed_tiles=len(self.readable("L")))
        tdb_rules.check_product(self, ledger.log)
        tdb_rules.check_maps(self, ledger.log)
        if whole:
            tdb_rules.check_ending(self, ledger.log)

    def _names(self) -> dict[str, Any]:
        family = getattr(self.product, "family", None)
        return {
            "series_name": self.text(self.product.series_name),
            "family_name": family and self.text(family.family_name),
            "product_version": family and version_text(family.product_version),
            "version": version_text(self.version),
            "code_page": self.code_page,
        }

    def _producer(self) -> str | None:
        notices = "\n".join(self._texts("D", "text"))
        if named := _GENERATOR.findall(notices):
            return str(max(named, key=len))
        if "gps_mapper" in notices:
            return "cGPSmapper"
        return "mkgmap" if "Test preview map" in self._texts("R", "name") else None

    def info(self) -> dict[str, Any]:
        facts = {"family_id": self.family_id, "product_id": self.product_id} | self._names()
        facts |= {"producer": self._producer(), "listed_tiles": len(self.tiles)}
        if self.tiles:
            facts["bounds"] = union(tile.area.bounds for tile in self.tiles).to_json()
        return facts | {"copyrights": self._texts("D", "text")}

    def settings(self) -> dict[str, Any]:
        facts = self._names()
        for group, flags in (
            ("display", ("locked", "transparent", "lowest_level_bits")),
            ("content", ("routable",)),
            ("elevation", ("has_profile", "has_dem")),
            ("printing", ("unprintable",)),
        ):
            if fields := getattr(self.product, group, None):
                facts |= {flag: getattr(fields, flag) for flag in flags}
        # The generator's own version is no part of the map's meaning.
        facts["copyrights"] = [
            _GENERATOR.sub("(generator)", notice).strip() for notice in self._texts("D", "text")
        ]
        facts |= {"trademarks": self._texts("R", "name"), "regions": self._texts("S", "name")}
        for noun, maps in (("overview", self.overviews), ("tile", self.tiles)):
            for listed in maps:
                facts[f"{noun} {listed.number}"] = {
                    "description": listed.description,
                    "parent": listed.parent,
                    "bounds": listed.area.bounds.to_json(),
                }
        prefix = f"family {self.family_id} product {self.product_id}"
        return {f"{prefix} {name}": value for name, value in facts.items()}
