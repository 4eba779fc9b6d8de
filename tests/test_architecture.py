"""What the import contracts cannot say, since it goes by the first word of a module's name."""

import grimp
import pytest

GRAPH = grimp.build_graph("mapvet", cache_dir=None)
FORMATS = [
    "mapvet.mapsforge",
    *(x for x in GRAPH.find_children("mapvet.garmin") if GRAPH.find_children(x)),
]
FORMATS.remove("mapvet.garmin.sets")
JOBS = {"read", "rules", "check", "dump", "model"}
OTHER_MODULES = {
    "mapvet.garmin.base": {"codepages", "links", "sections", "units"},
    "mapvet.garmin.gmp": {"write"},
    "mapvet.garmin.tile": {"scan_cache"},
    "mapvet.mapsforge": {"family", "identify", "map", "scan_cache"},
}


def name(module):
    return module.rpartition(".")[2]


def job(module):
    return name(module).partition("_")[0]


def modules_for(*jobs):
    return sorted(x for format in FORMATS for x in GRAPH.find_children(format) if job(x) in jobs)


@pytest.mark.parametrize("format", sorted(FORMATS))
def test_each_format_has_the_same_names_for_the_same_jobs(format):
    others = {name(x) for x in GRAPH.find_children(format) if job(x) not in JOBS}
    assert others == OTHER_MODULES.get(format, set())


@pytest.mark.parametrize("module", modules_for("read", "dump", "model"))
def test_content_is_read_without_any_rule(module):
    assert GRAPH.find_shortest_chain(module, "mapvet.core.rules") is None


@pytest.mark.parametrize("module", modules_for("read"))
def test_readers_import_no_other_job(module):
    upstream = GRAPH.find_upstream_modules(module)
    assert upstream.isdisjoint(modules_for("check", "dump", "model"))


def test_formats_declare_their_rules_in_one_catalogue():
    declaring = {
        module
        for module in modules_for(*JOBS)
        for found in GRAPH.get_import_details(importer=module, imported="mapvet.core.rules")
        if {"error", "warning", "info"} & set(found["line_contents"].replace(",", " ").split())
    }
    assert {name(module) for module in declaring} == {"rules"}
