"""The NET subfile."""

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.garmin import offset_fields
from mapvet.garmin.tile.member import TileMember
from mapvet_formats.garmin_net import GarminNet
from mapvet_formats.garmin_net_road import GarminNetRoad


class Net(TileMember):
    kind = "NET"
    parser = GarminNet
    offset_fields = offset_fields.NET

    @cached
    def road_bytes(self) -> bytes:
        return self.read("roads")

    def label_pointers(self, net_pointer: int) -> list[int]:
        """The labels of a road, as stored, without those that are 0."""
        start = net_pointer << min(self.header.road_shift, 32)
        try:
            names = GarminNetRoad.LabelList(stream_of(self.road_bytes[start : start + 12]))
        except PARSE_ERRORS as error:
            raise BadMapError(f"{self.title}: there is no road at {start:,} in NET1") from error
        return [label.pointer for label in names.labels if label.pointer]
