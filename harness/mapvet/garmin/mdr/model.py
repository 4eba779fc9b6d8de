"""The meaning of an MDR."""

from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.mdr.read import Mdr


def settings(mdr: Mdr) -> JsonObject:
    facts = {"code_page": mdr.code_page, "sort_ids": list(mdr.sort_ids), **mdr.entry_counts}
    return {f"{mdr.stem} {name}": value for name, value in facts.items()}
