"""The rules on IMG containers."""

from mapvet.core.rules import (
    EITHER_CAUSE,
    NOTHING_TO_DO,
    REBUILD,
    REDOWNLOAD,
    Cause,
    error,
    info,
    warning,
)

IMG_TRUNCATED = error(
    "IMG_TRUNCATED",
    "The file is cut short",
    why="Its directory lists more data than there is. The download or the copy stopped early.",
    fix="Download or copy the map again, and check that there is room for it.",
    leaves_unchecked=True,
    cause=Cause.TRANSIT,
)
IMG_BLOCK_SIZE_INVALID = error(
    "IMG_BLOCK_SIZE_INVALID",
    "The container's block size is impossible or wrong",
    why="Every subfile is found by block number, so nothing can be read.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
IMG_DIRECTORY_INVALID = error(
    "IMG_DIRECTORY_INVALID",
    "The container's directory cannot be read",
    why="Without the directory no subfile can be found.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
IMG_SIGNATURE_WRONG = error(
    "IMG_SIGNATURE_WRONG",
    "The container's signature is damaged",
    why="Devices and programs test it, and refuse the file.",
    fix=REDOWNLOAD,
)
IMG_BOOT_SIGNATURE_WRONG = warning(
    "IMG_BOOT_SIGNATURE_WRONG",
    "The container's header does not end in 55 AA",
    why="Every known writer ends it so, and a reader may insist on it.",
    fix=REDOWNLOAD,
)
IMG_NAME_DUPLICATE = error(
    "IMG_NAME_DUPLICATE",
    "Two subfiles have the same name",
    why="Readers find subfiles by name, so one of the two is never used.",
    fix="Give each tile a number of its own, and build the map again.",
    leaves_unchecked=True,
)
IMG_NAME_INVALID = warning(
    "IMG_NAME_INVALID",
    "A subfile's name has characters that a file name may not have",
    why="MapSource has crashed on a path stored as a name.",
    fix=REBUILD,
)
IMG_EMPTY = error(
    "IMG_EMPTY",
    "The container holds nothing",
    why="There is no map to show. The directory was wiped, or the generator had no input.",
    fix=EITHER_CAUSE,
)
IMG_WITHOUT_MAP = info(
    "IMG_WITHOUT_MAP",
    "The container holds no map",
    why="Garmin keeps tracks, waypoints and voices in the same container; those are not checked.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
IMG_WITHOUT_TILES = error(
    "IMG_WITHOUT_TILES",
    "The container has a map's list or styles, but no tile",
    why="Nothing will be drawn. mkgmap writes such a file when every tile has failed to build, or "
    "none was given.",
    fix="Look in the generator's log for why the tiles failed, and name them or their sources "
    "among the inputs of mkgmap --gmapsupp. If the map is not yours, tell its publisher.",
)
IMG_SUBFILE_UNKNOWN = info(
    "IMG_SUBFILE_UNKNOWN",
    "A subfile is of an unknown kind",
    why="Its bytes are counted as opaque.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
IMG_TOO_LARGE = warning(
    "IMG_TOO_LARGE",
    "The file is too large for a FAT32 card",
    why="Most devices read only FAT32, which holds files of less than 4 GiB.",
    fix="Split the map into several files.",
)
IMG_NEARLY_TOO_LARGE = info(
    "IMG_NEARLY_TOO_LARGE",
    "The file is close to the limit of a FAT32 card",
    why="A map that grows to 4 GiB can no longer be copied to most devices.",
    fix="Plan to split the map into several files.",
)
IMG_DIRECTORY_LARGE = info(
    "IMG_DIRECTORY_LARGE",
    "The directory is large for a small device",
    why="An Alpha 100 restarted on a map with 4,095 directory entries. Most devices cope.",
    fix="If a device fails on this map, build it with fewer, larger tiles or a larger block size.",
)
IMG_UNFINISHED = error(
    "IMG_UNFINISHED",
    "The end of the file was never filled in",
    why="Its end is all zeros. A download reserved the room and then stopped, or "
    "a card was pulled out during the copy.",
    fix="Download or copy the map again, and eject the card before you remove it.",
    leaves_unchecked=True,
    cause=Cause.TRANSIT,
)
IMG_BLOCK_OUT_OF_RANGE = error(
    "IMG_BLOCK_OUT_OF_RANGE",
    "A subfile has a block outside the file",
    why="That part of the subfile cannot be read.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
IMG_BLOCK_SHARED = error(
    "IMG_BLOCK_SHARED",
    "A block is used twice",
    why="It cannot hold both things, so one of its owners reads the wrong bytes.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
IMG_BLOCKS_TOO_FEW = error(
    "IMG_BLOCKS_TOO_FEW",
    "A subfile has fewer blocks than its size needs",
    why="Its end cannot be read. Generators have done this on running out of block numbers.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
IMG_BLOCKS_SURPLUS = warning(
    "IMG_BLOCKS_SURPLUS",
    "A subfile has more blocks than its size needs",
    why="Room is wasted, or the size is wrong and cuts the subfile short.",
    fix=REBUILD,
)
IMG_BLOCK_LIST_BROKEN = error(
    "IMG_BLOCK_LIST_BROKEN",
    "A subfile's list of blocks has a hole",
    why="Readers stop at the first unused slot, or count it as a block.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
IMG_PART_OUT_OF_ORDER = error(
    "IMG_PART_OUT_OF_ORDER",
    "The directory entries of a subfile are out of order",
    why="A long subfile takes several entries, numbered from 0. Readers join its blocks wrongly "
    "when one is missing or misplaced.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
IMG_DIRECTORY_OVERFLOW = warning(
    "IMG_DIRECTORY_OVERFLOW",
    "The directory is larger than the blocks listed for it",
    why="Readers that reach the directory through its blocks miss the last subfiles. It happens "
    "when the block size is too small for the number of subfiles.",
    fix="Rebuild the map with a larger block size.",
)
IMG_LAST_BLOCK_SHORT = warning(
    "IMG_LAST_BLOCK_SHORT",
    "The last block is not filled up",
    why="All data is there, but programs that read whole blocks, such as GPXSee, fail on it.",
    fix=REDOWNLOAD,
)
IMG_TRAILING_BYTES = warning(
    "IMG_TRAILING_BYTES",
    "There are bytes after the last block",
    why="No subfile uses them, and they are reported to upset some devices.",
    fix=EITHER_CAUSE,
)
