"""Check how the members of a GMP lie. Their content is checked with their tile."""

from mapvet.core.ledger import Ledger
from mapvet.garmin.base.check import check_header, report_layout
from mapvet.garmin.gmp.read import ClassOf, Gmp
from mapvet.garmin.tile.read import TILE_KINDS
from mapvet.garmin.tile.rules import TILE_SUBFILE_MISSING


def check(gmp: Gmp, ledger: Ledger, class_of: ClassOf) -> None:
    if check_header(gmp, ledger):
        members = gmp.members(class_of)
        report_layout(gmp.overlaps(members), ledger.log)
        if not any(member.kind in TILE_KINDS for member in members):
            ledger.log.add(TILE_SUBFILE_MISSING, "The GMP has no TRE, RGN or LBL.", offset=0)
