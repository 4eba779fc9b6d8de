"""What the rules of the NOD work on."""

from array import array
from typing import TYPE_CHECKING

from mapvet.garmin.base.units import HALF_TURN
from mapvet.garmin.net.damage import INVALID, Position, Sheet
from mapvet.garmin.net.links import RoadLinks
from mapvet.garmin.nod.graph import Node
from mapvet.garmin.nod.walk import TOTALS

if TYPE_CHECKING:
    from mapvet.garmin.nod.read import Nod

CLASSES_UNKNOWN = 0xFF


def is_near(a: Position, b: Position, tolerance: int) -> bool:
    """Longitudes of 24 bits wrap at the antimeridian."""
    across = (a[0] - b[0] + HALF_TURN) % (2 * HALF_TURN) - HALF_TURN
    return abs(across) <= tolerance and abs(a[1] - b[1]) <= tolerance


class Network:
    """The sections of a NOD, and what one stage of the scan leaves for the next."""

    def __init__(self, nod: "Nod", roads: RoadLinks | None) -> None:
        self.roads = roads
        self.tolerance = roads.tolerance if roads else 0
        self.nodes = Sheet(nod, "nodes")
        self.records = Sheet(nod, "roads")
        self.boundary = Sheet(nod, "boundary_nodes")
        self.major_boundary = Sheet(nod, "major_boundary_nodes")
        self.len_boundary_record: int = nod.header.len_boundary_nodes_record
        self.graph = nod.graph_of(self.nodes.data)
        self.totals = array("I", [0] * len(TOTALS))

        self.anchors = bytearray(self.records.size)
        """Where NOD2 has a record that agrees with the road that points to it."""
        self.classes = bytearray([CLASSES_UNKNOWN]) * (len(roads) if roads else 0)
        """For each road, 8 * road class + speed class as NOD2 has them."""
        self.reached = bytearray(len(roads.points) // 2 if roads else 0)
        """For each point of each road, whether a node there has an arc along the road."""
        self.listed = bytearray(self.nodes.size)
        """The nodes that NOD3 lists."""
        self.has_orphans = False
        """NOD2 has more than the NET points to. mkgmap gives such roads the NET pointer 0."""

    def trusted_node(self, start: int) -> Node | None:
        """The node at an offset that `nodes.lands` did not reject, if its position is sound."""
        if self.nodes.lands(start) and self.nodes.faults[start] != INVALID:
            return self.graph.node(start)
        return None

    def matches(self, position: Position, course: list[Position]) -> list[int]:
        return [n for n, point in enumerate(course) if is_near(position, point, self.tolerance)]
