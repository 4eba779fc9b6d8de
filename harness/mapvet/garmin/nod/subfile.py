"""The NOD subfile."""

from mapvet.core.parsing import stream_of
from mapvet.garmin import offset_fields
from mapvet.garmin.tile.member import TileMember
from mapvet_formats.garmin_nod import GarminNod


class Nod(TileMember):
    kind = "NOD"
    parser = GarminNod
    offset_fields = offset_fields.NOD

    def boundary_nodes(self) -> list[tuple[int, int]]:
        """Longitude and latitude in map units. Raises BadMapError unless NOD3 is sound."""
        data, step = self.read("boundary_nodes"), self.header.len_boundary_nodes_record
        records = (
            GarminNod.BoundaryNode(stream_of(data, start))
            for start in range(0, len(data), step or 1)
        )
        return [(record.longitude.value, record.latitude.value) for record in records]
