"""Coverage-guided fuzzing of the readers, rules and kernels. See docs/limits.md.

A target is a function that prepares what is fixed, and yields its variants as (try_input, seeds).
The first byte of an input picks the variant. `try_input` fails by raising anything.
"""

from collections.abc import Callable
from importlib import import_module
from typing import NamedTuple

from mapvet.core.errors import BadMapError

REFUSED = "refused"


class Target(NamedTuple):
    variants: Callable
    modules: tuple
    """Patterns for the files of the package whose coverage guides it, besides the kernels."""
    share: int
    """Of the time of a run."""

    def prepare(self):
        """Give the function that tries an input, and the inputs to start from."""
        tries, seeds = zip(*self.variants(), strict=True)

        def try_input(data):
            if data:
                tries[data[0] % len(tries)](data[1:])

        return try_input, [bytes([n]) + seed for n, own in enumerate(seeds) for seed in own]


_TARGETS = {}


def target(*modules, share=1):
    def register(variants):
        _TARGETS[variants.__name__] = Target(variants, modules, share)
        return variants

    return register


def all_targets():
    for module in ("targets_codings", "targets_tiles", "targets_files"):
        import_module(f"{__name__}.{module}")
    return _TARGETS


def or_refusal(read, *arguments):
    try:
        return read(*arguments)
    except BadMapError:
        return REFUSED


def agree(fast, slow):
    """Tests are not rewritten by pytest here, so the message must show both sides."""
    assert fast == slow, f"the engines disagree\n{fast!r}\n{slow!r}"
