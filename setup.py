"""What pyproject.toml cannot say: two source roots, the specs as data, and optional kernels."""

from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

HARNESS = Path("harness")
SPEC_PACKAGES = [f"mapvet_formats.ksy{sub}" for sub in ("", ".common", ".garmin", ".mapsforge")]


def kernels() -> list[Extension]:
    sources = [
        Extension(".".join(path.relative_to(HARNESS).with_suffix("").parts), [path.as_posix()])
        for path in sorted(HARNESS.rglob("*.pyx"))
    ]
    extensions = cythonize(
        sources, include_path=[str(HARNESS), "generated"], build_dir="build/cython"
    )
    for extension in extensions:
        # Without a C compiler the install goes on, and the generated engine does all the work.
        extension.optional = True
    return extensions


setup(
    packages=[
        *find_packages("harness"),
        *find_packages("generated"),
        *SPEC_PACKAGES,
        "kaitaistruct-stubs",
    ],
    package_dir={
        "mapvet": "harness/mapvet",
        "mapvet_formats": "generated/mapvet_formats",
        "mapvet_formats.ksy": "ksy",
        "kaitaistruct-stubs": "typings/kaitaistruct",
    },
    package_data={
        "": ["py.typed", "schemas/*.json", "templates/*", "*.ksy", "*.pyi"],
        "mapvet.corpus": ["vocabulary.json"],
        "mapvet_formats.layouts": ["*.pxd"],
        "mapvet_formats.ksy": ["LICENSE", "*.mjs", "package.json"],
    },
    include_package_data=False,
    ext_modules=kernels(),
)
