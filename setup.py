"""What pyproject.toml cannot say: two source roots, the specs as data, and optional kernels."""

from setuptools import find_packages, setup

from building.command import BuildKernels, extensions

SPEC_PACKAGES = [f"mapvet_formats.ksy{sub}" for sub in ("", ".common", ".garmin", ".mapsforge")]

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
    ext_modules=extensions(),
    cmdclass={"build_ext": BuildKernels},
)
