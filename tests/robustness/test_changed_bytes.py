"""A changed byte of a real map brings a finding or a difference, unless it is storage.

MAPVET_CHANGED_BYTES sets the number of changes, and adds the larger maps. MAPVET_SEED picks others.
"""

import os
import random
import shutil
from collections import defaultdict
from functools import cache
from typing import NamedTuple

import pytest

import mapvet
from mapvet.core.field_roles import STORAGE
from mapvet.core.fields import is_listed
from tests.robustness.field_places import places_in
from tests.support import REAL

SEED = int(os.environ.get("MAPVET_SEED", "12"))
ASKED = int(os.environ.get("MAPVET_CHANGED_BYTES", "0"))
CHANGES = ASKED or 40
SPECS = {".img": "garmin_img", ".map": "mapsforge_map"}

PARTLY_UNUSED = " ".join(
    [
        # Spaces fill the text.
        "garmin_img.description_*",
        # Nothing may refer to a label or a tag, and the last byte of packed bits is filled up.
        "garmin_lbl_labels.entry.* mapsforge_tag_table.key_and_value.*",
        "garmin_rgn.delta_stream.packed garmin_rgn.extended_record.geometry",
        "garmin_net_road.address_item.block garmin_nod.road.routing_points",
        # No visible pixel may have a color, and rows are filled up.
        "garmin_typ_color.* garmin_typ_bitmap.*",
        # A section may be empty.
        "garmin_mdr.descriptor.flag_word",
        # A tile of heights may be void.
        "garmin_dem_tile.*_lowest",
    ]
)
"""In these fields some bits are filler, so one of several changes has to be noticed."""
TRIES = 60
UNUSED = "garmin_net_road.road_outline.starts_even_on_left"
"""It counts only for house numbers that do not state their own sides, which few roads have."""


class File(NamedTuple):
    map: str
    member: str = ""
    """The file that is changed, where the map is a folder."""

    @property
    def path(self):
        return REAL / self.map / self.member


SMALL = [
    File("garmin_tdb/mkgmap.mdx"),
    File("garmin_tdb/mkgmap-western.tdb"),
    File("garmin_typ/mkgmap-western.typ"),
    File("garmin_tiles/extended-types.img"),
    File("garmin_dem/terrain.img"),
    File("garmin_tiles/code-page-routable.img"),
    File("mapsforge/station-v4-languages.map"),
]
LARGER = [
    File("garmin_tiles/six-bit.img"),
    File("garmin_tiles/unicode.img"),
    File("garmin_sets/helsinki.mapset/gmapsupp.img"),
    File("garmin_sets/helsinki.mapset", "osmmap_mdr.img"),
    File("mapsforge/kouvola-v3.map"),
    File("mapsforge/station-v5-debug-double-delta.map"),
]
FILES = SMALL + LARGER * bool(ASKED)


@cache
def places(file):
    suffix = file.path.suffix
    return places_in(file.path.read_bytes(), SPECS.get(suffix, f"garmin_{suffix[1:]}"))


@cache
def counts(file):
    return mapvet.check(REAL / file.map).counts


def is_noticed(file, offset, mask, folder):
    original, data = REAL / file.map, bytearray(file.path.read_bytes())
    data[offset] ^= mask
    changed = folder / original.name
    if file.member:
        shutil.copytree(original, changed, dirs_exist_ok=True)
    (changed / file.member).write_bytes(data)
    if mapvet.check(changed).counts != counts(file):
        return True
    return not mapvet.diff(original, changed, examples=0).same


def fields_that_count():
    """Give each field that is not storage its places in the first file that has it."""
    found = {}
    for file in FILES:
        own = defaultdict(list)
        for place in places(file):
            if place.role not in STORAGE and place.field != UNUSED:
                own[place.field].append(place)
        found = {field: (file, x) for field, x in own.items()} | found
    return found


def test_a_change_in_any_field_is_noticed(tmp_path):
    chance, fields, missed = random.Random(SEED), fields_that_count(), []
    assert len(fields) > 250
    order = chance.sample(sorted(fields), len(fields))
    for number in range(CHANGES * 3 // 4):
        field = order[number % len(order)]
        file, own = fields[field]
        tries = chance.choices(own, k=TRIES if is_listed(field, PARTLY_UNUSED) else 1)
        bits = [place.bit(chance.randrange(place.bits)) for place in tries]
        if not any(is_noticed(file, *bit, tmp_path) for bit in bits):
            missed.append((file.path.name, field, *bits[0]))
    assert not missed, "\n".join(map(str, missed))


def _may_pass(file, offset):
    """Whether a byte is storage or filler. Streams of heights are in no field."""
    own = [
        x for x in places(file) if x.first_bit < 8 * offset + 8 and x.bit(x.bits - 1)[0] >= offset
    ]
    if not own:
        return file.path.read_bytes()[offset] in (0, 0xFF)
    return all(x.role in STORAGE or is_listed(x.field, PARTLY_UNUSED) for x in own)


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.path.name)
def test_a_change_in_any_byte_is_noticed(file, tmp_path):
    chance, size = random.Random(f"{SEED} {file}"), file.path.stat().st_size
    offsets = (x for x in chance.sample(range(size), size) if not _may_pass(file, x))
    chosen = [x for _, x in zip(range(-(-CHANGES // 4 // len(FILES))), offsets, strict=False)]
    assert chosen
    assert [x for x in chosen if not is_noticed(file, x, 0xFF, tmp_path)] == []
