"""What a container says besides where its subfiles are."""

from collections.abc import Iterator

from mapvet.core.entries import Entry
from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.base.model import header_entries
from mapvet.garmin.container.read import Container
from mapvet_formats.garmin_img import GarminImg


def settings(container: Container) -> JsonObject:
    header = container.header
    return {
        "description": container.description,
        "map_version": f"{header.version_major}.{header.version_minor:02}",
        "hidden_on_pc": {0: False, 1: True}.get(header.device_only, header.device_only),
    }


def packing(container: Container) -> str:
    """Say how it is packed. Whoever packs a tile anew writes a description of their own."""
    kinds = " ".join(sorted(listing.kind for listing in container.listings))
    return f"blocks of {container.len_block}, mask {container.mask}, {kinds}"


def undecoded(container: Container) -> Iterator[Entry]:
    return header_entries("IMG", GarminImg, container.window)
