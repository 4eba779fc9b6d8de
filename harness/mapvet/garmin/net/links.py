"""What the check of the NET hands to that of the NOD."""


class RoadLinks:
    """The roads of a tile."""
