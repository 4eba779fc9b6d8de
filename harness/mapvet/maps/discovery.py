"""Turning the paths and data that a user gives into sources."""

import os
import posixpath
import re
import stat
from collections.abc import Collection, Iterable
from contextlib import ExitStack
from typing import TYPE_CHECKING

from mapvet.core import limits
from mapvet.core.errors import PathError
from mapvet.core.faults import Fault, FaultError
from mapvet.core.ledger import Ledger
from mapvet.core.output import StrPath
from mapvet.core.paths import native, portable, real_path
from mapvet.core.rules import Rule, error, info, warning
from mapvet.core.source import Source
from mapvet.core.unreadable import FILE_UNREADABLE, LIMIT_EXCEEDED
from mapvet.core.windows import BytesWindow, FileWindow, Window
from mapvet.maps.families import EXTENSIONS, HEAD_BYTES, identify
from mapvet.maps.inputs import Data
from mapvet.maps.non_maps import FILE_OTHER_FORMAT, GARMIN_FIRMWARE, MACOS_COMPANION, report_non_map

if TYPE_CHECKING:
    from mapvet.maps.archives import Archive, Unpacked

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
ZIP_NOT_UNPACKED = warning(
    "ZIP_NOT_UNPACKED",
    "The map is still in a ZIP archive",
    why="Devices and map apps do not look inside archives, so they show no map, however sound the "
    "one inside is.",
    fix="Unpack the archive, and copy what comes out. Renaming it does not unpack it.",
)

_EMPTY_ZIP = b"PK\x05\x06"
_ZIP_MARKS = (b"PK\x03\x04", _EMPTY_ZIP)
# Either xz, or LZMA's properties and a dictionary size that is a multiple of 4 KiB.
_LZMA_MARK = re.compile(rb"\xfd7zXZ\0|[\x01-\xe0]\0[\0\x10\x20\x30\x40\x60\x80\xc0].{10}\0", re.S)
_CLAIMS = (*EXTENSIONS, ".map.lzma")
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
    return name.lower().endswith(_CLAIMS) and not head.startswith(GARMIN_FIRMWARE)


def _is_lzma(path: str, head: bytes) -> bool:
    """Under a map's own extension it is of no use to any reader, and so is no map."""
    return bool(_LZMA_MARK.match(head)) and path.lower().endswith((".lzma", "<bytes>", "<stream>"))


