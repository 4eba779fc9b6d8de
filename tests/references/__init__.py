"""Programs on the reference readers: independent oracles, and the baseline for speed."""

import os
from pathlib import Path

from tests.generators import JARS, MKGMAP_JAR, run
from tests.support import require, require_program

_LIBRARIES = {
    "ReadMapsforge": [JARS / f"mapsforge-{name}.jar" for name in ("core", "map", "map-reader")],
    "ReadGarmin": [MKGMAP_JAR],
}


def reference_command(name, classes, *java_options):
    """Compiles one of the programs into the folder `classes`; returns the command that runs it."""
    jars = _LIBRARIES[name]
    require(all(jar.exists() for jar in jars), "Debian's libmapsforge-java and mkgmap")
    class_path = os.pathsep.join(map(str, [classes, *jars]))
    source = Path(__file__).with_name(f"{name}.java")
    run(require_program("javac"), "-cp", class_path, "-d", classes, source)
    return [require_program("java"), *java_options, "-cp", class_path, name]
