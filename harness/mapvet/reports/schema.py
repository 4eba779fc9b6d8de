"""The published JSON Schemas."""

import json
from functools import cache
from importlib.resources import files

from mapvet.core.jsonstream import Json, JsonObject


@cache
def load_schema(name: str) -> JsonObject:
    """`name` is that of a file in schemas/, without `.schema.json`."""
    text = (files("mapvet.reports") / "schemas" / f"{name}.schema.json").read_text("utf-8")
    schema: JsonObject = json.loads(text)
    return schema


def schema_fault(name: str, document: Json) -> str | None:
    """The most telling way in which `document` breaks a schema, if it does."""
    from jsonschema import Draft202012Validator
    from jsonschema.exceptions import best_match
    from referencing import Registry, Resource

    # Other schemas take their findings and files from the report's.
    report = Resource.from_contents(load_schema("report"))
    registry = Registry().with_resource("report.schema.json", report)
    validator = Draft202012Validator(load_schema(name), registry=registry)
    fault = best_match(validator.iter_errors(document))
    return f"{fault.json_path}: {fault.message[:200]}" if fault else None
