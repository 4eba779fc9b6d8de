"""Turning the paths and data that a user gives into sources."""

import os
import posixpath
import stat
from collections.abc import Collection, Iterable
from contextlib import ExitStack
from typing import TYPE_CHECKING

from mapvet.core import limits
from mapvet.core.errors import PathError
from mapvet.core.faults import FaultError
from mapvet.core.ledger import Ledger
from mapvet.core.output import StrPath
from mapvet.core.rules import Rule, error, info
from mapvet.core.source import Source
from mapvet.core.unreadable import FILE_UNREADABLE, LIMIT_EXCEEDED
from mapvet.core.windows import BytesWindow, FileWindow, Window
from mapvet.maps.families import EXTENSIONS, HEAD_BYTES, identify
from mapvet.maps.inputs import Data
from mapvet.maps.non_maps import FILE_OTHER_FORMAT, MACOS_COMPANION, report_non_map

if TYPE_CHECKING:
    from mapvet.maps.archives import Unpacked

FOLDER_WITHOUT_MAPS = error(
    "FOLDER_WITHOUT_MAPS",
    "There is no map in the folder or archive",
    why="Nothing was checked, so a pass would mislead.",
    fix="Check the path. Archives inside it, and installers, must be unpacked first.",
)
ZIP_NESTED = info(
    "ZIP_NESTED",
    "An archive inside the archive was not opened",
    why="Archives within archives can be nested without end.",
    fix="Unpack the outer archive and check the folder.",
    leaves_unchecked=True,
)

_ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
# Where systems keep deleted files and their own records, in lower case.
_SYSTEM_FOLDERS = frozenset(
    {
        "$recycle.bin",
        ".fseventsd",
        ".git",
        ".spotlight-v100",
        ".trash",
        ".trash-1000",
        ".trashes",
        "__macosx",
        "lost+found",
        "lost.dir",
        "system volume information",
    }
)


def is_system_folder(name: str) -> bool:
    return name.lower() in _SYSTEM_FOLDERS


def _claims_to_be_map(path: str, head: bytes, neighbours: Collection[str]) -> bool:
    """Whether a file that is no map must be reported, though nobody named it."""
    name = posixpath.basename(path)
    if head.startswith(MACOS_COMPANION) and name.startswith("._") and name[2:] in neighbours:
        return False
    return name.lower().endswith(EXTENSIONS)


