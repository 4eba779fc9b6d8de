"""The meaning of the list files."""

from collections.abc import Collection, Iterator

from mapvet.core.entries import Entry
from mapvet.core.jsonstream import JsonObject
from mapvet.core.parsing import optional, plain
from mapvet.garmin.base import model as base
from mapvet.garmin.base.sections import OffsetField, Section
from mapvet.garmin.lists.read import Mdx, Mps, Tdb, product_of
from mapvet.garmin.lists.read_manifest import PRODUCT_TAGS, TAGS, Element, InfoXml
from mapvet_formats.garmin_mps import GarminMps
from mapvet_formats.garmin_tdb import GarminTdb
from mapvet_formats.layouts import garmin_mdx


def _tdb_settings(tdb: Tdb) -> JsonObject:
    facts: JsonObject = tdb.names
    product = tdb.product
    if display := optional(lambda: product.display, None):
        facts |= {"locked": display.locked, "transparent": display.transparent}
        facts["lowest_level_bits"] = display.lowest_level_bits
    if content := optional(lambda: product.content, None):
        facts["routable"] = content.routable
    if elevation := optional(lambda: product.elevation, None):
        facts |= {"has_profile": elevation.has_profile, "has_dem": elevation.has_dem}
    if printing := optional(lambda: product.printing, None):
        facts["unprintable"] = printing.unprintable
    facts["copyrights"] = list(map(base.unsigned, tdb.copyrights))
    facts |= {"trademarks": tdb.trademarks, "regions": tdb.regions}
    for noun, maps in (("overview", tdb.overviews), ("tile", tdb.tiles)):
        for listed in maps:
            facts[f"{noun} {listed.number}"] = {
                "description": listed.description,
                "parent": listed.parent,
                "bounds": listed.area.bounds.to_json(),
            }
    if not tdb.run.predates(2):
        _add_details(tdb, facts)
    return {f"{product_of(tdb)} {name}": value for name, value in facts.items()}


def _add_details(tdb: Tdb, facts: JsonObject) -> None:
    product = tdb.product
    facts["highest_routable_bits"] = optional(lambda: product.highest_routable_bits, None)
    facts["background"] = plain(optional(lambda: product.background, None))
    notices = [x for _, entry in tdb.every("D") for x in entry.copyrights.entries]
    facts["copyright_forms"] = [
        f"{plain(x.kind)}, {plain(x.shown)}" + (f", {x.bitmap_scale}" if x.bitmap_scale else "")
        for x in notices
    ]
    facts["subfamilies"] = [x.subfamily for _, e in tdb.every("R") for x in e.trademarks.entries]
    facts["region_numbers"] = [x.number for _, e in tdb.every("S") for x in e.regions.entries]
    for noun, letter in (("overview", "B"), ("tile", "L")):
        for _, entry in tdb.every(letter):
            summary = (entry.tile if letter == "L" else entry.overview).summary
            box, listed = summary.bounds, facts[f"{noun} {summary.number}"]
            if any(edge & 0xFF for edge in (box.north, box.east, box.south, box.west)):
                listed["exact_bounds"] = plain(box)
            if region := _region_id(entry):
                listed["region_id"] = region


def _region_id(entry: GarminTdb.RecordEntry) -> int:
    return optional(lambda: entry.tile.subfiles.files.region_id, 0)


def _mps_settings(mps: Mps) -> JsonObject:
    facts: JsonObject = {f"{product_of(product)} name": product.name for product in mps.products}
    for tile in mps.tiles:
        facts[f"{product_of(tile)} set_name"] = mps.set_name
        facts[f"{product_of(tile)} tile {tile.number}"] = {
            "map_id": tile.map_id,
            "series_name": tile.series_name,
            "description": tile.description,
            "area_name": tile.area_name,
        }
    sets = [entry.map_set for _, entry in mps.every("V")]
    products = [entry.product_properties for _, entry in mps.every("P")]
    lists = {
        "other_set_names": [mps.text(x.name) for x in sets[bool(mps.tiles) :]],
        "auto_named": list(filter(None, map(_auto_named, sets))),
        "with_properties": sorted(f"family {x.family_id} product {x.product_id}" for x in products),
        # A code is a secret, and a diff may end up in a public log.
        "unlock_codes": sorted(base.digest_of([x.unlock.code])[:8] for _, x in mps.every("U")),
    }
    facts |= {name: items for name, items in lists.items() if items}
    return facts


def _auto_named(map_set: GarminMps.MapSetBody) -> int:
    return optional(lambda: map_set.auto_named, 0)


def _manifest_settings(manifest: InfoXml) -> JsonObject:
    facts: JsonObject = manifest.names
    for product in manifest.product_names:
        number = product.pop("product_id")
        facts |= {f"product {number} {key}": value for key, value in product.items()}
    return {f"family {manifest.family_id} {key}": value for key, value in facts.items()}


def settings(subfile: Tdb | Mps | Mdx | InfoXml) -> JsonObject:
    if isinstance(subfile, Tdb):
        return _tdb_settings(subfile)
    if isinstance(subfile, Mps):
        return _mps_settings(subfile)
    if isinstance(subfile, Mdx):
        ids = {f"{product_of(x)} tile {x.number} map_id": x.map_id for x in subfile.entries}
        return {"format_version": subfile.header.version} | ids
    return _manifest_settings(subfile)


def _unknown_elements(element: Element, known: Collection[str]) -> Iterator[Entry]:
    for child in element.children:
        if child.tag not in known:
            texts = ("".join(x.pieces).strip() for x in (child, *child.children))
            facts = {"value": " ".join(filter(None, texts)) or "empty"}
            yield base.entry("field", f"Info.xml, <{child.tag}> in <{element.tag}>", facts)


def undecoded(subfile: Tdb | Mps | Mdx | InfoXml) -> Iterator[Entry]:
    """Records go by their letters alone: their numbers change with the cut of the tiles."""
    if isinstance(subfile, InfoXml):
        yield from _unknown_elements(subfile.root, ("ID", "SubProduct", *TAGS.values()))
        for product in subfile.root.all("SubProduct"):
            yield from _unknown_elements(product, ("ID", *PRODUCT_TAGS.values()))
    elif isinstance(subfile, Mdx):
        size, field = subfile.header.len_entry, OffsetField("MDX", "entries", 0)
        table = Section(field, 0, garmin_mdx.SIZE, size * len(subfile.entries), size)
        yield from base.record_entries(subfile, table, garmin_mdx.ENTRY_SIZE)
    else:
        subfile.refuse(subfile.damages)
        for record in subfile.records:
            title, body = f"{subfile.kind} record {record.letter}", record.body
            if isinstance(body, bytes):
                yield base.entry("section", title, base.value_facts(body) if body else {})
            elif body:
                yield from base.field_entries(title, body)
