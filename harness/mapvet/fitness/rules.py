"""The rules on whether a well-formed map will work, and those that only a target applies."""

from mapvet.core.rules import error, info, warning

_SEA_DATA = (
    "Build with ready-made sea data (mkgmap: --precomp-sea), or mend the coastline in the source."
)
_ADD_TO_DRAW_ORDER = (
    "Add the types to [_drawOrder] in the TYP's source, unless they are meant to be hidden."
)
_ONLY_THE_DRAW_ORDER = (
    "With a TYP, a device draws only the polygon types that its draw order lists."
)

FIT_TYP_LEFT_OUT = warning(
    "FIT_TYP_LEFT_OUT",
    "The map's TYP lies beside the container, not in it",
    why="A device takes styles only from the container, so it draws the map in default colours and "
    "leaves out the types that only the TYP defines.",
    fix="Build the container again with the TYP among the inputs (mkgmap: name it last, after "
    "the tiles, with --gmapsupp).",
)
FIT_POLYGONS_NOT_DRAWN = warning(
    "FIT_POLYGONS_NOT_DRAWN",
    "The tiles use polygon types that the TYP's draw order lacks",
    why=f"{_ONLY_THE_DRAW_ORDER} These polygons are invisible.",
    fix=_ADD_TO_DRAW_ORDER,
)
FIT_DRAW_ORDER_SELECTIVE = info(
    "FIT_DRAW_ORDER_SELECTIVE",
    "The TYP's draw order leaves out most polygon types in use",
    why=f"{_ONLY_THE_DRAW_ORDER} So short a list is seldom an oversight: the TYP shows a "
    "selection, or was written for another style.",
    fix=_ADD_TO_DRAW_ORDER,
)
FIT_TILES_HOLE = warning(
    "FIT_TILES_HOLE",
    "There is a hole between the tiles of a map",
    why="Nothing is drawn there, and no route can cross it. Usually one tile failed to build, and "
    "the others were packed without it.",
    fix="Look in the generator's log for the tile that failed. Build without mkgmap's "
    "--keep-going, and with a lower --max-nodes for the splitter if the tile was too large.",
)
FIT_PROFILES_OFF = info(
    "FIT_PROFILES_OFF",
    "The map has contour lines, but elevation profiles are switched off",
    why="BaseCamp works out the profile of a route from contour lines only if the TDB says so.",
    fix="For profiles, build with mkgmap's --show-profiles=1.",
)
FIT_STREETS_WITHOUT_CITY = info(
    "FIT_STREETS_WITHOUT_CITY",
    "No street in the search index has a city",
    why="An address search that starts with a city finds no street. A search of all cities, where "
    "the device has one, still does.",
    fix="Give the generator the boundaries of towns (mkgmap: --bounds=bounds.zip), or let it take "
    "the nearest place (--location-autofill=is_in,nearest).",
)
FIT_LAND_FLOODED = warning(
    "FIT_LAND_FLOODED",
    "The streets of a tile lie under the sea",
    why="A broken or reversed coastline makes the generator fill the land side.",
    fix=f"{_SEA_DATA} --generate-sea=floodblocker drops such polygons.",
)
FIT_SEA_ENDS_AT_EDGE = warning(
    "FIT_SEA_ENDS_AT_EDGE",
    "The sea ends in a straight line at the edge between two tiles",
    why="One of the two has lost its sea, or is flooded: the coastline in its data is not whole.",
    fix=_SEA_DATA,
)
FIT_SEA_ENCLOSED = info(
    "FIT_SEA_ENCLOSED",
    "A tile's sea reaches none of its edges",
    why="Where a coastline stops short of the edge, the generator joins its ends and the sea "
    "shrinks to a sliver. An inland sea looks the same.",
    fix=f"If this is a coast: {_SEA_DATA[0].lower()}{_SEA_DATA[1:]} "
    "--generate-sea=extend-sea-sectors carries a short coastline on to the edge.",
)
FIT_FAMILY_SHARED = warning(
    "FIT_FAMILY_SHARED",
    "Two maps have the same family and product id",
    why="A device takes them for one map: they cannot be switched on and off apart, and share one "
    "TYP.",
    fix="Build each with an id of its own (mkgmap: --family-id), unless they are parts of one map.",
)
FIT_MAPS_HIDE_EACH_OTHER = warning(
    "FIT_MAPS_HIDE_EACH_OTHER",
    "Two opaque maps of one priority cover the same area",
    why="A device draws one over the other, and nothing says which.",
    fix="Build the overlay with mkgmap's --transparent and a higher --draw-priority, or switch one "
    "of the maps off on the device.",
)

_ONLY_FOR = "Only `check --for` reports this."

