"""Reuse the scan of an identical tile."""

from collections.abc import Hashable
from dataclasses import replace
from hashlib import sha256
from typing import NamedTuple, cast

from mapvet.core.errors import MapvetError
from mapvet.core.ledger import Ledger
from mapvet.garmin.base.links import LabelTargets, ObjectCounts
from mapvet.garmin.tile.check import Audit
from mapvet.garmin.tile.read import Tile
from mapvet_formats.layouts import garmin_common_header as common


class _Outcome(NamedTuple):
    ledgers: dict[str, Ledger]
    labels: LabelTargets
    objects: ObjectCounts | None
    has_roads: bool


def _digest(tile: Tile) -> bytes:
    members = tile.members.values()
    shapes = [(x.kind, x.name, x.stem, x.ofs_header, x.window.size, *x.set_aside) for x in members]
    digest = sha256(ascii(shapes).encode())
    for window in dict.fromkeys(member.window for member in members):
        # The common header ends with the date of the build, which no rule reads.
        digest.update(window.read(0, common.CREATED_OFFSET))
        for chunk in window.slice(common.SIZE, window.size).chunks():
            digest.update(chunk)
    return digest.digest()


def carry_out_cached(audit: Audit, memory: dict[Hashable, object]) -> None:
    """Cache only tiles without errors: what is said of damage depends on the other tiles."""
    try:
        key = _digest(audit.tile)
    except MapvetError:
        audit.carry_out()
        return
    if key not in memory:
        audit.carry_out()
        logs = [ledger.log for ledger in audit.ledgers.values()]
        if not audit.triage.passed_over and not any(
            x.has_error or x.leaves_unchecked for x in logs
        ):
            memory[key] = _Outcome(audit.ledgers, audit.labels, audit.objects, audit.has_roads)
        return
    known, audit.labels, audit.objects, audit.has_roads = cast(_Outcome, memory[key])
    for kind, ledger in audit.ledgers.items():
        ledger.absorb(known[kind])
        ledger.log.findings = [replace(x, path=ledger.log.path) for x in ledger.log.findings]
