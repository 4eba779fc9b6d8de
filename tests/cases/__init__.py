"""The synthetic corpus. Each module fills the folder of its name under corpus/synthetic.

A case is a function that returns a file's bytes, or {relative path: bytes} for a folder. Its name
says what a check must find: `<code in lower case>`, `<code>__<variant>` or `ok__<what is odd>`.
"""

import pkgutil
from importlib import import_module


def case(extension):
    """Marks a function as a case. Folders take the extension `.mapset` or `.gmap`."""

    def mark(build):
        build.file_name = build.__name__.replace("__", "--") + extension
        return build

    return mark


def areas():
    return [module.name for module in pkgutil.iter_modules(__path__) if module.name[0] != "_"]


def files_of(area):
    """{path below the area's folder: bytes}. A module may add more as `CASES = {name: build}`."""
    module = import_module(f"{__name__}.{area}")
    builds = {
        build.file_name: build
        for build in vars(module).values()
        if hasattr(build, "file_name") and build.__module__ == module.__name__
    }
    files = {}
    for name, build in (builds | getattr(module, "CASES", {})).items():
        built = build()
        if isinstance(built, dict):
            files |= {f"{name}/{inner}": bytes(data) for inner, data in built.items()}
        else:
            files[name] = bytes(built)
    return files
