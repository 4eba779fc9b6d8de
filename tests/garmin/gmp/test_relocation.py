import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mapvet
from mapvet.core.parsing import stream_of
from mapvet.garmin.base.sections import OffsetField
from mapvet.garmin.kinds import class_of
from mapvet.maps.subfiles import extract, pack_gmp, split_gmp
from tests.builders.garmin import container, named, patched, subfile, u
from tests.builders.garmin_gmp import PAIRS, SLOTS, gmp, meaning
from tests.builders.garmin_tile import minimal_tile
from tests.support import REAL, SAMPLES, needs_samples

HEADER_LENGTHS = {
    "TRE": (116, 120, 154, 188, 202, 273, 309, 317, 340),
    "RGN": (29, 125),
    "LBL": (170, 196, 236, 410, 498, 681),
    "NET": (55, 100),
    "NOD": (63, 127),
    "MET": (288, 304, 370),
}


def read_folder(folder):
    return {path.suffix[1:]: path.read_bytes() for path in folder.iterdir()}


def meanings(subfiles):
    return {kind: meaning(kind, data) for kind, data in subfiles.items()}


def split_bytes(data, folder):
    folder.mkdir()
    (folder / "tile.GMP").write_bytes(data)
    split_gmp(str(folder / "tile.GMP"), str(folder / "split"), overwrite=False)
    return read_folder(folder / "split")


def pack_bytes(subfiles, folder):
    (folder / "loose").mkdir(parents=True)
    for name, data in named("tile", subfiles).items():
        (folder / "loose" / name).write_bytes(data)
    pack_gmp([str(folder / "loose")], str(folder / "packed.GMP"), overwrite=False)
    return (folder / "packed.GMP").read_bytes()


def random_subfile(kind, rng):
    """Sections are any ranges of the body: in any order, shared, overlapping or empty."""
    len_header, body = rng.choice(HEADER_LENGTHS[kind]), rng.randbytes(rng.randrange(1, 200))
    fields = {}
    for position in PAIRS[kind]:
        start = rng.randrange(len(body) + 1)
        length = rng.choice([0, rng.randint(0, min(12, len(body) - start))])
        fields[position] = u(len_header + start if length or rng.random() < 0.5 else 0, 4)
        fields[position] += u(length, 4)
    return subfile(kind, len_header, fields) + body


def shuffled_gmp(subfiles, rng):
    return gmp(
        subfiles,
        arrange=lambda pieces: rng.sample(pieces, len(pieces)),
        gap=lambda: bytes(rng.choice([0, 0, 3])),
    )


@settings(max_examples=60)
@given(st.integers())
def test_split_and_pack_keep_every_section_of_any_layout(tmp_path_factory, seed):
    rng, folder = random.Random(seed), tmp_path_factory.mktemp("layout")
    kinds = ["TRE", "RGN", "LBL", *rng.sample(["NET", "NOD", "MET"], rng.randrange(4))]
    original = {kind: random_subfile(kind, rng) for kind in kinds}

    separate = split_bytes(shuffled_gmp(original, rng), folder / "a")
    assert meanings(separate) == meanings(original)
    assert split_bytes(pack_bytes(separate, folder / "b"), folder / "c") == separate


@pytest.mark.parametrize("seed", range(5))
def test_real_tile_with_heights_survives_any_layout(tmp_path, seed):
    image = next((REAL / "garmin_dem").glob("*.img"))
    extract(str(image), str(tmp_path / "original"), overwrite=False)
    original = read_folder(tmp_path / "original")
    rng = random.Random(seed)
    scattered = gmp(original, arrange=lambda pieces: rng.sample(pieces, len(pieces)))

    separate = split_bytes(scattered, tmp_path / "a")
    assert meanings(separate) == meanings(original)
    pack_bytes(separate, tmp_path / "b")
    for path in ("a/tile.GMP", "a/split", "b/packed.GMP"):
        assert mapvet.check(tmp_path / path).counts == mapvet.check(image).counts
        assert mapvet.diff(image, tmp_path / path).same


