"""Give one finding for a file whose end is missing or was never written, whatever that breaks."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace

from mapvet.core.errors import MapvetError
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.parsing import PARSE_ERRORS
from mapvet.core.run import Run
from mapvet.core.shapes import Bounds, union
from mapvet.core.text import counted
from mapvet.garmin.base.check import blank_fault
from mapvet.garmin.base.read import SectionedSubfile, Subfile
from mapvet.garmin.base.read_blanks import ZEROED, Blank
from mapvet.garmin.base.rules import SECTION_OUT_OF_BOUNDS, SUBFILE_HEADER_TRUNCATED
from mapvet.garmin.container.check_blocks import report_unfinished
from mapvet.garmin.container.read import Listing
from mapvet.garmin.container.rules import IMG_TRUNCATED, IMG_UNFINISHED
from mapvet.garmin.gmp.read import Gmp
from mapvet.garmin.inventory import Holding
from mapvet.garmin.kinds import class_of
from mapvet.garmin.tile.read import TILE_KINDS, group_tiles

LedgerOf = Callable[[Subfile], Ledger]

# Up to two sectors of a card may simply have failed, and their own findings say more.
_UNFINISHED_FROM = 8192


def _forget_findings(ledger: Ledger) -> Log:
    ledger.log = ledger.log.scratch()
    return ledger.log


def _reach(part: Subfile) -> int:
    """How long the file would have to be, as far as this part of a GMP tells."""
    if isinstance(part, SectionedSubfile) and not part.header_damage:
        return max((section.end for section in part.sections.values() if section.length), default=0)
    return part.ofs_header + 1


def _explain_short_gmp(gmp: Subfile, parts: Iterable[Subfile], ledger: Ledger) -> None:
    counts, size = ledger.log.counts, gmp.window.size
    if not counts.keys() & {SECTION_OUT_OF_BOUNDS.code, SUBFILE_HEADER_TRUNCATED.code}:
        return
    reaches = {part.kind: _reach(part.fresh()) for part in parts}
    if len(cut := [kind for kind, reach in reaches.items() if reach > size]) > 1:
        message = f"The GMP is cut short at {size:,} bytes, within its {', '.join(cut)}."
        _forget_findings(ledger).add(
            SECTION_OUT_OF_BOUNDS, message, offset=size, expected=max(reaches.values()), actual=size
        )


def _explain_zeros(holding: Holding, ledger_of: LedgerOf) -> None:
    """Healthy files may end in zeros too, so these only explain errors in what they cover."""
    container, size = holding.container, holding.source.window.size
    if not any(ledger_of(subfile).log.has_error for subfile, _ in holding.stored):
        return
    zeros = holding.source.window.start_of_zeros(size)
    lost = dict.fromkeys((subfile.stem for subfile, _ in holding.stored), 0)
    for subfile, listing in holding.stored:
        extents = container.extents(listing) if container and listing else [(0, size)]
        lost[subfile.stem] += sum(max(0, at + length - max(at, zeros)) for at, length in extents)
    # Pointers into the zeros fail throughout the tile that they belong to.
    hit = [ledger_of(subfile) for subfile, _ in holding.stored if lost[subfile.stem]]
    if sum(lost.values()) > _UNFINISHED_FROM and any(ledger.log.has_error for ledger in hit):
        for ledger in hit:
            _forget_findings(ledger)
        if not container:
            blank_fault(Blank(zeros, size, ZEROED)).report(hit[0].log)
        elif IMG_UNFINISHED.code not in holding.log.counts:
            report_unfinished(zeros, size, holding.log)


def explain_truncation(holding: Holding, ledger_of: LedgerOf) -> None:
    embedded: dict[str | None, list[Subfile]] = {}
    for subfile in holding.subfiles:
        if subfile.ofs_header:
            embedded.setdefault(subfile.name, []).append(subfile)
    for subfile, _ in holding.stored:
        if subfile.name in embedded:
            _explain_short_gmp(subfile, embedded[subfile.name], ledger_of(subfile))
    _explain_zeros(holding, ledger_of)


def _area_of(holding: Holding, listing: Listing, run: Run) -> Bounds | None:
    """Read a tile's area from the header of its TRE, which a cut subfile may still have."""
    assert holding.container
    window = holding.container.content(listing)
    subfile = class_of(listing.kind)(holding.source, listing.name, window, run)
    with suppress(MapvetError, *PARSE_ERRORS):
        parts = subfile.embedded(class_of) if isinstance(subfile, Gmp) else [subfile]
        return next((tile.bounds for tile in group_tiles(parts)), None)
    return None


def place_container_losses(holding: Holding, run: Run) -> None:
    """Give a container's findings about its end the area of the tiles that this costs."""
    container, log = holding.container, holding.log
    for index, finding in enumerate(log.findings):
        if not container or finding.code not in (IMG_TRUNCATED.code, IMG_UNFINISHED.code):
            continue
        cut = {
            listing.stored_stem
            for listing in container.listings
            if listing.kind in (*TILE_KINDS, "GMP")
            and any(at + size > (finding.offset or 0) for at, size in container.extents(listing))
        }
        heads = (x for x in container.listings if x.kind in ("TRE", "GMP") and x.stored_stem in cut)
        areas = [area for listing in heads if (area := _area_of(holding, listing, run))]
        if len(areas) < len(cut):
            known = f"; the others lie within {union(areas).in_words()}" if areas else ""
            unknown = f"Of {counted(len(cut) - len(areas), 'tile')} even the area is lost{known}."
            log.findings[index] = replace(finding, message=f"{finding.message} {unknown}")
        elif areas:
            log.findings[index] = finding.losing(union(areas))