TARGET_FORMAT_UNSUPPORTED = error(
    "TARGET_FORMAT_UNSUPPORTED",
    "The target does not read this family of formats",
    why=f"Garmin and Mapsforge maps have nothing in common. {_ONLY_FOR}",
    fix="Get the map in the target's format: mkgmap writes Garmin's, and mapsforge-map-writer "
    "Mapsforge's.",
)
TARGET_VERSION_UNSUPPORTED = error(
    "TARGET_VERSION_UNSUPPORTED",
    "The format version is too new for the target",
    why=f"A Mapsforge reader refuses a version that it does not know. {_ONLY_FOR}",
    fix="Update the app, or write the map without tag-values (version 5) and with at most one of "
    "preferred-languages (version 4).",
)
TARGET_SIGNATURES_UNSUPPORTED = error(
    "TARGET_SIGNATURES_UNSUPPORTED",
    "The target does not read maps with debug signatures",
    why=f"It refuses the file. {_ONLY_FOR}",
    fix="Write the map without debug-file=true.",
)
TARGET_LZMA_NEEDED = warning(
    "TARGET_LZMA_NEEDED",
    "The map is not packed as the target's tiles are",
    why=f"The target keeps one packed file for each tile of zoom 8. {_ONLY_FOR}",
    fix="Pack each tile with `xz --format=lzma`, and copy it to maps/tiles/8/X/Y.map.lzma.",
)
TARGET_CONTAINER_NEEDED = error(
    "TARGET_CONTAINER_NEEDED",
    "The target reads only IMG containers",
    why=f"Loose subfiles and .gmap folders are for Garmin's desktop programs. {_ONLY_FOR}",
    fix="Get the map as a gmapsupp.img (mkgmap: --gmapsupp).",
)
TARGET_GMP_UNSUPPORTED = error(
    "TARGET_GMP_UNSUPPORTED",
    "The target does not read GMP tiles",
    why=f"It takes them for Garmin's NT format, and refuses the whole file. {_ONLY_FOR}",
    fix="Build the map with separate subfiles (imgforge: without --packaging gmp). "
    "`mapvet gmp split` takes GMPs apart.",
)
TARGET_BLOCKS_SCATTERED = error(
    "TARGET_BLOCKS_SCATTERED",
    "The target misreads a subfile whose blocks are not in a row",
    why=f"It reads on from a subfile's first block, and so into other subfiles. {_ONLY_FOR}",
    fix="Pack the container again (mkgmap: --gmapsupp with this file as its input).",
)
TARGET_FILE_NAME_IGNORED = error(
    "TARGET_FILE_NAME_IGNORED",
    "The target does not load a map of this file name",
    why=f"It looks in its Garmin folder for a few fixed names. {_ONLY_FOR}",
    fix="Call the file gmapsupp.img. To have several maps, join them (mkgmap: --gmapsupp with "
    "all of them as inputs).",
)
TARGET_MAP_HIDDEN = error(
    "TARGET_MAP_HIDDEN",
    "The container is marked as not to be shown on a computer",
    why=f"The mark says that the map is installed there already. {_ONLY_FOR}",
    fix="Install the desktop form of the map, or build it without mkgmap's --hide-gmapsupp-on-pc.",
)
TARGET_TILES_TOO_MANY = warning(
    "TARGET_TILES_TOO_MANY",
    "The map has more tiles than the target is known to take",
    why=f"The target has failed on such a map. {_ONLY_FOR}",
    fix="Cut larger tiles (splitter: --max-nodes), or divide the map.",
)
TARGET_BACKGROUND_MISSING = error(
    "TARGET_BACKGROUND_MISSING",
    "An opaque map has no background polygon",
    why=f"The format does not ask for one, but some firmware draws nothing without. {_ONLY_FOR}",
    fix="Cover each tile with a polygon of type 0x4b, as current mkgmap and imgforge do.",
)
TARGET_PARAMETERS_BLANK = error(
    "TARGET_PARAMETERS_BLANK",
    "Bytes 67 to 70 of a TRE header are zeros",
    why="Their meaning is not known. Garmin and the usual generators never leave all four zero, "
    f"and some firmware is reported to need them. {_ONLY_FOR}",
    fix="Write 01 03 11 00 there, as mkgmap and current imgforge do.",
)

# Mapsforge maps
_LAND_OVER_SEA = (
    "Themes paint natural=sea first, and the land, natural=nosea, over it. Where there is no land "
    "polygon, streets and houses stand in the water."
)
_ADD_LAND = (
    "Merge land polygons tagged natural=nosea into the source data, see that they cover the whole "
    "bbox, and keep that tag in the tag mapping (mapsforge-map-writer: tag-conf-file)."
)

FIT_START_POSITION_OUTSIDE = warning(
    "FIT_START_POSITION_OUTSIDE",
    "The start position lies outside the map",
    why="Apps open the map there, and show a blank screen.",
    fix="Rebuild the map with a map-start-position inside its bbox, latitude first, or with none.",
)
FIT_LOW_ZOOM_TILE_EMPTY = warning(
    "FIT_LOW_ZOOM_TILE_EMPTY",
    "A tile is empty at low zoom, though the map has content there",
    why="That part of the map goes blank when the user zooms out, while the parts beside it stay.",
    fix="Rebuild the map with a current mapsforge-map-writer. If the tile stays empty, give its "
    "interval another base zoom (zoom-interval-conf).",
)
FIT_LAND_POLYGONS_MISSING = warning(
    "FIT_LAND_POLYGONS_MISSING",
    "The land is drawn as sea",
    why=_LAND_OVER_SEA,
    fix=_ADD_LAND,
)
FIT_LAND_POLYGONS_PATCHY = info(
    "FIT_LAND_POLYGONS_PATCHY",
    "The streets of a few tiles are drawn on the sea",
    why=f"{_LAND_OVER_SEA} In so few tiles, they may also be on stilts, or on new land.",
    fix=f"Look at the place. If it is land: {_ADD_LAND[0].lower()}{_ADD_LAND[1:]}",
)
