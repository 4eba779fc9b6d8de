"""What is not understood of the tables of NET and NOD. The graph's own flags are in `routing`."""

from collections.abc import Iterator

from mapvet.core.entries import Entry
from mapvet.garmin.base.model import record_entries, section_entry
from mapvet.garmin.routing.read import Net, Nod
from mapvet_formats.layouts.garmin_net import SORTED_ROAD_SIZE
from mapvet_formats.layouts.garmin_nod import BOUNDARY_NODE_SIZE
from mapvet_formats.layouts.garmin_nod_tables import ACCESS_BANS_SIZE, ROAD_MIN_SIZE

_LEN_KNOWN_ROAD = ROAD_MIN_SIZE + ACCESS_BANS_SIZE


def undecoded(net: Net | None, nod: Nod | None) -> Iterator[Entry]:
    if net:
        yield from record_entries(net, net.sections["sorted_roads"], SORTED_ROAD_SIZE)
    if nod:
        if nod.header.len_table_road > _LEN_KNOWN_ROAD and nod.sections["nodes"].length:
            yield section_entry(nod, nod.sections["nodes"])
        size = nod.header.len_boundary_nodes_record
        for name in ("boundary_nodes", "major_boundary_nodes"):
            section = nod.sections[name]._replace(len_record=size)
            yield from record_entries(nod, section, BOUNDARY_NODE_SIZE)
