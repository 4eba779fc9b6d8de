"""What the rules between files know of each file: its headers, and where it lies."""

import posixpath
import re
import unicodedata
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeVar, cast

from mapvet.core.caching import cached
from mapvet.core.errors import MapvetError
from mapvet.core.findings import Log
from mapvet.core.parsing import PARSE_ERRORS
from mapvet.core.source import Source
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.base.units import Area
from mapvet.garmin.inventory import Holding, Inventory
from mapvet.garmin.tile.check import CheckedTile
from mapvet.garmin.tile.read import Tile

if TYPE_CHECKING:
    from mapvet.garmin.lists.read import Mdx, Mps, Tdb
    from mapvet.garmin.lists.read_manifest import InfoXml
    from mapvet.garmin.mdr.read import Mdr
    from mapvet.garmin.srt.read import Srt
    from mapvet.garmin.typ.read import Typ

Value = TypeVar("Value")
Kind = TypeVar("Kind", bound=Subfile)
Content = tuple[tuple[str, int, int], ...]
LogOf = Callable[[Subfile], Log]

_FAR = 1000


def gmap_root(source: Source) -> str | None:
    match = re.match(r"(.*\.gmap)(/|$)", source.folder, re.IGNORECASE)
    return match[1] if match else None


def home(source: Source) -> str:
    """The folder of the set that a file would be part of."""
    return gmap_root(source) or source.folder


def lie_together(one: Source, other: Source) -> bool:
    return home(one) == home(other) or (one.named and other.named)


def distance(lister: Source, listed: Source) -> int | None:
    """How many folders down from `lister` a file is; None if `lister` cannot mean it."""
    top, folder = home(lister), listed.folder
    if gmap_root(lister) == gmap_root(listed):
        if folder == top:
            return 0
        if folder.startswith(f"{top.rstrip('/')}/") or (top == "." and folder[0] not in "./"):
            return folder.count("/") + 1
    return _FAR if lister.named and listed.named else None


def side_by_side(one: Subfile, other: Subfile) -> bool:
    """In one container, or loose in one folder."""
    if one.name or other.name:
        return one.source is other.source
    return one.source.folder == other.source.folder


def folded(*steps: str) -> str:
    """A path as a file system sees it that ignores letter case and how accents are stored."""
    path = posixpath.normpath(posixpath.join(*(step.replace("\\", "/") for step in steps)))
    return unicodedata.normalize("NFC", path).casefold()


def if_readable(read: Callable[[], Value]) -> Value | None:
    """Damage is reported by each file's own check, and takes the file out of these rules."""
    try:
        return read()
    except (MapvetError, *PARSE_ERRORS):
        return None


def number_in(name: str) -> int | None:
    """The tile number that a name stands for: decimal, or Garmin's `I` and seven hex digits."""
    stem = name.partition(".")[0]
    if re.fullmatch("[0-9]{1,10}", stem):
        return int(stem)
    return int(stem[1:], 16) if re.fullmatch("I[0-9A-F]{7}", stem, re.IGNORECASE) else None


def content_of(tile: Tile) -> Content | None:
    """Equal for copies of a tile, however they are stored; None if it is damaged."""

    def sums() -> Iterator[tuple[str, int, int]]:
        for kind, member in tile.fresh().members.items():
            for name, section in member.sections.items():
                # The DEM's one section holds file offsets, which differ in a GMP.
                unread = kind == "DEM" or (member.run.quick and kind != "TRE")
                checksum = 0 if unread else zlib.crc32(member.read(name))
                yield section.field.label, section.length, checksum

    return if_readable(lambda: tuple(sums()))


def is_for_device(holding: Holding) -> bool:
    kinds = [x.kind for x in holding.container.listings] if holding.container else []
    tiles = kinds.count("TRE") + kinds.count("GMP")
    return "MPS" in kinds or tiles > 1 or (tiles == 1 and "MDR" in kinds)


@dataclass(eq=False)
class TileFacts:
    checked: CheckedTile
    on_device: bool = False
    """In a container with a map list or other tiles, as against a file or folder of its own."""
    map_id: int | None = None
    area: Area | None = None
    code_page: int | None = None
    sort_ids: tuple[int, int] | None = None
    is_locked: bool = False
    is_transparent: bool = False
    has_images: bool = False
    priority: int = 0
    polygon_levels: dict[int, int] = field(default_factory=dict)
    """The highest level of each polygon type that the TRE lists."""

    @classmethod
    def of(cls, checked: CheckedTile, parsed: Tile) -> "TileFacts":
        """`parsed` is a copy of the tile, which may have its headers at hand from the check."""
        facts = cls(checked)
        if_readable(lambda: facts._read_headers(parsed))
        return facts

    def _read_headers(self, tile: Tile) -> None:
        if tre := tile.tre:
            self.map_id, self.area = tre.map_id or None, tre.area
            self.is_locked, self.is_transparent = tre.is_locked, tre.header.display.is_transparent
            self.priority = tre.header.priority
            self.polygon_levels = {x.type_code: x.highest_level for x in tre.listings("polygon")}
        if lbl := tile.lbl:
            self.code_page, self.sort_ids = lbl.code_page, lbl.sort_ids
            self.has_images = tile.has_images

    @property
    def first(self) -> Subfile:
        return self.checked.tile.first

    @property
    def source(self) -> Source:
        return self.first.source

    @property
    def name(self) -> str:
        return self.checked.tile.name

    @property
    def numbers(self) -> set[int]:
        """Those by which a list may name it."""
        names = (self.name, "" if self.on_device else self.source.name)
        return {n for n in (self.map_id, *map(number_in, names)) if n is not None}

    @property
    def sizes(self) -> dict[str, int]:
        if self.first.ofs_header:
            return {"GMP": self.first.window.size}
        return {kind: member.window.size for kind, member in self.checked.tile.members.items()}

    @cached
    def content(self) -> Content | None:
        return content_of(self.checked.tile)


class SetFacts:
    """Only files whose facts can be read are listed."""

    def __init__(self, inventory: Inventory, tiles: list[TileFacts]) -> None:
        self.inventory = inventory
        self.device_files = {h.source for h in inventory.holdings if is_for_device(h)}
        self.tiles = tiles
        self.by_number: dict[int, list[TileFacts]] = {}
        for tile in self.tiles:
            tile.on_device = tile.source in self.device_files
            for number in tile.numbers:
                self.by_number.setdefault(number, []).append(tile)

        self.tdbs: list[Tdb] = self._readable("TDB", lambda x: (x.family_id, x.tiles, x.overviews))
        self.mpss: list[Mps] = self._readable("MPS", lambda x: (x.tiles, x.products))
        self.mdxs: list[Mdx] = self._readable("MDX", lambda x: x.entries)
        self.manifests: list[InfoXml] = self._readable("INFO", lambda x: x.products)
        self.typs: list[Typ] = self._readable("TYP", lambda x: x.family_id)
        self.mdrs: list[Mdr] = self._readable("MDR", lambda x: x.code_page)
        self.srts: list[Srt] = self._readable("SRT", lambda x: x.code_page)

    def _readable(self, kind: str, facts: Callable[[Kind], object]) -> list[Kind]:
        def has_facts(subfile: Kind) -> bool:
            return if_readable(lambda: [facts(subfile)]) is not None

        copies = (cast(Kind, subfile.fresh()) for subfile in self.inventory.of_kind(kind))
        return list(filter(has_facts, copies))
