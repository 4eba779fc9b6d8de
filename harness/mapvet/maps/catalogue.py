"""Every rule of every format."""

import pkgutil
from functools import cache
from importlib import import_module

from mapvet.core.errors import UsageError
from mapvet.core.rules import DECLARED, Rule
from mapvet.maps.families import FAMILIES


@cache
def all_rules() -> dict[str, Rule]:
    """By code. Rules declare themselves on import, so this loads every format."""
    for package in ("core", "maps", "fitness", *(family.name for family in FAMILIES)):
        name = f"mapvet.{package}"
        for module in pkgutil.walk_packages(import_module(name).__path__, f"{name}."):
            import_module(module.name)
    return dict(sorted(DECLARED.items()))


def find_rule(code: str) -> Rule:
    code = code.upper()
    if rule := DECLARED.get(code) or all_rules().get(code):
        return rule

    from difflib import get_close_matches

    near = get_close_matches(code, all_rules(), n=1)
    hint = f"did you mean {near[0]}?" if near else "`mapvet rules` lists them"
    raise UsageError(f"no rule is called {code}; {hint}")
