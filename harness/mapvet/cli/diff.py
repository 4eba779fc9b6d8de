"""`mapvet diff`."""

import argparse

from mapvet.cli.common import Status, add_engine, add_format, add_output, destination, write_json
from mapvet.cli.progress import progress_bar
from mapvet.compare import diffing
from mapvet.reports import diff_text
from mapvet.reports.terminal import write_lines

EXAMPLE = (
    "mapvet diff old/gmapsupp.img new/gmapsupp.img\n"
    "  mapvet diff june.map july.map --max-loss 5% --min-count 50 --min-move 10"
)


def _share(text: str) -> float:
    try:
        share = float(text[:-1]) / 100 if text.endswith("%") else float(text)
    except ValueError:
        share = -1
    if not 0 <= share <= 1:
        raise argparse.ArgumentTypeError(f"a share is written 5% or 0.05, not {text!r}")
    return share


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", metavar="OLD", help="a file, a folder or a ZIP")
    parser.add_argument("new", metavar="NEW", help="the same, from the later build")
    add_format(parser, "text", "json", "html")
    add_output(parser)
    parser.add_argument(
        "--max-loss",
        type=_share,
        metavar="SHARE",
        help="pass unless a type or an area loses more than this (5%% or 0.05), or the map breaks",
    )
    parser.add_argument(
        "--min-count",
        type=int,
        default=1,
        metavar="N",
        help="exempt from --max-loss the types and areas that had fewer features",
    )
    parser.add_argument(
        "--min-move", type=float, default=0.0, metavar="METRES", help="a shorter move is none"
    )
    parser.add_argument(
        "--content-only",
        action="store_true",
        help="leave out the packaging: containers, lists, the overview map and the cut of tiles",
    )
    parser.add_argument(
        "--ignore-setting",
        action="append",
        default=[],
        metavar="GLOB",
        help="leave out the settings with such a key, as '*description'; may be repeated",
    )
    parser.add_argument(
        "--ignore-tile",
        action="append",
        default=[],
        metavar="KEY",
        help="leave out a tile, as 63240001 or 14/8529/5974; may be repeated",
    )
    parser.add_argument(
        "--examples",
        type=int,
        metavar="N",
        help=f"of each change; default: {diff_text.EXAMPLES} in text, else {diffing.EXAMPLES}",
    )
    add_engine(parser)


def run(options: argparse.Namespace) -> Status:
    examples = options.examples
    if examples is None:
        examples = diff_text.EXAMPLES if options.format == "text" else diffing.EXAMPLES
    with progress_bar("Comparing") as progress:
        diff = diffing.diff(
            options.old,
            options.new,
            max_loss=options.max_loss,
            min_count=options.min_count,
            min_move=options.min_move,
            content_only=options.content_only,
            ignore_settings=options.ignore_setting,
            ignore_tiles=options.ignore_tile,
            examples=examples,
            engine=options.engine,
            progress=progress,
        )
    with destination(options.output, [options.old, options.new]) as out:
        if options.format == "json":
            write_json(diff.to_json(), out)
        elif options.format == "html":
            from mapvet.reports.html import write_diff_html

            write_diff_html(diff, out)
        else:
            write_lines(diff_text.diff_lines(diff, examples), out)
    return Status.PASSED if diff.passed else Status.FAILED
