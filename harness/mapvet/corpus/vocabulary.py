"""What the release that wrote a golden could tell, so that a later one compares only that.

vocabulary.json lists the rules, settings, properties, layers, kinds and facts that each vocabulary
added. A name that is new to a golden is passed over; one that its writer knew counts, also where
the old map did not have it.
"""

import json
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import Literal

VOCABULARY = 2

Sort = Literal["rule", "setting", "property", "layer", "kind", "fact", "style", "stat", "field"]

REVISED: dict[int, dict[Sort, set[str]]] = {
    2: {
        "rule": {
            "DEM_STREAM_CODE_INVALID",
            "FILE_OTHER_FORMAT",
            "FILE_UNRECOGNISED",
            "FOLDER_WITHOUT_MAPS",
            "IMG_WITHOUT_MAP",
            "LBL_LABELS_HUFFMAN",
            "MAPSFORGE_SIGNATURE_INVALID",
            "MDR_LAYOUT_UNKNOWN",
            "MDR_REPEAT_MARK_WRONG",
            "NET_ADDRESS_TOO_LONG",
            "NET_LINE_REFERENCE_INVALID",
            "NET_NODE_COUNT_MISMATCH",
            "NOD_BOUNDARY_NODE_INVALID",
            "RGN_GEOMETRY_INVALID",
            "RGN_HUFFMAN_UNCHECKED",
            "RGN_LABEL_MISALIGNED",
            "RGN_LABEL_OUT_OF_RANGE",
            "RGN_OBJECT_OUTSIDE_SUBDIVISION",
            "RGN_OBJECT_OUTSIDE_TILE",
            "RGN_RECORD_BLANK",
            "RGN_RECORD_TRUNCATED",
            "RGN_ROAD_NOT_MUTUAL",
            "RGN_SEGMENTS_INVALID",
            "SECTION_OUT_OF_BOUNDS",
            "SET_FAMILY_MISMATCH",
            "SET_FILE_MISSING",
            "SET_TILES_ELSEWHERE",
            "SET_TILE_MISSING",
            "TILE_SUBFILE_MISSING",
            "TRE_LEVELS_INVALID",
            "TRE_OBJECT_OFFSET_INVALID",
            "ZIP_DAMAGED",
            "ZIP_UNSUPPORTED",
        },
    },
}
"""Rules, settings, stats and fields of a dump that give another result from this vocabulary on.

They are not compared with older goldens. A reader that can still give the old value does better to
ask `Run.predates`, which keeps a real change in view. Properties of features must do that.
"""

# The first list is complete. A name that no test has met is taken to be as old as it can be.
_UNLISTED = 2


@cache
def _first_met() -> dict[tuple[str, str], int]:
    listed = json.loads((files("mapvet.corpus") / "vocabulary.json").read_bytes())
    return {
        (sort, name): int(number)
        for number, sorts in listed.items()
        for sort, names in sorts.items()
        for name in names
    }


def setting_name(key: str) -> str:
    """Take ids and file names out of a key: `tile 63240001: bounds` gives `tile bounds`."""
    subject, _, rest = key.partition(": ") if ": " in key else ("", "", key.rpartition("/")[2])
    words = [word for word in rest.partition("~")[0].split() if not word[0].isdigit()]
    return " ".join([*subject.rpartition("/")[2].split()[:1], *words[-1:]])


class Vocabulary:
    """That of one golden."""

    def __init__(self, number: int = VOCABULARY) -> None:
        self.number = number
        self.is_older = number < VOCABULARY

    def knows(self, sort: Sort, name: str) -> bool:
        return not self.is_older or _first_met().get((sort, name), _UNLISTED) <= self.number

    def is_revised(self, sort: Sort, name: str) -> bool:
        later = (sorts for number, sorts in REVISED.items() if number > self.number)
        return any(name in sorts.get(sort, ()) for sorts in later)

    def names(self, sort: Sort, met: Iterable[str] = ()) -> "Known":
        return Known(self, sort, met)


class Known(dict[str, bool]):
    """Tells whether a name counts: it was `met` in the golden, or the golden's writer knew it."""

    def __init__(self, vocabulary: Vocabulary, sort: Sort, met: Iterable[str]) -> None:
        super().__init__(dict.fromkeys(met, True))
        self._vocabulary, self._sort = vocabulary, sort

    def __missing__(self, name: str) -> bool:
        self[name] = self._vocabulary.knows(self._sort, name)
        return self[name]