class Discovery:
    """`found` has a Source for each map file, and a Ledger that says why for each refused one."""

    def __init__(self, paths: Iterable[StrPath | Data], cleanup: ExitStack) -> None:
        self.found: list[Source | Ledger] = []
        self.unpacked: Unpacked | None = None
        """What was unpacked. Closing `cleanup` discards it at once."""
        self.packing_faults: dict[Source, Fault] = {}
        """What is wrong with the way in which a map is packed."""
        self._zipped: list[list[Source]] = []
        self._lzma_allowance = limits.ZIP_RATIO_EXEMPT_BYTES
        self._cleanup = cleanup
        self._seen: set[str] = set()
        for path in dict.fromkeys(paths):
            if isinstance(path, Data):
                self._visit_data(path)
            else:
                self._visit(portable(path), neighbours=None)
        self._note_zipped_maps()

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
        real = real_path(path)
        if real in self._seen:
            return
        before = len(self.found)
        is_folder = False
        try:
            status = os.stat(native(path))
            is_folder = stat.S_ISDIR(status.st_mode)
            if is_folder:
                self._seen.add(real)
                self._visit_folder(path, named, depth)
            elif stat.S_ISREG(status.st_mode):
                self._visit_file(path, FileWindow(path, status.st_size), neighbours)
            elif named:
                raise PathError(f"{path}: not a regular file or folder")
        except (OSError, PathError) as cause:
            if named or is_folder or path.lower().endswith((*_CLAIMS, ".zip")):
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
        names = dict.fromkeys(sorted(os.listdir(native(path))))
        prefix = "" if path == "." else path.rstrip("/") + "/"
        for name in names:
            if not is_system_folder(name):
                self._visit(prefix + name, names, depth + 1)
        if named and len(self.found) == before:
            inside = os.path.join(real_path(path), "")
            if not any(seen.startswith(inside) and os.path.isfile(seen) for seen in self._seen):
                self._report(path, 0, FOLDER_WITHOUT_MAPS, "The folder holds no map.")

    def _visit_file(self, path: str, window: Window, neighbours: Collection[str] | None) -> None:
        head = window.read(0, HEAD_BYTES)
        wanted = neighbours is None or _claims_to_be_map(path, head, neighbours)
        named = neighbours is None
        if wanted and _is_lzma(path, head):
            self._visit_lzma(path, window, head, named)
        elif format := identify(head, window.size):
            self._add(Source(path, format, window, named), head)
        elif head.startswith(_ZIP_MARKS):
            if wanted or path.lower().endswith(".zip"):
                before = len(self.found)
                self._visit_archive(path, window, wanted)
                # Whoever names a ZIP knows that it is one.
                if not named or path.lower().endswith(_CLAIMS):
                    self._zipped.append([x for x in self.found[before:] if isinstance(x, Source)])
        elif wanted:
            report_non_map(window, head, self._refuse(path, window.size).log)

    def _add(self, source: Source, stored_head: bytes) -> None:
        self.found.append(source)
        if source.path.lower().endswith(".lzma"):
            from mapvet.maps.lzma_files import framing_fault

            if fault := framing_fault(stored_head):
                self.packing_faults[source] = fault

    def _note_zipped_maps(self) -> None:
        """A download that lies beside what was unpacked from it is no fault."""
        zipped = {source for sources in self._zipped for source in sources}
        at_hand = {x.name.lower() for x in self.sources if x not in zipped} if zipped else set()
        for sources in self._zipped:
            if sources and at_hand.isdisjoint(source.name.lower() for source in sources):
                largest = max(sources, key=lambda source: source.window.size)
                message = f"{largest.name} is inside a ZIP archive that was not unpacked."
                self.packing_faults.setdefault(largest, Fault(ZIP_NOT_UNPACKED, message))

    def _temporary_file(self) -> "Unpacked":
        """One file for all archives: a folder may have more than a process may hold open."""
        from mapvet.maps.archives import Unpacked

        if self.unpacked is None:
            self.unpacked = Unpacked()
            self._cleanup.callback(self.unpacked.close)
        return self.unpacked

    def _visit_lzma(self, path: str, packed: Window, head: bytes, named: bool = False) -> None:
        from mapvet.maps.lzma_files import unpacked_chunks

        # One allowance for all, or a folder of small files could fill the disk.
        self._lzma_allowance += limits.ZIP_RATIO * packed.size
        file = self._temporary_file()
        start = file.size
        try:
            window = file.append(unpacked_chunks(packed, self._lzma_allowance))
        except FaultError as refusal:
            refusal.fault.report(self._refuse(path, packed.size).log)
            return
        finally:
            self._lzma_allowance -= file.size - start
        inner_head = window.read(0, HEAD_BYTES)
        if format := identify(inner_head, window.size):
            self._add(Source(path, format, window, named), head)
        else:
            message = "This is an xz or LZMA archive, and what it holds is no map."
            self._report(path, packed.size, FILE_OTHER_FORMAT, message)

    def _visit_archive(self, path: str, window: Window, wanted: bool) -> None:
        from mapvet.maps.archives import ZIP_UNSUPPORTED, Archive

        if window.read(0, len(_EMPTY_ZIP)) == _EMPTY_ZIP:
            if wanted:
                self._report(path, window.size, FOLDER_WITHOUT_MAPS, "The archive is empty.")
            return
        before = len(self.found)
        try:
            archive = Archive(window, self._temporary_file())
        except FaultError as refusal:
            self._report(path, window.size, refusal.fault.rule, str(refusal))
            return
        folders: dict[str, set[str]] = {}
        for folder, name in map(posixpath.split, archive.members):
            folders.setdefault(folder, set()).add(name)
        unopened: list[tuple[str, int, Rule, str]] = []
        for name, member in sorted(archive.members.items()):
            if any(map(is_system_folder, name.split("/"))):
                continue
            try:
                self._visit_member(
                    f"{path}/{name}", archive, name, folders[posixpath.dirname(name)]
                )
            except FaultError as refusal:
                finding = (f"{path}/{name}", member.file_size, refusal.fault.rule, str(refusal))
                if name.lower().endswith(_CLAIMS) or (wanted and finding[2] is not ZIP_UNSUPPORTED):
                    self._report(*finding)
                else:
                    unopened.append(finding)
        if not wanted or len(self.found) > before:
            return
        if unopened:
            # With no map beside it, one of these may be the map, whatever it is called.
            self._report(*max(unopened, key=lambda finding: finding[1]))
        elif any(name.lower().endswith(".kml") for name in archive.members):
            message = "This is a KMZ file: a raster map or an overlay."
            self._report(path, window.size, FILE_OTHER_FORMAT, message)
        else:
            self._report(path, window.size, FOLDER_WITHOUT_MAPS, "The archive holds no map.")

    def _visit_member(self, path: str, archive: "Archive", name: str, neighbours: set[str]) -> None:
        head, size = archive.head(name, HEAD_BYTES), archive.members[name].file_size
        wanted = _claims_to_be_map(name, head, neighbours)
        if wanted and _is_lzma(name, head):
            self._visit_lzma(path, archive.unpack(name), head)
        elif format := identify(head, size):
            self._add(Source(path, format, archive.unpack(name)), head)
        elif wanted:
            report_non_map(BytesWindow(head), head, self._refuse(path, size).log)
        elif head.startswith(_ZIP_MARKS) and name.lower().endswith(".zip"):
            self._report(path, size, ZIP_NESTED, "This inner archive was not opened.")
