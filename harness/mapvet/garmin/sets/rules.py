"""The rules between the files of a map set."""

from mapvet.core.rules import error, info, warning

_REMAKE_SET = "Build or download the whole set again, so that all of its files are of one build."
_ONE_CODE_PAGE = "Build all files of the set with one code page (mkgmap: --code-page)."

SET_TILE_MISSING = error(
    "SET_TILE_MISSING",
    "A tile that the set lists is not there",
    why="MapSource and BaseCamp fail when they come to draw or send it.",
    fix="Put the tile back. " + _REMAKE_SET,
)
SET_TILES_ELSEWHERE = warning(
    "SET_TILES_ELSEWHERE",
    "None of the tiles of a set is with its tile list",
    why="An installation may keep them in another folder. If not, the map is empty.",
    fix="Check the tile list together with the folder that has the tiles.",
)
SET_OVERVIEW_MISSING = warning(
    "SET_OVERVIEW_MISSING",
    "The overview map of a set is not with its tile list",
    why="MapSource and BaseCamp cannot open a map without it, unless the installation keeps it in "
    "another folder. A device does not need it.",
    fix="Put the overview map back. " + _REMAKE_SET,
)
SET_TILE_MISNAMED = warning(
    "SET_TILE_MISNAMED",
    "A tile's file is not named as the tile list says",
    why="MapSource and BaseCamp look for a file that has the listed number as its name.",
    fix="Rename the file.",
)
SET_MPS_TILE_MISSING = warning(
    "SET_MPS_TILE_MISSING",
    "A tile that the map list names is not in the container",
    why="The map has a hole there, and desktop programs may refuse to read it from the device.",
    fix=_REMAKE_SET,
)
SET_TILE_UNLISTED = warning(
    "SET_TILE_UNLISTED",
    "A tile is missing from the set's list",
    why="Desktop programs do not draw it, and a device cannot switch it on or off with its map.",
    fix=_REMAKE_SET,
)
SET_TDB_STALE = warning(
    "SET_TDB_STALE",
    "The tile list describes another build of a tile",
    why="Desktop programs pick tiles by the listed bounds, and copy them by the listed sizes.",
    fix=_REMAKE_SET,
)
SET_MDX_STALE = error(
    "SET_MDX_STALE",
    "The tile index leads to a tile that is not in the set",
    why="Searching, and sending the map to a device, fail on it.",
    fix=_REMAKE_SET,
)
SET_MAP_ID_DUPLICATE = error(
    "SET_MAP_ID_DUPLICATE",
    "Two tiles have the same map id",
    why="A device keeps one tile for each id, so the other tile, or its whole map, does not show.",
    fix="Keep only one of the maps on the device, or rebuild one with other tile numbers "
    "(mkgmap: --mapname; splitter: --mapid).",
)
SET_TILE_REPEATED = warning(
    "SET_TILE_REPEATED",
    "The same tile is in two files",
    why="One of the copies is never used, and a device that has both may show neither map.",
    fix="Keep one copy.",
)
SET_TYP_FAMILY_MISMATCH = warning(
    "SET_TYP_FAMILY_MISMATCH",
    "The TYP is for another family or product than the map",
    why="Styles apply only to tiles of the same ids, so the map is drawn in default colours. "
    "MapSource may refuse to send it.",
    fix="Give the TYP the map's family and product id (FID and ProductCode in its source).",
)
SET_TYP_DUPLICATE = warning(
    "SET_TYP_DUPLICATE",
    "Two TYPs in one container are for the same product",
    why="A device uses one of them for all of that product's tiles, so some look wrong.",
    fix="Merge the TYPs, or give each map a family id of its own.",
)
SET_TYP_NAME_RISKY = info(
    "SET_TYP_NAME_RISKY",
    "The TYP's file name may trouble desktop programs",
    why="MapInstall on macOS has refused a TYP whose name has capitals, and a container has room "
    "for only eight characters.",
    fix="If sending the map fails, give the TYP a name of at most eight small letters.",
)
SET_FAMILY_MISMATCH = warning(
    "SET_FAMILY_MISMATCH",
    "Files of one set give different family or product ids",
    why="Programs match a set's files by these ids, so search or sending to a device fails.",
    fix=_REMAKE_SET,
)
SET_FILE_MISSING = error(
    "SET_FILE_MISSING",
    "A file that Info.xml names is not there",
    why="BaseCamp and MapInstall pass over the map, or fail on it.",
    fix="Unpack or copy the whole .gmap folder again.",
)
SET_CODE_PAGE_MISMATCH = warning(
    "SET_CODE_PAGE_MISMATCH",
    "Files of one set use different code pages",
    why="Letters outside ASCII come out wrong in programs that take one code page for the whole "
    "set, and QMapShack has crashed on it.",
    fix=_ONE_CODE_PAGE,
)
SET_INDEX_CODE_PAGE_MISMATCH = error(
    "SET_INDEX_CODE_PAGE_MISMATCH",
    "The search index is in another code page than its tiles or its sort table",
    why="Searching compares the index with the labels byte by byte, so names are not found.",
    fix=_ONE_CODE_PAGE,
)
SET_SORT_MISMATCH = warning(
    "SET_SORT_MISMATCH",
    "Files of one set name different sort orders",
    why="Searching depends on one order throughout. MapSource has crashed on such a set.",
    fix="Build the tiles and the index in one run, or with the same options.",
)
SET_INDEX_TILE_MISSING = error(
    "SET_INDEX_TILE_MISSING",
    "The search index names a tile that is not in the set",
    why="Search results in that tile lead nowhere.",
    fix=_REMAKE_SET,
)
SET_BOUNDARY_NODES_UNMATCHED = warning(
    "SET_BOUNDARY_NODES_UNMATCHED",
    "Roads do not join up across the edge between two tiles",
    why="A route passes from tile to tile only where both have a boundary node at the same "
    "position. Routes there fail or make detours.",
    fix="Cut both tiles from the same data in one run of the splitter, and build them together.",
)
