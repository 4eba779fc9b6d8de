"""Check the files of a set against each other."""

from collections.abc import Callable

from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.unreadable import reporting_unreadable
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.sets.check_boundaries import check_boundaries
from mapvet.garmin.sets.check_code_pages import check_code_pages
from mapvet.garmin.sets.check_family_ids import check_family_ids
from mapvet.garmin.sets.check_indexes import check_index_content, check_index_tiles
from mapvet.garmin.sets.check_map_ids import check_map_ids
from mapvet.garmin.sets.check_tile_lists import check_tile_lists
from mapvet.garmin.sets.indexes import find_index
from mapvet.garmin.sets.survey import Survey


def check(survey: Survey, ledger_of: Callable[[Subfile], Ledger]) -> None:
    def log_of(subfile: Subfile) -> Log:
        return ledger_of(subfile).log

    facts, products, overviews = survey.facts, survey.products, survey.overviews
    indexes = [find_index(mdr, facts, survey.budget) for mdr in facts.mdrs]
    check_boundaries(survey, log_of)
    check_tile_lists(facts, products, overviews, log_of)
    check_map_ids(facts, products, overviews, log_of)
    check_family_ids(facts, products, log_of)
    check_code_pages(facts, products, indexes, log_of)
    for index in indexes:
        mdr = index.mdr
        check_index_tiles(index, facts, products, log_of(mdr))
        if not mdr.run.quick:
            with reporting_unreadable(log_of(mdr)):
                check_index_content(index, ledger_of(mdr))
