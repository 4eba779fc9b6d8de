"""The Python side of the page. All that passes to and from JavaScript is JSON text."""

import contextlib
import io
import json
import sys
import time
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path

import mapvet
from mapvet.core.run import Progress
from mapvet.reports.html import write_check_html, write_diff_html

_PROGRESS_SECONDS = 0.1

Send = Callable[[str], object]


def _tell(send: Send, type: str, **facts: object) -> None:
    send(json.dumps({"type": type, **facts}))


class _Bar(Progress):
    def __init__(self, send: Send) -> None:
        self._send = send
        self._total = self._done = 0
        self._due = 0.0

    def expect(self, size: int) -> None:
        self._total += size

    def advance(self, size: int) -> None:
        self._done += size
        if self._total and (now := time.monotonic()) >= self._due:
            self._due = now + _PROGRESS_SECONDS
            _tell(self._send, "progress", share=self._done / self._total)


def load() -> str:
    """Import the checks and every kernel while the user is still choosing. List the kernels."""
    # Python would otherwise import from the folder of the maps.
    sys.path[:] = [path for path in sys.path if path]
    root = Path(mapvet.__path__[0]).parent
    files = sorted(root.glob("mapvet/**/*.so"))
    kernels = [".".join(file.relative_to(root).with_suffix("").parts) for file in files]
    for name in (*kernels, "mapvet.maps.checking", "mapvet.maps.catalogue"):
        import_module(name)
    return json.dumps(kernels)


def _work(paths: list[str], target: str, compare: bool, draw: bool, send: Send) -> None:
    result: mapvet.Diff | mapvet.Report
    if compare:
        result = mapvet.diff(*paths, progress=_Bar(send))
        write_html = partial(write_diff_html, result)
    else:
        result = mapvet.check(*paths, for_target=target or None, progress=_Bar(send))
        write_html = partial(write_check_html, result, paths, False)
    word, rest = result.verdict()
    document = json.dumps(result.to_json(), indent=2) + "\n"
    _tell(send, "verdict", word=word, rest=rest, json=document)
    if draw:
        write_html(page := io.StringIO())
        _tell(send, "drawn", html=page.getvalue())


def answer(request: str, send: Send) -> str:
    """Do a job, sending each result as it comes. Give the reason if it fails."""
    job = json.loads(request)
    try:
        with contextlib.chdir(job.pop("folder")):
            _work(**job, send=send)
    except mapvet.MapvetError as error:
        return str(error)
    except MemoryError:
        return "The browser ran out of memory. The command `mapvet` has no such limit."
    except Exception as error:
        return f"This is a fault in mapvet, and says nothing of the map: {error!r}"
    return ""
