"""Check that code pages and sort ids agree across LBL, MDR, SRT, TYP and TDB."""

from mapvet.garmin.base.read import Subfile
from mapvet.garmin.sets import rules
from mapvet.garmin.sets.facts import LogOf, SetFacts, TileFacts, number_in
from mapvet.garmin.sets.indexes import Index
from mapvet.garmin.sets.products import Product, commonest, styled_products
from mapvet_formats.layouts import garmin_lbl, garmin_mdr, garmin_typ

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
            rule = (
                rules.SET_INDEX_CODE_PAGE_MISMATCH
                if subfile.kind == "MDR"
                else rules.SET_CODE_PAGE_MISMATCH
            )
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
                rules.SET_SORT_MISMATCH,
                message,
                offset=offset,
                expected=str(other),
                actual=str(own),
            )
        return True

    def among(self, tiles: list[TileFacts]) -> tuple[int | None, tuple[int, int] | None]:
        """Report the tiles that differ from most, and return what most have."""
        page = commonest(tile.code_page for tile in tiles)
        usual = [tile for tile in tiles if tile.code_page == (page or 0)]
        sort = commonest(_stated(tile.sort_ids) for tile in usual)
        for tile in tiles:
            if lbl := tile.checked.tile.members.get("LBL"):
                at, whose = lbl.ofs_header, "the set's other tiles"
                self.code_pages(lbl, tile.code_page, page, whose, at + garmin_lbl.CODE_PAGE_OFFSET)
                if tile.code_page == (page or 0):
                    self.sorts(lbl, tile.sort_ids, sort, whose, at + garmin_lbl.SORT_ID_1_OFFSET)
        return page, sort


def check_code_pages(
    facts: SetFacts, products: list[Product], indexes: list[Index], log_of: LogOf
) -> None:
    """Also drop each index's sort table if they disagree, so that it is not used to judge names."""
    compare = _Comparer(log_of)
    usual = {product: compare.among(product.tiles) for product in products}
    for tdb in facts.tdbs:
        page, _ = next(usual[product] for product in products if product.lister is tdb)
        compare.code_pages(tdb, tdb.code_page, page, "its tiles", 0)
    for typ in facts.typs:
        page = commonest(usual[product][0] for product in styled_products(typ, products))
        compare.code_pages(typ, typ.code_page, page, "its tiles", garmin_typ.CODE_PAGE_OFFSET)

    ofs_page, ofs_sort = garmin_mdr.CODE_PAGE_OFFSET, garmin_mdr.SORT_ID_1_OFFSET
    for index in indexes:
        mdr, srt = index.mdr, index.srt
        page, sort = compare.among(list(index.tiles.values()))
        at_odds = compare.code_pages(mdr, mdr.code_page, page, "its tiles", ofs_page)
        # MapTk's indexes come with no sort table, and always name order (1, 1).
        if srt or mdr.sort_ids != _NO_SORT_TABLE:
            at_odds |= compare.sorts(mdr, mdr.sort_ids, sort, "its tiles", ofs_sort)
        if srt:
            at_odds |= compare.code_pages(mdr, mdr.code_page, srt.code_page, "its SRT", ofs_page)
            at_odds |= compare.sorts(mdr, mdr.sort_ids, srt.sort_ids, "its SRT", ofs_sort)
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
