"""The NET subfile."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError
from mapvet.core.findings import Log
from mapvet.core.map import Part
from mapvet.core.rules import REDOWNLOAD, Rule, error
from mapvet.garmin import offset_fields
from mapvet.garmin.base.transition import TileMember
from mapvet.garmin.net import describe
from mapvet.garmin.net.addresses import PlaceCounts
from mapvet.garmin.net.damage import (
    INVALID,
    UNREADABLE,
    Sheet,
    Stage,
    explain,
    report_damage,
    report_variant,
    stretches,
)
from mapvet.garmin.net.links import Lines, RoadLinks
from mapvet.garmin.net.roads import NET_FORM_UNKNOWN, RoadCheck
from mapvet_formats.garmin_net import GarminNet

if TYPE_CHECKING:
    from mapvet.garmin.tile.check import Audit
    from mapvet.garmin.tile.read import Tile

NET_HEADER_INVALID = error(
    "NET_HEADER_INVALID",
    "The NET header has an impossible value",
    why="No road can be found with it.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
NET_BYTES_ZEROED = error(
    "NET_BYTES_ZEROED",
    "Part of the NET has been overwritten with zeros",
    why="A failing card or an interrupted copy leaves such runs. The roads that were there have "
    "lost their names and their routing.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)

KERNEL = "mapvet.garmin.net.roads_kernel"
# Pointers have 22 bits and offsets 32.
_LARGEST_SHIFT = 10
_LEN_KNOWN_INDEX_ENTRY = 3
_UNKNOWN_SECTIONS = ("segmented_roads", "nt_roads", "section_5", "section_6")


def report_unknown_sections(
    member: TileMember, names: tuple[str, ...], rule: Rule, log: Log
) -> None:
    sections = [member.sections[name] for name in names if member.is_sound(name)]
    if filled := [section for section in sections if section.length]:
        labels = " and ".join(section.field.label for section in filled)
        size = sum(section.length for section in filled)
        message = f"The {size:,} bytes of {labels} are of a layout that is not decoded."
        log.add(rule, message, offset=filled[0].offset)


def has_variant_roads(tile: "Tile") -> bool:
    """If NET or NOD is of a variant that only Garmin writes, a fault in either proves nothing."""
    return tile.is_garmins_own or any(
        member.is_variant for member in (tile.net, tile.nod) if member
    )


def _rounding_of_level_0(tile: "Tile") -> int:
    tre = tile.tre
    bits = tre.levels[-1].bits if tre and tre.has_levels and tre.levels else 24
    return (1 << max(0, 24 - bits)) - 1


class Net(TileMember):
    kind = "NET"
    parser = GarminNet
    offset_fields = offset_fields.NET

    _check: RoadCheck | None = None

    @cached
    def road_bytes(self) -> bytes:
        """NET1."""
        if not self._has_usable_shift:
            raise BadMapError(f"{self.title}: the header is damaged; `mapvet check` says how")
        return self.read("roads")

    @property
    def _has_usable_shift(self) -> bool:
        return bool(self.header.road_shift <= _LARGEST_SHIFT)

    @cached
    def is_variant(self) -> bool:
        """Whether the header is unlike that of any file on which the layout was tried."""
        filled = any(self.sections[name].length for name in ("segmented_roads", "nt_roads"))
        return filled or self.header.common.is_locked

    def check_outline(self, audit: "Audit") -> None:
        log = audit.ledgers[self.kind].log
        report_unknown_sections(self, _UNKNOWN_SECTIONS, NET_FORM_UNKNOWN, log)
        if not self._has_usable_shift:
            shift = self.header.road_shift
            log.add(
                NET_HEADER_INVALID,
                f"Road pointers are shifted by {shift} bits; more than {_LARGEST_SHIFT} cannot be.",
                offset=self.ofs_header + 0x1D,
                actual=shift,
            )

    def check_body(self, audit: "Audit") -> None:
        labels = audit.labels
        # Without the LBL's tables the records have no known length.
        if labels.num_postcodes is None or labels.num_cities is None:
            return
        if not self._has_usable_shift or not self.is_sound("roads"):
            return
        sheet, tolerance = Sheet(self, "roads"), _rounding_of_level_0(audit.tile)
        roads = audit.roads = RoadLinks(sheet, self.header.road_shift, tolerance)
        lines = Lines(audit.road_lines, audit.objects.unknown if audit.objects else b"")
        sheet.pointers_known = lines.is_known and not any(lines.unknown_subdivisions)
        counts = PlaceCounts(labels.num_postcodes, labels.num_cities)
        check = self._check = RoadCheck(roads, Sheet(self, "sorted_roads"), lines, labels, counts)
        kernel = self.run.kernel(KERNEL)
        kernel.scan(check) if kernel else check.scan()
        unknown_form = NET_FORM_UNKNOWN if has_variant_roads(audit.tile) else None
        roads.stages += [
            Stage(roads.sheet, UNREADABLE, check.judge_road, unknown_form),
            Stage(check.index, INVALID, check.judge_index_entry, unknown_form),
        ]

    def check_links(self, audit: "Audit") -> None:
        """Reports only now, when the NOD has had its say on the same bytes."""
        check, self._check = self._check, None
        if check is None:
            return
        ledger, roads = audit.ledgers[self.kind], check.roads
        is_damaged = report_damage(ledger.log, audit.triage, roads.stages, NET_BYTES_ZEROED)
        check.tally.report(ledger.log, roads.sheet, is_damaged=is_damaged)
        # The stages refer back to the roads, and a cycle would keep a tile's arrays alive.
        roads.stages.clear()
        is_variant = has_variant_roads(audit.tile)
        for row, _ in stretches(check.line_faults, INVALID):
            if is_variant:
                report_variant(ledger.log, NET_FORM_UNKNOWN, roads.sheet, 0)
            else:
                judge = partial(check.judge_line, row)
                explain(audit.ledgers["RGN"].log, audit.triage, 0, 0, judge)
        roads.sheet.claim(ledger)
        check.index.claim(ledger, _LEN_KNOWN_INDEX_ENTRY, check.index.section.len_record)
        ledger.stats.update(roads=len(roads))

    def info(self) -> dict[str, Any]:
        return super().info() | {"indexed_road_names": self.sections["sorted_roads"].num_records}

    def content_parts(self, tile: "Tile") -> Iterator[Part]:
        yield Part("roads", partial(describe.roads, self, tile))
        yield Part("sorted_roads", partial(describe.sorted_roads, self))
