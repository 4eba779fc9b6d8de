"""`mapvet.check`."""

from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from dataclasses import replace
from typing import TYPE_CHECKING

from mapvet.core import limits
from mapvet.core.errors import PathError, UsageError
from mapvet.core.ledger import Ledger
from mapvet.core.output import StrPath
from mapvet.core.report import FileReport, Report
from mapvet.core.rules import info
from mapvet.core.run import Engine, Progress, Run
from mapvet.core.source import Source
from mapvet.core.unreadable import FILE_UNREADABLE
from mapvet.maps.discovery import Discovery
from mapvet.maps.families import by_judge, sorted_out
from mapvet.maps.inputs import Data, Input, borrowed

if TYPE_CHECKING:
    from mapvet.fitness.targets import Target

CHECK_QUICK = info(
    "CHECK_QUICK",
    "Only headers and directories were checked",
    why="A quick check does not read the map's content, so damage there goes unseen.",
    fix="Check again without --quick.",
    leaves_unchecked=True,
)


def check(
    *paths: Input,
    quick: bool = False,
    ignore: Iterable[str] = (),
    jobs: int | None = None,
    engine: Engine = "auto",
    progress: Progress | None = None,
    for_target: str | None = None,
) -> Report:
    """Check files, folders and ZIP archives, each by itself and against the others.

    Each is a path or, for a file or an archive, bytes or a seekable binary stream.
    `for_target` names a device or program, and makes an error of what that refuses.
    Faults in the maps are findings. PathError is raised only when nothing at all can be read.
    """
    if not paths:
        raise UsageError("there is no path to check")
    run = Run(engine, quick, jobs, progress or Progress())
    ignored = known_codes(ignore)
    target = None
    if for_target is not None:
        from mapvet.fitness.targets import find_target

        target = find_target(for_target)
    with borrowed(paths) as inputs, ExitStack() as cleanup:
        return _report(inputs, run, ignored, cleanup, target)


def check_in_turn(paths: Iterable[StrPath | Data], run: Run) -> list[Report]:
    """As `check` of each path by itself, but what they have in common is scanned only once."""
    run = replace(run, memory={})
    with ExitStack() as cleanup:
        return [_report([path], run, set(), cleanup) for path in paths]


def _report(
    paths: Sequence[StrPath | Data],
    run: Run,
    ignored: set[str],
    cleanup: ExitStack,
    target: "Target | None" = None,
) -> Report:
    discovery = Discovery(paths, cleanup)
    ledgers = _check_sources(discovery.sources, run)
    for source, fault in discovery.packing_faults.items():
        fault.report(ledgers[source].log)
    found = [
        (entry.format, ledgers[entry]) if isinstance(entry, Source) else ("unknown", entry)
        for entry in discovery.found
    ]
    if target:
        from mapvet.fitness.check_target import check_family, graded

        for family, own in sorted_out(discovery.sources):
            check_family(target, family, {source: ledgers[source] for source in own}, run)
        files = [graded(FileReport.of(name, x, ignored), target, x) for name, x in found]
        report = Report(files, target.name)
    else:
        report = Report([FileReport.of(format, ledger, ignored) for format, ledger in found])
    if len(paths) == len(report.files) == 1 and FILE_UNREADABLE.code in report.counts:
        raise PathError(next(f.message for f in report.findings if f.code == FILE_UNREADABLE.code))
    return report


def known_codes(ignore: Iterable[str]) -> set[str]:
    """Take the argument `ignore`, where one code may stand for a list of them."""
    codes = [ignore] if isinstance(ignore, str) else list(ignore)
    if not codes:
        return set()

    from mapvet.maps.catalogue import find_rule

    return {find_rule(code).code for code in codes}


def _check_sources(sources: list[Source], run: Run) -> dict[Source, Ledger]:
    size = sum(source.window.size for source in sources)
    run.progress.expect(size)
    slow = size > limits.SLOW_WITHOUT_KERNELS and run.engine == "auto" and not run.quick
    if slow and not run.has_kernels:
        run.progress.notice(
            "mapvet was installed without a C compiler, so large maps take minutes. "
            "Reinstall it with one, or use --quick."
        )
    ledgers: dict[Source, Ledger] = {}
    for judge, own in by_judge(sources):
        ledgers.update(zip(own, judge.check(own, run), strict=True))
    for ledger in ledgers.values():
        if ledger.log.has_error:
            from mapvet.core.advice import settle_blame

            settle_blame(ledger.log, may_merge=not run.predates(2))
    if run.quick:
        for ledger in ledgers.values():
            ledger.log.add(CHECK_QUICK, "The content was not read, as --quick was given.")
    return ledgers
