"""Bounds on the work that a file can cause, whatever its format. See docs/limits.md."""

KIB = 1 << 10
MIB = 1 << 20
GIB = 1 << 30

# Findings kept for one code in one file; the rest are counted.
FINDINGS_PER_CODE = 50

# Damaged units of one file that the generated parsers read again; the rest are counted.
EXPLAINED_UNITS = 50
EXPLAINED_BYTES = 384 * KIB

# The most that one read may bring into memory.
READ_BYTES = 256 * MIB

# From here on, working without kernels is slow enough to say so.
SLOW_WITHOUT_KERNELS = 5 * MIB

# Folders within folders that are searched.
FOLDER_DEPTH = 100

ZIP_MEMBERS = 100_000
# Maps deflate to no less than a fifth. Small members are exempt: padding packs very well.
ZIP_RATIO = 100
ZIP_RATIO_EXEMPT_BYTES = 64 * MIB
# `xz -9` has a dictionary of 64 MiB.
LZMA_MEMORY = 130 * MIB
