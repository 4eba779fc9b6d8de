"""Store and load goldens."""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from mapvet.core.errors import PathError
from mapvet.core.jsonstream import JsonObject
from mapvet.core.output import whole_text_file
from mapvet.core.paths import portable
from mapvet.corpus.vocabulary import Vocabulary
from mapvet.reports.schema import schema_fault

Golden = JsonObject

SCHEMA_VERSION = 2

_REQUIRED = {
    **dict.fromkeys(["valid", "complete"], bool),
    **dict.fromkeys(["files", "findings"], list),
    **dict.fromkeys(["counts", "content", "digests"], dict),
}
MALFORMED = (LookupError, TypeError, ValueError, AttributeError, ArithmeticError)
"""What reading JSON of the wrong shape may raise."""


class BadGoldenError(PathError):
    """A golden is missing, or is not one that this version reads."""


def vocabulary_of(golden: Golden) -> Vocabulary:
    number = golden.get("vocabulary", golden.get("meaning", {}).get("vocabulary", 1))
    return Vocabulary(number)


def save_golden(text: str, path: Path) -> bool:
    """Write a golden unless the file has this text, and tell whether it was written."""
    with suppress(OSError, ValueError):
        if path.read_text("utf-8") == text:
            return False
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise PathError.caused_by(f"cannot write {portable(path)}", error) from error
    with whole_text_file(path) as file:
        file.write(text)
    return True


def validate(golden: Golden, path: Path) -> None:
    """Hold a golden to its schema. That takes longer than running a small case."""
    is_first = isinstance(golden, dict) and golden.get("schema_version") == 1
    if fault := schema_fault("golden-1" if is_first else "golden", golden):
        raise BadGoldenError(f"{portable(path)} is not a golden: {fault}")


@contextmanager
def blaming(golden: Golden, path: Path) -> Iterator[None]:
    """Name the golden as the cause of an error in the block, if it is."""
    try:
        yield
    except BadGoldenError as error:
        validate(golden, path)
        raise BadGoldenError(f"{portable(path)} is not a golden: {error}") from error
    except MALFORMED:
        validate(golden, path)
        raise


def load_golden(path: Path) -> Golden:
    """Read a golden and check its outline. Use it under `blaming`, or `validate` it."""
    try:
        # Given bytes, json tells UTF-8, UTF-16 and byte-order marks apart.
        golden: Golden = json.loads(path.read_bytes())
    except FileNotFoundError:
        raise BadGoldenError(f"there is no golden at {portable(path)}") from None
    except OSError as error:
        raise BadGoldenError.caused_by(portable(path), error) from error
    except (ValueError, RecursionError) as error:
        raise BadGoldenError(f"{portable(path)} is not JSON: {error}") from error
    version = golden.get("schema_version") if isinstance(golden, dict) else None
    if isinstance(version, int) and version > SCHEMA_VERSION:
        raise BadGoldenError(
            f"{portable(path)} has schema_version {version}, "
            f"and this mapvet reads up to {SCHEMA_VERSION}; it needs a newer mapvet"
        )
    is_known = version in range(1, SCHEMA_VERSION + 1)
    if not is_known or not all(isinstance(golden.get(key), x) for key, x in _REQUIRED.items()):
        validate(golden, path)
    with blaming(golden, path):
        if {finding["code"] for finding in golden["findings"]} != set(golden["counts"]):
            raise BadGoldenError("its findings and its counts have different codes")
        vocabulary_of(golden)
    return golden
