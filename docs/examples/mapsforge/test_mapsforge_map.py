import subprocess
from pathlib import Path

HERE = Path(__file__).parent


def test_village(tmp_path, osmosis, mapvet_golden):
    built = tmp_path / "village.map"
    read = ["--read-xml", HERE.parent / "village.osm"]
    write = ["--mapfile-writer", f"file={built}", f"tag-conf-file={HERE / 'tag-mapping.xml'}"]
    subprocess.run([*osmosis, "-q", *read, *write], check=True)
    mapvet_golden(built)
