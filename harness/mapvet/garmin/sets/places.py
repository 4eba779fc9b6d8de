"""Which files belong together, going by where they lie."""

import posixpath
import re

from mapvet.core.source import Source
from mapvet.garmin.base.read import Subfile

_FAR = 1000


def gmap_root(source: Source) -> str | None:
    match = re.match(r"(.*\.gmap)(/|$)", source.folder, re.IGNORECASE)
    return match[1] if match else None


def home(source: Source) -> str:
    """The folder of the set that a file would be part of."""
    return gmap_root(source) or source.folder


def lie_together(one: Source, other: Source) -> bool:
    return home(one) == home(other) or (one.named and other.named)


def distance(lister: Source, listed: Source) -> int | None:
    """How many folders down from `lister` a file is; None if `lister` cannot mean it."""
    top, folder = home(lister), listed.folder
    if gmap_root(lister) == gmap_root(listed):
        if folder == top:
            return 0
        if folder.startswith(f"{top.rstrip('/')}/") or (top == "." and folder[0] not in "./"):
            return folder.count("/") + 1
    return _FAR if lister.named and listed.named else None


def side_by_side(one: Subfile, other: Subfile) -> bool:
    """In one container, or loose in one folder."""
    if one.name or other.name:
        return one.source is other.source
    return one.source.folder == other.source.folder


def folded(*steps: str) -> str:
    """A path as a file system that ignores letter case sees it."""
    return posixpath.normpath(posixpath.join(*(s.replace("\\", "/") for s in steps))).casefold()
