"""Reports as one self-contained page each."""

from mapvet.reports.html.check import write_check_html
from mapvet.reports.html.diff import write_diff_html

__all__ = ["write_check_html", "write_diff_html"]
