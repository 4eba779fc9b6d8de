"""Check that the maps on one card can be used together."""

import posixpath
from itertools import combinations
from typing import NamedTuple

from mapvet.core.budget import Budget
from mapvet.core.faults import Fault
from mapvet.core.source import Source
from mapvet.fitness import rules
from mapvet.fitness.review import Review
from mapvet.fitness.shapes import middle_of, overlap
from mapvet.garmin.base.units import Area, position_of
from mapvet.garmin.sets.facts import TileFacts, lie_together
from mapvet.garmin.sets.products import Product, in_words

# Garmin spreads one map over gmapprom.img, gmapprom1.img and so on.
_GARMINS_OWN = "gmapprom"


class _Cover(NamedTuple):
    """The opaque tiles of one map."""

    tiles: dict[TileFacts, Area]
    box: Area
    size: int


def is_on_card(source: Source) -> bool:
    """Tell whether it lies in a folder from which a device loads maps."""
    return posixpath.basename(source.folder).lower() in ("garmin", "map")


def _size(area: Area) -> int:
    return (area.east - area.west) * (area.north - area.south)


def _cover_of(tiles: list[TileFacts]) -> _Cover | None:
    areas = {tile: tile.area for tile in tiles if tile.area and not tile.is_transparent}
    if not areas:
        return None
    wests, souths, easts, norths = zip(*areas.values(), strict=True)
    box = Area(min(wests), min(souths), max(easts), max(norths))
    return _Cover(areas, box, sum(map(_size, areas.values())))


def _hiding(one: _Cover, other: _Cover, whose: str, budget: Budget) -> Fault | None:
    """Maps of neighbouring countries overlap a little, so half of the smaller must be hidden."""
    if not overlap(one.box, other.box):
        return None
    budget.spend(len(one.tiles) * len(other.tiles) // 8)
    shared = [
        (_size(both), both, tile.priority)
        for tile, area in one.tiles.items()
        for rival, rivals_area in other.tiles.items()
        if tile.priority == rival.priority and (both := overlap(area, rivals_area))
    ]
    hidden, smaller = sum(size for size, _, _ in shared), min(one.size, other.size)
    if not shared or 2 * hidden < smaller:
        return None
    _, largest, priority = max(shared)
    message = (
        f"This map and {whose} are both opaque with priority {priority}, and share "
        f"{min(1, hidden / smaller):.0%} of the smaller one's area."
    )
    position = position_of(*middle_of(largest))
    return Fault(rules.FIT_MAPS_HIDE_EACH_OTHER, message, actual=priority, position=position)


def _are_on_one_card(one: Product, other: Product) -> bool:
    """Where two maps have a map id in common, that is the finding."""
    return lie_together(one.lister.source, other.lister.source) and {
        tile.map_id for tile in one.tiles
    }.isdisjoint(tile.map_id for tile in other.tiles)


def check_cards(review: Review) -> None:
    survey = review.survey
    maps = [x for x in survey.products if x.found and x.lister.source in survey.facts.device_files]
    covers = {product: _cover_of(review.sound(product.tiles)) for product in maps if maps[1:]}
    reported: set[tuple[Product, str]] = set()
    for first, second in combinations(maps, 2):
        survey.budget.spend(1 + (len(first.found) + len(second.found)) // 8)
        if not _are_on_one_card(first, second):
            continue
        earlier, source = first.lister.source, second.lister.source
        hiding = sharing = None
        if (one := covers[first]) and (other := covers[second]):
            whose = in_words(first.ids) if earlier is source else earlier.path
            hiding = _hiding(one, other, whose, survey.budget)
        is_own_file = earlier is not source and not source.name.lower().startswith(_GARMINS_OWN)
        if first.ids == second.ids and is_own_file:
            # In a folder that is no card's, these are two builds of one map.
            if hiding and not (source.named or is_on_card(source)):
                continue
            message = f"Like {earlier.path}, it is {in_words(second.ids)}."
            sharing = Fault(rules.FIT_FAMILY_SHARED, message, actual=in_words(second.ids))
        for fault in filter(None, (sharing, hiding)):
            if (second, fault.rule.code) not in reported:
                reported.add((second, fault.rule.code))
                review.report(source, fault)
