"""The common header, sections, a tile's subfiles, and GMP."""

from tests.builders.garmin import container, named, patched, timestamp, u
from tests.builders.garmin_gmp import SLOTS, gmp, pointers
from tests.builders.garmin_tile import minimal_tile
from tests.cases import case

STEM = "63240001"


def loose(**changes):
    """Each change takes a subfile's bytes and returns the new ones."""
    tile = minimal_tile()
    return named(STEM, tile | {kind: change(tile[kind]) for kind, change in changes.items()})


@case(".mapset")
def ok__odd_dates():
    return loose(
        TRE=lambda tre: patched(tre, 14, timestamp(year=109, month=0)),
        RGN=lambda rgn: patched(rgn, 14, timestamp(year=7, month=25, day=3)),
        LBL=lambda lbl: patched(lbl, 14, bytes(7)),
    )


@case(".mapset")
def subfile_header_truncated():
    return loose(LBL=lambda lbl: lbl[:100])


@case(".mapset")
def subfile_header_truncated__said_to_be_short():
    return loose(TRE=lambda tre: patched(tre, 0, u(40, 2)))


@case(".img")
def subfile_signature_wrong():
    return container(loose(RGN=lambda rgn: patched(rgn, 9, b"NET")))


@case(".mapset")
def section_out_of_bounds():
    return loose(RGN=lambda rgn: patched(rgn, 0x19, u(len(rgn), 4)))


@case(".mapset")
def section_overlap():
    return loose(TRE=lambda tre: patched(tre, 0x29, tre[0x21:0x25]))


@case(".mapset")
def section_overlap__with_the_header():
    return loose(RGN=lambda rgn: patched(rgn, 0x15, u(20, 4)))


@case(".mapset")
def section_record_size_invalid__zero():
    return loose(LBL=lambda lbl: patched(lbl + bytes(3), 0x1F, u(len(lbl), 4) + u(3, 4) + u(0, 2)))


@case(".mapset")
def section_record_size_invalid__partial_record():
    return loose(LBL=lambda lbl: patched(lbl + bytes(4), 0x1F, u(len(lbl), 4) + u(4, 4) + u(3, 2)))


@case(".img")
def tile_subfile_missing():
    return container({name: data for name, data in loose().items() if "LBL" not in name})


@case(".RGN")
def tile_subfile_alone():
    return minimal_tile()["RGN"]


CASES = {
    f"ok--gmp_header_{length}.GMP": lambda length=length: gmp(minimal_tile(), len_header=length)
    for length in (49, 53, 57, 61, 69)
}


@case(".img")
def ok__gmp_in_reverse_order_in_a_container():
    return container({f"{STEM}.GMP": gmp(minimal_tile(), arrange=reversed, notes=b"(c) Nobody\0")})


@case(".GMP")
def tile_subfile_missing__in_a_gmp():
    return patched(gmp(minimal_tile()), SLOTS["LBL"], bytes(4))


@case(".GMP")
def tile_subfile_missing__all_of_a_gmp():
    return gmp({})


@case(".GMP")
def subfile_signature_wrong__in_a_gmp():
    return patched(gmp(minimal_tile()), SLOTS["NET"], u(70, 4))


@case(".GMP")
def section_out_of_bounds__gmp_cut_short():
    return gmp(minimal_tile(), arrange=lambda pieces: sorted(pieces, key=lambda p: p[1] > 0))[:-30]


@case(".GMP")
def section_overlap__offset_not_relocated():
    tile = minimal_tile()
    packed = gmp(tile)
    rgn = int.from_bytes(packed[SLOTS["RGN"] :][:4], "little")
    return patched(packed, rgn + 0x15, u(pointers("RGN", tile["RGN"])[0x15][0], 4))
