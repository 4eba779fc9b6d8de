"""Writing files whole or not at all."""

import io
import os
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import BinaryIO, TextIO

from mapvet.core.errors import PathError, UsageError
from mapvet.core.paths import native, portable
from mapvet.core.text import file_name

StrPath = str | os.PathLike[str]


def refuse_to_overwrite(output: StrPath, inputs: Iterable[StrPath]) -> None:
    for path in inputs:
        with suppress(OSError):
            if os.path.samefile(native(os.fspath(output)), native(os.fspath(path))):
                raise UsageError(f"{os.fspath(output)} is an input, and inputs are never changed")


def refuse_existing(output: StrPath) -> None:
    if os.path.lexists(output):
        raise UsageError(f"{os.fspath(output)} exists; --force replaces it")


@contextmanager
def whole_files(paths: Iterable[StrPath]) -> Iterator[list[str]]:
    """Gives a draft path for each of `paths`. All drafts take their places, or none does."""
    targets = [os.fspath(path) for path in paths]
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
    target = os.path.realpath(path) if os.path.islink(path) else path
    with whole_files([target]) as (draft,), open(draft, "wb") as file:
        yield file


def write_folder(
    folder: StrPath,
    files: Mapping[str, Iterable[bytes]],
    *,
    inputs: Collection[StrPath],
    overwrite: bool,
) -> list[str]:
    """Write {name: chunks}, whatever the names, directly into `folder`. Returns the paths."""
    paths = [portable(os.path.join(folder, name)) for name in _distinct(map(file_name, files))]
    for path in paths:
        refuse_to_overwrite(path, inputs)
        if not overwrite:
            refuse_existing(path)
    is_new = not os.path.lexists(folder)
    try:
        os.makedirs(folder, exist_ok=True)
    except OSError as error:
        raise PathError.caused_by(f"cannot make the folder {os.fspath(folder)}", error) from error
    try:
        with whole_files(paths) as drafts:
            for draft, chunks in zip(drafts, files.values(), strict=True):
                with open(draft, "wb") as file:
                    file.writelines(chunks)
    except BaseException:
        if is_new:
            with suppress(OSError):
                os.rmdir(folder)
        raise
    return paths


def _distinct(names: Iterable[str]) -> Iterator[str]:
    """Also on file systems that ignore letter case."""
    seen: Counter[str] = Counter()
    for name in names:
        stem, extension = os.path.splitext(name)
        unique = name
        while seen[unique.casefold()]:
            seen[name.casefold()] += 1
            unique = f"{stem}~{seen[name.casefold()]}{extension}"
        seen[unique.casefold()] += 1
        yield unique


@contextmanager
def whole_text_file(path: StrPath) -> Iterator[TextIO]:
    with (
        whole_file(path) as file,
        io.TextIOWrapper(file, "utf-8", "backslashreplace", newline="\n") as text,
    ):
        yield text
