"""Filling in a template, safely and within the size that a page may have."""

import base64
import hashlib
from collections.abc import Callable
from importlib.resources import files
from typing import TextIO

import jinja2
from markupsafe import Markup

from mapvet import __version__
from mapvet.core.styles import Picture
from mapvet.core.text import counted, printable, size_in_words
from mapvet.export.pictures import png
from mapvet.reports.html.drawing import WIDTH

MAX_BYTES = 4_900_000
_TEXT_LETTERS = 1200
# The share of their usual length that the lists of a page get, tried in turn.
_SHARES = (1, 0.5, 0.2, 0.05, 0.01, 0)


def _shown(value: object) -> object:
    """Applied to every value that a template writes, before it is escaped."""
    if isinstance(value, str) and not isinstance(value, Markup):
        return printable(value if len(value) <= _TEXT_LETTERS else value[:_TEXT_LETTERS] + "…")
    return value


def _data_url(picture: Picture) -> Markup:
    return Markup(f"data:image/png;base64,{base64.b64encode(png(picture)).decode()}")


def _style() -> str:
    return (files(__package__) / "templates" / "report.css").read_text("ascii")


def style_digest() -> str:
    """Give the SHA-256 by which a Content-Security-Policy allows the reports' style sheet."""
    return base64.b64encode(hashlib.sha256(_style().encode()).digest()).decode()


def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        finalize=_shown,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        css=Markup(_style()), css_digest=style_digest(), version=__version__, WIDTH=WIDTH
    )
    environment.filters.update(
        counted=counted, size=size_in_words, number="{:,}".format, data_url=_data_url
    )
    return environment


def write_page(template: str, context: Callable[[float], dict[str, object]], out: TextIO) -> None:
    """`context` gives the template's values, with its lists cut to the given share."""
    page = _environment().get_template(template)
    for share in _SHARES:
        # ASCII, so that it survives a console of any code page.
        text = page.render(context(share)).encode("ascii", "xmlcharrefreplace")
        if len(text) <= MAX_BYTES:
            break
    out.write(text.decode() + "\n")
