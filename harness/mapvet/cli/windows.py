"""What Windows leaves to each program: quotes, wildcards and the encoding of its output."""

import argparse
import errno
import io
import os
import re
import sys

from mapvet.core.errors import UsageError
from mapvet.core.paths import portable

# The arguments of all commands that are paths, besides the list `paths`.
INPUTS = ("path", "old", "new", "folder")
OUTPUTS = ("output", "goldens")

_WORD = re.compile(r'(?:[^\s"]|"[^"]*")+')
_QUOTED_AT_MOST_ONCE = re.compile(r'[^"]*("[^"]*")?')


def typed_arguments() -> list[str]:
    """Give the arguments of this process, without the harm that a trailing backslash does."""
    arguments = sys.argv[1:]
    if sys.platform == "win32" and any('"' in argument for argument in arguments):
        import ctypes

        get_command_line = ctypes.WinDLL("kernel32").GetCommandLineW
        get_command_line.restype = ctypes.c_wchar_p
        if words := split_plainly(get_command_line()):
            return words[len(sys.orig_argv) - len(arguments) :]
    return arguments


def split_plainly(line: str) -> list[str] | None:
    r"""Split a command line in which each `\"` closes a quoted folder; None for any other.

    PowerShell completes a folder as `'.\My maps\'` and hands on `".\My maps\"`. To Python that
    is an escaped quote, so the argument keeps it and swallows those that follow.
    """
    words = _WORD.findall(line)
    is_plain = '\\"' in line and line.count('"') % 2 == 0 and not re.search(r'\\"\S', line)
    if is_plain and all(map(_QUOTED_AT_MOST_ONCE.fullmatch, words)):
        return [word.replace('"', "") for word in words]
    return None


def mend_paths(options: argparse.Namespace) -> None:
    """Expand the wildcards in inputs, as a Unix shell would have, and make all paths portable."""
    given = vars(options)
    if "paths" in given:
        options.paths = [path for pattern in options.paths for path in _matches(pattern)]
    for name in filter(given.get, INPUTS):
        first, *others = _matches(given[name])
        if others:
            raise UsageError(f"{portable(given[name])} matches {len(others) + 1} paths; give one")
        given[name] = first
    for name in filter(given.get, OUTPUTS):
        given[name] = portable(given[name])


def _matches(typed: str) -> list[str]:
    path = portable(typed)
    if not re.search("[*?]", path.removeprefix("//?/")):
        return [path]

    import glob

    # Brackets are ordinary characters on Windows.
    if found := glob.glob(path.replace("[", "[[]")):
        return sorted(map(portable, found))
    raise UsageError(f"nothing matches {path}")


def write_as_to_a_file(stream: io.TextIOWrapper) -> None:
    """Give a pipe or a redirection the bytes that `-o` writes, and not the local code page."""
    if not stream.isatty():
        encoding = None if os.environ.get("PYTHONIOENCODING") else "utf-8"
        stream.reconfigure(encoding=encoding, newline="\n")


def is_closed_pipe(error: OSError) -> bool:
    return error.errno == errno.EINVAL and not error.filename
