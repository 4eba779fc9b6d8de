"""The meaning of an SRT."""

from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.srt.read import Srt


def settings(srt: Srt) -> JsonObject:
    return {f"{srt.stem} code_page": srt.code_page, f"{srt.stem} sort_ids": list(srt.sort_ids)}
