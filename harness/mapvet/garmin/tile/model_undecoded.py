"""Gather what is not understood of a tile, as its group of the layer `undecoded`."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from mapvet.core.entries import Entry, EntryGroup
from mapvet.garmin.base import model as base
from mapvet.garmin.base.read import Sectioned
from mapvet.garmin.base.read_huffman import HuffmanTable
from mapvet.garmin.lbl.model_undecoded import undecoded as lbl_undecoded
from mapvet.garmin.lbl.read_images import Images
from mapvet.garmin.rgn.model_undecoded import undecoded as rgn_undecoded
from mapvet.garmin.tile.read import Tile
from mapvet.garmin.tre.model import undecoded as tre_undecoded

if TYPE_CHECKING:
    from mapvet.garmin.routing.read import Net, Nod


def _unread(tile: Tile) -> dict[str, str]:
    """Name, by kind of subfile, the sections that this tile's form keeps from the model.

    Where a section cannot be read, those that point into it lose their meaning too.
    """
    tre, rgn, lbl = tile.tre, tile.rgn, tile.lbl
    if not (tre and rgn) or tre.is_locked:
        # Tables of heights hold offsets, and are read in any case.
        return dict.fromkeys(tile.members.keys() - {"DEM"}, "*")
    unread = dict.fromkeys(tile.members, "")

    def add(**patterns: str) -> None:
        unread.update({kind: f"{unread.get(kind, '')} {x}" for kind, x in patterns.items()})

    if rgn.header.has_huffman_geometry and not isinstance(rgn.geometry_table, HuffmanTable):
        add(RGN="*", TRE="subdivisions extended_offsets")
    coded_labels = lbl.coded_labels if lbl else None
    if rgn.len_tables_in_use(for_labels=bool(coded_labels)) < rgn.sections["huffman_tables"].length:
        add(RGN="huffman_tables")
    if lbl and (not coded_labels or lbl.has_unknown_word_bits):
        add(LBL="word_table")
    if lbl and not Images(lbl).is_whole:
        add(LBL="raster_index raster_images")
    if lbl and lbl.has_huffman_labels and not coded_labels:
        add(LBL="*", RGN="*", NET="roads", TRE="copyrights")
    if lbl and lbl.header.has_unknown_poi_fields:
        add(LBL="labels poi_properties word_table", RGN="objects extended_points huffman_tables")
    if tile.net or tile.nod:
        from mapvet.garmin.routing.read import has_variant_roads

        if not (tile.net and lbl) or has_variant_roads(tile.net, tile.nod, tile.is_garmins_own):
            add(NET="*", NOD="*", RGN="objects huffman_tables", LBL="labels word_table")
    return unread


def _routing(net: "Net | None", nod: "Nod | None") -> Iterator[Entry]:
    from mapvet.garmin.routing.model_undecoded import undecoded

    return undecoded(net, nod)


def _with_sections(member: Sectioned, unread: str) -> Iterator[Entry]:
    yield from base.subfile_entries(member, unread)
    # The gaps of a GMP belong to none of its members.
    if not member.ofs_header and member.kind != "DEM" and base.may_have_hidden_sections(member):
        yield from base.gap_entries(member.kind, member.window, [member])


def _of_heights(tile: Tile) -> Iterator[Entry]:
    if tile.dem:
        from mapvet.garmin.dem.model import undecoded

        yield from _with_sections(tile.dem, "")
        yield from undecoded(tile.dem)


def entries(stored: Tile) -> Iterator[Entry]:
    """Raises BadMapError for a damaged header."""
    tile = stored.fresh()
    unread = _unread(tile)
    for kind, member in tile.members.items():
        if kind != "DEM":
            yield from _with_sections(member, unread[kind])
    if tile.tre and not tile.tre.is_locked:
        yield from tre_undecoded(tile.tre)
        if tile.rgn and "*" not in unread["RGN"]:
            yield from rgn_undecoded(tile.rgn, tile.tre, tile.lbl)
    if tile.lbl and "*" not in unread["LBL"]:
        yield from lbl_undecoded(tile.lbl)
    if tile.net and "*" not in unread["NET"]:
        yield from _routing(tile.net, tile.nod)
    yield from _of_heights(tile)


def _fingerprint(stored: Tile) -> bytes:
    """The tile's own fingerprint lacks the common headers, the gaps and the DEM."""
    tile = stored.fresh()
    rest = [*_of_heights(tile)]
    for member in tile.members.values():
        if base.may_have_hidden_sections(member) or member.header.common.lock_flags:
            return base.group("", None, partial(entries, stored)).fingerprint()
        common = type(member.header.common)
        rest += base.header_entries(member.kind, common, member.window, member.ofs_header)
    return stored.fingerprint() + repr([x.digest() for x in rest]).encode()


def undecoded_group(stored: Tile, key: str) -> EntryGroup:
    tile = stored.fresh()
    for member in tile.members.values():
        # Damage is raised while groups are listed, where a comparison can pass over it.
        _ = member.header
    bounds = tile.tre.area.bounds if tile.tre else None
    return base.group(key, bounds, partial(entries, stored), partial(_fingerprint, stored))
