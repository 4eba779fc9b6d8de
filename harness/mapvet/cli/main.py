"""The entry point: choosing a command, and turning errors into exit statuses."""

import argparse
import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from mapvet import __version__
from mapvet.cli import windows
from mapvet.cli.common import HelpFormatter, Status, add_subcommand, say
from mapvet.core.errors import BadMapError, MapvetError
from mapvet.core.paths import ON_WINDOWS
from mapvet.core.run import Run

COMMANDS = {
    "check": "say whether maps are sound, and what is wrong where",
    "info": "say what a map is: producer, date, area, levels, ids",
    "dump": "write the decoded structure as JSON",
    "export": "write features as GeoJSON, styles as PNG, heights as GeoTIFF",
    "diff": "say what changed in meaning between two builds",
    "extract": "copy the subfiles out of a Garmin container",
    "gmp": "split a GMP tile into subfiles, or pack subfiles into one",
    "corpus": "compare a folder of maps with their goldens, or rewrite those",
    "rules": "list the rules, or explain one",
    "targets": "list the devices and programs of `check --for`, or one's limits",
}

# Ten times the default, at which loading modules and reading features set off one after another.
_OBJECTS_BETWEEN_COLLECTIONS = 7000


def _version() -> str:
    if Run().has_kernels:
        return f"mapvet {__version__} (engine: compiled kernels)"
    return f"mapvet {__version__} (engine: generated parsers only, which is slow)"


def _parser(arguments: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="mapvet",
        description="Check, read and compare Garmin and Mapsforge offline maps.",
        epilog="example:\n  mapvet check gmapsupp.img\n\n"
        "exit status: 0 passed, 1 failed, 2 wrong call or unreadable path, 3 fault in mapvet",
        formatter_class=HelpFormatter,
    )
    # Finding the engine loads a kernel, which a command may not need.
    version = "" if arguments and arguments[0] in COMMANDS else _version()
    parser.add_argument(
        "--version", action="version", version=version, help="show the version and the engine"
    )
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    if arguments and (name := arguments[0]) in COMMANDS:
        # Only the command that runs is imported.
        module = import_module(f"mapvet.cli.{name}")
        command = add_subcommand(commands, name, COMMANDS[name], module.EXAMPLE)
        command.set_defaults(run=module.run)
        module.configure(command)
    else:
        for name, job in COMMANDS.items():
            commands.add_parser(name, help=job)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = windows.typed_arguments() if arguments is None else arguments
    # Python would otherwise spend an eighth of a short run on freeing its modules.
    atexit.register(gc.freeze)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            if ON_WINDOWS:
                windows.write_as_to_a_file(stream)
            stream.reconfigure(errors="backslashreplace")
    try:
        options = _parser(arguments).parse_args(arguments)
        if ON_WINDOWS:
            windows.mend_paths(options)
        status: int = options.run(options)
        sys.stdout.flush()
        return int(status)
    except MapvetError as error:
        say(str(error))
        return Status.FAILED if isinstance(error, BadMapError) else Status.WRONG_CALL
    except KeyboardInterrupt:
        say("interrupted")
        return Status.INTERRUPTED
    except OSError as error:
        # Python flushes standard output once more on exit, which would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError) or (ON_WINDOWS and windows.is_closed_pipe(error)):
            return Status.PIPE_CLOSED
        say(f"{error.filename or 'cannot write the output'}: {error.strerror or error}")
        return Status.WRONG_CALL
    except Exception as error:
        if os.environ.get("MAPVET_DEBUG"):
            raise
        say(f"this is a fault in mapvet, and says nothing of the map: {error!r}")
        say("please report it; MAPVET_DEBUG=1 shows where it happened")
        return Status.OWN_FAULT
