"""The rules on each list file by itself."""

from mapvet.core.rules import EITHER_CAUSE, REBUILD, REDOWNLOAD, error, warning

TDB_TRUNCATED = error(
    "TDB_TRUNCATED",
    "The tile list ends before its records do",
    why="The file was cut short, or a record's length is wrong. Desktop programs refuse the map.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
TDB_RECORD_MALFORMED = error(
    "TDB_RECORD_MALFORMED",
    "A record of the tile list cannot be read",
    why="Its length, a count or the end of a string is wrong, so a reader runs into other bytes.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
TDB_PRODUCT_MISPLACED = error(
    "TDB_PRODUCT_MISPLACED",
    "The tile list does not have one product record at its start",
    why="That record gives the ids and the version by which everything else is read.",
    fix=EITHER_CAUSE,
)
TDB_PRODUCT_INCOMPLETE = warning(
    "TDB_PRODUCT_INCOMPLETE",
    "The product record lacks fields that its version has",
    why="A program that goes by the version, not by the length, reads into the next record.",
    fix=REBUILD,
)
TDB_VERSION_UNKNOWN = warning(
    "TDB_VERSION_UNKNOWN",
    "The tile list has a version that is not known",
    why="Versions 1.00 to 4.12 are described. Desktop programs refuse those that they do not know.",
    fix=EITHER_CAUSE,
)
TDB_CODE_PAGE_UNKNOWN = warning(
    "TDB_CODE_PAGE_UNKNOWN",
    "The tile list names a code page that does not exist",
    why="Programs cannot convert the names in it, and show them wrongly or refuse the map.",
    fix="Rebuild the map with the code page of its tiles.",
)
TDB_OVERVIEW_MISSING = error(
    "TDB_OVERVIEW_MISSING",
    "The tile list has no overview map",
    why="Desktop programs draw the overview map first and find the tiles through it.",
    fix=EITHER_CAUSE,
)
TDB_PARENT_UNKNOWN = warning(
    "TDB_PARENT_UNKNOWN",
    "Tiles belong to an overview map that is not listed",
    why="A program that finds tiles through their overview map does not show them.",
    fix=REBUILD,
)
TDB_TILE_DUPLICATE = warning(
    "TDB_TILE_DUPLICATE",
    "The tile list has a tile number twice",
    why="The number is the tile's file name, so both records lead to one file.",
    fix="Give each tile a number of its own and rebuild the map.",
)
TDB_BOUNDS_INVALID = error(
    "TDB_BOUNDS_INVALID",
    "A map in the tile list has impossible bounds",
    why="Programs choose the tiles to draw by these bounds, so this one is lost.",
    fix=REBUILD,
)
TDB_CRC_MISMATCH = error(
    "TDB_CRC_MISMATCH",
    "The checksum of the tile list is wrong",
    why="The file was damaged, or edited by a tool that did not renew the checksum.",
    fix=REDOWNLOAD,
)
TDB_CRC_MISSING = warning(
    "TDB_CRC_MISSING",
    "The tile list lacks its closing checksum",
    why="Every known writer of version 4.07 or later ends with one, so the file was probably cut "
    "short between two records and tiles may be missing from it.",
    fix=EITHER_CAUSE,
)
TDB_TRAILING_BYTES = warning(
    "TDB_TRAILING_BYTES",
    "Bytes follow the checksum that ends the tile list",
    why="The checksum does not cover them, and a reader that goes on takes them for records.",
    fix=EITHER_CAUSE,
)
RECORD_KIND_INVALID = warning(
    "RECORD_KIND_INVALID",
    "A record of a TDB or MPS is marked with something other than a capital letter",
    why="Readers skip it. If its mark was damaged, a tile or a name is lost with it.",
    fix=EITHER_CAUSE,
)
MPS_TRUNCATED = error(
    "MPS_TRUNCATED",
    "The map list ends inside a record",
    why="It was cut short, or a record's length is wrong. A device builds its map menu from it.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
MPS_RECORD_MALFORMED = error(
    "MPS_RECORD_MALFORMED",
    "A record of the map list cannot be read",
    why="Its length or the end of a string is wrong, so a reader runs into other bytes.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
MPS_TILE_DUPLICATE = warning(
    "MPS_TILE_DUPLICATE",
    "The map list has a tile twice in one product",
    why="Either a tile was added twice, or two tiles share a number and one of them is hidden.",
    fix="Give each tile a number of its own and rebuild the map.",
)
MPS_PRODUCT_UNLISTED = warning(
    "MPS_PRODUCT_UNLISTED",
    "Tiles belong to a product that the map list does not name",
    why="A device has no name to show for them in its map menu.",
    fix=REBUILD,
)
MDX_TRUNCATED = error(
    "MDX_TRUNCATED",
    "The tile index is shorter than its header says",
    why="The file was cut short, or its count is wrong. Searching and sending the map need it.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
MDX_HEADER_INVALID = error(
    "MDX_HEADER_INVALID",
    "The header of the tile index is wrong",
    why="Without its signature and a record size that holds a record, no entry can be read.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
MDX_TRAILING_BYTES = warning(
    "MDX_TRAILING_BYTES",
    "The tile index is longer than its header says",
    why="Readers go by the count. If that is too low, the last tiles are not searched.",
    fix=EITHER_CAUSE,
)
MDX_MAP_ID_DUPLICATE = warning(
    "MDX_MAP_ID_DUPLICATE",
    "The tile index has a map id twice",
    why="A search result in either tile leads to the same one of them.",
    fix="Give each tile an id of its own and rebuild the map.",
)
INFO_XML_MALFORMED = error(
    "INFO_XML_MALFORMED",
    "Info.xml cannot be read as XML",
    why="BaseCamp and MapInstall find a .gmap's files through it, and pass over the map without.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
INFO_XML_ELEMENT_INVALID = error(
    "INFO_XML_ELEMENT_INVALID",
    "Info.xml lacks an element or has an impossible id",
    why="Desktop programs need a product with a tile list, and ids that fit in 16 bits.",
    fix=REBUILD,
)
