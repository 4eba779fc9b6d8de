"""Word the differences in what is not understood."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from mapvet.compare.wording import Difference, FeatureNews, Statement
from mapvet.core.entries import Entry
from mapvet.core.text import counted

_OPENING = "undecoded content differs"


def _stored(entry: Entry | None, other: Entry) -> str:
    if entry is None:
        return "as usual" if other.kind in ("field", "bits") else "absent"
    if "value" in entry.facts:
        return str(entry.facts["value"])
    return counted(entry.facts["size"], "byte") if "size" in entry.facts else "present"


def _sentence(difference: Difference, tiles: int) -> str:
    entry, group = difference.entry, difference.group
    subject = f"the attributes of {entry.name}" if entry.kind == "attributes" else entry.name
    if ": " not in group:
        subject = f"{subject} of tile {group}" + (f" and {tiles - 1:,} more" if tiles > 1 else "")
    before, after = _stored(difference.old, entry), _stored(difference.new, entry)
    return f"{_OPENING}: {subject}" + (f" ({before} -> {after})" if before != after else "")


def statements(differences: Sequence[Difference], features: FeatureNews) -> Iterator[Statement]:
    """Tell a change once, however many tiles have it, and not if it came or went with a feature."""
    alike: defaultdict[str, list[Difference]] = defaultdict(list)
    for difference in differences:
        path = difference.entry.path
        if path and difference.change != "changed" and features.at(*path[:2]):
            yield Statement(None, [difference])
        else:
            anywhere = Difference(difference.old, difference.new, "")
            alike[f"{_sentence(anywhere, 1)} {path}"].append(difference)
    for same in alike.values():
        yield Statement(_sentence(same[0], len({x.group for x in same})), same)
