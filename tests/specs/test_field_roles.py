"""Every stored field is meaning, listed storage, or compared as bytes."""

import re
from fnmatch import fnmatchcase

import pytest

from mapvet.core.field_roles import ROLES, STORAGE, Roles
from mapvet.core.fields import is_listed, marks
from tests.specs.sources import SPECS
from tests.support import ROOT

# Whatever is added to these is compared as bytes, so a pattern may stand for their unnamed fields.
HEADERS = re.compile(r"garmin_(img|gmp|tre|rgn|lbl|net|nod|dem|typ|idx|md2|met|trf)")


def _types(specs):
    found = {}
    for name, spec in specs.items():
        found[name] = spec
        found |= {f"{name}.{inner}": layout for inner, layout in spec.get("types", {}).items()}
    return found


TYPES = _types(SPECS)


def stored_fields(layout):
    fields = {x.get("id", f"_{n}"): x for n, x in enumerate(layout.get("seq", []))}
    return fields | {name: x for name, x in layout.get("instances", {}).items() if "value" not in x}


def listed_roles(key, name):
    """A field with a mask is undecoded only in part, and needs a role for the rest."""
    roles = ROLES.get(key, Roles())
    found = [role for role in ("meaning", *STORAGE) if is_listed(name, getattr(roles, role))]
    whole = any(fnmatchcase(name, mark.pattern) and not mark.mask for mark in marks(roles))
    return found + ["undecoded"] * whole


def _inner_types(key, field, types):
    """The types that a field is made of; None for a number, text or bytes."""
    stated = field.get("type", "")
    cases = stated["cases"].values() if isinstance(stated, dict) else [stated]
    for case in cases:
        name = case.partition("(")[0].strip().replace("::", ".")
        yield next((x for x in (f"{key.partition('.')[0]}.{name}", name) if x in types), None)


def unaccounted(types):
    """List the fields that have no role, either themselves or through their types."""
    reached = {
        key for key in types if key in ROLES or "file-extension" in types[key].get("meta", {})
    }
    used = {
        x
        for k in types
        for f in stored_fields(types[k]).values()
        for x in _inner_types(k, f, types)
    }
    waiting, missing = list(reached | (types.keys() - used)), []
    reached = set(waiting)
    for key in waiting:
        for name, field in stored_fields(types[key]).items():
            for inner in () if listed_roles(key, name) else _inner_types(key, field, types):
                if inner is None:
                    missing.append(f"{key}.{name}")
                elif inner not in reached:
                    reached.add(inner)
                    waiting.append(inner)
    return missing


def test_every_field_has_a_role():
    assert unaccounted(TYPES) == []


@pytest.mark.parametrize(
    "field", [{"id": "lanes", "type": "u1"}, {"size": 1}, {"id": "lanes", "type": "uint24_le"}]
)
def test_a_new_field_has_none(field):
    key = "garmin_nod_tables.road"
    grown = TYPES[key] | {"seq": [*TYPES[key]["seq"], field]}
    assert unaccounted(TYPES | {key: grown})


def test_no_field_has_two():
    fields = ((key, name) for key in ROLES for name in stored_fields(TYPES[key]))
    assert [x for x in fields if len(listed_roles(*x)) > 1] == []


def test_the_account_names_only_fields_that_exist():
    stale = []
    for key, roles in ROLES.items():
        names = stored_fields(TYPES[key])
        patterns = [mark.pattern for mark in marks(roles)]
        patterns += [x for role in ("meaning", *STORAGE) for x in getattr(roles, role).split()]
        stale += [(key, x) for x in patterns if not any(fnmatchcase(name, x) for name in names)]
        sections = [name.removeprefix("ofs_") for name in names]
        stale += [
            (key, x) for x in roles.sections.split() if not any(fnmatchcase(n, x) for n in sections)
        ]
    assert stale == []


def test_unnamed_fields_are_listed_one_by_one_outside_headers():
    assert [
        k for k, x in ROLES.items() if "_*" in x.undecoded.split() and not HEADERS.fullmatch(k)
    ] == []


def storage_rows():
    """The rows of the docs' list. Offsets, lengths and the like are too many to name there."""
    for role in STORAGE[1:]:
        for key, roles in ROLES.items():
            if names := getattr(roles, role).split():
                yield f"| `{role}` | `{key}` | {', '.join(f'`{name}`' for name in names)} |"


def test_the_docs_list_the_storage():
    text = (ROOT / "docs" / "fields.md").read_text(encoding="utf-8")
    assert re.findall(r"^\| `\w+` \| `[\w.]+` \|.*", text, re.MULTILINE) == list(storage_rows())
    assert re.findall(r"^\| `(\w+)` \| [A-Z]", text, re.MULTILINE)[: len(STORAGE)] == list(STORAGE)
