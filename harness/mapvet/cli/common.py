"""What the commands share: exit statuses, options and where results go."""

import argparse
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from enum import IntEnum
from typing import TextIO

from mapvet.core.output import refuse_to_overwrite, whole_text_file
from mapvet.core.text import printable


class Status(IntEnum):
    PASSED = 0
    FAILED = 1
    WRONG_CALL = 2
    OWN_FAULT = 3
    # As a shell reports SIGINT and SIGPIPE.
    INTERRUPTED = 130
    PIPE_CLOSED = 141


class HelpFormatter(argparse.RawDescriptionHelpFormatter):
    """Finds the terminal's width itself: argparse would load `shutil`, and all compressors."""

    def __init__(self, prog: str) -> None:
        columns = os.environ.get("COLUMNS", "")
        width = int(columns) if columns.isdecimal() else 0
        with suppress(OSError):
            width = width or os.get_terminal_size().columns
        super().__init__(prog, width=(width or 80) - 2)


def say(notice: str) -> None:
    print(f"mapvet: {printable(notice)}", file=sys.stderr)


def add_format(parser: argparse.ArgumentParser, *formats: str) -> None:
    parser.add_argument(
        "--format", choices=formats, default=formats[0], help="default: %(default)s"
    )


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="FILE", help="default: standard output")


def add_force(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-f", "--force", action="store_true", help="replace files that exist")


def add_engine(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--engine",
        choices=("auto", "generated"),
        default="auto",
        help="'generated' uses no compiled kernel: the same result, much more slowly",
    )


def add_subcommand(
    subcommands: "argparse._SubParsersAction[argparse.ArgumentParser]",
    name: str,
    job: str,
    example: str,
) -> argparse.ArgumentParser:
    return subcommands.add_parser(
        name,
        help=job,
        description=f"{job[0].upper()}{job[1:]}.",
        epilog=f"example:\n  {example}",
        formatter_class=HelpFormatter,
    )


@contextmanager
def destination(output: str | None, inputs: Iterable[str] = ()) -> Iterator[TextIO]:
    if output is None or output == "-":
        yield sys.stdout
    else:
        refuse_to_overwrite(output, inputs)
        with whole_text_file(output) as file:
            yield file


def write_json(document: object, out: TextIO) -> None:
    import json

    # ASCII, so that it survives a console of any code page.
    out.write(json.dumps(document, indent=2) + "\n")
