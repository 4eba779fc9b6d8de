"""Check Garmin files, and then judge whether they will work."""

from mapvet.core.ledger import Ledger
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.garmin.check import Checker


def check(sources: list[Source], run: Run) -> list[Ledger]:
    return Checker(sources, run).check()
