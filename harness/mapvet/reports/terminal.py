"""Lines of styled text, coloured on a terminal and plain anywhere else."""

import os
from collections.abc import Iterable
from typing import TextIO

from mapvet.core.text import printable

Span = str | tuple[str, str]
"""Text, or (text, rich style)."""
Line = list[Span]


def plain_line(line: Line) -> str:
    return printable("".join(span if isinstance(span, str) else span[0] for span in line))


def write_lines(lines: Iterable[Line], out: TextIO) -> None:
    if not out.isatty() or os.environ.get("NO_COLOR"):
        out.writelines(plain_line(line) + "\n" for line in lines)
        return

    from rich.console import Console
    from rich.text import Text

    console = Console(file=out, soft_wrap=True)
    for line in lines:
        spans = ((span, "") if isinstance(span, str) else span for span in line)
        console.print(Text.assemble(*((printable(text), style) for text, style in spans)))
