import subprocess
from pathlib import Path

HERE = Path(__file__).parent


def test_village(tmp_path, mapvet_golden):
    options = [f"--output-dir={tmp_path}", f"--style-file={HERE / 'style'}", "--latin1"]
    subprocess.run(["mkgmap", *options, "--gmapsupp", HERE.parent / "village.osm"], check=True)
    mapvet_golden(tmp_path / "gmapsupp.img")
