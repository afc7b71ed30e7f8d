"""Fails unless the report on standard input has each field of an older one."""

import json
import sys


def fields(value, path=""):
    """Each field's path, with the kind of value that it holds."""
    if isinstance(value, dict):
        for key, member in value.items():
            yield from fields(member, f"{path}.{key}")
    elif isinstance(value, list):
        for element in value:
            yield from fields(element, f"{path}[]")
    elif value is not None:
        yield path, "text" if isinstance(value, str) else "number"


with open(sys.argv[1], encoding="utf-8") as released:
    missing = set(fields(json.load(released))) - set(fields(json.load(sys.stdin)))
assert not missing, sorted(missing)
