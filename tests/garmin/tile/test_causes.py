"""Damage is reported once and where it lies; what proves nothing is not reported as damage."""

import pytest

import mapvet
from mapvet.core.limits import MIB
from mapvet.core.windows import BytesWindow
from mapvet.garmin.base.read_blanks import ERASED, blanks
from tests.builders.garmin import named
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_routing import crossroads, ladder
from tests.builders.garmin_tile import section_offset, tile
from tests.cases import garmin_causes
from tests.support import write_files

engines = pytest.mark.parametrize("engine", ["auto", "generated"])


def check(folder, files, engine="auto"):
    write_files(folder, files)
    return mapvet.check(folder, engine=engine)


def locked(files):
    return files | {"TRE": files["TRE"][:13] + b"\x80" + files["TRE"][14:]}


@engines
@pytest.mark.parametrize("kind", ["RGN", "NET", "NOD"])
def test_an_erased_sector_is_one_finding_at_its_start(tmp_path, engine, kind):
    files = ladder(60).files
    start = section_offset(files[kind], 0x15) + 41
    files[kind] = files[kind][:start] + b"\xff" * 512 + files[kind][start + 512 :]
    (finding,) = check(tmp_path, named("t", files), engine).findings
    assert (finding.code, finding.path[-3:]) == ("SUBFILE_BYTES_BLANK", kind)
    assert start - 2 <= finding.offset <= start


@engines
def test_labels_of_another_build_are_one_finding_in_the_lbl(tmp_path, engine):
    files = garmin_causes.tile_pointers_miss_section__labels_of_another_build()
    (finding,) = check(tmp_path, files, engine).findings
    assert finding.path.endswith("LBL")
    assert "the TRE and the RGN" in finding.message


def test_a_run_across_a_page_is_found():
    data = bytes(MIB - 100) + b"\xff" * 512 + bytes(9)
    assert list(blanks(BytesWindow(data), ERASED)) == [(MIB - 100, MIB + 412, ERASED)]


def test_odd_places_are_an_error_unless_the_tile_is_locked(tmp_path):
    lbl = LblBuilder()
    lbl.city("Town", country=9)
    files = tile() | {"LBL": lbl.build()}
    assert not check(tmp_path / "open", named("t", files)).valid
    report = check(tmp_path / "locked", named("t", locked(files)))
    assert set(report.counts) == {"TRE_LOCKED", "LBL_FORM_UNKNOWN"}


def test_odd_roads_are_no_error_in_a_locked_tile(tmp_path):
    files = locked(crossroads({"city": 2}).files)
    assert set(check(tmp_path, named("t", files)).counts) == {"TRE_LOCKED", "NET_FORM_UNKNOWN"}
