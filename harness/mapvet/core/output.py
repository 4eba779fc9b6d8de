"""Writing files whole or not at all."""

import io
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, TextIO

from mapvet.core.errors import PathError, UsageError

StrPath = str | os.PathLike[str]


def refuse_to_overwrite(output: StrPath, inputs: Iterable[StrPath]) -> None:
    for path in inputs:
        with suppress(OSError):
            if os.path.samefile(output, path):
                raise UsageError(f"{os.fspath(output)} is an input, and inputs are never changed")


@contextmanager
def whole_files(paths: Iterable[StrPath]) -> Iterator[list[str]]:
    """Gives a draft path for each of `paths`. All drafts take their places, or none does."""
    targets = [os.path.realpath(path) for path in paths]
    token = os.urandom(4).hex()
    drafts = [
        os.path.join(os.path.dirname(target), f".mapvet-{token}-{number}.tmp")
        for number, target in enumerate(targets)
    ]
    try:
        for target in targets:
            if os.path.isdir(target):
                raise PathError(f"{target}: is a folder")
        yield drafts
        for draft, target in zip(drafts, targets, strict=True):
            os.replace(draft, target)
    except OSError as error:
        named = dict(zip(drafts, targets, strict=True)).get(error.filename, targets[0])
        raise PathError.caused_by(f"cannot write {named}", error) from error
    finally:
        for draft in drafts:
            with suppress(OSError):
                os.unlink(draft)


@contextmanager
def whole_file(path: StrPath) -> Iterator[BinaryIO]:
    if os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path):
        # A pipe or a device must be written to, never replaced.
        with open(path, "wb") as file:
            yield file
        return
    with whole_files([path]) as (draft,), open(draft, "wb") as file:
        yield file


@contextmanager
def whole_text_file(path: StrPath) -> Iterator[TextIO]:
    with (
        whole_file(path) as file,
        io.TextIOWrapper(file, "utf-8", "backslashreplace", newline="\n") as text,
    ):
        yield text
