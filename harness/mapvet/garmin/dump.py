"""What `info` shows of a Garmin file as a whole."""

from mapvet.core.errors import BadMapError
from mapvet.core.jsonstream import JsonObject
from mapvet.core.parsing import readable
from mapvet.core.shapes import Bounds, union
from mapvet.garmin import kinds
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.base.units import iso_time
from mapvet.garmin.inventory import Holding
from mapvet.garmin.tile.read import TILE_KINDS, Tile


def _facts(subfile: Subfile) -> JsonObject:
    try:
        with readable(subfile.title):
            return {k: v for k, v in kinds.info(subfile.fresh()).items() if k != "header_length"}
    except BadMapError as fault:
        return {"damaged": str(fault)}


def _describe_tile(tile: Tile) -> JsonObject:
    facts: JsonObject = {"name": tile.name}
    for member in tile.members.values():
        facts |= {key: value for key, value in _facts(member).items() if key not in facts}
    with readable(tile.first.title):
        facts["producer"] = tile.fresh().producer
    return facts


def _summarise(tiles: list[JsonObject]) -> JsonObject:
    """What all tiles have in common, and the area that they cover together."""
    summary = {}
    for key in ("producer", "created", "code_page", "levels"):
        values = [tile[key] for tile in tiles if tile.get(key) is not None]
        if values and (key == "created" or all(value == values[0] for value in values)):
            summary[key] = values[0]
    if areas := [Bounds(**tile["bounds"]) for tile in tiles if tile.get("bounds")]:
        summary["bounds"] = union(areas).to_json()
    return summary


def describe_holding(holding: Holding, tiles: list[Tile]) -> JsonObject:
    """`tiles` are those whose first subfile is in this file."""
    container = holding.container
    if not container and not holding.stored:
        raise BadMapError(f"{holding.source.path}: {holding.log.findings[0].message}")
    if not container and len(holding.subfiles) == 1:
        with readable(holding.source.path):
            producer = {"producer": tiles[0].fresh().producer} if tiles else {}
            return producer | kinds.info(holding.subfiles[0].fresh())
    described = [_describe_tile(tile) for tile in tiles]
    facts = _summarise(described)
    if container:
        facts = {"description": container.description} | facts
        facts |= {
            "created": iso_time(container.header.created) or facts.get("created"),
            "block_size": container.len_block,
            "masked": bool(container.mask),
            "subfiles": [{"name": x.name, "size": x.size} for x in container.listings],
        }
    products = [
        p for x in holding.subfiles if x.kind == "MPS" for p in _facts(x).get("products", ())
    ]
    if len(products) == 1:
        facts = {key: products[0][key] for key in ("family_id", "product_id")} | facts
    if holding.log.has_error:
        facts["damaged"] = holding.log.errors[0].message
    others = [
        {"name": subfile.file_name} | _facts(subfile)
        for subfile in holding.subfiles
        if subfile.kind not in ("", "GMP", *TILE_KINDS)
    ]
    return facts | {"tiles": described, "set_files": others}
