"""CPython for Windows, as built with MSVC and published for Maven by the JavaCPP project."""

import subprocess
import tempfile
import zipfile
from pathlib import Path

from building.kernels import CACHE

OLDEST = "3.11.3-1.5.9"
NEWEST = "3.14.3-1.5.13"


def unpack(release: str, folder: Path) -> None:
    """Unpack a release into a new folder, fetching it only once."""
    jar = CACHE / f"cpython-{release}-windows-x86_64.jar"
    CACHE.mkdir(parents=True, exist_ok=True)
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=CACHE) as drafts:
        if not jar.exists():
            artifact = f"-Dartifact=org.bytedeco:cpython:{release}:jar:windows-x86_64"
            command = ["mvn", "-q", "-B", "dependency:copy", artifact, "-DoutputDirectory=."]
            subprocess.run(command, cwd=drafts, check=True)
            Path(drafts, jar.name).replace(jar)
    with tempfile.TemporaryDirectory(dir=folder.parent) as drafts, zipfile.ZipFile(jar) as archive:
        archive.extractall(drafts)
        Path(drafts, "org/bytedeco/cpython/windows-x86_64").replace(folder)
