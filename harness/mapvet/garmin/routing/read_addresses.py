"""Decode the address part of a road: postcodes, cities and house numbers."""

from copy import copy
from typing import NamedTuple

from mapvet.core.parsing import optional, stream_of
from mapvet.garmin.base.read import Sectioned
from mapvet_formats.garmin_net_road import GarminNetRoad
from mapvet_formats.layouts.garmin_net_road import ADDRESS_MODE_ONE_NUMBER

STYLES = ("none", "even", "odd", "both")
_NONE, _EVEN, _ODD, _BOTH = range(4)
_LEAST_WIDTHS = (5, 2)


class PlaceCounts(NamedTuple):
    """The sizes of two tables of the LBL, which set the widths of numbers in the NET."""

    postcodes: int
    cities: int

    @classmethod
    def of(cls, lbl: Sectioned) -> "PlaceCounts":
        return cls(*(lbl.sections[table].num_records for table in cls._fields))

    @property
    def widths(self) -> tuple[int, int]:
        postcodes, cities = (1 + (count > 0xFF) + (count > 0xFFFF) for count in self)
        return postcodes, cities


class PlaceRun(NamedTuple):
    """Record numbers; None for a side of which the run says nothing."""

    intervals: int | None
    """None for the whole road."""
    left: int | None
    right: int | None


class NumberRange(NamedTuple):
    """The numbers on one side of one interval, in the direction of the road."""

    interval: int
    side: str
    style: str
    first: int
    last: int


def place_runs(address: GarminNetRoad.AddressPart, table: str) -> list[PlaceRun]:
    """Read the `postcodes` or the `cities`. Raises one of PARSE_ERRORS for a block cut short."""
    item = optional(lambda: address.cities if table == "cities" else address.postcodes, None)
    if item is None:
        return []
    if item.mode == ADDRESS_MODE_ONE_NUMBER:
        return [PlaceRun(None, item.number.value, item.number.value)]
    return list(map(_run, GarminNetRoad.PlaceRuns(item.len_number, stream_of(item.block)).runs))


def _run(run: GarminNetRoad.PlaceRun) -> PlaceRun:
    both = optional(lambda: run.both.value, None)
    left, right = optional(lambda: run.left.value, both), optional(lambda: run.right.value, both)
    return PlaceRun(run.num_intervals, left, right)


def house_numbers(
    address: GarminNetRoad.AddressPart, starts_even_on_left: bool
) -> tuple[list[NumberRange], int]:
    """Apply `decode_house_numbers` to an address, which may have none."""
    if address.house_number_mode >= ADDRESS_MODE_ONE_NUMBER:
        return [], 0
    return decode_house_numbers(address.house_numbers.block, starts_even_on_left)


def decode_house_numbers(block: bytes, starts_even_on_left: bool) -> tuple[list[NumberRange], int]:
    """Give the ranges, and how many intervals they pass. Raises EOFError if cut short."""
    decoder = _Decoder(block, starts_even_on_left)
    return decoder.ranges, decoder.num_intervals


class _Bits:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self._position = 0
        used = data.rstrip(b"\0")
        self._filler = 8 * len(used) - 8 + used[-1].bit_length() if used else 0

    @property
    def only_filler_is_left(self) -> bool:
        return self._position >= self._filler

    def take(self, width: int) -> int:
        start, self._position = self._position, self._position + width
        if self._position > 8 * len(self._data):
            raise EOFError("the house numbers end in the middle of a command")
        chunk = int.from_bytes(self._data[start >> 3 : (self._position + 7) >> 3], "little")
        return chunk >> (start & 7) & (1 << width) - 1


class _Format(NamedTuple):
    is_negative: bool
    is_signed: bool
    width: int

    @classmethod
    def read(cls, bits: _Bits, least: int) -> "_Format":
        is_negative, is_signed = bits.take(1), bits.take(1)
        return cls(bool(is_negative), bool(is_signed), least + bits.take(4) + is_signed)

    def difference(self, bits: _Bits) -> int:
        value = bits.take(self.width)
        if self.is_signed and value >> self.width - 1:
            value -= 1 << self.width
        return -value if self.is_negative else value


class _Side:
    def __init__(self, base: int, span: int = 0) -> None:
        self.base = base
        self.span = span
        """The last difference from start to end, which a command may reuse."""

    def advance(self, step: int, style: int) -> tuple[int, int]:
        first = self.base + step
        self.base = first + self.span
        inward = -1 if self.span < 0 else 1
        last = self.base - inward if self.span else first
        if style != _BOTH:
            parity = style == _ODD
            first += inward * (first & 1 != parity)
            last = last - inward * (last & 1 != parity) if self.span else first
        return first, last


class _Decoder:
    def __init__(self, block: bytes, starts_even_on_left: bool) -> None:
        bits = self._bits = _Bits(block)
        self._usual = [_Format.read(bits, least) for least in _LEAST_WIDTHS]
        self._formats = list(self._usual)
        base = bits.take(5 if bits.take(1) else bits.take(4) + 5)
        self._left, self._right = _Side(base), _Side(base)
        self._styles = (_EVEN, _ODD) if starts_even_on_left else (_ODD, _EVEN)
        self.num_intervals = 0
        self.ranges: list[NumberRange] = []
        while not bits.only_filler_is_left:
            self._obey()

    def _obey(self) -> None:
        bits = self._bits
        if bits.take(1):
            self._one_side() if _NONE in self._styles else self._both_sides()
            self._formats = list(self._usual)
            self.num_intervals += 1
        elif not bits.take(1):
            self._styles = (bits.take(2), bits.take(2))
        elif not bits.take(1):
            which = bits.take(1)
            self._formats[which] = _Format.read(bits, _LEAST_WIDTHS[which])
        else:
            self.num_intervals += bits.take(10 if bits.take(1) else 5) + 1

    def _differences(self, side: _Side, has_step: bool, has_span: bool) -> int:
        step = self._formats[0].difference(self._bits) if has_step else 0
        if has_span:
            side.span = self._formats[1].difference(self._bits)
        return step

    def _emit(self, index: int, side: _Side, step: int) -> None:
        style = self._styles[index]
        first, last = side.advance(step, style)
        if style != _NONE:
            name = ("left", "right")[index]
            self.ranges.append(NumberRange(self.num_intervals, name, STYLES[style], first, last))

    def _one_side(self) -> None:
        index = int(self._styles[0] == _NONE)
        side = (self._left, self._right)[index]
        step = self._differences(side, not self._bits.take(1), not self._bits.take(1))
        self._emit(index, side, step)
        self._left, self._right = side, copy(side)

    def _both_sides(self) -> None:
        bits, left, right = self._bits, self._left, self._right
        shares = bits.take(1)
        if shares:
            left.base = right.base = left.base if bits.take(1) else right.base
        may_have_right_span = not bits.take(1)
        has_step, has_span = not bits.take(1), not bits.take(1)
        left_step = self._differences(left, has_step, has_span)
        if has_span:
            right.span = left.span
        has_step = not shares and not bits.take(1)
        right_step = self._differences(right, has_step, may_have_right_span and not bits.take(1))
        self._emit(0, left, left_step)
        self._emit(1, right, left_step if shares else right_step)
