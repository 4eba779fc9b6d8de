"""`python -m tests.vectors` rewrites corpus/vectors."""

from tests.support import write_files
from tests.vectors import STEPS, VECTORS, text_of

write_files(VECTORS, {f"{step}.json": text_of(step).encode() for step in STEPS})
