"""Finding the groups of NOD1, which nothing lists."""

from array import array
from bisect import bisect_right
from collections.abc import Iterator, Sequence

from mapvet.core.rules import NOTHING_TO_DO, info
from mapvet.garmin.net.damage import LOST, OPAQUE, PADDING, START, Note, Sheet, fill
from mapvet.garmin.nod.graph import (
    LEN_KNOWN_TABLE_ROAD,
    LEN_TABLES_HEAD,
    Graph,
    Group,
    WalkError,
)

NOD_FORM_UNKNOWN = info(
    "NOD_FORM_UNKNOWN",
    "Part of the NOD has a layout that is not known",
    why="Garmin's own maps, above all the 'NT' kind, have records that no description covers.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)

TOTALS = ("routing_nodes", "routing_arcs", "turn_restrictions")


def find_groups(graph: Graph, seeds: Sequence[int]) -> Iterator[tuple[int, Group | None]]:
    """Front to back: each group with its start, and None for the start of an unreadable stretch.

    After such a stretch the walk resumes at one of `seeds`, the sorted offsets said to be nodes.
    """
    start, size, is_lost = 0, len(graph.data), False
    while start < size:
        try:
            group = graph.group(start)
        except WalkError as fault:
            if not is_lost and _is_spacer(graph, start):
                start += 1
                continue
            if not is_lost:
                yield start, None
            index = bisect_right(seeds, fault.reached)
            start, is_lost = seeds[index] if index < len(seeds) else size, True
        else:
            yield start, group
            start, is_lost = group.tables.end, False


def _is_spacer(graph: Graph, start: int) -> bool:
    """cGPSmapper writes one zero after a group's tables."""
    if graph.data[start] or not start:
        return False
    try:
        return start + 1 == len(graph.data) or bool(graph.group(start + 1))
    except WalkError:
        return False


def lay_out(graph: Graph, sheet: Sheet, seeds: Sequence[int], totals: "array[int]") -> list[Note]:
    """Fill the layout of NOD1, and add to TOTALS."""
    layout, notes = sheet.layout, []
    covered, between, unreadable = 0, PADDING, LOST
    for start, group in find_groups(graph, seeds):
        fill(layout, covered, start, between)
        if group is None:
            covered, between = start, unreadable
            continue
        nodes, tables = group
        for node in nodes:
            layout[node.start] = START
        # Writers stop within one or two steps of the alignment. More zeros may be erased nodes.
        is_filler = tables.start - nodes[-1].end <= 2 << graph.table_shift
        fill(layout, nodes[-1].end, tables.start, PADDING if is_filler else LOST)
        for index in range(tables.parsed.num_roads):
            road = tables.start + LEN_TABLES_HEAD + index * graph.len_table_road
            fill(layout, road + LEN_KNOWN_TABLE_ROAD, road + graph.len_table_road, OPAQUE)
        known = tables.ofs_restrictions + tables.len_known_restrictions
        stored = tables.ofs_restrictions + len(tables.parsed.restrictions)
        fill(layout, known, stored, OPAQUE)
        if known < stored or tables.parsed.flags_5_to_7:
            notes.append((NOD_FORM_UNKNOWN, tables.start))
        covered, between = tables.end, PADDING
        unreadable = OPAQUE if tables.parsed.flags_5_to_7 else LOST
        counts = (len(nodes), sum(len(node.arcs) for node in nodes), len(tables.restrictions))
        for index, count in enumerate(counts):
            totals[index] += count
    fill(layout, covered, sheet.size, between)
    return notes


def group_spans(graph: Graph, sheet: Sheet) -> Iterator[tuple[int, int]]:
    """The start and end of each group that `lay_out` found."""
    end = 0
    while (start := sheet.layout.find(START, end)) >= 0:
        end = graph.tables_of(start).end
        yield start, end
