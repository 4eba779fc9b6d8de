"""A copy of the package whose kernels are built with AddressSanitizer and UBSan."""

import shutil
import subprocess
import sysconfig

from building import kernels
from tests.support import ROOT

PACKAGES = (ROOT / "harness/mapvet", ROOT / "generated/mapvet_formats")
# Setting up a module takes no input, and instrumenting that would be much of the build.
_SETTING_UP = ("__pyx_pymod_*", "__Pyx_Init*", "__Pyx_modinit_*", "__Pyx_CreateCodeObjects")
_LEFT_OUT = {"sanitize": _SETTING_UP, "sanitize-coverage": (*_SETTING_UP, "__Pyx_*")}


class Sanitizing:
    # Without -fwrapv, which would hide signed overflow from UBSan.
    flags = (
        *("-shared", "-fPIC", "-O1", "-gline-tables-only", "-w", "-DNDEBUG", "-ffp-contract=off"),
        *("-fsanitize=address,undefined,fuzzer-no-link", "-fno-sanitize-recover=undefined"),
        # With it, Cython's own code adds 0 to a null pointer.
        "-DCYTHON_VECTORCALL_TPNEW=0",
        f"-I{sysconfig.get_path('include')}",
    )
    identity = repr((flags, _LEFT_OUT))

    def build(self, source, module):
        print(f"building {source.name}", flush=True)
        options = []
        for option, functions in _LEFT_OUT.items():
            (listed := module.with_name(option)).write_text(
                "".join(f"fun:{x}\n" for x in functions)
            )
            options.append(f"-f{option}-ignorelist={listed}")
        subprocess.run(["clang", *self.flags, *options, source, "-o", module], check=True)


def build_sanitized(work):
    """Give the folder of the copy, which later edits leave alone."""
    folder, unwanted = work / "package", shutil.ignore_patterns("*.so", "*.c")
    shutil.rmtree(folder, ignore_errors=True)
    for package in PACKAGES:
        shutil.copytree(package, folder / package.name, ignore=unwanted)
    for name in kernels.sources():
        shutil.copy(kernels.build(name, Sanitizing()), folder / f"{name.replace('.', '/')}.so")
    return folder
