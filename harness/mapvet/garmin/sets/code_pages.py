"""Code pages and sort ids agree across LBL, MDR, SRT, TYP and TDB."""

from mapvet.core.rules import error, warning
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.sets.facts import SetFacts, TileFacts, number_in
from mapvet.garmin.sets.family_ids import styled_products
from mapvet.garmin.sets.indexes import Index
from mapvet.garmin.sets.products import Product, commonest
from mapvet.garmin.sets.tile_lists import LogOf

_ONE_CODE_PAGE = "Build all files of the set with one code page (mkgmap: --code-page)."

SET_CODE_PAGE_MISMATCH = warning(
    "SET_CODE_PAGE_MISMATCH",
    "Files of one set use different code pages",
    why="Letters outside ASCII come out wrong in programs that take one code page for the whole "
    "set, and QMapShack has crashed on it.",
    fix=_ONE_CODE_PAGE,
)
SET_INDEX_CODE_PAGE_MISMATCH = error(
    "SET_INDEX_CODE_PAGE_MISMATCH",
    "The search index is in another code page than its tiles or its sort table",
    why="Searching compares the index with the labels byte by byte, so names are not found.",
    fix=_ONE_CODE_PAGE,
)
SET_SORT_MISMATCH = warning(
    "SET_SORT_MISMATCH",
    "Files of one set name different sort orders",
    why="Searching depends on one order throughout. MapSource has crashed on such a set.",
    fix="Build the tiles and the index in one run, or with the same options.",
)

_OFS_LBL_CODE_PAGE, _OFS_LBL_SORT_IDS = 0xAA, 0xAC
_OFS_CODE_PAGE, _OFS_MDR_SORT_IDS = 0x15, 0x17
_NO_SORT_TABLE = (1, 1)


def _stated(ids: tuple[int, int] | None) -> tuple[int, int] | None:
    return ids if ids and any(ids) else None


class _Comparer:
    def __init__(self, log_of: LogOf) -> None:
        self._log_of = log_of
        # A tile is in a product and in an index, and is reported once.
        self._reported: set[tuple[str, str | None]] = set()

    def _is_new(self, subfile: Subfile) -> bool:
        key = (subfile.source.path, subfile.name)
        new = key not in self._reported
        self._reported.add(key)
        return new

    def code_pages(
        self, subfile: Subfile, own: int | None, other: int | None, whose: str, offset: int | None
    ) -> bool:
        """True if they differ. Code page 0 is ASCII, which is part of every other."""
        if not own or not other or own == other:
            return False
        if self._is_new(subfile):
            rule = SET_INDEX_CODE_PAGE_MISMATCH if subfile.kind == "MDR" else SET_CODE_PAGE_MISMATCH
            message = f"The {subfile.kind} has code page {own}, but that of {whose} is {other}."
            self._log_of(subfile).add(rule, message, offset=offset, expected=other, actual=own)
        return True

    def sorts(
        self,
        subfile: Subfile,
        own: tuple[int, int] | None,
        other: tuple[int, int] | None,
        whose: str,
        offset: int | None,
    ) -> bool:
        if not _stated(own) or not _stated(other) or own == other:
            return False
        if self._is_new(subfile):
            message = f"The {subfile.kind} has sort ids {own}, but those of {whose} are {other}."
            self._log_of(subfile).add(
                SET_SORT_MISMATCH, message, offset=offset, expected=str(other), actual=str(own)
            )
        return True

    def among(self, tiles: list[TileFacts]) -> tuple[int | None, tuple[int, int] | None]:
        """Reports the tiles that differ from most; returns what most have."""
        page = commonest(tile.code_page for tile in tiles)
        usual = [tile for tile in tiles if tile.code_page == (page or 0)]
        sort = commonest(_stated(tile.sort_ids) for tile in usual)
        for tile in tiles:
            if lbl := tile.checked.tile.members.get("LBL"):
                at, whose = lbl.ofs_header, "the set's other tiles"
                self.code_pages(lbl, tile.code_page, page, whose, at + _OFS_LBL_CODE_PAGE)
                if tile.code_page == (page or 0):
                    self.sorts(lbl, tile.sort_ids, sort, whose, at + _OFS_LBL_SORT_IDS)
        return page, sort


def check_code_pages(
    facts: SetFacts, products: list[Product], indexes: list[Index], log_of: LogOf
) -> None:
    """Takes from each index what disagrees with it, so that its names are not judged by that."""
    compare = _Comparer(log_of)
    usual = {product: compare.among(product.tiles) for product in products}
    for tdb in facts.tdbs:
        page, _ = next(usual[product] for product in products if product.lister is tdb)
        compare.code_pages(tdb, tdb.code_page, page, "its tiles", 0)
    for typ in facts.typs:
        page = commonest(usual[product][0] for product in styled_products(typ, products))
        compare.code_pages(typ, typ.code_page, page, "its tiles", _OFS_CODE_PAGE)

    for index in indexes:
        mdr, srt = index.mdr, index.srt
        page, sort = compare.among(list(index.tiles.values()))
        at_odds = compare.code_pages(mdr, mdr.code_page, page, "its tiles", _OFS_CODE_PAGE)
        # MapTk's indexes come with no sort table, and always name order (1, 1).
        if srt or mdr.sort_ids != _NO_SORT_TABLE:
            at_odds |= compare.sorts(mdr, mdr.sort_ids, sort, "its tiles", _OFS_MDR_SORT_IDS)
        if srt:
            at_odds |= compare.code_pages(
                mdr, mdr.code_page, srt.code_page, "its SRT", _OFS_CODE_PAGE
            )
            at_odds |= compare.sorts(mdr, mdr.sort_ids, srt.sort_ids, "its SRT", _OFS_MDR_SORT_IDS)
        if at_odds or any(tile.code_page not in (0, None, page) for tile in index.tiles.values()):
            index.srt = None

    # A gmapsupp.img without an index still has an SRT, named after its family.
    indexed = {index.mdr.source for index in indexes}
    for srt in (srt for srt in facts.srts if srt.source not in indexed):
        for product in products:
            if product.lister.source is srt.source and product.family_id == number_in(srt.stem):
                page, sort = usual[product]
                compare.code_pages(srt, srt.code_page, page, "its tiles", None)
                if page:
                    compare.sorts(srt, srt.sort_ids, sort, "its tiles", None)
