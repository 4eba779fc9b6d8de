"""The targets of `check --for`, for a terminal and as JSON."""

from collections.abc import Iterator

from mapvet.core.jsonstream import JsonObject
from mapvet.fitness.targets import Limit, Target
from mapvet.maps.catalogue import find_rule
from mapvet.reports.check_text import STYLES
from mapvet.reports.terminal import Line


def list_lines(targets: list[Target]) -> Iterator[Line]:
    width = max(len(target.name) for target in targets)
    for target in targets:
        yield [(f"{target.name:{width}}  ", "bold"), target.title]


def limit_lines(target: Target) -> Iterator[Line]:
    yield [(target.name, "bold"), f": {target.title}"]
    yield ["  These limits come from public reports. None was tried on the target itself."]
    for limit in target.limits:
        title, severity = find_rule(limit.code).title, limit.severity
        yield []
        yield [(severity.value, STYLES[severity]), f": {title} ", (f"[{limit.code}]", "dim")]
        most = f" The most is {limit.most:,}." if limit.most else ""
        unless = f" A file with {limit.unless} is exempt." if limit.unless else ""
        yield [f"  {limit.text}{most}{unless}"]
        yield ["  ", ("Source: ", "bold"), limit.source]


def _limit_json(limit: Limit) -> JsonObject:
    facts = {"code": limit.code, "title": find_rule(limit.code).title} | limit._asdict()
    return {key: value for key, value in facts.items() if value is not None}


def targets_json(targets: list[Target]) -> JsonObject:
    listed = [x._asdict() | {"limits": list(map(_limit_json, x.limits))} for x in targets]
    return {"schema_version": 1, "targets": listed}
