"""Check Garmin files, and then judge whether they will work."""

from mapvet.core.ledger import Ledger
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.unreadable import reporting_unreadable
from mapvet.fitness.check_cards import check_cards
from mapvet.fitness.check_holes import check_holes
from mapvet.fitness.check_search import check_streets_have_cities
from mapvet.fitness.check_styles import check_draw_orders, check_profiles, check_typs_packed
from mapvet.fitness.review import Review
from mapvet.fitness.shapes import SEAS
from mapvet.garmin.check import Checker
from mapvet.garmin.sets.model import offers


def check(sources: list[Source], run: Run) -> list[Ledger]:
    checker = Checker(sources, run)
    ledgers = checker.check()
    if survey := checker.survey:
        by_source = dict(zip(sources, ledgers, strict=True))
        damaged = {
            tile
            for tile in survey.facts.tiles
            if any(checker.ledger(x).log.has_error for x in tile.checked.tile.members.values())
        }
        with reporting_unreadable(ledgers[0].log):
            for source, offer in offers(survey).items():
                by_source[source].provides, by_source[source].is_part = offer
            _judge(Review(survey, by_source, damaged, run.quick))
    return ledgers


def _judge(review: Review) -> None:
    check_typs_packed(review)
    check_draw_orders(review)
    check_profiles(review)
    check_streets_have_cities(review)
    check_holes(review)
    check_cards(review)
    tiles = review.survey.facts.tiles
    if not review.is_quick and any(SEAS & tile.polygon_levels.keys() for tile in tiles):
        from mapvet.fitness.check_sea import check_sea

        check_sea(review)
