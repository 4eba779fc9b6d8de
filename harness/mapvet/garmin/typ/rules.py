"""The rules on a TYP by itself."""

from mapvet.core.rules import EITHER_CAUSE, error, warning

_RECOMPILE = "Compile the TYP again from its source. If it is not yours, download it again."
_SET_CODE_PAGE = "Set CodePage in the TYP's source to that of the tiles, and compile it again."

TYP_CODE_PAGE_UNKNOWN = warning(
    "TYP_CODE_PAGE_UNKNOWN",
    "The TYP names no code page, or one that does not exist",
    why="Readers must guess how its labels are written. A code page of 0 has crashed QMapShack.",
    fix=_SET_CODE_PAGE,
)
TYP_LABEL_ENCODING_INVALID = warning(
    "TYP_LABEL_ENCODING_INVALID",
    "Labels in the TYP are not in its code page",
    why="They were written in another one, and show with wrong or missing letters.",
    fix=_SET_CODE_PAGE,
)
TYP_OFFSET_OUT_OF_RANGE = error(
    "TYP_OFFSET_OUT_OF_RANGE",
    "A table of the TYP points outside its section",
    why="A reader takes unrelated bytes for the style or string, or fails.",
    fix=_RECOMPILE,
    leaves_unchecked=True,
)
TYP_STYLE_MALFORMED = error(
    "TYP_STYLE_MALFORMED",
    "A style does not fit the bytes that it has",
    why="A flag, a size, a label's length or an offset in the table is wrong, so a reader takes "
    "the next style's bytes for this one's.",
    fix=_RECOMPILE,
    leaves_unchecked=True,
)
TYP_STYLE_PART_MISSING = warning(
    "TYP_STYLE_PART_MISSING",
    "A style announces a night color or a pattern that it does not store",
    why="mkgmap and MapTk write such styles and the maps work, but a reader takes the bytes that "
    "follow for the missing part, so the night color, pattern or label comes out wrong.",
    fix="In the TYP's source, give the style one plain color, or add the part that it lacks.",
)
TYP_STYLE_LEFTOVER = warning(
    "TYP_STYLE_LEFTOVER",
    "Bytes are left between the end of a style and the next one",
    why="Compilers leave no room there, so a flag or a size of the style is probably wrong, and "
    "its label or part of its picture is lost.",
    fix=_RECOMPILE,
)
TYP_COLOR_MODE_UNKNOWN = error(
    "TYP_COLOR_MODE_UNKNOWN",
    "An icon has a color mode that does not exist",
    why="The mode decides how long the palette and the pixels are, so neither can be read.",
    fix=_RECOMPILE,
    leaves_unchecked=True,
)
TYP_PALETTE_INDEX_OUT_OF_RANGE = error(
    "TYP_PALETTE_INDEX_OUT_OF_RANGE",
    "A pixel has a color that its palette lacks",
    why="A reader looks past the palette, and draws a chance color or fails.",
    fix=_RECOMPILE,
)
TYP_COLOR_SCHEME_UNUSUAL = warning(
    "TYP_COLOR_SCHEME_UNUSUAL",
    "A line or polygon has a color scheme that some readers refuse",
    why="Schemes 2 and 4 say two things about the background of a style with no night colors.",
    fix=_RECOMPILE,
)
TYP_STRING_INVALID = error(
    "TYP_STRING_INVALID",
    "The name of an icon has no end",
    why="A reader runs past the end of the section looking for it.",
    fix=EITHER_CAUSE,
)
TYP_TYPE_DUPLICATE = warning(
    "TYP_TYPE_DUPLICATE",
    "A type has more than one style",
    why="Only one is drawn, and readers do not agree on which.",
    fix="Remove all but one from the TYP's source.",
)
TYP_TABLE_UNSORTED = warning(
    "TYP_TABLE_UNSORTED",
    "A table of the TYP is not in the order of its types",
    why="Every known compiler sorts it. A reader that relies on that misses some styles.",
    fix=_RECOMPILE,
)
TYP_POLYGON_NOT_IN_DRAW_ORDER = warning(
    "TYP_POLYGON_NOT_IN_DRAW_ORDER",
    "Polygons have a style but no place in the draw order",
    why="Devices draw only the polygon types that the draw order lists.",
    fix="Add the types to [_drawOrder] in the TYP's source, unless they are meant to be hidden.",
)
