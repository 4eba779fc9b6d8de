"""Check Mapsforge files, and then judge whether they will work."""

from collections.abc import Iterator
from contextlib import suppress

from mapvet.core.errors import BadMapError
from mapvet.core.faults import Fault
from mapvet.core.ledger import Ledger
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.unreadable import reporting_unreadable
from mapvet.fitness import rules
from mapvet.fitness.check_low_zooms import check_low_zooms
from mapvet.mapsforge.check import Coast
from mapvet.mapsforge.check import check as check_format
from mapvet.mapsforge.read import MapFile
from mapvet.mapsforge.read_grid import MICRO
from mapvet.mapsforge.read_header import Header, Interval


def check(sources: list[Source], run: Run) -> list[Ledger]:
    return [_check_file(source, run) for source in sources]


def _check_file(source: Source, run: Run) -> Ledger:
    ledger, file, coasts = check_format(source, run)
    if file and not ledger.log.has_error:
        # A tile that is too large to decode has been reported as such.
        with reporting_unreadable(ledger.log), suppress(BadMapError):
            for fault in _judge(file, coasts, run):
                fault.report(ledger.log)
    return ledger


def _judge(file: MapFile, coasts: dict[Interval, Coast], run: Run) -> Iterator[Fault]:
    yield from _check_start(file.header)
    if run.quick:
        return
    # Land polygons may rightly be left out of the lower levels.
    interval = max(file.intervals, key=lambda each: each.max_zoom)
    if coasts[interval].awash:
        from mapvet.fitness.check_land import check_land

        yield from check_land(file, interval, coasts[interval])
    yield from check_low_zooms(file)


def _check_start(header: Header) -> Iterator[Fault]:
    start, box = header.start_position, header.box
    if start is None or box.holds(start.lon, start.lat):
        return
    lon, lat, (west, south, east, north) = start.lon / MICRO, start.lat / MICRO, box.bounds
    message = (
        f"The map starts at {lat}, {lon}, but covers latitude {south} to {north} and longitude "
        f"{west} to {east}."
    )
    if box.holds(start.lat, start.lon):
        message += " Latitude and longitude were swapped."
    offset = header.offsets["start_position"]
    yield Fault(rules.FIT_START_POSITION_OUTSIDE, message, offset, position=(lon, lat))
