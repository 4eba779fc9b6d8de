"""The rules on a sort table."""

from mapvet.core.rules import EITHER_CAUSE, NOTHING_TO_DO, error, info, warning

SRT_TABLE_INVALID = error(
    "SRT_TABLE_INVALID",
    "A part of a sort table is misplaced or has the wrong size",
    why="Without its sort table a device cannot look names up in the search index.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
SRT_POINTER_INVALID = error(
    "SRT_POINTER_INVALID",
    "A sort table points to weights that it does not have",
    why="Names with such a character are compared by unrelated bytes, and searches miss them.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
SRT_CODE_PAGE_UNKNOWN = warning(
    "SRT_CODE_PAGE_UNKNOWN",
    "A sort table is for a code page that does not exist",
    why="No map's text can be in that code page, so the table fits none.",
    fix=EITHER_CAUSE,
)
SRT_LAYOUT_UNKNOWN = info(
    "SRT_LAYOUT_UNKNOWN",
    "A sort table has records of a size that is not described",
    why="Its weights cannot be read, so the order of names in the search index is not checked.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
