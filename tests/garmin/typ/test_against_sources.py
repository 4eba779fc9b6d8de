"""Decoded styles equal the text that they were compiled from, or that an editor made of them."""

from collections import Counter

import pytest

import mapvet
from tests.garmin.typ.sources import expected_styles, read_source
from tests.real.garmin_typ import STYLES, source
from tests.support import REAL, SAMPLES, needs_samples, samples

SOURCES_ELSEWHERE = {
    "19A1C.TYP": "third-party/garmin/geokrety+geokrety-scripts/14b681c/geo.txt",
    "style.typ": "built/sources/style.txt",
}
# Their compilers copied a source's UTF-8 bytes into a file that says it is in code page 1252.
LABELS_LEFT_IN_UTF8 = {"style.typ", "IGNBDTOPO.typ"}
KNOWN_DIFFERENCES = {
    # All rows of the source but the first are a pixel short, so it has no one right picture.
    "IGNBDTOPO.typ": [("polygon-0x10f18", "day")],
    # TYPViewer writes a border of width 0 in the way that mkgmap would read as a night color.
    "outdoor.TYP": [("line-0x10112", "night"), ("line-0x10e1d", "night")],
}


def _picture(picture):
    return picture and (picture.width, picture.height, picture.rgba)


def _ranks(levels):
    """Compilers keep the order of the draw levels, but not their numbers."""
    order = sorted(set(levels.values()) - {None})
    return {key: level and order.index(level) for key, level in levels.items()}


def differences(path, text):
    with mapvet.open(path) as opened:
        (sheet,) = opened.style_sheets()
    decoded = {style.key: style for style in sheet.styles}
    seen, found, wanted_levels, levels = Counter(), [], {}, {}
    for expected in expected_styles(text):
        seen[expected.key] += 1
        key = expected.key + (f"-{seen[expected.key]}" if seen[expected.key] > 1 else "")
        style = decoded.pop(key)
        labels = expected.labels
        if path.name in LABELS_LEFT_IN_UTF8:
            labels = [label.encode().decode("cp1252") for label in labels]
        wanted = {"labels": labels, "day": expected.day, "night": expected.night}
        actual = {"labels": list(style.labels.values()), "day": _picture(style.day)}
        actual |= {"night": _picture(style.night)} | style.attributes
        wanted |= expected.attributes
        wanted_levels[key], levels[key] = wanted.pop("draw_level", None), actual.get("draw_level")
        found += [(key, name) for name, value in wanted.items() if actual[name] != value]
    assert seen
    assert not decoded
    assert _ranks(levels) == _ranks(wanted_levels)
    return found


@pytest.mark.parametrize("name", STYLES)
def test_every_layout_that_mkgmap_writes(name):
    path = REAL / "garmin_typ" / f"{name}.typ"
    assert differences(path, source(*STYLES[name])) == []
    report = mapvet.check(path)
    assert report.counts == {}
    assert report.files[0].coverage.decoded >= 0.99 * report.files[0].size


def test_a_changed_color_in_the_source_is_noticed():
    text = source(*STYLES["mkgmap-western"]).replace("#778899", "#778898", 1)
    path = REAL / "garmin_typ" / "mkgmap-western.typ"
    assert differences(path, text) == [("point-0x2a03", "night_font_color")]


def _source_of(path):
    elsewhere = SOURCES_ELSEWHERE.get(path.name)
    return SAMPLES / elsewhere if elsewhere else path.with_suffix(".txt")


@needs_samples
@pytest.mark.parametrize("path", [x for x in samples(".typ") if _source_of(x.values[0]).exists()])
def test_published_styles(path):
    found = differences(path, read_source(_source_of(path)))
    assert found == KNOWN_DIFFERENCES.get(path.name, [])
