"""Check Mapsforge files, and then judge whether they will work."""

from mapvet.core.ledger import Ledger
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.mapsforge.check import check as check_format


def check(sources: list[Source], run: Run) -> list[Ledger]:
    return [check_format(source, run) for source in sources]
