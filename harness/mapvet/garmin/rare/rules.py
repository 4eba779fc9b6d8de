"""The rule on subfiles that nobody has described."""

from mapvet.core.rules import NOTHING_TO_DO, info

SUBFILE_CONTENT_UNKNOWN = info(
    "SUBFILE_CONTENT_UNKNOWN",
    "A subfile's content is not publicly described",
    why="Damage to it cannot be told from what it should hold, so it was not checked.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
