"""The address part of a road: postcodes, cities and house numbers."""

from typing import Any, NamedTuple

from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.core.rules import REDOWNLOAD, error
from mapvet.garmin.net.damage import UnitError
from mapvet.garmin.net.house_numbers import NumberRange, decode_house_numbers
from mapvet_formats.garmin_net_road import GarminNetRoad

NET_PLACE_INVALID = error(
    "NET_PLACE_INVALID",
    "A road names a city or postcode that does not exist",
    why="The address search reads past the LBL's table, and shows a wrong place or fails.",
    fix=REDOWNLOAD,
)
NET_HOUSE_NUMBERS_INVALID = error(
    "NET_HOUSE_NUMBERS_INVALID",
    "A road's house numbers cannot be decoded",
    why="The address search finds wrong numbers on this road, or none.",
    fix=REDOWNLOAD,
)

_ONE_NUMBER = 2


class PlaceCounts(NamedTuple):
    """The sizes of two tables of the LBL, which set the widths of numbers in the NET."""

    postcodes: int
    cities: int

    @property
    def widths(self) -> tuple[int, int]:
        return _width(self.postcodes), _width(self.cities)


def _width(count: int) -> int:
    return 1 + (count > 0xFF) + (count > 0xFFFF)


class PlaceRun(NamedTuple):
    """Record numbers; None for a side of which the run says nothing."""

    intervals: int | None
    """None for the whole road."""
    left: int | None
    right: int | None


def place_runs(address: Any, table: str) -> list[PlaceRun]:
    """`table` is `postcodes` or `cities`. Raises one of PARSE_ERRORS for a block cut short."""
    item = getattr(address, table, None)
    if item is None:
        return []
    if item.mode == _ONE_NUMBER:
        return [PlaceRun(None, item.number.value, item.number.value)]
    runs = []
    for run in GarminNetRoad.PlaceRuns(item.len_number, stream_of(item.block)).runs:
        sides = (getattr(run, "both", None) or getattr(run, x, None) for x in ("left", "right"))
        runs.append(PlaceRun(run.num_intervals, *(side and side.value for side in sides)))
    return runs


def house_numbers(road: Any) -> tuple[list[NumberRange], int]:
    """As `decode_house_numbers`, for a parsed road."""
    if not road.outline.has_address:
        return [], 0
    return number_ranges(road.address, road.outline.starts_even_on_left)


def number_ranges(address: Any, starts_even_on_left: bool) -> tuple[list[NumberRange], int]:
    if address.house_number_mode >= _ONE_NUMBER:
        return [], 0
    return decode_house_numbers(address.house_numbers.block, starts_even_on_left)


def judge_address(road: Any, start: int, counts: PlaceCounts) -> int:
    """Returns the most intervals that any of the three items covers."""
    covered = []
    for table, count in counts._asdict().items():
        try:
            runs = place_runs(road.address, table)
        except PARSE_ERRORS:
            message = f"The road's list of {table} ends in the middle of an entry."
            raise UnitError(NET_PLACE_INVALID, start, message) from None
        highest = max((side or 0 for run in runs for side in run[1:]), default=0)
        if highest > count:
            message = f"The road names number {highest:,} of the {table}; the LBL has {count:,}."
            raise UnitError(NET_PLACE_INVALID, start, message, expected=count, actual=highest)
        covered.append(sum(run.intervals or 0 for run in runs))
    if road.address.house_number_mode == _ONE_NUMBER:
        message = "The road's house numbers are stored in mode 2, which only places can have."
        raise UnitError(NET_HOUSE_NUMBERS_INVALID, start, message)
    try:
        return max(*covered, house_numbers(road)[1])
    except EOFError:
        message = "The road's house numbers end in the middle of a command."
        raise UnitError(NET_HOUSE_NUMBERS_INVALID, start, message) from None
