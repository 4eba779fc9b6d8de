"""The rules on a search index."""

from mapvet.core.rules import EITHER_CAUSE, NOTHING_TO_DO, REBUILD, error, info, warning

_REINDEX = (
    "If any tile was rebuilt or replaced, build the index again from the tiles as they are now. "
    "Otherwise download or copy the map again."
)

MDR_TILE_NUMBER_INVALID = error(
    "MDR_TILE_NUMBER_INVALID",
    "An index entry names a tile that the index does not list",
    why="A device cannot tell where the place is, and fails or shows another one.",
    fix=EITHER_CAUSE,
)
MDR_RECORD_POINTER_INVALID = error(
    "MDR_RECORD_POINTER_INVALID",
    "An index entry points to a record that is not there, or points backwards",
    why="A search follows these pointers from table to table, and would read unrelated bytes.",
    fix=EITHER_CAUSE,
)
MDR_STRING_POINTER_INVALID = error(
    "MDR_STRING_POINTER_INVALID",
    "An index entry does not point to the start of a name",
    why="BaseCamp and MapSource list a wrong name for the place, or read past the names.",
    fix=EITHER_CAUSE,
)
MDR_STRING_UNTERMINATED = error(
    "MDR_STRING_UNTERMINATED",
    "The last name in an index has no end",
    why="Readers look for the closing NUL, and run on into whatever follows.",
    fix=EITHER_CAUSE,
)
MDR_STRINGS_MISSING = error(
    "MDR_STRINGS_MISSING",
    "An index for the PC has lost its names",
    why="Its entries point into MDR15, which has no text, so BaseCamp and MapSource find nothing.",
    fix=REBUILD,
)
MDR_LABEL_POINTER_INVALID = error(
    "MDR_LABEL_POINTER_INVALID",
    "An index entry points to no label of its tile",
    why="Search results show wrong names, or streets are not found. An index fits only the very "
    "tiles that it was built from.",
    fix=_REINDEX,
)
MDR_PLACE_MISSING = error(
    "MDR_PLACE_MISSING",
    "An index entry names a city, postcode, region or country that its tile lacks",
    why="An address search there fails or leads elsewhere.",
    fix=_REINDEX,
)
MDR_POINT_MISSING = error(
    "MDR_POINT_MISSING",
    "An index entry names a point that its tile lacks",
    why="The POI is listed, but a device cannot find out where it is.",
    fix=_REINDEX,
)
MDR_PREFIX_LIST_INVALID = error(
    "MDR_PREFIX_LIST_INVALID",
    "A list of name prefixes has an impossible length",
    why="A device finds names through these lists, and finds each list by the length of the last.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
MDR_REVERSE_INDEX_INVALID = error(
    "MDR_REVERSE_INDEX_INVALID",
    "The list of a tile's index entries is misplaced",
    why="It lies outside the index or on top of another part, so an offset or a count is wrong.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
MDR_REVERSE_INDEX_MISMATCH = warning(
    "MDR_REVERSE_INDEX_MISMATCH",
    "The list of a tile's index entries is not that of the entries which name the tile",
    why="An index that is cut down to some of the tiles would lose places or gain wrong ones.",
    fix=REBUILD,
)
MDR_NAMES_UNSORTED = warning(
    "MDR_NAMES_UNSORTED",
    "Names in an index are not in the order of its sort table",
    why="A search relies on that order, and misses names near the ones that are out of place.",
    fix=REBUILD,
)
MDR_NAME_OFFSET_INVALID = warning(
    "MDR_NAME_OFFSET_INVALID",
    "A street is indexed under a word that lies past the end of its name",
    why="The street is not found by the word that was meant.",
    fix=REBUILD,
)
MDR_REPEAT_MARK_WRONG = warning(
    "MDR_REPEAT_MARK_WRONG",
    "A name is marked as a repeat of a different one",
    why="Lists of search results show a repeated name once, so this one may be left out.",
    fix=REBUILD,
)
MDR_STRINGS_UNDECODED = info(
    "MDR_STRINGS_UNDECODED",
    "The compressed names of an index could not be decoded",
    why="The coding is known from one program's source and could be tried on no real index, so "
    "this may be another form and not damage.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
MDR_FORM_UNKNOWN = info(
    "MDR_FORM_UNKNOWN",
    "An index that Garmin's tools wrote does not read as others do",
    why="The known layouts could not be tried on such an index, so this may be another form and "
    "not damage.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
MDR_LAYOUT_UNKNOWN = info(
    "MDR_LAYOUT_UNKNOWN",
    "Parts of an index have a layout that is not described",
    why="Garmin's own indexes have sections, flags and record sizes that nobody has published.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
