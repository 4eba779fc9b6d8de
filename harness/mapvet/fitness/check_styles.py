"""Check that a map's TYP and TDB let its content show."""

import posixpath
from functools import partial
from typing import TYPE_CHECKING

from mapvet.core.errors import Position
from mapvet.core.faults import Fault
from mapvet.core.text import counted
from mapvet.fitness import rules
from mapvet.fitness.review import Review
from mapvet.fitness.shapes import BACKGROUND, TILE_OUTLINE, Shapes
from mapvet.garmin.base.units import position_of
from mapvet.garmin.sets.facts import TileFacts, home, if_readable, lie_together
from mapvet.garmin.sets.products import in_words, styled_products

if TYPE_CHECKING:
    from mapvet.garmin.typ.read import Typ

_CONTOURS = range(0x20, 0x23)
_LISTED_TYPES = 8
# Up to this many types may all have been forgotten.
_FEW_TYPES = 5


def check_typs_packed(review: Review) -> None:
    facts = review.survey.facts
    for product in review.survey.products:
        source = product.lister.source
        if source not in facts.device_files or not product.found:
            continue
        own = [typ for typ in facts.typs if (typ.family_id, typ.product_id) == product.ids]
        if review.ledgers[source].log.has_error or any(typ.source is source for typ in own):
            continue
        for typ in own:
            is_in_gmap_beside = posixpath.normpath(f"{home(typ.source)}/..") == source.folder
            if not typ.name and (
                lie_together(typ.source, source)
                or (is_in_gmap_beside and home(typ.source).lower().endswith(".gmap"))
            ):
                message = f"It has no TYP for {in_words(product.ids)}; {typ.title} is one."
                review.report(source, Fault(rules.FIT_TYP_LEFT_OUT, message))
                break


def _position_of_first(tile: TileFacts, type_code: int) -> Position | None:
    shapes = Shapes.of(tile)
    for level in shapes.levels if shapes else ():
        if shapes and level.number <= tile.polygon_levels[type_code]:
            for record in shapes.polygons_on(level):
                if record.type_code == type_code:
                    return position_of(*record.vertices[:2])
    return None


def _draw_order_fault(typ: "Typ", tiles: list[TileFacts], is_quick: bool) -> Fault | None:
    from mapvet.garmin.tre.model import type_name

    # What a device makes of a TYP with no draw order at all is not known.
    if not (drawn := if_readable(lambda: typ.drawn_types)):
        return None
    users = {code: tile for tile in reversed(tiles) for code in tile.polygon_levels}
    used = users.keys() - {BACKGROUND, TILE_OUTLINE}
    if not (lacking := sorted(used - drawn)):
        return None
    names = [
        f"{code:#04x} ({name})" if (name := type_name("polygon", code)) else f"{code:#04x}"
        for code in lacking[:_LISTED_TYPES]
    ]
    more = f" and {len(lacking) - len(names):,} more" if lacking[_LISTED_TYPES:] else ""
    tile = users[lacking[0]]
    message = (
        f"The draw order lacks {len(lacking):,} of the {counted(len(used), 'polygon type')} in "
        f"use: {', '.join(names)}{more}. Tile {tile.name} has type {lacking[0]:#04x}."
    )
    offset = typ.sections["draw_order"].offset
    if len(lacking) > max(_FEW_TYPES, len(used) // 2):
        return Fault(rules.FIT_DRAW_ORDER_SELECTIVE, message, offset, actual=len(lacking))
    position = None if is_quick else if_readable(partial(_position_of_first, tile, lacking[0]))
    return Fault(rules.FIT_POLYGONS_NOT_DRAWN, message, offset, None, len(lacking), position)


def check_draw_orders(review: Review) -> None:
    survey = review.survey
    for typ in survey.facts.typs:
        if survey.products:
            tiles = [x for product in styled_products(typ, survey.products) for x in product.tiles]
        else:
            # With no list to say otherwise, a lone TYP is for the tiles that it came with.
            is_alone = len(survey.facts.typs) == 1
            tiles = [
                tile
                for tile in (survey.facts.tiles if is_alone else ())
                if tile.source is typ.source or not typ.name
                if lie_together(tile.source, typ.source)
            ]
        tiles = review.sound(tiles)
        if tiles and (fault := _draw_order_fault(typ, tiles, review.is_quick)):
            survey.budget.spend(sum(tiles[0].sizes.values()) // 8)
            review.report(typ, fault)


def _has_contours(tile: TileFacts) -> bool:
    tre = tile.checked.tile.fresh().tre
    return bool(tre and any(x.type_code in _CONTOURS for x in tre.listings("line")))


def check_profiles(review: Review) -> None:
    for tdb in review.survey.facts.tdbs:
        if review.ledgers[tdb.source].provides.get("elevation_profiles") is not False:
            continue
        for tile in review.sound(review.survey.product_of(tdb).tiles):
            if if_readable(partial(_has_contours, tile)):
                message = f"Tile {tile.name} has contour lines, and the profile flag is not set."
                review.report(tdb, Fault(rules.FIT_PROFILES_OFF, message, 0))
                break
