"""The rules for Mapsforge maps."""

from mapvet.core.rules import (
    EITHER_CAUSE,
    NOTHING_TO_DO,
    REBUILD,
    REDOWNLOAD,
    Cause,
    error,
    info,
    warning,
)

# The file and its header
MAPSFORGE_TAIL_ZEROED = error(
    "MAPSFORGE_TAIL_ZEROED",
    "The end of the map is all zeros",
    why="Room for the whole file was reserved, but the download or copy stopped part-way. The map "
    "opens, and has blank areas.",
    fix="Download or copy the map again, let it finish, and eject the card before removing it.",
    leaves_unchecked=True,
    cause=Cause.TRANSIT,
)
MAPSFORGE_DATA_ZEROED = error(
    "MAPSFORGE_DATA_ZEROED",
    "A stretch of the map is all zeros",
    why="A download in several pieces missed one, or the card lost some sectors.",
    fix="Download or copy the map again. If it happens again, replace the card.",
    cause=Cause.TRANSIT,
)
MAPSFORGE_TRUNCATED = error(
    "MAPSFORGE_TRUNCATED",
    "The map is cut short",
    why="A download or a copy stopped before the end. Apps refuse the file with 'invalid file "
    "size'.",
    fix="Download or copy the map again, and check that there is room for it. A card formatted "
    "as FAT32 cannot hold a file above 4 GB.",
    leaves_unchecked=True,
    cause=Cause.TRANSIT,
)
MAPSFORGE_VERSION_UNSUPPORTED = error(
    "MAPSFORGE_VERSION_UNSUPPORTED",
    "The format version is not 3, 4 or 5",
    why="Readers refuse every other version. Versions 1 and 2 went out of use in 2012.",
    fix="Get a current build of the map.",
    leaves_unchecked=True,
)
MAPSFORGE_HEADER_SIZE_WRONG = error(
    "MAPSFORGE_HEADER_SIZE_WRONG",
    "The header misstates its own size",
    why="Readers take that many bytes as the header. The size counts neither the 20 bytes of the "
    "magic nor its own 4, and must be 70 to 1,000,000.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_HEADER_MALFORMED = error(
    "MAPSFORGE_HEADER_MALFORMED",
    "The header cannot be read to its end",
    why="A count, a flag or the length of a string is wrong, so the zoom intervals cannot be "
    "found and no reader opens the file.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
MAPSFORGE_INTERVAL_COUNT_INVALID = error(
    "MAPSFORGE_INTERVAL_COUNT_INVALID",
    "The header lists no zoom interval",
    why="A map needs 1 to 127 of them. Drafts of version 3, from before March 2012, read like "
    "this because their header has other fields.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
MAPSFORGE_DATE_INVALID = error(
    "MAPSFORGE_DATE_INVALID",
    "The creation date is before 2008",
    why="The Mapsforge reader refuses such a file. The writer's clock was unset, or it stored "
    "seconds instead of milliseconds.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_BOUNDS_INVALID = error(
    "MAPSFORGE_BOUNDS_INVALID",
    "The bounding box is impossible",
    why="Readers find every tile from the box. It must lie on the globe with its minima below its "
    "maxima, so it cannot cross the 180th meridian.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
MAPSFORGE_TILE_PIXELS_INVALID = warning(
    "MAPSFORGE_TILE_PIXELS_INVALID",
    "The tile size in pixels is not positive",
    why="Decoding does not depend on it, but a renderer may scale by it.",
    fix=REBUILD,
)
MAPSFORGE_PROJECTION_UNSUPPORTED = error(
    "MAPSFORGE_PROJECTION_UNSUPPORTED",
    "The projection is not 'Mercator'",
    why="Readers refuse every other name.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_START_POSITION_INVALID = error(
    "MAPSFORGE_START_POSITION_INVALID",
    "The start position is not on the globe",
    why="The Mapsforge reader refuses the whole file.",
    fix="Rebuild the map with a correct map-start-position, latitude first.",
)
MAPSFORGE_START_ZOOM_INVALID = error(
    "MAPSFORGE_START_ZOOM_INVALID",
    "The start zoom is not 0 to 22",
    why="The Mapsforge reader refuses the whole file.",
    fix="Rebuild the map with a correct map-start-zoom.",
)
MAPSFORGE_TAG_MALFORMED = error(
    "MAPSFORGE_TAG_MALFORMED",
    "A tag in the header is not key=value",
    why="The Mapsforge reader refuses a file with an empty tag, or one that lacks '='.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_TAG_DUPLICATE = warning(
    "MAPSFORGE_TAG_DUPLICATE",
    "A tag is in its table twice",
    why="Readers cope, but writers store each tag once, so one of the two may be damaged.",
    fix=REBUILD,
)

# Zoom intervals and their indexes
MAPSFORGE_FILE_SIZE_WRONG = error(
    "MAPSFORGE_FILE_SIZE_WRONG",
    "The header misstates the size of the file",
    why="Apps refuse the file with 'invalid file size', although its sub-files are all there.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_TRAILING_DATA = error(
    "MAPSFORGE_TRAILING_DATA",
    "There are bytes after the end of the map",
    why="Apps refuse the file with 'invalid file size'. A resumed download, or a copy over a "
    "longer file, leaves such bytes.",
    fix="Delete the file, then download or copy it again.",
)
MAPSFORGE_INTERVAL_ZOOM_INVALID = error(
    "MAPSFORGE_INTERVAL_ZOOM_INVALID",
    "A zoom interval has impossible zoom levels",
    why="Readers refuse the file unless the base zoom is 0 to 20, and the lowest and highest "
    "levels are in order within 0 to 22.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
MAPSFORGE_BASE_ZOOM_OUTSIDE_INTERVAL = warning(
    "MAPSFORGE_BASE_ZOOM_OUTSIDE_INTERVAL",
    "An interval's base zoom is not one of its levels",
    why="The format calls for one of them. Readers cope, but read far more than they draw.",
    fix=REBUILD,
)
MAPSFORGE_INTERVALS_OVERLAP = error(
    "MAPSFORGE_INTERVALS_OVERLAP",
    "Two zoom intervals claim the same zoom level",
    why="Readers take one of the two, and not all take the same.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_INTERVALS_GAP = error(
    "MAPSFORGE_INTERVALS_GAP",
    "Zoom levels between two intervals belong to none",
    why="The map is blank at those levels.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_ZOOM_TABLE_SIZE_WRONG = error(
    "MAPSFORGE_ZOOM_TABLE_SIZE_WRONG",
    "Tiles were written for other zoom levels than their interval has",
    why="A tile's zoom table has a row for each level of its interval. Readers misread every tile.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
MAPSFORGE_SUB_FILE_OUT_OF_RANGE = error(
    "MAPSFORGE_SUB_FILE_OUT_OF_RANGE",
    "A sub-file does not lie between the header and the end of the file",
    why="Readers refuse the file, or fail at the zoom levels of that sub-file.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
MAPSFORGE_SUB_FILES_OVERLAP = error(
    "MAPSFORGE_SUB_FILES_OVERLAP",
    "Two sub-files share bytes",
    why="The start or size of one of them is wrong, so readers take the wrong bytes for its tiles.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
MAPSFORGE_SUB_FILE_SIZE_WRONG = error(
    "MAPSFORGE_SUB_FILE_SIZE_WRONG",
    "A sub-file is longer than the header says",
    why="Readers cut off its last tiles, and leave them blank.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
MAPSFORGE_BYTES_UNUSED = warning(
    "MAPSFORGE_BYTES_UNUSED",
    "Some bytes belong neither to the header nor to a sub-file",
    why="Readers pass over them, but writers leave none.",
    fix=REBUILD,
)
MAPSFORGE_INDEX_GRID_SHIFTED = error(
    "MAPSFORGE_INDEX_GRID_SHIFTED",
    "The index was built for another tile grid than the stored bounding box gives",
    why="A bug in mapsforge-map-writer: it lays out the grid from the exact box, then stores the "
    "box cut to six decimals. When an edge is within a microdegree of a tile border, readers count "
    "other rows or columns, and draw tiles in the wrong place or not at all.",
    fix="Rebuild the map with a bbox of at most six decimals and no edge on a tile border.",
    leaves_unchecked=True,
    cause=Cause.GENERATOR,
)
MAPSFORGE_INDEX_SIZE_WRONG = error(
    "MAPSFORGE_INDEX_SIZE_WRONG",
    "The index does not fit the bounding box",
    why="An index has one entry for each tile that the box touches at the base zoom, and the first "
    "tile follows it. The box, the base zoom or the start of the sub-file is wrong, so readers "
    "take the wrong tiles.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
MAPSFORGE_BASE_ZOOM_WRONG = error(
    "MAPSFORGE_BASE_ZOOM_WRONG",
    "Tiles were written for another base zoom than their interval has",
    why="Positions count from the corner of a tile at the base zoom, so at the levels of this "
    "interval readers draw the objects in the wrong place, or not at all.",
    fix="Do not change a base zoom in the header: write the map again with the intervals that you "
    "want (mapsforge-map-writer: zoom-interval-conf).",
)
MAPSFORGE_INDEX_OFFSET_INVALID = error(
    "MAPSFORGE_INDEX_OFFSET_INVALID",
    "An index entry does not point to its tile",
    why="Entries must ascend from the end of the index to the end of the sub-file. A reader draws "
    "nothing, or garbage, for any view that includes this tile or the one before.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)

# Damage that ends the reading of a tile
MAPSFORGE_SIGNATURE_INVALID = error(
    "MAPSFORGE_SIGNATURE_INVALID",
    "A debug signature is missing or malformed",
    why="The header says that the map has signatures. A reader drops a tile that lacks one.",
    fix=REDOWNLOAD,
)
MAPSFORGE_SIGNATURE_WRONG_TILE = error(
    "MAPSFORGE_SIGNATURE_WRONG_TILE",
    "A tile's signature names another tile",
    why="The index and the bounding box put the tile elsewhere than its writer did, so it is drawn "
    "in the wrong place.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_TILE_HEADER_MALFORMED = error(
    "MAPSFORGE_TILE_HEADER_MALFORMED",
    "A tile's zoom table or first way offset does not fit in the tile",
    why="Readers leave the tile blank.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_POI_SECTION_MISMATCH = error(
    "MAPSFORGE_POI_SECTION_MISMATCH",
    "A tile's POIs do not end where its ways begin",
    why="The zoom table, the first way offset or a POI is wrong. Readers lose POIs, or the tile.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_WAY_SECTION_MISMATCH = error(
    "MAPSFORGE_WAY_SECTION_MISMATCH",
    "A tile's ways do not end where the tile does",
    why="The zoom table or the index is wrong. Readers lose ways, or the tile.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_WAY_SIZE_WRONG = error(
    "MAPSFORGE_WAY_SIZE_WRONG",
    "A way's content does not have the size that it states",
    why="Readers skip ways by their size when zoomed in and decode them otherwise, so at some zoom "
    "levels they lose their place, and with it the rest of the tile.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_NUMBER_TOO_LONG = error(
    "MAPSFORGE_NUMBER_TOO_LONG",
    "A variable-length number does not fit in 32 bits",
    why="Readers silently get another value.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_TAG_ID_OUT_OF_RANGE = error(
    "MAPSFORGE_TAG_ID_OUT_OF_RANGE",
    "An object refers to a tag that the header does not have",
    why="Readers log 'invalid tag ID' and leave the tile blank.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_TAG_COUNT_OVERFLOW = error(
    "MAPSFORGE_TAG_COUNT_OVERFLOW",
    "An object has more than 15 tags",
    why="The count has four bits. Before version 0.9.0, mapsforge-map-writer let it overflow, and "
    "readers then lose their place and leave the tile blank.",
    fix="Rebuild the map with a current writer, and a tag mapping that keeps fewer tags.",
    cause=Cause.GENERATOR,
)
MAPSFORGE_BLOCK_COUNT_INVALID = error(
    "MAPSFORGE_BLOCK_COUNT_INVALID",
    "A way has no geometry, or too many rings",
    why="Readers need at least one data block, each of 1 to 32,767 coordinate blocks.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_NODE_COUNT_INVALID = error(
    "MAPSFORGE_NODE_COUNT_INVALID",
    "A line or ring does not have 2 to 32,767 nodes",
    why="Readers log 'invalid number of way nodes' and lose the rest of the tile. Writers from "
    "before November 2015 stored empty geometries, and none enforces the maximum.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_COORDINATE_IMPOSSIBLE = error(
    "MAPSFORGE_COORDINATE_IMPOSSIBLE",
    "A position is not on the globe",
    why="The Mapsforge reader fails with 'invalid latitude' or 'invalid longitude'.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_TEXT_NOT_UTF8 = error(
    "MAPSFORGE_TEXT_NOT_UTF8",
    "Text is not UTF-8",
    why="Readers show replacement marks in its place. Either the file is damaged, or its writer "
    "used another encoding.",
    fix=EITHER_CAUSE,
)

# Tiles that can be read
MAPSFORGE_POI_BYTE_VALUE_TOO_WIDE = error(
    "MAPSFORGE_POI_BYTE_VALUE_TOO_WIDE",
    "POIs store a %b tag value in two bytes",
    why="A bug in mapsforge-map-writer: a POI tag with a numeric wildcard and a whole value from "
    "-128 to 127 is written as two bytes, but read as one. Readers lose their place and drop the "
    "tile.",
    fix="In the tag mapping, give POI keys %s or fixed values instead of %f, and rebuild the map.",
    cause=Cause.GENERATOR,
)
MAPSFORGE_TEXT_EMPTY = warning(
    "MAPSFORGE_TEXT_EMPTY",
    "A name or tag value is stored with no text",
    why="The Mapsforge reader logs a warning and hands the app a null.",
    fix=REBUILD,
)
MAPSFORGE_NAME_MALFORMED = warning(
    "MAPSFORGE_NAME_MALFORMED",
    "A name in several languages does not split into codes and texts",
    why="Readers skip the parts that they cannot split.",
    fix="Remove control characters from the names in the source data, and rebuild the map.",
)
MAPSFORGE_VERSION_TOO_LOW = warning(
    "MAPSFORGE_VERSION_TOO_LOW",
    "The map uses a feature of a later format version than it states",
    why="Current readers cope. An app that knows only the stated version accepts the file and then "
    "misreads it.",
    fix=REBUILD,
)
MAPSFORGE_LAYER_OUT_OF_RANGE = warning(
    "MAPSFORGE_LAYER_OUT_OF_RANGE",
    "A layer is above 5",
    why="Writers keep layers within -5 to 5, and renderers have no more.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_RESERVED_FLAG_SET = warning(
    "MAPSFORGE_RESERVED_FLAG_SET",
    "A reserved flag is set",
    why="Readers ignore it, but no writer sets it: the file is damaged, or of a newer format.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_OBJECT_OUTSIDE_TILE = warning(
    "MAPSFORGE_OBJECT_OUTSIDE_TILE",
    "A POI or way does not lie in the tile that stores it",
    why="Readers look for it where it is not, so it is never drawn, or only at some zoom levels.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_WAY_HIDDEN = warning(
    "MAPSFORGE_WAY_HIDDEN",
    "A way's sub-tile bitmap hides it",
    why="Above the base zoom, readers draw a way only in the sub-tiles that its bitmap names. This "
    "one vanishes, or has gaps, when the user zooms in.",
    fix="Write the map again with mapsforge-map-writer, which has no option for this. In another "
    "writer, set the bit of each sub-tile that the way touches, or all 16.",
)
MAPSFORGE_OBJECTS_DOUBLED = warning(
    "MAPSFORGE_OBJECTS_DOUBLED",
    "Many objects are stored twice",
    why="Maps that overlap were merged. The map is larger and slower than it need be, and "
    "translucent areas are drawn too dark.",
    fix="Merge the source data instead (osmium merge, or osmosis --merge), and write one map from "
    "it. Or crop the maps at tile borders so that they do not overlap.",
)
MAPSFORGE_SIGNATURE_PADDING = info(
    "MAPSFORGE_SIGNATURE_PADDING",
    "Debug signatures are padded with zeros",
    why="The specification calls for spaces, but readers do not look at the padding.",
    fix=NOTHING_TO_DO,
)
MAPSFORGE_RING_OPEN = warning(
    "MAPSFORGE_RING_OPEN",
    "A ring of a polygon with holes is not closed",
    why="Each ring should end on its first node. Renderers may not fill the area.",
    fix=EITHER_CAUSE,
)
MAPSFORGE_LONGITUDE_PAST_LIMIT = warning(
    "MAPSFORGE_LONGITUDE_PAST_LIMIT",
    "A way passes the 180th meridian by a hair",
    why="The current Mapsforge reader moves such a node onto the meridian. Older ones fail with "
    "'invalid longitude'.",
    fix=REBUILD,
)
MAPSFORGE_OLD_READER_LIMIT = info(
    "MAPSFORGE_OLD_READER_LIMIT",
    "The map exceeds a limit of old readers",
    why="Early versions of the Mapsforge library leave a tile blank if it has more than 2,500,000 "
    "bytes, more than 65,536 POIs or ways, or a ring of more than 8,192 nodes.",
    fix=f"{NOTHING_TO_DO} If tiles are blank, update the app.",
)
MAPSFORGE_TILE_TOO_LARGE = warning(
    "MAPSFORGE_TILE_TOO_LARGE",
    "A tile is larger than readers accept by default",
    why="The Mapsforge reader logs 'current block size too large' and leaves a tile of more than "
    "10,000,000 bytes blank, unless the app has raised that limit.",
    fix="Rebuild the map with a higher base zoom for that interval, or with less detail.",
)
MAPSFORGE_MAP_EMPTY = info(
    "MAPSFORGE_MAP_EMPTY",
    "The map holds no POI and no way",
    why="It is well formed, and draws nothing. The source data missed the bounding box, or the tag "
    "mapping kept none of it.",
    fix="If it should show something, check the source data and rebuild it.",
)
