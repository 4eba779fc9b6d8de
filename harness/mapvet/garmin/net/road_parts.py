"""Finding what NET and NOD store of one road. road_parts_kernel.pyx does the same, faster.

Each function gives None for bytes that cannot be read.
"""

from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.garmin.net.damage import UnitError
from mapvet.garmin.nod.describe import table_road
from mapvet.garmin.nod.graph import Graph
from mapvet.garmin.nod.roads import read_head
from mapvet_formats.garmin_net_road import GarminNetRoad

KERNEL = "mapvet.garmin.net.road_parts_kernel"
ROUTING = ("road_class", "speed_class", "one_way", "toll", "closed_to", "road_kind")
Routing = tuple[int | str | None, ...]
"""The values of ROUTING, or only the first two."""

_LEN_LABEL_LIST = 12


def labels(data: bytes, start: int) -> list[int] | None:
    """Of the road at `start` in NET1, as stored, without those that are 0."""
    try:
        names = GarminNetRoad.LabelList(stream_of(data[start : start + _LEN_LABEL_LIST]))
    except PARSE_ERRORS:
        return None
    return [label.pointer for label in names.labels if label.pointer]


def record(
    data: bytes, start: int, widths: tuple[int, int]
) -> tuple[int, bool, bool, bytes, int | None] | None:
    """Its end, `is_one_way`, `starts_even_on_left`, its address as stored, and its NOD2 offset."""
    stream = stream_of(data, min(start, len(data)))
    try:
        outline = GarminNetRoad.RoadOutline(stream)
        ofs_address = stream.pos()
        if outline.has_address:
            GarminNetRoad.AddressPart(*widths, stream)
        address = data[ofs_address : stream.pos()]
        link = GarminNetRoad.RoutingLink(stream).ofs_routing.value if outline.has_routing else None
    except PARSE_ERRORS:
        return None
    return stream.pos(), outline.is_one_way, outline.starts_even_on_left, address, link


def routing_head(data: bytes, start: int) -> tuple[Routing, int] | None:
    """The classes of the record at `start` in NOD2, and the offset of its first node."""
    head = read_head(data, start)
    return head and ((head.road_class, head.speed_class), head.ofs_first_node)


def table_roads(graph: Graph, ofs_node: int) -> tuple[int, dict[int, Routing]] | None:
    """The length of a node's tables, and their roads by pointer. Of two alike, the first counts."""
    try:
        tables = graph.tables_of(ofs_node)
    except UnitError:
        return None
    roads: dict[int, Routing] = {}
    for index, entry in enumerate(tables.parsed.roads):
        facts = table_road(tables, index)
        facts["closed_to"] = " ".join(facts["closed_to"]) or None
        roads.setdefault(entry.road_pointer, tuple(facts[name] for name in ROUTING))
    return tables.end - tables.start, roads