def test_section_shared_between_subfiles_goes_into_both(tmp_path):
    tile = minimal_tile() | {"MET": subfile("MET", 288)}
    packed = gmp(tile)
    tre, met = (int.from_bytes(packed[SLOTS[kind] :][:4], "little") for kind in ("TRE", "MET"))
    pair = u(len(packed), 4) + u(5, 4)
    packed = patched(patched(packed, tre + 0xAE, pair), met + 0xA7, pair) + b"\x20\xc9\x58\x10\x81"
    for kind, data in split_bytes(packed, tmp_path / "a").items():
        assert (b"\x20\xc9\x58\x10\x81" in meaning(kind, data)) == (kind in ("TRE", "MET"))


def test_copyright_text_of_the_gmp_is_kept(tmp_path):
    separate = split_bytes(gmp(minimal_tile(), notes=b"(c) Somebody\0"), tmp_path / "a")
    assert b"(c) Somebody\0" in separate["TRE"]


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"MAR": subfile("MAR", 40)}, "offsets of a MAR are not known"),
        ({"LBL": subfile("LBL", 700, {0x2B0: b"\x01"})}, "byte 0x2b0 of the LBL header"),
        ({"RGN": subfile("RGN", 140, {130: b"\x01"})}, "byte 0x82 of the RGN header"),
    ],
)
def test_refuses_what_it_cannot_promise(cli, tmp_path, change, reason):
    tile = minimal_tile() | change
    (tmp_path / "x.GMP").write_bytes(gmp(tile))
    status, _, err = cli("gmp", "split", tmp_path / "x.GMP", "-o", tmp_path / "out")
    assert (status, reason in err) == (1, True)
    assert not (tmp_path / "out").exists()
    with pytest.raises(mapvet.BadMapError, match=reason):
        pack_bytes(tile, tmp_path)
    assert not (tmp_path / "packed.GMP").exists()


def test_commands_replace_files_only_when_forced(cli, tmp_path):
    (tmp_path / "x.img").write_bytes(container({"63240001.GMP": gmp(minimal_tile())}))
    split = ("gmp", "split", tmp_path / "x.img", "-o", tmp_path / "out")
    pack = ("gmp", "pack", tmp_path / "out", "-o", tmp_path / "y.GMP")
    for command in (split, pack):
        assert [cli(*command).status for _ in range(2)] == [0, 2]
        assert cli(*command, "--force").status == 0
    assert sorted(p.name for p in (tmp_path / "out").iterdir()) == sorted(
        named("63240001", minimal_tile())
    )
    tre = tmp_path / "out" / "63240001.TRE"
    assert "is an input" in cli("gmp", "pack", tmp_path / "out", "-o", tre, "--force").err
    assert "there is no RGN or LBL" in cli("gmp", "pack", tre, "-o", tmp_path / "z.GMP").err


@pytest.mark.parametrize("kind", [*HEADER_LENGTHS, "DEM"])
def test_table_of_offset_fields_agrees_with_the_spec(kind):
    fields = [OffsetField(*field) for field in class_of(kind).offset_fields]
    marks = {field.position: u(0x01020300 + number, 4) for number, field in enumerate(fields)}
    header = class_of(kind).parser(stream_of(subfile(kind, 700, marks)))
    assert {field.name: getattr(header, f"ofs_{field.name}") for field in fields} == {
        field.name: 0x01020300 + number for number, field in enumerate(fields)
    }
    in_spec = {name[4:] for name in vars(header) if name.startswith("ofs_")}
    assert in_spec == {field.name for field in fields}


@needs_samples
@pytest.mark.parametrize("layout", ["contiguous", "scattered", "in-container"])
def test_sample_gmp_splits_into_the_separate_subfiles(tmp_path, layout):
    split_gmp(str(SAMPLES / "built/gmp" / layout), str(tmp_path), overwrite=False)
    assert meanings(read_folder(tmp_path)) == meanings(read_folder(SAMPLES / "built/gmp/separate"))
