"""The rules that hold for subfiles of every kind."""

from mapvet.core.rules import EITHER_CAUSE, REDOWNLOAD, Cause, error

SUBFILE_SIGNATURE_WRONG = error(
    "SUBFILE_SIGNATURE_WRONG",
    "A subfile does not start with the header of its kind",
    why="Its start is damaged, or whatever points to it points to the wrong place.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
SUBFILE_HEADER_TRUNCATED = error(
    "SUBFILE_HEADER_TRUNCATED",
    "A subfile's header is cut short",
    why="The header says where everything else is, so nothing in the subfile can be read.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
SUBFILE_BYTES_BLANK = error(
    "SUBFILE_BYTES_BLANK",
    "A stretch of a subfile is all 00 or all FF",
    why="A failing memory card, or a copy that was interrupted, leaves whole sectors so. What was "
    "stored there is gone.",
    fix="Copy the map again, to another card if it is on one.",
    leaves_unchecked=True,
    cause=Cause.TRANSIT,
)
SECTION_OUT_OF_BOUNDS = error(
    "SECTION_OUT_OF_BOUNDS",
    "A section reaches past the end of its file",
    why="The file was cut short, or its header is wrong. Readers fail or read unrelated bytes.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
SECTION_OVERLAP = error(
    "SECTION_OVERLAP",
    "A section overlaps a header or another section",
    why="The same bytes cannot mean both things, so an offset or a length is wrong.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
SECTION_RECORD_SIZE_INVALID = error(
    "SECTION_RECORD_SIZE_INVALID",
    "A table is not made of whole records",
    why="Readers divide a table's length by its record size. A size of 0 has crashed devices, and "
    "any other wrong size makes them misread every record.",
    fix=EITHER_CAUSE,
    leaves_unchecked=True,
)
