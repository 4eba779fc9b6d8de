"""The rules of the NET and the NOD."""

from mapvet.core.rules import EITHER_CAUSE, NOTHING_TO_DO, REBUILD, REDOWNLOAD, error, info, warning

NET_HEADER_INVALID = error(
    "NET_HEADER_INVALID",
    "The NET header has an impossible value",
    why="No road can be found with it.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
NET_BYTES_ZEROED = error(
    "NET_BYTES_ZEROED",
    "Part of the NET has been overwritten with zeros",
    why="A failing card or an interrupted copy leaves such runs. The roads that were there have "
    "lost their names and their routing.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
NET_ROAD_UNREADABLE = error(
    "NET_ROAD_UNREADABLE",
    "A road record cannot be read",
    why="The road loses its name and its routing, and a reader may take other bytes for them.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
NET_LABEL_INVALID = error(
    "NET_LABEL_INVALID",
    "A road's label pointer does not land on a label",
    why="The road is shown and searched under a garbled name, or the reader fails.",
    fix=EITHER_CAUSE,
)
NET_LINE_REFERENCE_INVALID = error(
    "NET_LINE_REFERENCE_INVALID",
    "A road lists a polyline that is not its own",
    why="Routes and search results on this road are drawn in the wrong place, or not at all.",
    fix=EITHER_CAUSE,
)
NET_LINES_MISNUMBERED = error(
    "NET_LINES_MISNUMBERED",
    "The generator has listed the polylines of roads under wrong numbers",
    why="Routes and search results on these roads are drawn along other lines. It is a bug of the "
    "generator, such as mkgmap r2328, which counts lines that it then leaves out.",
    fix=REBUILD,
    leaves_unchecked=True,
)
NET_ROADS_LENGTH_OVERSTATED = warning(
    "NET_ROADS_LENGTH_OVERSTATED",
    "The roads are said to be one byte longer than the NET has room for",
    why="A map that cGPSmapper built and SendMap packed has been seen so, with its last road "
    "whole. A reader that takes in the whole section at once may refuse it.",
    fix=REBUILD,
)
NET_ROUTING_RECORD_SHARED = error(
    "NET_ROUTING_RECORD_SHARED",
    "A road points at the routing record of another road",
    why="A route that starts or ends on it takes the other road's class, speed and nodes.",
    fix=REBUILD,
)
NET_INDEX_ENTRY_INVALID = error(
    "NET_INDEX_ENTRY_INVALID",
    "The index of road names points to no road or no name",
    why="The street search reads other bytes as a road.",
    fix=EITHER_CAUSE,
)
RGN_ROAD_POINTER_INVALID = error(
    "RGN_ROAD_POINTER_INVALID",
    "A polyline's road pointer does not land on a road",
    why="The polyline takes its name from whatever bytes are there, and routes cannot start on it.",
    fix=EITHER_CAUSE,
)
RGN_ROAD_NOT_MUTUAL = error(
    "RGN_ROAD_NOT_MUTUAL",
    "A polyline points to a road that does not list it",
    why="It is named after another road, or left out when a route along its own is drawn.",
    fix=EITHER_CAUSE,
)
NET_NODE_COUNT_MISMATCH = warning(
    "NET_NODE_COUNT_MISMATCH",
    "A road's address data and its polylines differ in their number of nodes",
    why="House numbers belong to the intervals between nodes, so they are found in wrong places.",
    fix=REBUILD,
)
NET_ADDRESS_TOO_LONG = warning(
    "NET_ADDRESS_TOO_LONG",
    "A road's address data goes on past its last node",
    why="The addresses beyond the end of the road cannot be found.",
    fix=REBUILD,
)
NET_FORM_UNKNOWN = info(
    "NET_FORM_UNKNOWN",
    "Part of the NET has a layout that is not known",
    why="Garmin's own maps, above all the 'NT' kind, have records that no description covers.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
NET_PLACE_INVALID = error(
    "NET_PLACE_INVALID",
    "A road names a city or postcode that does not exist",
    why="The address search reads past the LBL's table, and shows a wrong place or fails.",
    fix=EITHER_CAUSE,
)
NET_HOUSE_NUMBERS_INVALID = error(
    "NET_HOUSE_NUMBERS_INVALID",
    "A road's house numbers cannot be decoded",
    why="The address search finds wrong numbers on this road, or none.",
    fix=EITHER_CAUSE,
)

NOD_HEADER_INVALID = error(
    "NOD_HEADER_INVALID",
    "The NOD header has an impossible value",
    why="The routing graph cannot be read with it, so no route can be found in this tile.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
NOD_BYTES_ZEROED = error(
    "NOD_BYTES_ZEROED",
    "Part of the NOD has been overwritten with zeros",
    why="A failing card or an interrupted copy leaves such runs. Routes through the roads that "
    "were there fail, or crash the device.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
NOD_CLASS_LENGTHS_INVALID = warning(
    "NOD_CLASS_LENGTHS_INVALID",
    "The stretches of the five road classes are longer than all nodes together",
    why="Devices use them to find the major roads, so long routes may be slow or fail.",
    fix=REBUILD,
)
NOD_NODE_UNREADABLE = error(
    "NOD_NODE_UNREADABLE",
    "A group of routing nodes cannot be read",
    why="Routes through this part of the map fail, go astray, or crash the device.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
NOD_RESTRICTION_INVALID = error(
    "NOD_RESTRICTION_INVALID",
    "A turn restriction is damaged",
    why="The device forbids the wrong turn, or reads other bytes as a restriction.",
    fix=EITHER_CAUSE,
)
NOD_ROAD_POINTER_INVALID = error(
    "NOD_ROAD_POINTER_INVALID",
    "A group of nodes names a road that the NET does not have as routable",
    why="Routes along this road cannot be named or drawn.",
    fix=EITHER_CAUSE,
)
NOD_NODE_OFF_ROAD = error(
    "NOD_NODE_OFF_ROAD",
    "A routing node is at no junction of its road",
    why="The routing graph and the drawn roads disagree, so routes here jump or fail.",
    fix=EITHER_CAUSE,
)
NOD_ARC_TARGET_INVALID = error(
    "NOD_ARC_TARGET_INVALID",
    "An arc does not lead to a node of its road",
    why="A route that takes the arc goes on from the wrong place, or from bytes that are no node.",
    fix=EITHER_CAUSE,
)
NOD_ROAD_ATTRIBUTES_DIFFER = warning(
    "NOD_ROAD_ATTRIBUTES_DIFFER",
    "A road's class, speed or direction is stored twice, and differently",
    why="A route may treat the road in one way where it starts and in another where it passes.",
    fix=REBUILD,
)
NOD_BOUNDARY_FLAG_MISMATCH = warning(
    "NOD_BOUNDARY_FLAG_MISMATCH",
    "A node's boundary flag and the list of boundary nodes disagree",
    why="Routes may be unable to cross into the neighbouring tile there.",
    fix=REBUILD,
)
NOD_ROAD_NOT_IN_NET = info(
    "NOD_ROAD_NOT_IN_NET",
    "Some routable roads have no record in the NET",
    why="mkgmap keeps a road that it draws at no level in the routing graph, and points it to the "
    "first road of the NET. Such maps work.",
    fix=NOTHING_TO_DO,
)
NOD_ROAD_RECORD_INVALID = error(
    "NOD_ROAD_RECORD_INVALID",
    "A road's routing record is damaged",
    why="No route can start or end on this road.",
    fix=EITHER_CAUSE,
)
NET_ROUTING_POINTER_INVALID = error(
    "NET_ROUTING_POINTER_INVALID",
    "A road's pointer into the NOD does not lead to its own first node",
    why="Routes that should start or end on this road do so on another, or fail.",
    fix=EITHER_CAUSE,
)
NOD_ROAD_NODES_MISMATCH = warning(
    "NOD_ROAD_NODES_MISMATCH",
    "A road's routing record, polylines and nodes disagree on where its nodes are",
    why="Devices count flagged vertices to find a node, so routes on this road may start or turn "
    "in the wrong place.",
    fix=REBUILD,
)
NOD_ROAD_BITMAP_SHORT = info(
    "NOD_ROAD_BITMAP_SHORT",
    "A road's routing record lacks its last byte",
    why="MapTk stores one byte for the flags of nine nodes. Readers take the ninth from the next "
    "record, whose first bit happens to be set too.",
    fix=NOTHING_TO_DO,
)
NOD_BOUNDARY_NODE_INVALID = error(
    "NOD_BOUNDARY_NODE_INVALID",
    "A boundary record does not match its node",
    why="Routes cannot cross into the neighbouring tile there, or go on from the wrong place.",
    fix=EITHER_CAUSE,
)
NOD_FORM_UNKNOWN = info(
    "NOD_FORM_UNKNOWN",
    "Part of the NOD has a layout that is not known",
    why="Garmin's own maps, above all the 'NT' kind, have records that no description covers.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
NOD_ARC_REVERSE_MISSING = error(
    "NOD_ARC_REVERSE_MISSING",
    "An arc has no arc that leads back",
    why="Both ends of a piece of road store it, even of a one-way road. Without the second arc, "
    "routes that need it fail or go round, on foot too.",
    fix=REBUILD,
)
FIT_ROUTING_ISLANDS = info(
    "FIT_ROUTING_ISLANDS",
    "Parts of the road network are joined to nothing else",
    why="A route that starts or ends on one cannot be found. Every real map has some, such as "
    "paths on an island, or roads whose link is missing in the source data.",
    fix="Join the roads in the source. mkgmap lists islands with --report-routing-islands, and "
    "--max-routing-island-len=METRES takes the short ones out of routing.",
)
