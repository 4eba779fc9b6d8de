"""The house numbers of a road in a NET."""

from typing import NamedTuple

from tests.builders.garmin_routing import bits

INPUT = {
    "starts_even_on_left": "The road's flag.",
    "block": "The block of its house_numbers.",
}
EXPECTED = {
    "ranges": "Each as [interval, side, style, first number, last number], in the order stored.",
    "error": "Stands alone, and says why the block must be refused.",
}

_STYLES = ("none", "even", "odd", "both")
_LEAST_WIDTHS = (5, 2)


class Side(NamedTuple):
    """`stored` is a start and a span other than the plain ones, for parity to correct."""

    style: str
    first: int
    last: int
    stored: tuple | None = None

    def start_and_span(self):
        span = self.last - self.first
        return self.stored or (self.first, span + (span > 0) - (span < 0))


class Format(NamedTuple):
    extra_width: int = 0
    negative: bool = False
    signed: bool = False

    def fields(self):
        return [(self.negative, 1), (self.signed, 1), (self.extra_width, 4)]

    def field(self, value, least_width):
        """None if the value does not fit."""
        value, top = -value if self.negative else value, 1 << least_width + self.extra_width
        fits = -top * self.signed <= value < top
        return (value, least_width + self.extra_width + self.signed) if fits else None


_WIDE = Format(11, signed=True)


class _Writer:
    def __init__(self, starts_even_on_left, base, formats):
        self.formats = formats
        self.styles = ("even", "odd") if starts_even_on_left else ("odd", "even")
        self.bases, self.spans = [base, base], [0, 0]
        width = base.bit_length()
        self.fields = [*formats[0].fields(), *formats[1].fields()]
        self.fields += (
            [(1, 1), (base, 5)] if width <= 5 else [(0, 1), (width - 5, 4), (base, width)]
        )

    def flags(self, *flags):
        self.fields += [(flag, 1) for flag in flags]

    def skip(self, count):
        self.flags(0, 1, 1, count > 32)
        self.fields.append((count - 1, 10 if count > 32 else 5))

    def numbers(self, sides):
        styles = tuple(side.style if side else "none" for side in sides)
        if styles != self.styles:
            self.styles = styles
            self.fields += [(0, 2), *((_STYLES.index(style), 2) for style in styles)]
        starts, spans = zip(*(side.start_and_span() for side in sides if side), strict=True)
        plan = self._two_sides(starts, spans) if all(sides) else self._one_side(*starts, *spans)
        formats = list(self.formats)
        for which, value in (step for step in plan if isinstance(step, tuple)):
            if not formats[which].field(value, _LEAST_WIDTHS[which]):
                formats[which] = _WIDE
                self.flags(0, 1, 0, which)
                self.fields += _WIDE.fields()
        self.flags(1)
        for step in plan:
            if isinstance(step, tuple):
                self.fields.append(formats[step[0]].field(step[1], _LEAST_WIDTHS[step[0]]))
            else:
                self.flags(step)
        # With one side, both carry on from it.
        self.spans = [spans[0], spans[-1]]
        self.bases = [starts[0] + spans[0], starts[-1] + spans[-1]]

    # A plan is a list of flags and of (0, step) or (1, span).
    def _one_side(self, start, span, base=None):
        side = int(self.styles[0] == "none")
        step = start - (self.bases[side] if base is None else base)
        is_new = span != self.spans[side]
        return [not step, not is_new, *[(0, step)] * bool(step), *[(1, span)] * is_new]

    def _two_sides(self, starts, spans):
        implied_span = spans[0] if spans[0] != self.spans[0] else self.spans[1]
        has_span = spans[1] != implied_span
        if starts[0] == starts[1]:
            nearer = min(self.bases, key=lambda base: abs(starts[0] - base))
            left = self._one_side(starts[0], spans[0], nearer)
            right = [False, (1, spans[1])] * has_span
            return [True, nearer == self.bases[0], not has_span, *left, *right]
        step = starts[1] - self.bases[1]
        right = [not step, not has_span, *[(0, step)] * bool(step), *[(1, spans[1])] * has_span]
        return [False, False, *self._one_side(starts[0], spans[0]), *right]


def _vector(name, intervals, *, even_left=False, base=0, start=None, end=None, cut=0):
    writer = _Writer(even_left, base, (start or Format(), end or Format(3)))
    current = 0
    for interval, sides in intervals.items():
        if interval > current:
            writer.skip(interval - current)
        writer.numbers(sides)
        current = interval + 1
    block = bits(*writer.fields)
    ranges = [
        [interval, hand, *side[:3]]
        for interval, sides in intervals.items()
        for hand, side in zip(("left", "right"), sides, strict=True)
        if side
    ]
    given = {"starts_even_on_left": even_left, "block": block[: len(block) - cut]}
    return name, given, {"error": "the block ends inside a command"} if cut else {"ranges": ranges}


def _odd(*numbers):
    return Side("odd", *numbers)


def _even(*numbers):
    return Side("even", *numbers)


def vectors():
    street = {0: (_odd(1, 9), _even(2, 14)), 1: (_odd(11, 15), _even(20, 24))}
    falling = {0: (_odd(99, 91), None), 1: (_odd(87, 71), None)}
    yield _vector("odd on the left", street)
    yield _vector("even on the left", {0: (_even(2, 8), _odd(5, 7))}, even_left=True)
    yield _vector("the left side alone", {0: (_odd(1, 9), None), 1: (_odd(11, 25), None)})
    yield _vector("the right side alone", {0: (None, _even(4, 10)), 1: (None, _even(12, 14))})
    yield _vector("single numbers", {0: (_odd(7, 7), _even(12, 12)), 1: (_odd(9, 9), None)})
    yield _vector("both parities", {0: (Side("both", 1, 6), Side("both", 20, 23))})
    yield _vector(
        "a span repeats", {n: (Side("both", 1 + 5 * n, 5 + 5 * n), None) for n in range(3)}
    )
    yield _vector(
        "each side repeats its own span",
        {0: (_odd(1, 9), _even(2, 4)), 1: (_odd(11, 19), _even(6, 8))},
    )
    yield _vector(
        "both sides carry on from one", {0: (None, _even(10, 20)), 1: (_odd(23, 33), _even(22, 32))}
    )
    yield _vector("a shared start", {0: (_odd(1, 9, (1, 10)), _even(2, 10, (1, 10)))})
    yield _vector(
        "a shared start from the right's base, and two spans",
        {0: street[0], 1: (_odd(15, 19), _even(16, 30, (15, 16)))},
    )
    yield _vector("parity moves a falling range inward", {0: (_odd(19, 11, (20, -11)), None)})
    yield _vector(
        "negative formats",
        falling,
        base=100,
        start=Format(negative=True),
        end=Format(3, negative=True),
    )
    yield _vector(
        "signed formats",
        {**falling, 2: (_odd(81, 85), None)},
        base=90,
        start=Format(signed=True),
        end=Format(3, signed=True),
    )
    yield _vector("a long base", {0: (_odd(9001, 9011), _even(9000, 9004))}, base=9000)
    yield _vector(
        "formats for one command", {0: (_odd(701, 999), None), 1: (_odd(1003, 1007), None)}
    )
    yield _vector("skipped intervals", {2: street[0], 35: street[1], 400: (_odd(21, 23), None)})
    yield _vector("cut short", {0: (_odd(701, 5999), None)}, cut=2)
