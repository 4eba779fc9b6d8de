"""`mapvet corpus run --reader`."""

import argparse
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from mapvet.cli.common import Status, say, write_json
from mapvet.cli.progress import progress_bar
from mapvet.core.errors import UsageError
from mapvet.corpus.cases import Case
from mapvet.corpus.reader import FORMATS, Trial, trial_of, try_reader
from mapvet.corpus.reader_process import Program
from mapvet.maps.catalogue import find_rule
from mapvet.reports.reader_text import reader_lines
from mapvet.reports.terminal import write_lines

_DEFAULT_TIMEOUT = 30.0
_NEED_A_READER = ("only", "timeout", "reject_status", "ignore", "format")


def _names(text: str) -> list[str]:
    return text.split(",")


def add_reader_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("testing another program that reads maps").add_argument
    add("--reader", metavar="'COMMAND {}'", help="run this on each input, whose path replaces {}")
    add(
        "--only",
        action="extend",
        type=_names,
        metavar="FORMAT,...",
        help="the formats that it knows, such as mapsforge or garmin_img; default: all",
    )
    add(
        "--timeout",
        type=float,
        metavar="SECONDS",
        help=f"for each input; default: {_DEFAULT_TIMEOUT:g}",
    )
    add(
        "--reject-status",
        action="append",
        type=int,
        metavar="N",
        help="its exit status for a broken map; any other failure then counts as a crash",
    )
    add(
        "--ignore",
        action="extend",
        type=_names,
        metavar="CODE,...",
        help="let it accept or reject the cases of these rules",
    )
    add("--format", choices=("text", "json"), help="default: text")


def wants_reader(options: argparse.Namespace) -> bool:
    given = [name for name in _NEED_A_READER if getattr(options, name, None) is not None]
    wanted = getattr(options, "reader", None) is not None
    if given and not wanted:
        raise UsageError(f"--{given[0].replace('_', '-')} needs --reader")
    return wanted


def _trials(cases: list[Case], options: argparse.Namespace) -> list[Trial]:
    formats = options.only or FORMATS
    if unknown := [name for name in formats if name not in FORMATS]:
        raise UsageError(f"there is no format '{unknown[0]}'; there are {', '.join(FORMATS)}")
    ignored = {find_rule(code).code for code in options.ignore or ()}
    trials = []
    for case in cases:
        if not case.golden.exists():
            say(f"left out {case.name}, which has no golden")
        elif (trial := trial_of(case, ignored)).format in formats:
            trials.append(trial)
    if not trials:
        kind = f" of {' or '.join(options.only)}" if options.only else ""
        raise UsageError(f"{options.folder} holds no case{kind} with a golden")
    return trials


@contextmanager
def _ending_as_interrupt() -> Iterator[None]:
    """Readers run in sessions of their own, so no signal that ends mapvet would reach them."""
    numbers = [each for each in signal.Signals if each.name in ("SIGTERM", "SIGHUP")]
    fatal = [number for number in numbers if signal.getsignal(number) == signal.SIG_DFL]
    for number in fatal:
        signal.signal(number, signal.default_int_handler)
    try:
        yield
    finally:
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)


def run_reader(cases: list[Case], options: argparse.Namespace) -> Status:
    timeout = _DEFAULT_TIMEOUT if options.timeout is None else options.timeout
    if not timeout > 0:
        raise UsageError(f"the time-out is more than 0 seconds, not {timeout:g}")
    rejections = options.reject_status or ()
    if any(status < 1 for status in rejections):
        raise UsageError(f"the status of a rejection is 1 or more, not {min(rejections)}")
    program, trials = Program(options.reader, timeout), _trials(cases, options)
    with _ending_as_interrupt(), progress_bar("Running the reader") as progress:
        result = try_reader(program, trials, progress, rejections=rejections, jobs=options.jobs)
    if options.format == "json":
        write_json(result, sys.stdout)
    else:
        write_lines(reader_lines(result), sys.stdout)
    return Status.PASSED if result["passed"] else Status.FAILED
