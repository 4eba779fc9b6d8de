"""`python -m tests.cases [AREA...]` rewrites synthetic inputs and their goldens."""

import shutil
import sys

from mapvet.cli.main import main
from tests.cases import areas, files_of
from tests.support import SYNTHETIC, write_files

for area in sys.argv[1:] or areas():
    files = files_of(area)
    shutil.rmtree(SYNTHETIC / area, ignore_errors=True)
    write_files(SYNTHETIC / area, files)
    if status := main(["corpus", "update", str(SYNTHETIC / area)]):
        sys.exit(status)
