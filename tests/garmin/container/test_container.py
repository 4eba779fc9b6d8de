import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mapvet
from mapvet.core.parsing import stream_of
from mapvet.core.windows import BytesWindow
from mapvet.garmin.container.read import Container, Entry
from tests.builders.garmin import container, container_head, head_size, named
from tests.builders.garmin_tile import minimal_tile
from tests.support import codes

TILE = named("63240001", minimal_tile())


@settings(max_examples=40)
@given(
    sizes=st.lists(st.sampled_from([0, 1, 511, 512, 5000, 240 * 512, 130_000]), max_size=4),
    len_block=st.sampled_from([512, 1024, 4096, 65536]),
    directory_sector=st.sampled_from([1, 2, 8]),
    mask=st.integers(0, 255),
    seed=st.integers(),
)
def test_subfiles_are_read_back_whatever_the_layout(sizes, seed, **layout):
    rng = random.Random(seed)
    files = {f"FILE{number}.BIN": rng.randbytes(size) for number, size in enumerate(sizes)}
    image = container(files, arrange=lambda blocks: rng.sample(blocks, len(blocks)), **layout)
    read = Container(BytesWindow(image))
    assert {listing.name: read.content(listing).read() for listing in read.listings} == files


def test_every_truncation_is_one_finding(tmp_path):
    image = container(TILE | named("63240002", minimal_tile(map_id=63240002)))
    for size in range(100, len(image) - 512, 97):
        (tmp_path / "cut.img").write_bytes(image[:size])
        assert mapvet.check(tmp_path / "cut.img").counts == {"IMG_TRUNCATED": 1}, size


def write_sparse(path, len_block, num_blocks):
    """The tile lies in the last blocks of the file."""
    first = num_blocks - len(TILE)
    listed = [(name, len(data), [first + n]) for n, (name, data) in enumerate(TILE.items())]
    with path.open("wb") as file:
        file.write(container_head(listed, len_block))
        for (_, _, (block,)), data in zip(listed, TILE.values(), strict=True):
            file.seek(block * len_block)
            file.write(data)
        file.truncate(num_blocks * len_block)


@pytest.mark.parametrize(
    ("len_block", "num_blocks", "code"),
    [(1 << 16, 0xFFFF, "IMG_NEARLY_TOO_LARGE"), (1 << 17, 40_000, "IMG_TOO_LARGE")],
)
def test_container_of_about_4_gib_is_read_and_gets_advice(tmp_path, len_block, num_blocks, code):
    write_sparse(tmp_path / "big.img", len_block, num_blocks)
    (tmp_path / "small.img").write_bytes(container(TILE))
    big, small = (mapvet.check(tmp_path / name) for name in ("big.img", "small.img"))
    (tmp_path / "big.img").unlink()
    assert (big.valid, big.complete, codes(big)) == (True, True, {code})
    assert big.files[0].stats == small.files[0].stats


def test_large_directory_gets_advice(tmp_path):
    files = TILE | {f"{number:08}.DEM": b"" for number in range(4001)}
    assert head_size([0] * len(files), 16384) > 4000 * 512
    (tmp_path / "x.img").write_bytes(container(files, len_block=16384))
    assert codes(mapvet.check(tmp_path / "x.img")) == {"IMG_DIRECTORY_LARGE"}


def test_extract_writes_subfiles_byte_for_byte(cli, tmp_path):
    files = TILE | {"63240001.DEM": b""}
    (tmp_path / "x.img").write_bytes(container(files, mask=0x33, arrange=reversed))
    command = ("extract", tmp_path / "x.img", "-o", tmp_path / "out")
    assert cli(*command).status == 0
    assert {path.name: path.read_bytes() for path in (tmp_path / "out").iterdir()} == files

    (tmp_path / "out" / "63240001.RGN").write_bytes(b"mine")
    assert cli(*command).status == 2
    assert (tmp_path / "out" / "63240001.RGN").read_bytes() == b"mine"
    assert cli(*command, "--force").status == 0


def test_extract_keeps_any_name_inside_the_folder(cli, tmp_path):
    names = [
        "../../x.TRE",
        "/etc/x.TRE",
        "..\\..\\x.TRE",
        "C:x.TRE",
        "CON.TRE",
        "\x1b[2J.TRE",
        "...",
    ]
    (tmp_path / "x.img").write_bytes(container({name: name.encode() for name in names}))
    out = tmp_path / "a" / "b" / "out"
    assert "\x1b" not in cli("extract", tmp_path / "x.img", "-o", out).out
    written = [path for path in tmp_path.rglob("*") if path.is_file() and path.name != "x.img"]
    assert {path.parent for path in written} == {out}
    assert sorted(path.read_bytes() for path in written) == sorted(name.encode() for name in names)


def test_extract_does_not_write_through_a_link(cli, tmp_path):
    (tmp_path / "x.img").write_bytes(container(TILE))
    (tmp_path / "precious").write_bytes(b"precious")
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "63240001.TRE").symlink_to(tmp_path / "precious")
    assert cli("extract", tmp_path / "x.img", "-o", tmp_path / "out", "--force").status == 0
    assert (tmp_path / "precious").read_bytes() == b"precious"


def test_extract_saves_what_it_can_of_a_truncated_file(cli, tmp_path):
    (tmp_path / "x.img").write_bytes(container(TILE)[:-500])
    status, _, err = cli("extract", tmp_path / "x.img", "-o", tmp_path / "out")
    assert (status, "damaged" in err) == (1, True)
    assert {path.name for path in (tmp_path / "out").iterdir()} == set(list(TILE)[:2])


def test_both_engines_read_a_directory_entry_alike():
    data = bytes(n * 7 % 251 for n in range(512))
    assert Entry.unpack(stream_of(data)) == Entry.parse(stream_of(data))
