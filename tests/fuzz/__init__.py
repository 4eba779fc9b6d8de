"""Coverage-guided fuzzing of the parsers, rules and kernels. See docs/limits.md."""

# An input is one or more files with this between them, so that one mutation can reach any subfile.
SEPARATOR = b"\n--next file--\n"


def write_input(files, folder):
    """All under one stem, so that subfiles make up a tile."""
    for number, data in enumerate(files[:12]):
        (folder / f"63240001.{number}").write_bytes(data)
