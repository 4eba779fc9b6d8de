from pathlib import Path

import pytest

JARS = Path("/usr/share/java")
DEBIAN_LAUNCH_FILE = Path("/etc/osmosis/plexus.conf")
WRITER = "mapsforge-core mapsforge-map mapsforge-map-writer guava jts-core trove-3"
XML = "jaxb-api jaxb-core jaxb-runtime istack-commons-runtime javax.activation txw2"


@pytest.fixture
def osmosis(tmp_path):
    """The command for Osmosis with the Mapsforge writer, which Debian's leaves unregistered."""
    if not (DEBIAN_LAUNCH_FILE.exists() and (JARS / "mapsforge-map-writer.jar").exists()):
        return ["osmosis"]
    loads = "".join(f"load {JARS / name}.jar\n" for name in f"{WRITER} {XML}".split())
    launch_file = tmp_path / "launch.conf"
    launch_file.write_text(DEBIAN_LAUNCH_FILE.read_text() + loads)
    settings = [f"-Dclassworlds.conf={launch_file}", "-Dapp.home=/usr/share/osmosis"]
    launcher = ["-cp", JARS / "plexus-classworlds.jar", "org.codehaus.classworlds.Launcher"]
    return ["java", *settings, *launcher]
