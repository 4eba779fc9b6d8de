"""Running and updating one case."""

from mapvet.core.errors import BadMapError, PathError
from mapvet.core.run import Engine
from mapvet.corpus.cases import Case
from mapvet.corpus.golden import BadGoldenError, load_golden, make_golden, save_golden
from mapvet.corpus.mismatch import mismatches


def run_case(case: Case, engine: Engine = "auto") -> list[str]:
    """How the case departs from its golden; empty if it passes."""
    try:
        return mismatches(load_golden(case.golden), make_golden(case.input, engine))
    except (PathError, BadMapError) as fault:
        return [str(fault)]


def update_case(case: Case, engine: Engine = "auto") -> bool:
    """Returns whether the golden had to be written."""
    fresh = make_golden(case.input, engine)
    try:
        if load_golden(case.golden) == fresh:
            return False
    except BadGoldenError:
        pass
    save_golden(fresh, case.golden)
    return True
