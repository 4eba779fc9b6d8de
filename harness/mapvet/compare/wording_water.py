"""Word the changes of a Mapsforge map's water flags."""

from collections.abc import Iterator, Sequence
from itertools import chain, zip_longest

from mapvet.compare.wording import Difference, FeatureNews, Statement


def statements(differences: Sequence[Difference], features: FeatureNews) -> Iterator[Statement]:
    """Name a tile that lost its flag and one that gained it in turn, so that both are shown."""
    lost, gained = [x for x in differences if x.old], [x for x in differences if not x.old]
    for difference in filter(None, chain.from_iterable(zip_longest(lost, gained))):
        state = "no longer" if difference.old else "now"
        yield Statement(f"tile {difference.entry.name} is {state} flagged as water", [difference])
