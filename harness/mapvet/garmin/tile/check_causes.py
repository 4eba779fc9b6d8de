"""Find the one damaged section behind many findings, so that the report can name that."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from mapvet.core.faults import Fault
from mapvet.core.findings import Log
from mapvet.garmin.base.check import blank_fault
from mapvet.garmin.base.read import Sectioned
from mapvet.garmin.base.read_blanks import ERASED, ZEROED, Blank, blanks
from mapvet.garmin.lbl.read_records import TABLES
from mapvet.garmin.rgn.read import SECTIONS
from mapvet.garmin.rgn.rules import RGN_SEGMENTS_INVALID
from mapvet.garmin.tile.check import Audit
from mapvet.garmin.tile.read import Tile
from mapvet.garmin.tile.rules import TILE_POINTERS_MISS_SECTION

# Up to this many findings say more, one by one, than a summary would.
_FEW = 4
_LARGEST_SUBDIVISION = 1 << 16


class _Target(NamedTuple):
    kind: str
    sections: tuple[str, ...]
    """The one that is named, and any that cannot be trusted without it."""
    records: str
    witnesses: dict[str, str]
    """Where the pointers lie, by the code of a finding that one of them misses."""


_TARGETS = (
    _Target(
        "RGN",
        SECTIONS,
        "objects",
        {
            "RGN_SEGMENTS_INVALID": "the subdivisions",
            "RGN_RECORD_TRUNCATED": "the subdivisions",
            "TRE_OBJECT_OFFSET_INVALID": "the end of their table",
            "RGN_DATA_UNREFERENCED": "the end of their table",
        },
    ),
    _Target(
        "LBL",
        ("labels", "poi_properties"),
        "labels",
        {
            "RGN_LABEL_MISALIGNED": "the RGN",
            "RGN_LABEL_OUT_OF_RANGE": "the RGN",
            "NET_LABEL_INVALID": "the NET",
            "TRE_COPYRIGHT_INVALID": "the TRE",
            "LBL_LABEL_MISALIGNED": "the LBL's tables",
            "LBL_LABEL_OUT_OF_RANGE": "the LBL's tables",
        },
    ),
    _Target(
        "NET",
        ("roads",),
        "roads",
        {
            "RGN_ROAD_POINTER_INVALID": "the RGN",
            "RGN_ROAD_NOT_MUTUAL": "the RGN",
            "NOD_ROAD_POINTER_INVALID": "the NOD",
            "NET_INDEX_ENTRY_INVALID": "NET3",
        },
    ),
    _Target(
        "NOD",
        ("nodes",),
        "nodes",
        {
            "NOD_ARC_TARGET_INVALID": "other nodes",
            "NOD_ROAD_RECORD_INVALID": "NOD2",
            "NOD_BOUNDARY_NODE_INVALID": "the boundary records",
        },
    ),
)


class Cause(NamedTuple):
    kind: str
    sections: frozenset[str]
    fault: Fault


def _blanks_in(member: Sectioned, log: Log) -> Iterator[tuple[Blank, list[str]]]:
    """With the sections that each touches. All but the TRE have a rule of their own for zeros."""
    sound = [name for name, x in member.sections.items() if x.length and member.is_sound(name)]
    # Zeros that set off only one rule leave the other subdivisions readable.
    zeroable = [name for name in sound if name == "subdivisions" and len(log.errors) > 1]
    for fill, names in ((ERASED, sound), (ZEROED, zeroable)):
        for blank in blanks(member.window, fill) if names else ():
            span = (blank.start, blank.end)
            if any(member.sections[name].overlaps(*span) for name in names):
                yield blank, [name for name in sound if member.sections[name].overlaps(*span)]


def _blank_sections(audit: Audit) -> Iterator[Cause]:
    # The streams of a DEM can hold such runs, and it gives few findings as it is.
    for member in filter(None, map(audit.tile.usable, audit.tile.members)):
        own = audit.ledgers[member.kind].log
        for blank, names in islice(_blanks_in(member, own), 0 if member.kind == "DEM" else 1):
            yield Cause(member.kind, frozenset(names), blank_fault(blank))


def _missed_section(audit: Audit) -> Iterator[Cause]:
    findings = [finding for ledger in audit.ledgers.values() for finding in ledger.log.findings]
    for kind, names, records, witnesses in _TARGETS:
        misses = [finding for finding in findings if finding.code in witnesses]
        sources = list(dict.fromkeys(witnesses[finding.code] for finding in misses))
        member = audit.tile.usable(kind)
        if not member or len(misses) <= _FEW or len(sources) < 2:
            continue
        if kind == "RGN" and audit.tree_faults:
            continue
        section, own = member.sections[names[0]], audit.ledgers[kind].log
        shift = getattr(member, "label_shift", 0)
        # Damage starts at or before the first record that cannot be read or is not found.
        places = [x.offset for x in own.errors if x.offset and x.code not in witnesses]
        if kind != "RGN":
            places += [
                section.offset + (x.actual << shift) for x in misses if type(x.actual) is int
            ]
        inside = [place for place in places if section.offset <= place < section.end]
        fault = Fault(
            TILE_POINTERS_MISS_SECTION,
            f"Pointers from {', '.join(sources[:-1])} and {sources[-1]} do not land on the "
            f"{records} in the {section.length:,} bytes of {section.field.label}. "
            f"For example: {misses[0].message}",
            offset=min(inside, default=section.ofs_field),
        )
        # Where the LBL's tables do not fit the tile either, nothing can be judged by them.
        is_foreign = "LBL_POINT_MISSING" in own.counts
        yield Cause(kind, frozenset([*names, *(TABLES if is_foreign else ())]), fault)


def _misread_objects(audit: Audit) -> Iterator[Cause]:
    """Objects with neither names nor places are other bytes, read under a wrong flag or pointer."""
    if not audit.tile.rgn:
        return
    own = audit.ledgers["RGN"].log
    nameless = [finding for finding in own.errors if finding.code.startswith("RGN_LABEL_")]
    offsets = [finding.offset or 0 for finding in nameless]
    strays = [x.offset or 0 for x in own.errors if x.code.startswith("RGN_OBJECT_OUTSIDE_")]
    if len(nameless) <= _FEW or max(offsets) - min(offsets) > _LARGEST_SUBDIVISION:
        return
    if any(abs(stray - offsets[0]) <= _LARGEST_SUBDIVISION for stray in strays):
        message = (
            "Objects here have impossible labels and positions, so their subdivision's flags in "
            f"the TRE, or its pointers, are wrong. For example: {nameless[0].message}"
        )
        yield Cause("RGN", frozenset(SECTIONS), Fault(RGN_SEGMENTS_INVALID, message, min(offsets)))


def find_causes(audit: Audit) -> list[Cause]:
    return list(_blank_sections(audit)) or [*_missed_section(audit), *_misread_objects(audit)][:1]


def without(tile: Tile, causes: list[Cause]) -> Tile:
    """Copy the tile with those sections set aside, so that pointers into them are not checked."""
    members = dict(tile.members)
    for kind, sections, _ in causes:
        members[kind] = replace(members[kind], set_aside=members[kind].set_aside | sections)
    return Tile(members)
