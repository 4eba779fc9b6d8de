"""The rules for NOD3 and NOD4, the nodes at which routes leave the tile."""

from typing import Any

from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.core.rules import REDOWNLOAD, error
from mapvet.garmin.net.damage import Note, Position, Sheet, UnitError
from mapvet.garmin.nod.network import Network, is_near
from mapvet_formats.garmin_nod import GarminNod

NOD_BOUNDARY_NODE_INVALID = error(
    "NOD_BOUNDARY_NODE_INVALID",
    "A boundary record does not match its node",
    why="Routes cannot cross into the neighbouring tile there, or go on from the wrong place.",
    fix=REDOWNLOAD,
)

LEN_KNOWN_RECORD = 9


def read_boundary_record(data: bytes, start: int) -> tuple[Position, int]:
    """Its position and the offset of its node."""
    record: Any = GarminNod.BoundaryNode(stream_of(data, start))
    return (record.longitude.value, record.latitude.value), record.ofs_node.value


def judge_boundary_record(network: Network, sheet: Sheet, start: int) -> list[Note]:
    try:
        position, target = read_boundary_record(sheet.data, start)
    except PARSE_ERRORS:
        message = f"{sheet.section.field.label} ends in the middle of a record."
        raise UnitError(NOD_BOUNDARY_NODE_INVALID, start, message) from None
    lands = network.nodes.lands(target)
    if lands is False:
        message = f"The boundary record leads to {network.nodes.miss(target)}."
        raise UnitError(NOD_BOUNDARY_NODE_INVALID, start, message, position, actual=target)
    node = network.trusted_node(target)
    if node and not is_near(position, node.position, 0):
        message = (
            f"The boundary record is at {position} in map units, but its node, at byte "
            f"{target:,} of NOD1, is at {node.position}."
        )
        raise UnitError(NOD_BOUNDARY_NODE_INVALID, start, message, position)
    if lands and sheet is network.boundary:
        network.listed[target] = True
    return []
