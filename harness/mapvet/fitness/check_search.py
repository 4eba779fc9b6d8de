"""Judge whether a search index will find what people look for."""

from mapvet.core.faults import Fault
from mapvet.core.text import counted
from mapvet.fitness import rules
from mapvet.fitness.review import Review

_STREETS, _STREETS_BY_CITY = 7, 20


def check_streets_have_cities(review: Review) -> None:
    for mdr in review.survey.facts.mdrs:
        by_city = mdr.section(_STREETS_BY_CITY)
        # Writers whose header ends before this list leave the cities to the tiles.
        has_slot = by_city.field.position < mdr.len_header
        streets = mdr.tables[_STREETS].num_records if _STREETS in mdr.tables else 0
        if streets and has_slot and not by_city.length and not mdr.section_damage:
            message = (
                f"The index has {counted(streets, 'street name')} and lists none under a city."
            )
            review.report(mdr, Fault(rules.FIT_STREETS_WITHOUT_CITY, message, by_city.ofs_field))
