"""Word the swaps of overlapping polygons."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from mapvet.compare.wording import Difference, FeatureNews, Statement
from mapvet.core.text import counted


def statements(differences: Sequence[Difference], features: FeatureNews) -> Iterator[Statement]:
    """Tell each swap once, however many levels and like pairs repeat it."""
    alike: defaultdict[tuple[str, str], list[Difference]] = defaultdict(list)
    for difference in differences:
        if difference.change == "changed":
            facts = difference.entry.facts
            alike[str(facts["above"]), str(facts["below"])].append(difference)
    for (above, below), swaps in alike.items():
        levels = [swap.entry.facts["level"] for swap in swaps]
        places = levels.count(levels[0])
        where = f" in {counted(places, 'place')}, first" if places > 1 else ""
        yield Statement(f"polygon {above} is now drawn over {below}, not under it{where}", swaps)
