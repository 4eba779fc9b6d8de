"""The NET as JSON data."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from mapvet.core.errors import BadMapError
from mapvet.core.parsing import plain, stream_of
from mapvet.garmin.net.addresses import PlaceCounts, house_numbers, place_runs
from mapvet_formats.garmin_net import GarminNet
from mapvet_formats.garmin_net_road import GarminNetRoad

if TYPE_CHECKING:
    from mapvet.garmin.net.read import Net
    from mapvet.garmin.tile.read import Tile


def read_road(net: "Net", tile: "Tile", start: int) -> tuple[Any, int]:
    """The record and its end. Raises one of PARSE_ERRORS for bad bytes."""
    lbl = tile.lbl
    if lbl is None:
        raise BadMapError(f"{net.title}: its roads can be read only together with the tile's LBL")
    counts = PlaceCounts(*(lbl.sections[table].num_records for table in PlaceCounts._fields))
    stream = stream_of(net.road_bytes, min(start, len(net.road_bytes)))
    return GarminNetRoad(*counts.widths, stream), stream.pos()


def read_roads(net: "Net", tile: "Tile") -> Iterator[tuple[int, Any]]:
    """Front to back, each with its pointer."""
    start, shift = 0, net.header.road_shift
    while start < len(net.road_bytes):
        record, end = read_road(net, tile, start)
        yield start >> shift, record
        start = end + -end % (1 << shift)


def roads(net: "Net", tile: "Tile") -> Iterator[dict[str, Any]]:
    for pointer, record in read_roads(net, tile):
        outline = record.outline
        references = iter(outline.lines)
        yield {
            "pointer": pointer,
            "labels": [label.pointer for label in outline.names.labels],
            "one_way": outline.is_one_way,
            "length": outline.length,
            "lines": [
                plain(next(references)) | {"level": level.index}
                for level in outline.levels
                for _ in range(level.num_lines)
            ],
            "address": _address(record) if outline.has_address else None,
            "ofs_routing": record.routing.ofs_routing.value if outline.has_routing else None,
        }


def _address(record: Any) -> dict[str, Any]:
    places = {
        table: [run._asdict() for run in place_runs(record.address, table)]
        for table in PlaceCounts._fields
    }
    numbers = [found._asdict() for found in house_numbers(record)[0]]
    return {"inner_nodes": record.address.num_inner_nodes, **places, "house_numbers": numbers}


def sorted_roads(net: "Net") -> Iterator[dict[str, Any]]:
    data = net.read("sorted_roads")
    for start in range(0, len(data), net.header.len_sorted_roads_record or 1):
        yield plain(GarminNet.SortedRoad(stream_of(data, start)))
