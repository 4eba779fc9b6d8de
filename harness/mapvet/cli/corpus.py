"""`mapvet corpus run` and `mapvet corpus update`."""

import argparse
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import partial

from mapvet.cli.common import Status, add_engine, add_subcommand, say
from mapvet.cli.corpus_reader import add_reader_options, run_reader, wants_reader
from mapvet.cli.progress import progress_bar
from mapvet.core.errors import MapvetError, UsageError
from mapvet.core.paths import portable
from mapvet.core.run import Engine, Progress
from mapvet.corpus.cases import Case, find_cases
from mapvet.corpus.golden import save_golden
from mapvet.corpus.running import Renewal, each_case, renew_case, run_case
from mapvet.reports.terminal import Line, write_lines

EXAMPLE = "mapvet corpus run corpus/"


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
        command.add_argument("--jobs", type=int, metavar="N", help="processes; default: up to 4")
        add_engine(command)
        if name == "run":
            add_reader_options(command)
        if name == "update":
            command.add_argument(
                "--full", action="store_true", help="keep up to 12 MB of features in each golden"
            )


@contextmanager
def _printing_with_progress(title: str) -> Iterator[tuple[Callable[[Line], None], Progress]]:
    """Hold lines back while a bar may be on the terminal, where they would garble it."""
    held: list[Line] = []
    try:
        with progress_bar(title) as progress:
            yield held.append if sys.stderr.isatty() else _print, progress
    finally:
        write_lines(held, sys.stdout)


def _print(line: Line) -> None:
    write_lines([line], sys.stdout)


def _run_cases(cases: list[Case], options: argparse.Namespace) -> Status:
    failed = 0
    work = partial(run_case, engine=options.engine)
    with (
        _printing_with_progress("Comparing") as (show, progress),
        closing(each_case(work, cases, options.jobs, progress)) as results,
    ):
        for case, faults in zip(cases, results, strict=True):
            if faults:
                failed += 1
                show([("FAILED ", "bold red"), case.name])
                for fault in filter(None, faults):
                    show([f"  {fault}"])
    _print([f"{len(cases) - failed} passed, {failed} failed"])
    return Status.FAILED if failed else Status.PASSED


def _renew(
    case: Case, engine: Engine, full: bool, progress: Progress | None = None
) -> Renewal | MapvetError | None:
    try:
        return renew_case(case, engine, full, progress) if case.input.exists() else None
    except MapvetError as error:
        return error


def _update_cases(cases: list[Case], options: argparse.Namespace) -> Status:
    written = unread = 0
    work = partial(_renew, engine=options.engine, full=options.full)
    with (
        _printing_with_progress("Updating") as (show, progress),
        closing(each_case(work, cases, options.jobs, progress)) as results,
    ):
        for case, result in zip(cases, results, strict=True):
            if isinstance(result, MapvetError):
                unread += 1
                say(f"no golden for {case.name}: {result}")
            elif result:
                written += 1
                save_golden(result.text, case.golden)
                show([f"wrote {portable(case.golden)}"])
                for line in filter(None, result.accepted):
                    show([f"  {line}"])
            elif not case.input.exists():
                golden = portable(case.golden)
                show([f"{golden} has no input; delete it if the case is gone for good"])
    _print([f"{written} written, {len(cases) - written - unread} unchanged"])
    return Status.WRONG_CALL if unread else Status.PASSED


def run(options: argparse.Namespace) -> Status:
    if options.jobs is not None and options.jobs < 1:
        raise UsageError(f"the number of jobs is 1 or more, not {options.jobs}")
    cases = find_cases(options.folder, options.goldens)
    if not cases:
        raise UsageError(f"{options.folder} holds no map and no golden")
    if wants_reader(options):
        return run_reader(cases, options)
    status: Status = options.action(cases, options)
    return status
