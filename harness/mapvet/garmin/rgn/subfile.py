"""The RGN subfile."""

from mapvet.garmin import offset_fields
from mapvet.garmin.tile.member import TileMember
from mapvet_formats.garmin_rgn import GarminRgn


class Rgn(TileMember):
    kind = "RGN"
    parser = GarminRgn
    offset_fields = offset_fields.RGN
