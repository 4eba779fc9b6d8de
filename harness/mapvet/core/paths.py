"""Paths as mapvet holds and shows them: with `/` between the names, on every system."""

import ntpath
import os
import posixpath

ON_WINDOWS = os.name == "nt"

# Windows takes what follows this prefix as it is, however long, but only with backslashes.
_VERBATIM = "//?/"


def portable(path: str | os.PathLike[str]) -> str:
    """Give a path as typed, with the separator that all reports use."""
    path = os.fspath(path)
    if not ON_WINDOWS:
        return path
    drive, rest = ntpath.splitdrive(path)
    if len(drive) == 2 and not rest.startswith(("/", "\\")):
        # `D:` is that drive's current folder, which `D:/` is not.
        path = ntpath.abspath(path)
    return path.replace("\\", "/")


def native(path: str) -> str:
    """Give a portable path as the system needs it."""
    return path.replace("/", "\\") if ON_WINDOWS and path.startswith(_VERBATIM) else path


def real_path(path: str) -> str:
    """Follow links, where the system can: some drivers on Windows cannot name an open file."""
    try:
        return os.path.realpath(native(path))
    except OSError:
        return os.path.abspath(native(path))


def inner_path(path: str, top: str) -> str:
    """Give the way from a folder or ZIP to a file that was found in it, or `.` for itself."""
    if path == top:
        return "."
    return posixpath.normpath(path.removeprefix(top.rstrip("/") + "/").lstrip("/"))
