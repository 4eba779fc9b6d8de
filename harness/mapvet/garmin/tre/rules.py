"""The rules on a TRE's header and small tables, and the account of its bytes."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from mapvet.core.bitset import holds
from mapvet.core.coverage import ByteMap
from mapvet.core.faults import Fault
from mapvet.core.rules import NOTHING_TO_DO, REBUILD, REDOWNLOAD, error, info, warning
from mapvet.garmin.base.links import LabelTargets
from mapvet.garmin.base.units import degrees
from mapvet.garmin.tre import overviews
from mapvet.garmin.tre.tree import overflow

if TYPE_CHECKING:
    from mapvet.garmin.tre.read import Tre

TRE_LOCKED = info(
    "TRE_LOCKED",
    "The map is locked",
    why="A locked map works only on a device with its unlock code. Its table of levels is "
    "scrambled, and mapvet does not unlock it, so its objects are not checked.",
    fix="If the device refuses the map, ask its seller for the unlock code.",
    leaves_unchecked=True,
)
TRE_BOUNDS_INVALID = error(
    "TRE_BOUNDS_INVALID",
    "A tile's area is impossible",
    why="Devices choose the tiles to draw by their areas, so this one is skipped or refused.",
    fix=REDOWNLOAD,
)
TRE_TILE_EMPTY = info(
    "TRE_TILE_EMPTY",
    "A tile has no area and no objects",
    why="mkgmap writes such an overview map when it is given no tiles.",
    fix=NOTHING_TO_DO,
)
TRE_DESCRIPTOR_BLANK = warning(
    "TRE_DESCRIPTOR_BLANK",
    "A long TRE header has zeros where a section should be described",
    why="A header that was lengthened with zeros, and a record size of 0 in its later part, have "
    "made devices drop the tile or crash.",
    fix=f"Write a 188-byte header instead. {REBUILD}",
)
TRE_COPYRIGHT_INVALID = error(
    "TRE_COPYRIGHT_INVALID",
    "A copyright entry does not point to a label",
    why="Devices read the notices when they load a map. The TRE is damaged, or the TRE and the "
    "LBL come from different builds.",
    fix=REDOWNLOAD,
)

_OFS_LOCK, _OFS_AREA = 0x0D, 0x15
# Generators round an area outwards, in an overview map by as much as a degree.
_HIGHEST_LATITUDE = (1 << 22) + (1 << 16)
_LATER_SECTIONS = tuple(f"section_{number}" for number in range(10, 17))
_LATER_TABLES = tuple(f"section_{number}" for number in (9, 10, 11, 12, 14))
_LEN_COPYRIGHT = 3


def area_flaw(tre: "Tre") -> str | None:
    west, south, east, north = tre.area
    if south > north:
        return f"south edge, {degrees(south):.5f}, is above its north edge, {degrees(north):.5f}"
    if west > east:
        return f"west edge, {degrees(west):.5f}, is beyond its east edge, {degrees(east):.5f}"
    if max(north, -south) > _HIGHEST_LATITUDE:
        return f"latitudes, {degrees(south):.5f} to {degrees(north):.5f}, pass a pole"
    return None


def _is_empty(tre: "Tre") -> bool:
    if not tre.has_levels or tre.sections["extended_offsets"].length:
        return False
    return not any(tre.subdivisions.column("segments"))


def _blank_descriptor(tre: "Tre") -> Fault | None:
    for section in (tre.sections[name] for name in _LATER_TABLES):
        if section.length and not section.len_record and tre.is_sound(section.field.name):
            message = f"{section} has a record size of 0."
            return Fault(TRE_DESCRIPTOR_BLANK, message, section.ofs_field)
    later = [tre.sections[name] for name in _LATER_SECTIONS if hasattr(tre.header, f"ofs_{name}")]
    if later and not any(section.offset for section in later):
        message = f"The header has {tre.len_header} bytes, but from TRE10 on every offset is 0."
        return Fault(TRE_DESCRIPTOR_BLANK, message, later[0].ofs_field)
    return None


def outline_faults(tre: "Tre") -> Iterator[Fault]:
    if tre.is_locked:
        message = "The tile is locked, so its subdivisions and objects were not checked."
        yield Fault(TRE_LOCKED, message, tre.ofs_header + _OFS_LOCK)
    if flaw := area_flaw(tre):
        if _is_empty(tre):
            yield Fault(TRE_TILE_EMPTY, "The tile is empty.", tre.ofs_header + _OFS_AREA)
        else:
            yield Fault(TRE_BOUNDS_INVALID, f"The tile's {flaw}.", tre.ofs_header + _OFS_AREA)
    if isinstance(tre.level_table, Fault):
        yield tre.level_table
    if tre.count_has_wrapped:
        yield overflow(tre.levels, tre.sections["levels"].offset)
    yield from filter(
        None, (tre.extended_fault, overviews.count_fault(tre), _blank_descriptor(tre))
    )


def copyright_faults(tre: "Tre", targets: LabelTargets) -> Iterator[Fault]:
    section, limit = tre.sections["copyrights"], targets.label_limit
    for index, pointer in enumerate(tre.copyright_pointers):
        if pointer and limit is not None and pointer >= limit:
            flaw = f"the labels end at {limit:,}"
        elif targets.labels is not None and not holds(targets.labels, pointer):
            flaw = "no label starts there"
        else:
            continue
        message = f"Copyright entry {index + 1} has the label pointer {pointer:,}, but {flaw}."
        offset = section.offset + index * section.len_record
        yield Fault(TRE_COPYRIGHT_INVALID, message, offset, actual=pointer)


def claim_tables(tre: "Tre", claims: ByteMap, *, with_labels: bool, with_objects: bool) -> None:
    """Copyrights are judged only against an LBL; TRE7 and the overviews, against an RGN."""
    tables = [("copyrights", _LEN_COPYRIGHT)] if with_labels else []
    if tre.has_levels:
        for section in (tre.sections["levels"], tre.sections["subdivisions"]):
            claims.decoded(section.offset, section.length)
    if with_objects:
        tables += overviews.claims(tre)
        tables.append(("extended_offsets", 4 * len(tre.extended_starts or ())))
    for name, len_known in tables:
        section = tre.sections[name]
        if tre.is_sound(name):
            known = section.num_records * min(len_known, section.len_record)
            claims.claim(section.offset, section.length, decoded=known)
