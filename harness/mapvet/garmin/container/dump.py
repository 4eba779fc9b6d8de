"""What `dump` shows of a container."""

from collections.abc import Iterator
from functools import partial

from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Part
from mapvet.core.parsing import plain
from mapvet.garmin.container.read import Container


def _header(container: Container) -> JsonObject:
    header: JsonObject = plain(container.header)
    del header["reserved1"], header["reserved2"]
    updated = {key: header.pop(key) for key in ("update_month", "stored_update_year", "checksum")}
    return header | {
        "mask": container.mask,
        "description": container.description,
        "block_size": container.len_block,
        "updated": updated,
    }


def _directory(container: Container) -> list[JsonObject]:
    return [
        {"name": x.name, "size": x.size, "blocks": [[run[0], run[-1]] for run in x.runs]}
        for x in container.listings
    ]


def parts(container: Container) -> Iterator[Part]:
    yield Part("header", partial(_header, container))
    yield Part("directory", partial(_directory, container))
