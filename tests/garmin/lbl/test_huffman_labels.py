"""Huffman-coded labels equal their source, and one that cannot be decoded is not lost."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mapvet
from tests.builders.garmin import patched
from tests.builders.garmin_huffman import Code, CodedLbl
from tests.builders.garmin_tile import Point, loose_tile, tile
from tests.damage import assert_engines_agree
from tests.garmin.rgn.test_decoding import engines, in_memory
from tests.garmin.tile.test_summary import assert_kernel_summarises
from tests.support import write_files

TEXTS = st.lists(st.text("abcdeé 12\x1f", min_size=1, max_size=12), min_size=1, max_size=6)


def labelled(texts, words=None, width=8, quick=4, shift=0, len_word=3):
    """The subfiles of a tile with a point for each text, and the pointers."""
    everything = [text.encode("cp1252") for text in (*texts, *(words or {}).values())]
    lbl = CodedLbl(Code.for_texts(everything, width), label_shift=shift)
    pointers = list(map(lbl.label, texts))
    points = [Point((n, 0), label=pointer) for n, pointer in enumerate(pointers)]
    subfiles = tile(points, rgn_sections={0x71: lbl.code.table(quick)}, copyrights=pointers[:1])
    return subfiles | {"LBL": lbl.build(words, len_word)}, pointers


def names(folder, engine="auto"):
    with mapvet.open(folder, engine=engine) as map:
        return [feature.name for feature in map.features()]


@settings(max_examples=40)
@given(TEXTS, st.sampled_from([8, 16, 32]), st.integers(0, 6), st.integers(0, 2), st.integers(2, 4))
def test_labels_round_trip(texts, width, quick, shift, len_word):
    stored = [*texts, *(f"{text}#{text}" for text in texts)]
    subfiles, pointers = labelled(stored, {0x23: "Lane"}, width, quick, shift, len_word)
    for engine in ("auto", "generated"):
        lbl = in_memory(subfiles, engine).lbl
        assert list(map(lbl.stored_text, pointers)) == texts + [f"{x} Lane {x}" for x in texts]
        assert lbl.inline_text(lbl.labels_data[pointers[0] << shift :]) == texts[0]
        assert lbl.scan_labels().ofs_unterminated is None


def test_decoded_labels_are_checked_completely_and_digested(tmp_path):
    folder = write_files(tmp_path, loose_tile(labelled(["Mill#", "Mäki"], {0x23: "Lane"})[0]))
    report = assert_engines_agree(folder)
    assert (report.findings, report.complete, names(folder)) == ([], True, ["Mill Lane", "Mäki"])
    assert_kernel_summarises(folder)


@engines
def test_label_that_is_too_long_has_a_stand_in(tmp_path, engine):
    subfiles, _ = labelled(["a" * 4096, "a" * 4097, "#" * 2000], {0x23: "Lane"})
    found = names(write_files(tmp_path, loose_tile(subfiles)), engine)
    assert [name[:2] for name in found] == ["aa", "\ufffd ", "\ufffd "]


def test_many_pointers_into_an_endless_label_are_refused():
    lbl = in_memory(labelled(["a" * 50_000])[0]).lbl
    if not lbl.run.kernel("mapvet.garmin.lbl.lbl_kernel"):
        pytest.skip("slow without kernels")
    with pytest.raises(mapvet.BadMapError, match="long labels"):
        list(map(lbl.stored_text, range(1, 1000)))


def test_bytes_of_undecoded_labels_count_in_diff(tmp_path, cli):
    def without_table(name, text):
        subfiles, pointers = labelled([text])
        objects = tile([Point((0, 0), label=pointers[0])])
        return write_files(tmp_path / name, loose_tile(subfiles | objects))

    old, same, new = map(without_table, "abc", ["Mill", "Mill", "illM"])
    assert names(old)[0].startswith("\ufffd undecoded label ")
    assert [cli("diff", old, other).status for other in (same, new)] == [0, 1]


def test_diff_goes_by_text_and_not_by_its_code(tmp_path, cli):
    builds = [
        labelled(["Mill Lane"]),
        labelled(["Mill#"], {0x23: "Lane"}, quick=0),
        labelled(["Mill#"], {0x23: "Road"}),
    ]
    old, same, new = (
        write_files(tmp_path / str(n), loose_tile(build)) for n, (build, _) in enumerate(builds)
    )
    assert cli("diff", old, same).status == 0
    assert "Mill Road" in cli("diff", old, new).out


def test_failure_to_decode_is_never_an_error(tmp_path):
    sound, _ = labelled(["Mill#", "Mäki", "Quay", "Old Town"], {0x23: "Lane"})
    unchecked = 0
    for seed in range(40):
        rng = random.Random(seed)
        kind, start, length = rng.choice([("LBL", 306, 16), ("RGN", len(sound["RGN"]) - 60, 60)])
        damaged = patched(sound[kind], start + rng.randrange(length), rng.randbytes(1))
        folder = write_files(tmp_path, loose_tile(sound | {kind: damaged}))
        report = assert_engines_agree(folder)
        assert report.valid, seed
        assert names(folder) == names(folder, "generated"), seed
        unchecked += not report.complete
    assert unchecked > 5
