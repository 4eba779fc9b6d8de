"""The columns that are learned from the spec."""

import random

import pytest

from mapvet.core.parsing import stream_of
from mapvet.garmin.mdr.read_tables import MEANINGS, OWN_MEANINGS, TABLES, form_of
from mapvet_formats.garmin_mdr import GarminMdr

RECORD_TYPES = [
    found
    for found in vars(GarminMdr).values()
    if isinstance(found, type) and found not in (GarminMdr.Descriptor, GarminMdr.StringList)
]


def form_with(record_type, width):
    count = record_type.__init__.__code__.co_varnames.index("_io") - 1
    return form_of(record_type, (width,) * count, 0)


def test_every_table_of_the_spec_is_listed():
    in_spec = {name.removeprefix("has_") for name in vars(GarminMdr) if name.startswith("has_")}
    assert {kind.name for kind in TABLES} == in_spec


def test_every_meaning_names_a_value_of_the_spec():
    names = {each: {column.name for column in form_with(each, 2).columns} for each in RECORD_TYPES}
    assert set(MEANINGS) <= set().union(*names.values())
    for record_type, own in OWN_MEANINGS.items():
        assert {name for name, meaning in own.items() if meaning} <= names[record_type]


@pytest.mark.parametrize("width", [1, 2, 3, 4])
@pytest.mark.parametrize("record_type", RECORD_TYPES, ids=lambda each: each.__name__)
def test_a_column_holds_what_the_parser_reads(record_type, width):
    if record_type in (GarminMdr.City, GarminMdr.Poi):
        width = max(width, 2)  # Their areas are never narrower.
    form, rng = form_with(record_type, width), random.Random(0)
    for _ in range(40):
        data = rng.randbytes(form.len_record)
        stream = stream_of(data)
        record = form.parser(*form.arguments, stream)
        assert stream.is_eof()
        for column in form.columns:
            word = int.from_bytes(data[column.offset : column.offset + column.width], "little")
            is_on = word & column.when_mask == column.when_value
            assert column.of(record) == (word >> column.shift & column.mask if is_on else 0)
