"""The rules on an LBL."""

from mapvet.core.rules import EITHER_CAUSE, NOTHING_TO_DO, REBUILD, REDOWNLOAD, error, info, warning

LBL_CODING_UNKNOWN = error(
    "LBL_CODING_UNKNOWN",
    "Labels are in no known coding",
    why="Without the coding, no name in the tile can be read.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
LBL_SHIFT_INVALID = error(
    "LBL_SHIFT_INVALID",
    "Pointers into LBL are scaled beyond any file's size",
    why="A pointer is multiplied by 2 to the power of a header byte, which is 0 to 3 in known "
    "maps. Above 10, the result does not fit in an offset.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
LBL_LABELS_HUFFMAN = info(
    "LBL_LABELS_HUFFMAN",
    "Labels are Huffman-coded and were not read",
    why="Their table is missing, or does not decode them. The coding could be tried on no real "
    "map, so this proves no damage.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
LBL_CODE_PAGE_UNKNOWN = warning(
    "LBL_CODE_PAGE_UNKNOWN",
    "The code page of the labels is not a known one",
    why="Devices and programs guess, show the wrong letters, or refuse the map.",
    fix="Rebuild the map with a Windows code page such as 1252.",
)
LBL_CODE_PAGE_UNICODE = info(
    "LBL_CODE_PAGE_UNICODE",
    "Labels are in Unicode, which some devices refuse",
    why="The map is sound, but some firmware accepts Unicode only in maps that Garmin has signed, "
    "and says that it cannot authenticate any other.",
    fix="If the device refuses the map, get or build one in a code page such as 1252.",
)
_OTHER_CODE_PAGE = (
    "Build with a code page that has the script (mkgmap: --code-page or --unicode), or take the "
    "names from another language (--name-tag-list=name:en,int_name,name)."
)
LBL_NAMES_LOST = warning(
    "LBL_NAMES_LOST",
    "Names are stored as question marks",
    why="The generator wrote ? for each letter that the code page lacks, in at least one label in "
    "fifty. Those names can be neither read nor searched for.",
    fix=_OTHER_CODE_PAGE,
)
LBL_FEW_NAMES_LOST = info(
    "LBL_FEW_NAMES_LOST",
    "A few names are stored as question marks",
    why="They are in a script that the code page lacks, as some are in any large map.",
    fix=_OTHER_CODE_PAGE,
)
LBL_TEXT_UNDECODABLE = warning(
    "LBL_TEXT_UNDECODABLE",
    "Labels hold codes that stand for no character",
    why="The text is damaged, or was written in another code page than the header names. Those "
    "names show with wrong or missing letters.",
    fix=REBUILD,
)
LBL_LABEL_UNTERMINATED = error(
    "LBL_LABEL_UNTERMINATED",
    "The last label has no end",
    why="A reader runs on into whatever follows the labels.",
    fix=EITHER_CAUSE,
)
LBL_LABELS_ZEROED = error(
    "LBL_LABELS_ZEROED",
    "A stretch of labels is all zeros",
    why="The names that were there are lost, as when a memory card fails or a download has a gap.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
LBL_LABEL_OUT_OF_RANGE = error(
    "LBL_LABEL_OUT_OF_RANGE",
    "A place or a POI points past the end of the labels",
    why="Readers show unrelated bytes as its name or address, or fail.",
    fix=EITHER_CAUSE,
)
LBL_LABEL_MISALIGNED = error(
    "LBL_LABEL_MISALIGNED",
    "A place or a POI points into the middle of a label",
    why="The pointer or the labels are damaged, and the name or address shows as a fragment.",
    fix=EITHER_CAUSE,
)
LBL_RECORD_NUMBER_OUT_OF_RANGE = error(
    "LBL_RECORD_NUMBER_OUT_OF_RANGE",
    "A place or a POI names a record that its table does not have",
    why="Readers look past the end of the table, and show a wrong address or fail in a search.",
    fix=EITHER_CAUSE,
)
LBL_POINT_MISSING = error(
    "LBL_POINT_MISSING",
    "A city, an exit or a POI index entry names a point that the map does not have",
    why="A search that finds the entry cannot place it. The LBL may belong to another build.",
    fix=EITHER_CAUSE,
)
LBL_POI_DIGITS_INVALID = error(
    "LBL_POI_DIGITS_INVALID",
    "A house or phone number holds something that is no digit",
    why="The record is damaged, or one before it is and readers have lost their place.",
    fix=EITHER_CAUSE,
)
LBL_FORM_UNKNOWN = info(
    "LBL_FORM_UNKNOWN",
    "Places or POIs of a locked or compressed map do not follow the known layout",
    why="Garmin's own maps have records that no description covers, so this proves no damage.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
LBL_POI_TRUNCATED = error(
    "LBL_POI_TRUNCATED",
    "The last POI record is cut short",
    why="Its fields reach past the end of their section, so a reader takes other bytes for them.",
    fix=EITHER_CAUSE,
)
LBL_POI_FIELDS_UNKNOWN = info(
    "LBL_POI_FIELDS_UNKNOWN",
    "POI records have fields of unknown layout and were not read",
    why="Garmin's own maps give points more properties than have been described in public.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
LBL_IMAGE_OFFSET_INVALID = error(
    "LBL_IMAGE_OFFSET_INVALID",
    "The index of a raster map does not lead to its images",
    why="A device cannot find those images, and leaves their part of the map blank.",
    fix=EITHER_CAUSE,
)
LBL_IMAGE_DAMAGED = error(
    "LBL_IMAGE_DAMAGED",
    "An image of a raster map is not a whole JPEG",
    why="That part of the map is blank or garbled.",
    fix=EITHER_CAUSE,
)
LBL_IMAGES_UNCHECKED = info(
    "LBL_IMAGES_UNCHECKED",
    "The images of a raster map were not checked",
    why="The tile is locked, or the index of its images is of a form that is not known.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