class Discovery:
    """`found` has a Source for each map file, and a Ledger that says why for each refused one."""

    def __init__(self, paths: Iterable[StrPath | Data], cleanup: ExitStack) -> None:
        self.found: list[Source | Ledger] = []
        self.unpacked: Unpacked | None = None
        """What was unpacked from ZIPs. Closing `cleanup` discards it at once."""
        self._cleanup = cleanup
        self._seen: set[str] = set()
        for path in dict.fromkeys(paths):
            if isinstance(path, Data):
                self._visit_data(path)
            else:
                self._visit(os.fspath(path), neighbours=None)

    @property
    def sources(self) -> list[Source]:
        return [entry for entry in self.found if isinstance(entry, Source)]

    def _refuse(self, path: str, size: int = 0) -> Ledger:
        ledger = Ledger(path, size)
        ledger.bytes.claim(0, size)
        self.found.append(ledger)
        return ledger

    def _report(self, path: str, size: int, rule: Rule, message: str) -> None:
        self._refuse(path, size).log.add(rule, message)

    def _visit_data(self, data: Data) -> None:
        try:
            self._visit_file(data.path, data, neighbours=None)
        except PathError as cause:
            self._report(data.path, 0, FILE_UNREADABLE, str(cause))

    def _visit(self, path: str, neighbours: Collection[str] | None, depth: int = 0) -> None:
        """`neighbours` are the names in the folder being searched; None for a path typed."""
        named = neighbours is None
        # Real paths end symbolic-link loops, and keep a file given twice from clashing with itself.
        real = os.path.realpath(path)
        if real in self._seen:
            return
        before = len(self.found)
        is_folder = False
        try:
            status = os.stat(path)
            is_folder = stat.S_ISDIR(status.st_mode)
            if is_folder:
                self._seen.add(real)
                self._visit_folder(path, named, depth)
            elif stat.S_ISREG(status.st_mode):
                self._visit_file(path, FileWindow(path, status.st_size), neighbours)
            elif named:
                raise PathError(f"{path}: not a regular file or folder")
        except (OSError, PathError) as cause:
            if named or is_folder or path.lower().endswith((*EXTENSIONS, ".zip")):
                why = PathError.caused_by(path, cause) if isinstance(cause, OSError) else cause
                self._report(path, 0, FILE_UNREADABLE, str(why))
        if len(self.found) > before:
            self._seen.add(real)

    def _visit_folder(self, path: str, named: bool, depth: int) -> None:
        if depth > limits.FOLDER_DEPTH:
            message = f"This folder is over {limits.FOLDER_DEPTH} deep and was not searched."
            self._report(path, 0, LIMIT_EXCEEDED, message)
            return
        before = len(self.found)
        names = dict.fromkeys(sorted(os.listdir(path)))
        prefix = "" if path == "." else path.rstrip("/" + os.sep) + "/"
        for name in names:
            if not is_system_folder(name):
                self._visit(prefix + name, names, depth + 1)
        if named and len(self.found) == before:
            inside = os.path.join(os.path.realpath(path), "")
            if not any(seen.startswith(inside) and os.path.isfile(seen) for seen in self._seen):
                self._report(path, 0, FOLDER_WITHOUT_MAPS, "The folder holds no map.")

    def _visit_file(self, path: str, window: Window, neighbours: Collection[str] | None) -> None:
        head = window.read(0, HEAD_BYTES)
        wanted = neighbours is None or _claims_to_be_map(path, head, neighbours)
        if format := identify(head, window.size):
            self.found.append(Source(path, format, window, named=neighbours is None))
        elif head.startswith(_ZIP_MARKS):
            if wanted or path.lower().endswith(".zip"):
                self._visit_archive(path, window, wanted)
        elif wanted:
            report_non_map(window, head, self._refuse(path, window.size).log)

    def _visit_archive(self, path: str, window: Window, wanted: bool) -> None:
        from mapvet.maps.archives import Archive, Unpacked

        # One file for all archives: a folder may have more than a process may hold open.
        if self.unpacked is None:
            self.unpacked = Unpacked()
            self._cleanup.callback(self.unpacked.close)
        before = len(self.found)
        try:
            archive = Archive(window, self.unpacked)
        except FaultError as refusal:
            self._report(path, window.size, refusal.fault.rule, str(refusal))
            return
        folders: dict[str, set[str]] = {}
        for folder, name in map(posixpath.split, archive.members):
            folders.setdefault(folder, set()).add(name)
        for name, member in sorted(archive.members.items()):
            if any(map(is_system_folder, name.split("/"))):
                continue
            inner, size = f"{path}/{name}", member.file_size
            try:
                head = archive.head(name, HEAD_BYTES)
                if format := identify(head, size):
                    self.found.append(Source(inner, format, archive.unpack(name)))
                elif _claims_to_be_map(name, head, folders[posixpath.dirname(name)]):
                    report_non_map(BytesWindow(head), head, self._refuse(inner, size).log)
                elif head.startswith(_ZIP_MARKS) and name.lower().endswith(".zip"):
                    self._report(inner, size, ZIP_NESTED, "This inner archive was not opened.")
            except FaultError as refusal:
                if wanted or name.lower().endswith(EXTENSIONS):
                    self._report(inner, size, refusal.fault.rule, str(refusal))
        if wanted and len(self.found) == before:
            if any(name.lower().endswith(".kml") for name in archive.members):
                message = "This is a KMZ file: a raster map or an overlay."
                self._report(path, window.size, FILE_OTHER_FORMAT, message)
            else:
                self._report(path, window.size, FOLDER_WITHOUT_MAPS, "The archive holds no map.")
