"""`mapvet rules`."""

import argparse
import sys

from mapvet.cli.common import Status, add_format, write_json
from mapvet.maps.catalogue import all_rules, find_rule
from mapvet.reports.rules_text import explanation_lines, list_lines, rules_json, rules_markdown
from mapvet.reports.terminal import write_lines

EXAMPLE = "mapvet rules FILE_EMPTY"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("code", nargs="?", metavar="CODE", help="the rule to explain")
    add_format(parser, "text", "json", "markdown")


def run(options: argparse.Namespace) -> Status:
    rules = [find_rule(options.code)] if options.code else list(all_rules().values())
    if options.format == "json":
        write_json(rules_json(rules), sys.stdout)
    elif options.format == "markdown":
        sys.stdout.write(rules_markdown(rules))
    else:
        write_lines(explanation_lines(rules[0]) if options.code else list_lines(rules), sys.stdout)
    return Status.PASSED
