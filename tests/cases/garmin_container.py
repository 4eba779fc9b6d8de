"""The IMG container."""

from tests.builders.garmin import SECTOR, container, named, patched, u
from tests.builders.garmin_lists import mps
from tests.builders.garmin_tile import minimal_tile
from tests.cases import case

OWN_ENTRY = 2 * SECTOR
SIZE, PART, BLOCKS = 0x0C, 0x11, 0x20


def tile(stem="63240001"):
    return named(stem, minimal_tile())


def long_tile():
    """Its last subfile needs two directory entries."""
    *others, (name, data) = tile().items()
    return [*others, (name, data + bytes(240 * SECTOR))]


def with_field(image, entry, position, value):
    """`entry` counts the subfiles' entries from 1."""
    return patched(image, OWN_ENTRY + entry * SECTOR + position, value)


def first_block(image, entry):
    at = OWN_ENTRY + entry * SECTOR + BLOCKS
    return image[at : at + 2]


@case(".img")
def ok__plain():
    return container(tile())


@case(".img")
def ok__masked():
    return container(tile(), mask=0x96)


@case(".img")
def ok__directory_at_sector_8_and_2048_byte_blocks():
    return container(tile(), len_block=2048, directory_sector=8)


@case(".img")
def ok__directory_sector_not_stated():
    return patched(container(tile()), 0x40, b"\0")


@case(".img")
def ok__two_parts_in_reverse_block_order():
    return container(long_tile(), arrange=reversed)


@case(".img")
def ok__entries_filled_with_ff():
    image = container(tile())
    for entry in range(4):
        image = with_field(image, entry, PART + 1, b"\xff" * 14)
    return image


@case(".img")
def ok__free_slot_and_empty_dem():
    image = container({"DELETED.TYP": b"", **tile(), "63240001.DEM": b""})
    return with_field(image, 1, 0, b"\0")


@case(".img")
def img_truncated():
    return container(tile())[: -SECTOR - 1]


@case(".img")
def img_truncated__in_the_header():
    return container(tile())[:300]


@case(".img")
def img_truncated__in_the_directory():
    return container(tile())[:2000]


@case(".img")
def img_unfinished():
    image = container(tile())
    return image[: -2 * SECTOR].ljust(len(image), b"\0")


@case(".img")
def img_signature_wrong():
    return patched(container(tile()), 0x12, b"\xcb")


@case(".img")
def img_boot_signature_wrong():
    return patched(container(tile()), 0x1FE, b"\0\0")


@case(".img")
def img_block_size_invalid():
    return patched(container(tile()), 0x62, b"\xf0")


@case(".img")
def img_directory_invalid__no_own_entry():
    return with_field(container(tile()), 0, 0, b"\0")


@case(".img")
def img_directory_invalid__huge():
    return with_field(container(tile()), 0, SIZE, u(0x00F00000, 4))


@case(".img")
def img_directory_overflow():
    return with_field(container(tile()), 0, BLOCKS + 2 * 5, b"\xff\xff")


@case(".img")
def img_block_out_of_range():
    return with_field(container(tile()), 2, BLOCKS, u(4000, 2))


@case(".img")
def img_block_shared():
    image = container(tile())
    return with_field(image, 2, BLOCKS, first_block(image, 1))


@case(".img")
def img_block_shared__with_the_directory():
    return with_field(container(tile()), 2, BLOCKS, u(3, 2))


@case(".img")
def img_blocks_too_few():
    return with_field(container(tile()), 1, SIZE, u(3 * SECTOR, 4))


@case(".img")
def img_blocks_surplus():
    *others, (name, data) = tile().items()
    image = container([*others, (name, data + bytes(2 * SECTOR))])
    return with_field(image, 3, SIZE, u(len(data), 4))


@case(".img")
def img_block_list_broken():
    return with_field(container(tile()), 1, BLOCKS + 20, u(7, 2))


@case(".img")
def img_part_out_of_order():
    return with_field(container(tile()), 1, PART, b"\x01")


@case(".img")
def img_last_block_short():
    return container(tile())[:-1]


@case(".img")
def img_trailing_bytes():
    return container(tile()) + b"\r\n"


@case(".img")
def img_name_duplicate():
    return container([*tile().items(), *tile().items()])


@case(".img")
def img_name_invalid():
    return container(tile("../../up"))


@case(".img")
def img_empty():
    return container({})


@case(".img")
def img_without_map():
    return container({"USERDATA.TRK": b"track", "USERDATA.WPT": b"waypoint"})


@case(".img")
def img_without_tiles():
    return container({"MAKEGMAP.MPS": mps(())})


@case(".img")
def img_subfile_unknown():
    return container(tile() | {"EXTRA.XYZ": b"something"})


@case(".img")
def img_block_size_invalid__not_that_of_the_directory():
    files = {name: data + bytes(2 * SECTOR) for name, data in tile().items()}
    return patched(container(files), 0x62, b"\x01")
