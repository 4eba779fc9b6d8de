"""`mapvet corpus run` and `mapvet corpus update`."""

import argparse
import sys

from mapvet.cli.common import Status, add_engine, add_subcommand
from mapvet.core.errors import UsageError
from mapvet.corpus.cases import Case, find_cases
from mapvet.corpus.running import run_case, update_case
from mapvet.reports.terminal import Line, write_lines

EXAMPLE = "mapvet corpus run corpus/"
_SHOWN_MISMATCHES = 10


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="ACTION", required=True)
    for name, job, action in (
        ("run", "compare each input with its golden", _run_cases),
        ("update", "write the goldens that are missing or differ", _update_cases),
    ):
        command = add_subcommand(actions, name, job, f"mapvet corpus {name} maps --goldens goldens")
        command.set_defaults(action=action)
        command.add_argument("folder", metavar="DIR", help="the inputs")
        command.add_argument("--goldens", metavar="DIR", help="default: beside the inputs")
        add_engine(command)


def _print(line: Line) -> None:
    write_lines([line], sys.stdout)


def _run_cases(cases: list[Case], options: argparse.Namespace) -> Status:
    failed = 0
    for case in cases:
        if faults := run_case(case, options.engine):
            failed += 1
            _print([("FAILED ", "bold red"), case.name])
            for fault in faults[:_SHOWN_MISMATCHES]:
                _print([f"  {fault}"])
            if len(faults) > _SHOWN_MISMATCHES:
                _print([f"  and {len(faults) - _SHOWN_MISMATCHES:,} more"])
    _print([f"{len(cases) - failed} passed, {failed} failed"])
    return Status.FAILED if failed else Status.PASSED


def _update_cases(cases: list[Case], options: argparse.Namespace) -> Status:
    written = 0
    for case in cases:
        if not case.input.exists():
            _print([f"{case.golden} has no input; delete it if the case is gone for good"])
        elif update_case(case, options.engine):
            written += 1
            _print([f"wrote {case.golden}"])
    _print([f"{written} written, {len(cases) - written} unchanged"])
    return Status.PASSED


def run(options: argparse.Namespace) -> Status:
    cases = find_cases(options.folder, options.goldens)
    if not cases:
        raise UsageError(f"{options.folder} holds no map and no golden")
    status: Status = options.action(cases, options)
    return status
