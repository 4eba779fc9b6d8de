"""Build the page that checks maps in a browser, as static files."""

import argparse
import shutil
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from importlib.metadata import distribution
from pathlib import Path

import jinja2

from building import kernels, pyodide, zig
from building.kernels import ROOT
from mapvet import __version__
from mapvet.fitness.targets import TARGETS
from mapvet.reports.html.page import style_digest

SOURCE = ROOT / "harness" / "web"

# All that `check`, `diff` and their reports need. Each works as pure Python.
_LIBRARIES = ("defusedxml", "jinja2", "kaitaistruct", "markupsafe")
_PACKAGES = (ROOT / "harness" / "mapvet", ROOT / "generated" / "mapvet_formats")
_SHIPPED = (".py", ".json", ".html", ".css")
_ARCHIVE = "packages.zip"


def _python_files() -> Iterator[tuple[str, Path]]:
    yield "bridge.py", SOURCE / "bridge.py"
    for package in _PACKAGES:
        for path in package.rglob("*"):
            if path.suffix in _SHIPPED:
                yield path.relative_to(package.parent).as_posix(), path
    for library in _LIBRARIES:
        for file in distribution(library).files or ():
            if file.suffix == ".py":
                yield file.as_posix(), Path(file.locate())


def _write_packages(out: Path, modules: dict[str, Path]) -> None:
    files = dict(_python_files())
    files |= {f"{name.replace('.', '/')}.so": path for name, path in modules.items()}
    with zipfile.ZipFile(out, "w") as archive:
        for name, path in sorted(files.items()):
            # Without its date, so that the same sources give the same bytes.
            archive.writestr(zipfile.ZipInfo(name), path.read_bytes(), zipfile.ZIP_DEFLATED)


def _licences() -> Iterator[str]:
    yield f"mapvet {__version__}\n\n{(ROOT / 'LICENSE').read_text('utf-8')}"
    yield (
        f"Pyodide {pyodide.VERSION}\n\nUnder the Mozilla Public License 2.0. It contains CPython, "
        "under the PSF License.\nSource and licences: https://github.com/pyodide/pyodide\n"
    )
    for library in map(distribution, _LIBRARIES):
        texts = [x.read_text() for x in library.files or () if x.name.startswith("LICENSE")]
        named = library.metadata.get_all("License") or []
        yield "\n\n".join([f"{library.name} {library.version}", *(texts or named)])


def _write_page(site: Path) -> None:
    for path in (*SOURCE.glob("*.mjs"), *SOURCE.glob("*.css")):
        shutil.copy(path, site)
    template = jinja2.Template(
        (SOURCE / "index.html").read_text("utf-8"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
    )
    page = template.render(
        report_style_digest=style_digest(),
        targets=TARGETS.values(),
        version=__version__,
        pyodide_version=pyodide.VERSION,
    )
    (site / "index.html").write_text(page, "utf-8")
    (site / "licences.txt").write_text(f"\n{'-' * 80}\n".join(_licences()), "utf-8")


def build(out: Path) -> None:
    """Write the site whole, in place of an earlier build."""
    out.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=out.parent) as work:
        site = Path(work, "site")
        site.mkdir()
        pyodide.unpack(site / "pyodide")
        compiler = pyodide.WasmZig(site / "pyodide", Path(work, "headers"))
        _write_packages(site / _ARCHIVE, kernels.build_all(compiler))
        _write_page(site)
        if out.exists():
            out.rename(Path(work, "earlier"))
        site.rename(out)


def _is_free(out: Path) -> bool:
    """Whether replacing the folder would lose nothing but an earlier build."""
    if not out.is_dir():
        return not out.exists()
    own = {_ARCHIVE, "pyodide", "licences.txt", *(path.name for path in SOURCE.iterdir())}
    found = {path.name for path in out.iterdir()}
    return not found or (_ARCHIVE in found and found <= own)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m building.web", description=__doc__)
    parser.add_argument(
        "out", nargs="?", type=Path, default=ROOT / "build" / "web", help="default: build/web"
    )
    out = parser.parse_args().out.resolve()
    if not _is_free(out):
        parser.error(f"{out} holds more than an earlier build; give a new or empty folder")
    if not zig.is_installed():
        parser.error('zig is missing; install it with: pip install -e ".[web]"')
    try:
        build(out)
    except kernels.CompileError as error:
        sys.exit(f"the page was not built: {error}")
    print(f"Built. To try it: python -m http.server --bind 127.0.0.1 --directory {out}")


if __name__ == "__main__":
    main()
