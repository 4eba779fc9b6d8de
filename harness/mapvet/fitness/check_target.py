"""Judge checked files for one device or program."""

from dataclasses import replace

from mapvet.core.errors import DamageError
from mapvet.core.findings import Finding
from mapvet.core.ledger import Ledger
from mapvet.core.report import FileReport
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.unreadable import reporting_unreadable
from mapvet.fitness import rules
from mapvet.fitness.targets import Limit, Target


def check_family(target: Target, family: str, ledgers: dict[Source, Ledger], run: Run) -> None:
    """Apply the rules that only a target has to the files of one family."""
    limits = {limit.code: limit for limit in target.limits}
    if family not in target.families:
        # One finding for each map is enough, and a lone list or sort table must still fail.
        maps = [x for x in ledgers.values() if x.provides and not x.is_part]
        for ledger in maps or ledgers.values():
            message = f"This is a {family.capitalize()} file, which {target.name} cannot use."
            ledger.log.add(rules.TARGET_FORMAT_UNSUPPORTED, message)
    elif family == "garmin":
        from mapvet.fitness.check_target_garmin import check

        with reporting_unreadable(next(iter(ledgers.values())).log):
            check(limits, ledgers, run)
    else:
        for source, ledger in ledgers.items():
            with reporting_unreadable(ledger.log):
                _check_mapsforge(limits, source, ledger)


def _check_mapsforge(limits: dict[str, Limit], source: Source, ledger: Ledger) -> None:
    from mapvet.mapsforge.read_header import read_header

    try:
        fields = read_header(source.window).fields
    except DamageError:
        return
    limit = limits.get(rules.TARGET_VERSION_UNSUPPORTED.code)
    if limit and limit.most and fields.version > limit.most:
        message = f"The format version is {fields.version}, and the target reads {limit.most}."
        rule = rules.TARGET_VERSION_UNSUPPORTED
        ledger.log.add(rule, message, expected=limit.most, actual=fields.version)
    if rules.TARGET_SIGNATURES_UNSUPPORTED.code in limits and fields.has_signatures:
        ledger.log.add(rules.TARGET_SIGNATURES_UNSUPPORTED, "The map has debug signatures.")
    if rules.TARGET_LZMA_NEEDED.code in limits and ".lzma" not in source.path.lower():
        ledger.log.add(rules.TARGET_LZMA_NEEDED, f"{source.name} is a plain map file.")


def _graded(finding: Finding, limit: Limit) -> Finding:
    rule = finding.rule
    why = f"{rule.why} Source: {limit.source}"
    rule = replace(rule, severity=limit.severity, why=why, fix=limit.fix or rule.fix)
    return replace(finding, message=f"{finding.message} {limit.text}").under(rule)


def graded(file: FileReport, target: Target, found: Ledger) -> FileReport:
    """Give each finding the target's severity. A code has one severity throughout a report."""
    limits = {limit.code: limit for limit in target.limits}
    exempt = {x.code for x in target.limits if x.unless and x.unless in found.log.counts}
    findings = [
        _graded(finding, limits[finding.code]) if finding.code in limits else finding
        for finding in file.findings
        if finding.code not in exempt
    ]
    counts = {code: number for code, number in file.counts.items() if code not in exempt}
    return replace(file, findings=findings, counts=counts)
