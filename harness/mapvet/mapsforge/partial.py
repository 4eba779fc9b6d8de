"""Keeping what a generated parser had read before it failed."""

from typing import Any

from mapvet.core.parsing import PARSE_ERRORS


def parse_partly(parser: Any, *arguments: Any) -> tuple[Any, Exception | None]:
    """The structure, which lacks the fields from the failed one on, and the failure if any."""
    struct = parser.__new__(parser)
    try:
        struct.__init__(*arguments)
    except PARSE_ERRORS as failure:
        return struct, failure
    return struct, None
