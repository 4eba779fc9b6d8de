"""The NOD subfile."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError
from mapvet.core.ledger import Ledger
from mapvet.core.map import Part
from mapvet.core.rules import REBUILD, REDOWNLOAD, error, warning
from mapvet.garmin import offset_fields
from mapvet.garmin.base.transition import TileMember
from mapvet.garmin.net.damage import LOST, MISLINKED, WANTED, Stage, report_damage
from mapvet.garmin.net.read import has_variant_roads, report_unknown_sections
from mapvet.garmin.net.roads import NET_FORM_UNKNOWN
from mapvet.garmin.nod import describe
from mapvet.garmin.nod.boundaries import LEN_KNOWN_RECORD, read_boundary_record
from mapvet.garmin.nod.check import NetworkCheck
from mapvet.garmin.nod.graph import Graph
from mapvet.garmin.nod.network import Network
from mapvet.garmin.nod.roads import judge_routing_pointer
from mapvet.garmin.nod.walk import NOD_FORM_UNKNOWN, TOTALS
from mapvet_formats.garmin_nod import GarminNod

if TYPE_CHECKING:
    from mapvet.garmin.tile.check import Audit
    from mapvet.garmin.tile.read import Tile

NOD_HEADER_INVALID = error(
    "NOD_HEADER_INVALID",
    "The NOD header has an impossible value",
    why="The routing graph cannot be read with it, so no route can be found in this tile.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
NOD_BYTES_ZEROED = error(
    "NOD_BYTES_ZEROED",
    "Part of the NOD has been overwritten with zeros",
    why="A failing card or an interrupted copy leaves such runs. Routes through the roads that "
    "were there fail, or crash the device.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
NOD_CLASS_LENGTHS_INVALID = warning(
    "NOD_CLASS_LENGTHS_INVALID",
    "The stretches of the five road classes are longer than all nodes together",
    why="Devices use them to find the major roads, so long routes may be slow or fail.",
    fix=REBUILD,
)

KERNEL = "mapvet.garmin.nod.network_kernel"
_LARGEST_TABLE_SHIFT = 16
_TABLE_ROAD_SIZES = range(4, 256)
_MAJOR_BOUNDARY_ALIGNMENT = 512


class Nod(TileMember):
    kind = "NOD"
    parser = GarminNod
    offset_fields = offset_fields.NOD

    def boundary_nodes(self) -> list[tuple[int, int]]:
        """Longitude and latitude in map units. Raises BadMapError unless NOD3 is sound."""
        data, step = self.read("boundary_nodes"), self.header.len_boundary_nodes_record
        if kernel := self.run.kernel(KERNEL):
            return list(kernel.boundary_positions(data, step))
        return [read_boundary_record(data, start)[0] for start in range(0, len(data), step or 1)]

    def graph_of(self, data: bytes) -> Graph:
        return Graph(data, self.header.table_shift, self.header.len_table_road)

    @cached
    def graph(self) -> Graph:
        if self._impossible_value:
            raise BadMapError(f"{self.title}: {self._impossible_value[1]}")
        return self.graph_of(self.read("nodes"))

    @cached
    def road_bytes(self) -> bytes:
        """NOD2."""
        return self.read("roads")

    @cached
    def is_variant(self) -> bool:
        """See `Net.is_variant`."""
        header = self.header
        is_odd = header.node_shift or header.flags_9_to_15 > 1 or header.flags_16_to_31
        return bool(is_odd or header.common.is_locked or self.sections["nt_blocks"].length)

    @cached
    def _impossible_value(self) -> tuple[int, str] | None:
        """Its position in the header, and words for it."""
        header = self.header
        if header.len_nodes and header.table_shift > _LARGEST_TABLE_SHIFT:
            return 0x21, f"Tables are said to be aligned to 2^{header.table_shift} bytes."
        if header.len_nodes and header.len_table_road not in _TABLE_ROAD_SIZES:
            return 0x23, f"A road in the tables is said to have {header.len_table_road:,} bytes."
        size = header.len_boundary_nodes_record
        if self.sections["major_boundary_nodes"].length and size < LEN_KNOWN_RECORD:
            return 0x39, f"A boundary record is said to have {size} bytes; it needs 9."
        return None

    def check_outline(self, audit: "Audit") -> None:
        ledger = audit.ledgers[self.kind]
        report_unknown_sections(self, ("nt_blocks", "nt_block_index"), NOD_FORM_UNKNOWN, ledger.log)
        # A record size that NOD3 cannot have is already reported as that.
        if (fault := self._impossible_value) and self.is_sound("boundary_nodes"):
            ledger.log.add(NOD_HEADER_INVALID, fault[1], offset=self.ofs_header + fault[0])
        total, size = sum(getattr(self.header, "class_lengths", ())), self.header.len_nodes
        if total > size and not self.is_variant:
            ledger.log.add(
                NOD_CLASS_LENGTHS_INVALID,
                f"The five road classes are given {total:,} bytes, but NOD1 has {size:,}.",
                offset=self.ofs_header + 0x47,
                expected=size,
                actual=total,
            )
        self._claim_alignment(ledger)

    def _claim_alignment(self, ledger: Ledger) -> None:
        start, end = (
            self.sections["boundary_nodes"].end,
            self.sections["major_boundary_nodes"].offset,
        )
        if 0 < end - start < _MAJOR_BOUNDARY_ALIGNMENT and not any(
            self.window.read(start, end - start)
        ):
            ledger.bytes.padding(start, end - start)

    def check_body(self, audit: "Audit") -> None:
        if self._impossible_value:
            return
        ledger, roads = audit.ledgers[self.kind], audit.roads
        network = Network(self, roads)
        check = NetworkCheck(network)
        kernel = self.run.kernel(KERNEL)
        kernel.scan(check) if kernel else check.scan()

        is_variant = has_variant_roads(audit.tile)
        stages = check.stages(NOD_FORM_UNKNOWN if is_variant else None)
        is_damaged = report_damage(ledger.log, audit.triage, stages, NOD_BYTES_ZEROED)
        check.node_tally.report(ledger.log, network.nodes, is_damaged=is_damaged)
        check.record_tally.report(ledger.log, network.records, is_damaged=is_damaged)
        if roads is not None:
            unknown_form = NET_FORM_UNKNOWN if is_variant else None
            judge = partial(judge_routing_pointer, network)
            roads.stages.append(Stage(roads.sheet, MISLINKED, judge, unknown_form))
        is_whole = roads is not None and not any(x in roads.sheet.layout for x in (LOST, WANTED))
        for sheet in (network.nodes, network.records):
            sheet.pointers_known = is_whole
            sheet.claim(ledger)
        for sheet in (network.boundary, network.major_boundary):
            sheet.claim(ledger, LEN_KNOWN_RECORD, network.len_boundary_record)
        ledger.stats.update(dict(zip(TOTALS, network.totals, strict=True)))

    def _routing_facts(self) -> dict[str, Any]:
        return {
            "drives_on_left": self.header.drives_on_left,
            "obeys_turn_restrictions": self.header.has_turn_restrictions,
            "boundary_nodes": self.sections["boundary_nodes"].num_records,
        }

    def info(self) -> dict[str, Any]:
        has_graph = any(self.sections[name].length for name in ("nodes", "nt_blocks"))
        return super().info() | {"routable": has_graph} | self._routing_facts()

    def settings(self) -> dict[str, Any]:
        return self._routing_facts() | describe.census(self, self.run.kernel(KERNEL))

    def content_parts(self, tile: "Tile") -> Iterator[Part]:
        yield Part("nodes", partial(describe.groups, self))
        yield Part("roads", partial(describe.road_records, self, tile))
        for name in ("boundary_nodes", "major_boundary_nodes"):
            yield Part(name, partial(describe.boundary_records, self, name))
