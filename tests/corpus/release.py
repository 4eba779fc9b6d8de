"""`python -m tests.corpus.release` closes the present vocabulary, for a release.

It lists the names that are new in vocabulary.json, and keeps some goldens in released/. Update the
corpus first, since the names are taken from its goldens. `--again` redoes both for a vocabulary
that no release has had.
"""

import json
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections import defaultdict
from pathlib import Path

from tests.builders import mapsforge as mf
from tests.compare.villages import garmin_village, mapsforge_village, write
from tests.support import CORPUS, REAL, ROOT, SYNTHETIC

RELEASED = Path(__file__).with_name("released")
LISTS = ROOT / "harness/mapvet/corpus/vocabulary.json"

# These stay as they are in the corpus. Synthetic inputs may not, and are kept with their goldens.
COMPACT = [
    "garmin_dem/terrain.img",
    "garmin_sets/helsinki.mapset",
    "garmin_tdb/mkgmap-western.tdb",
    "garmin_tiles/extended-types.img",
    "garmin_typ/mkgmap-western.typ",
    "mapsforge/station-v4-languages.map",
]
FULL = ["garmin_tiles/code-page-routable.img", "mapsforge/station-v4-languages.map"]
SMALL = [
    "garmin_causes/rgn_data_zeroed--across_two_sections.mapset",
    "garmin_lbl/lbl_code_page_unicode.mapset",
    "garmin_lbl/lbl_labels_huffman.mapset",
    "garmin_lbl/ok--every_table.mapset",
    "garmin_lbl/ok--header_681.mapset",
    "garmin_lbl/ok--six_bit_shifts_and_control_codes.mapset",
    "garmin_nod/ok--header-160.mapset",
    "garmin_rgn/ok--every_kind_of_record.mapset",
    "garmin_rgn/ok--local_and_global_fields.mapset",
    "garmin_rgn/rgn_huffman_unchecked.mapset",
]
FIXTURE_TESTS = b"""
from pathlib import Path

def test_all(mapvet_golden):
    for path in (Path(__file__).parent / "inputs").iterdir():
        if path.is_file():
            mapvet_golden(path, path.name)
"""


def changed_pairs():
    """Inputs by name, each with a changed one that its golden must refuse."""
    renamed = ("Copper Nettle", "Mill Street")
    peaks = [mf.Map([mf.Interval({2: mf.Tile([mf.Poi(elevation=x)])})]) for x in (None, 7)]
    return {
        "village.img": (garmin_village(), garmin_village(renamed)),
        "town.img": (garmin_village(cafes=900), garmin_village(renamed, cafes=900)),
        "town.map": (mapsforge_village(cafes=900), mapsforge_village(cafes=899)),
        "comment.map": (mapsforge_village(note=None), mapsforge_village()),
        "peak.map": tuple(map(bytes, peaks)),
    }


def _copy(source, folder):
    folder.mkdir(parents=True, exist_ok=True)
    (shutil.copytree if source.is_dir() else shutil.copy)(source, folder / source.name)


def keep_goldens(archive, python=sys.executable):
    """Have the mapvet of `python` write goldens in each of its ways."""
    with tempfile.TemporaryDirectory() as scratch:
        work, kept = Path(scratch), Path(scratch, "kept")
        for name, (old, new) in changed_pairs().items():
            write(kept, {f"inputs/{name}": old, f"changed/{name}": new})
        for name in SMALL:
            _copy(SYNTHETIC / name, kept / "inputs")
        for way, real, options in (("compact", COMPACT, []), ("full", FULL, ["--full"])):
            inputs = shutil.copytree(kept / "inputs", work / way / "inputs")
            for name in real:
                _copy(REAL / name, inputs)
            update = [python, "-m", "mapvet", "corpus", "update", inputs, "--goldens", kept / way]
            subprocess.run([*update, *options], check=True, cwd=work)
        write(work / "full/test_kept.py", FIXTURE_TESTS)
        subprocess.run([python, "-m", "pytest", "--mapvet-update"], check=True, cwd=work / "full")
        shutil.copytree(work / "full/goldens/test_kept", kept / "fixture")
        with zipfile.ZipFile(archive, "w") as packed:
            for path in sorted(x for x in kept.rglob("*") if x.is_file()):
                member = zipfile.ZipInfo(path.relative_to(kept).as_posix())
                packed.writestr(member, path.read_bytes(), zipfile.ZIP_DEFLATED)


def _names_in(meaning):
    from mapvet.core.entries import LAYERS
    from mapvet.corpus.vocabulary import setting_name

    yield from (("setting", setting_name(key)) for key in meaning.get("settings", ()))
    yield from (("style", name) for name in meaning.get("styles", {}).get("known", ()))
    for tile in meaning.get("features", {}).get("tiles", {}).values():
        for rows in tile.get("levels", {}).values():
            yield from (("property", name) for row in rows for name in row[2])
    for layer in LAYERS:
        yield "layer", layer
        for group in meaning.get(layer, {}).get("groups", {}).values():
            yield from (("kind", f"{layer} {kind}") for kind in group.get("counts", ()))
            for kind, _, facts, *_ in group.get("entries", ()):
                yield "kind", f"{layer} {kind}"
                yield from (("fact", f"{layer} {name}") for name in facts)


def unlisted_names(lists):
    """The rules, and the names in the corpus's goldens, that `lists` lack."""
    from mapvet.maps.catalogue import all_rules

    met = {("rule", code) for code in all_rules()}
    for path in CORPUS.rglob("*.golden.json"):
        golden = json.loads(path.read_bytes())
        if golden["schema_version"] > 1:
            met.update(_names_in(golden.get("meaning", {})))
    listed = {(sort, x) for sorts in lists.values() for sort, own in sorts.items() for x in own}
    unlisted = defaultdict(list)
    for sort, name in sorted(met - listed):
        unlisted[sort].append(name)
    return dict(unlisted)


def main():
    from mapvet.corpus.vocabulary import VOCABULARY

    lists = json.loads(LISTS.read_bytes())
    if lists.pop(str(VOCABULARY), None) is not None and "--again" not in sys.argv:
        sys.exit(f"vocabulary {VOCABULARY} is closed: raise VOCABULARY, or give --again")
    lists[str(VOCABULARY)] = unlisted_names(lists)
    keep_goldens(RELEASED / f"{VOCABULARY}.zip")
    LISTS.write_text(json.dumps(lists, indent=1) + "\n", "utf-8", newline="\n")


if __name__ == "__main__":
    main()
