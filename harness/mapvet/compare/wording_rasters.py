"""Word the changes of a raster map's images."""

from collections.abc import Iterator, Sequence

from mapvet.compare.values import describe_value
from mapvet.compare.wording import Difference, FeatureNews, Statement
from mapvet.core.entries import Entry


def _pixels(entry: Entry) -> str:
    facts = entry.facts
    return f"{facts['width']} by {facts['height']} pixels" if "width" in facts else "no whole JPEG"


def _fate(difference: Difference) -> str:
    old, new = difference.old, difference.new
    if not (old and new):
        return "is new" if new else "is gone"
    if "missing" in new.facts and "missing" not in old.facts:
        return "has lost its picture"
    if old.facts.get("digest") == new.facts.get("digest"):
        return f"changed ({'; '.join(map(describe_value, difference.details))})"
    sizes = f" ({_pixels(old)} -> {_pixels(new)})" if _pixels(old) != _pixels(new) else ""
    return f"holds another picture{sizes}"


def statements(differences: Sequence[Difference], features: FeatureNews) -> Iterator[Statement]:
    """Tell the most detailed level first, each image at its middle."""
    for difference in sorted(differences, key=lambda x: x.entry.facts.get("level", 0)):
        entry = difference.entry
        if box := entry.bounds:
            middle = (box.west + box.east) / 2, (box.south + box.north) / 2
            yield Statement(f"an image of {entry.name} {_fate(difference)}", [difference], middle)
        else:
            yield Statement(f"an image that no polygon shows {_fate(difference)}", [difference])
