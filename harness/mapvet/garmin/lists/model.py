"""The meaning of the list files."""

from mapvet.core.jsonstream import JsonObject
from mapvet.core.parsing import optional
from mapvet.garmin.lists.read import GENERATOR, Mdx, Mps, Tdb, product_of
from mapvet.garmin.lists.read_manifest import InfoXml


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
    # The generator's own version is no part of the map's meaning.
    facts["copyrights"] = [GENERATOR.sub("(generator)", text).strip() for text in tdb.copyrights]
    facts |= {"trademarks": tdb.trademarks, "regions": tdb.regions}
    for noun, maps in (("overview", tdb.overviews), ("tile", tdb.tiles)):
        for listed in maps:
            facts[f"{noun} {listed.number}"] = {
                "description": listed.description,
                "parent": listed.parent,
                "bounds": listed.area.bounds.to_json(),
            }
    return {f"{product_of(tdb)} {name}": value for name, value in facts.items()}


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
    return facts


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
        return {f"{product_of(x)} tile {x.number} map_id": x.map_id for x in subfile.entries}
    return _manifest_settings(subfile)
