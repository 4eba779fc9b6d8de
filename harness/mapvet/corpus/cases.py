"""Finding the cases of a corpus folder."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from mapvet.core.errors import PathError
from mapvet.core.output import StrPath
from mapvet.maps.discovery import is_system_folder
from mapvet.maps.families import EXTENSIONS, HEAD_BYTES, identify

GOLDEN_SUFFIX = ".golden.json"
# A folder with one of these endings, or with a golden, is one case and not a folder of cases.
_SET_SUFFIXES = (".gmap", ".mapset")


@dataclass(frozen=True)
class Case:
    name: str
    """The input's path within the corpus."""
    input: Path
    golden: Path


def _is_input(path: Path) -> bool:
    if path.is_dir():
        return path.suffix.lower() in _SET_SUFFIXES
    if not path.is_file() or path.name.startswith("._"):
        return False
    if path.name.lower().endswith((*EXTENSIONS, ".zip")):
        return True
    with path.open("rb") as file:
        return identify(file.read(HEAD_BYTES), path.stat().st_size) is not None


def _names(folder: Path, goldens: Path) -> list[str]:
    """Goldens count too, so that an input that has vanished is noticed."""
    names = {path.name for path in folder.iterdir()} if folder.is_dir() else set()
    if goldens.is_dir():
        names |= {p.name for p in goldens.iterdir() if p.name.endswith(GOLDEN_SUFFIX) or p.is_dir()}
    return sorted({name.removesuffix(GOLDEN_SUFFIX) for name in names})


def _walk(folder: Path, goldens: Path, prefix: str) -> Iterator[Case]:
    for name in _names(folder, goldens):
        path, golden = folder / name, goldens / (name + GOLDEN_SUFFIX)
        if golden.is_file() or _is_input(path):
            yield Case(prefix + name, path, golden)
        elif not (path.is_file() or path.is_symlink() or is_system_folder(name)):
            yield from _walk(path, goldens / name, f"{prefix}{name}/")


def find_cases(folder: StrPath, goldens: StrPath | None = None) -> list[Case]:
    """Goldens lie beside their inputs, or at the same places below `goldens`."""
    if not Path(folder).is_dir():
        raise PathError(f"{folder}: not a folder")
    try:
        return list(_walk(Path(folder), Path(goldens or folder), ""))
    except OSError as error:
        raise PathError.caused_by(error.filename or str(folder), error) from error
